// A one-pole low-pass filter and a level.

#include "PlugIn.h"

#include <cmath>
#include <vector>

namespace {

template <class Base>
class Warmth : public Base {
protected:
    // How far the output moves towards the input in one sample.
    double Coefficient() {
        const double kTurn = 6.283185307179586;
        const double turns = this->Value(manifest::control::kTone) / this->GetSampleRate();
        return this->IsBypassed() ? 1 : 1 - std::exp(-kTurn * turns);
    }

    double Level() { return this->IsBypassed() ? 1 : std::pow(10.0, this->Value(manifest::control::kLevel) / 20); }
};

template <class Base>
class HostWarmth : public Warmth<Base> {
public:
    virtual void EffectInit() {
        Base::EffectInit();
        mLast.resize(this->GetNumOutputs());
    }

protected:
    virtual void Render(float** inputs, float** outputs, long frames) {
        const double coefficient = this->Coefficient(), level = this->Level();
        for (size_t channel = 0; channel < mLast.size(); ++channel) {
            double& last = mLast[channel];
            for (long frame = 0; outputs[channel] && frame < frames; ++frame) {
                last += coefficient * ((inputs[channel] ? inputs[channel][frame] : 0) - last);
                outputs[channel][frame] = float(last * level);
            }
            // Left to decay, it would end in denormal numbers, which are slow.
            if (std::fabs(last) < 1e-20) last = 0;
        }
    }

private:
    std::vector<double> mLast;
};

// The host's side of dsp/algorithm.asm.
template <class Base>
class DspWarmth : public Warmth<Base> {
protected:
    virtual void SendControls(int channel) {
        this->SetWord(channel, manifest::word::kCoefficient, effect_layer::ToWord(this->Coefficient()));
        this->SetWord(channel, manifest::word::kLevel, effect_layer::ToWord(this->Level()));
    }

    virtual double TakePeak(const manifest::Meter& meter) {
        return effect_layer::ToLevel(this->TakeWord(meter.channel, manifest::word::kPeak));
    }
};

}  // namespace

CProcessGroupInterface* CProcessGroup::CreateProcessGroup() {
    return new effect_layer::GroupOf<HostWarmth, DspWarmth>;
}
