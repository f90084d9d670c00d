// Processes that run on the computer's own processor. RTAS and AudioSuite share one Render.
#pragma once

#include <cmath>
#include <vector>

#include "Meters.h"

#if MANIFEST_HAS_RTAS
#include "CEffectProcessRTAS.h"
#endif
#if MANIFEST_HAS_AUDIOSUITE
#include "CEffectProcessAS.h"
#endif

namespace effect_layer {

template <class Platform>
class HostProcess : public MeteredProcess<Platform> {
public:
    virtual void EffectInit() {
        MeteredProcess<Platform>::EffectInit();
        mInputPeaks.resize(this->GetNumInputs());
        mOutputPeaks.resize(this->GetNumOutputs());
    }

protected:
    // Fills the outputs. A channel that is not connected is null. A sidechain follows the inputs, and
    // auxiliary outputs follow the main ones.
    virtual void Render(float** inputs, float** outputs, long frames) = 0;

    // Override this for a meter of gain reduction.
    virtual double TakePeak(const manifest::Meter& meter) {
        if (meter.type != meterType_Input && meter.type != meterType_Output) return 0;
        float& peak = (meter.type == meterType_Input ? mInputPeaks : mOutputPeaks)[meter.channel];
        const float taken = peak;
        peak = 0;
        return taken;
    }

    void RenderWithMeters(float** inputs, float** outputs, long frames) {
        Measure(inputs, frames, mInputPeaks);
        Render(inputs, outputs, frames);
        Measure(outputs, frames, mOutputPeaks);
    }

private:
    static void Measure(float** channels, long frames, std::vector<float>& peaks) {
        for (size_t channel = 0; channel < peaks.size(); ++channel) {
            float peak = 0;
            for (long frame = 0; channels[channel] && frame < frames; ++frame)
                if (std::fabs(channels[channel][frame]) > peak) peak = std::fabs(channels[channel][frame]);
            if (peak > peaks[channel]) peaks[channel] = peak;
        }
    }

    std::vector<float> mInputPeaks, mOutputPeaks;
};

#if MANIFEST_HAS_RTAS
class RtasProcess : public HostProcess<CEffectProcessRTAS> {
protected:
    virtual void RenderAudio(float** inputs, float** outputs, long frames) {
        HandleBufferedMidi();
        RenderWithMeters(inputs, outputs, frames);
    }
};
#endif

#if MANIFEST_HAS_AUDIOSUITE
class AudioSuiteProcess : public HostProcess<CEffectProcessAS> {
public:
    AudioSuiteProcess() : mIsAnalyzing(false) {}

protected:
    // Gets each piece of the region before it is processed, if an analysis gestalt asks for that.
    virtual void Analyze(float** /* inputs */, long /* frames */) {}

    // Called before the first piece of each analysis.
    virtual void BeginAnalysis() {}

    // Appendix A has these return an SInt32, but the plug-ins that ship return a UInt32.
    virtual UInt32 AnalyzeAudio(bool /* isMasterBypassed */) {
        if (!mIsAnalyzing) BeginAnalysis();
        mIsAnalyzing = true;
        float* inputs[kMostChannels] = {0};
        const long frames = TakeInputs(inputs);
        Analyze(inputs, frames);
        return frames;
    }

    virtual UInt32 ProcessAudio(bool /* isMasterBypassed */) {
        mIsAnalyzing = false;
        float* inputs[kMostChannels] = {0};
        float* outputs[kMostChannels] = {0};
        const long frames = TakeInputs(inputs);
        for (SInt32 i = 0; i < GetNumOutputs() && i < kMostChannels; ++i) {
            if (DAEConnectionPtr output = GetOutputConnection(i)) {
                outputs[i] = reinterpret_cast<float*>(output->mBuffer);
                output->mNumSamplesInBuf = frames;
            }
        }
        RenderWithMeters(inputs, outputs, frames);
        return frames;
    }

    // Each pass starts and ends with this. Assumed: its arguments.
    virtual ComponentResult Prime(Boolean isPriming) {
        mIsAnalyzing = false;
        return CEffectProcessAS::Prime(isPriming);
    }

private:
    enum { kMostChannels = 9 };  // 7.1 and a sidechain.

    long TakeInputs(float** inputs) {
        const bool hasSidechain = GetSideChainConnectionNum() != EffectLayerDef::NO_SIDECHAIN_CONNECTED;
        long frames = 0;
        for (SInt32 i = 0; i < GetNumInputs() + hasSidechain && i < kMostChannels; ++i) {
            if (DAEConnectionPtr input = GetInputConnection(i)) {
                inputs[i] = reinterpret_cast<float*>(input->mBuffer);
                if (frames == 0) frames = input->mNumSamplesInBuf;
                input->mNumSamplesInBuf = 0;
            }
        }
        return frames;
    }

    bool mIsAnalyzing;
};
#endif

}  // namespace effect_layer
