// A normaliser. AudioSuite plays it the region twice: to find the peak, and then to bring that peak
// to full scale, changed by the gain.

#include "PlugIn.h"

#include <algorithm>
#include <cmath>

namespace {

template <class Base>
class Normaliser : public Base {
public:
    Normaliser() : mPeak(0) {}

protected:
    virtual void BeginAnalysis() { mPeak = 0; }

    virtual void Analyze(float** inputs, long frames) {
        for (SInt32 channel = 0; channel < this->GetNumInputs(); ++channel)
            for (long frame = 0; inputs[channel] && frame < frames; ++frame)
                mPeak = (std::max)(mPeak, std::fabs(double(inputs[channel][frame])));
    }

    virtual void Render(float** inputs, float** outputs, long frames) {
        const double target = std::pow(10.0, this->Value(manifest::control::kGain) / 20);
        const double factor = this->IsBypassed() || mPeak == 0 ? 1 : target / mPeak;
        for (SInt32 channel = 0; channel < this->GetNumOutputs(); ++channel) {
            const float* input = inputs[channel % this->GetNumInputs()];
            float* output = outputs[channel];
            for (long frame = 0; output && frame < frames; ++frame) output[frame] = input ? float(input[frame] * factor) : 0;
        }
    }

private:
    double mPeak;
};

}  // namespace

CProcessGroupInterface* CProcessGroup::CreateProcessGroup() { return new effect_layer::GroupOf<Normaliser>; }
