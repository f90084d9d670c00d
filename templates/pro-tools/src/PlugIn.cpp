// A gain. Its types, controls and meters come from plugin.yaml, by way of Manifest.h.

#include "PlugIn.h"

#include <cmath>

namespace {

// What the processes of every platform share.
template <class Base>
class Gain : public Base {
protected:
    // What each sample is multiplied by.
    double Factor() { return this->IsBypassed() ? 1 : std::pow(10.0, this->Value(manifest::control::kGain) / 20); }
};

// For RTAS and AudioSuite.
template <class Base>
class HostGain : public Gain<Base> {
protected:
    virtual void Render(float** inputs, float** outputs, long frames) {
        const float factor = float(this->Factor());
        for (SInt32 channel = 0; channel < this->GetNumOutputs(); ++channel) {
            const float* input = inputs[channel % this->GetNumInputs()];
            float* output = outputs[channel];
            for (long frame = 0; output && frame < frames; ++frame) output[frame] = input ? input[frame] * factor : 0;
        }
    }
};

#if MANIFEST_HAS_TDM || MANIFEST_HAS_MUSH
// For TDM and MultiShell: the host's side of dsp/algorithm.asm.
template <class Base>
class DspGain : public Gain<Base> {
protected:
    virtual void SendControls(int channel) {
        // A word stays below 1, so the DSP multiplies by a quarter of the factor, and then by 4.
        this->SetWord(channel, manifest::word::kFactor, effect_layer::ToWord(this->Factor() / 4));
    }

    virtual double TakePeak(const manifest::Meter& meter) {
        return effect_layer::ToLevel(this->TakeWord(meter.channel, manifest::word::kPeak));
    }
};

typedef effect_layer::GroupOf<HostGain, DspGain> Group;
#else
typedef effect_layer::GroupOf<HostGain> Group;
#endif

}  // namespace

CProcessGroupInterface* CProcessGroup::CreateProcessGroup() { return new Group; }
