// A synthesizer with a sine wave for each key. Its MIDI node comes from plugin.yaml.

#include "PlugIn.h"

#include <cmath>

namespace {

const double kTurn = 6.283185307179586;
const int kKeys = 128;

struct Voice {
    Voice() : phase(0), level(0), target(0) {}
    double phase, level, target;
};

template <class Base>
class Synthesizer : public Base {
protected:
    // The node is buffered, so this runs on the audio thread, before each Render.
    virtual void HandleMidi(const DirectMidiPacket& packet) {
        const int kNoteOff = 0x80, kNoteOn = 0x90, kController = 0xB0, kAllSoundOff = 120, kAllNotesOff = 123;
        const int status = packet.mData[0] & 0xF0, number = packet.mData[1] & 0x7F;
        if (packet.mLength < 3) return;
        if (status == kNoteOn) mVoices[number].target = packet.mData[2] / 127.0;
        if (status == kNoteOff) mVoices[number].target = 0;
        if (status == kController && (number == kAllSoundOff || number == kAllNotesOff))
            for (int key = 0; key < kKeys; ++key) mVoices[key].target = 0;
    }

    // An instrument is an insert, so a bypass passes the track's own sound.
    virtual void Render(float** inputs, float** outputs, long frames) {
        const double kHeadroom = 0.25;
        const double gain = kHeadroom * std::pow(10.0, this->Value(manifest::control::kGain) / 20);
        const double rate = this->GetSampleRate();
        const bool isBypassed = this->IsBypassed();
        for (long frame = 0; frame < frames; ++frame) {
            const float sample = float(gain * NextSample(rate));
            for (SInt32 channel = 0; channel < this->GetNumOutputs(); ++channel) {
                const float* input = inputs[channel % this->GetNumInputs()];
                if (outputs[channel]) outputs[channel][frame] = !isBypassed ? sample : input ? input[frame] : 0;
            }
        }
    }

private:
    double NextSample(double rate) {
        const double kFadeSeconds = 0.005;  // A note that started at once would click.
        const double fade = 1 / (kFadeSeconds * rate);
        double sum = 0;
        for (int key = 0; key < kKeys; ++key) {
            Voice& voice = mVoices[key];
            if (voice.level == 0 && voice.target == 0) continue;
            const double gap = voice.target - voice.level;
            voice.level = std::fabs(gap) <= fade ? voice.target : voice.level + (gap > 0 ? fade : -fade);
            voice.phase = std::fmod(voice.phase + 440 * std::pow(2.0, (key - 69) / 12.0) / rate, 1.0);
            sum += voice.level * std::sin(kTurn * voice.phase);
        }
        return sum;
    }

    Voice mVoices[kKeys];
};

}  // namespace

CProcessGroupInterface* CProcessGroup::CreateProcessGroup() { return new effect_layer::GroupOf<Synthesizer>; }
