// Processes whose audio runs on a card: the host's side of tdm.asm and mush.asm. In both, each
// channel has a few words on the DSP.
#pragma once

#include <cmath>

#include "Meters.h"

#if MANIFEST_HAS_TDM
#include "CEffectProcessTDM.h"
#endif
#if MANIFEST_HAS_MUSH
#include "CEffectProcessMuSh.h"
#endif

namespace effect_layer {

// The nearest 24-bit word to a fraction from -1 to 1.
inline SInt32 ToWord(double fraction) {
    const double word = std::floor(fraction * 0x800000 + 0.5);
    return word > 0x7FFFFF ? 0x7FFFFF : word < -0x800000 ? -0x800000 : SInt32(word);
}

// A level from a word that is not negative. The highest word gives 1, which counts as a clip.
inline double ToLevel(SInt32 word) { return word / double(0x7FFFFF); }

template <class Platform>
class DspProcess : public MeteredProcess<Platform> {
public:
    virtual void UpdateControlValueInAlgorithm(long /* controlIndex */) {
        if (IsOnDsp()) SendEveryChannel();
    }

protected:
    // Sets the words of a channel, from 0. Called when a control changes, and on a move to another DSP.
    virtual void SendControls(int channel) = 0;

    virtual bool IsOnDsp() = 0;

    void SendEveryChannel() {
        for (int channel = 0; channel < this->GetNumOutputs(); ++channel) SendControls(channel);
    }
};

#if MANIFEST_HAS_TDM
class TdmProcess : public DspProcess<CEffectProcessTDM> {
public:
    virtual void SetDSPInfo(DSPPtr dsp, CProcessDSP* hostPort) {
        CEffectProcessTDM::SetDSPInfo(dsp, hostPort);
        if (IsOnDsp()) SendEveryChannel();
    }

    // The shell writes each result in the next interrupt.
    virtual ComponentResult GetDelaySamplesLong(long* samples) {
        *samples = Description().latency + 1;
        return noErr;
    }

protected:
    virtual bool IsOnDsp() { return GetCProcessDSP() != 0; }

    void SetWord(int channel, int word, SInt32 value) {
        if (word < kQuickWords) {
            SendControlValueToDSP(channel + 1, kSetWord + word, value);
        } else if (GetCProcessDSP()->Lock()) {
            GetCProcessDSP()->DoHostCommandWithData(kSetAnyWord, 0, 0, 3, ChannelOnDsp(channel), long(word), long(value));
            GetCProcessDSP()->Unlock();
        }
    }

    // Reads a word, and clears it. The meters' thread calls this, so the port must be locked.
    SInt32 TakeWord(int channel, int word) {
        SInt32 value = 0;
        if (!IsOnDsp() || !GetCProcessDSP()->Lock()) return value;
        if (word < kQuickWords) GetValueFromDSP(channel + 1, kTakeWord + word, value);
        else GetCProcessDSP()->DoHostCommandWithData(kTakeAnyWord, 1, &value, 2, ChannelOnDsp(channel), long(word));
        GetCProcessDSP()->Unlock();
        return value;
    }

private:
    // Assumed: the library knows a host command by the N of its HostCmdIntN.
    enum { kQuickWords = 4, kTakeWord = 2, kSetWord = 8, kSetAnyWord = 12, kTakeAnyWord = 14 };

    long ChannelOnDsp(int channel) { return GetChannelNumFromPortNum(channel + 1); }
};
#endif

#if MANIFEST_HAS_MUSH
class MuShProcess : public DspProcess<CEffectProcessMuSh> {
public:
    virtual void MuShInit() {
        SetMemToConst(cArgLoc1, 0, 0, Offset(GetNumOutputs(), 0));
        SendEveryChannel();
    }

protected:
    virtual bool IsOnDsp() { return MuShReady(); }

    void SetWord(int channel, int word, SInt32 value) { SetMem(cArgLoc1, Offset(channel, word), &value, 1); }

    // Reads a word, and clears it.
    SInt32 TakeWord(int channel, int word) {
        SInt32 value = 0;
        if (IsOnDsp()) GetAndClearMem(cArgLoc1, Offset(channel, word), &value, 1);
        return value;
    }

private:
    long Offset(int channel, int word) const {
        const manifest::Type& type = Description();
        return channel * (type.memory.size > 0 ? type.memory[0].wordsPerChannel : 0) + word;
    }
};
#endif

}  // namespace effect_layer
