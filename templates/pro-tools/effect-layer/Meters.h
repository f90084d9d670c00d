// A process with the manifest's meters, on control surfaces and in its dialog.
#pragma once

#include "Process.h"

#include "CGainMeterView.h"

namespace effect_layer {

template <class Platform>
class MeteredProcess : public Process<Platform> {
public:
    // Assumed: the order of AddMeter's arguments, which is the one that the manual names them in.
    virtual void EffectInit() {
        Process<Platform>::EffectInit();
        for (int i = 0; i < Meters().size; ++i) this->AddMeter(Meters()[i].type, Meters()[i].orientation, Meters()[i].name);
        mLevels.resize(Meters().size);
    }

    // The dialog reads through the library, so that it hides no peak from a control surface.
    virtual void DoTokenIdle() {
        Platform::DoTokenIdle();
        CPlugInView* dialog = this->GetPlugInView();
        if (!dialog || mLevels.empty()) return;
        bool* clips = new bool[mLevels.size()];
        this->GetMetersAndClipIndicators(&mLevels[0], clips);
        delete[] clips;
        for (int i = 0; i < Meters().size; ++i)
            if (CGainMeterView* view = dynamic_cast<CGainMeterView*>(dialog->FindSubView(Meters()[i].view)))
                view->SetValue(mLevels[i] < 0 ? long(kFullScale) : mLevels[i]);
    }

protected:
    // The meter's highest reading since the last call, where 1 is full scale.
    virtual double TakePeak(const manifest::Meter& meter) = 0;

    // The library calls this on a thread of its own. A clip reads -1.
    virtual void GetMetersFromDSPorRTAS(long* levels, bool* clips) {
        for (int i = 0; i < Meters().size; ++i) {
            const double reading = TakePeak(Meters()[i]);
            const bool isLevel = Meters()[i].type == meterType_Input || Meters()[i].type == meterType_Output;
            clips[i] = isLevel && reading >= 1;
            levels[i] = clips[i] ? -1 : long((reading < 1 ? reading : 1) * kFullScale);
            if (clips[i]) this->fClipped = true;
        }
    }

private:
    static const long kFullScale = 0x7FFFFFFF;

    const manifest::List<manifest::Meter>& Meters() const { return this->Description().meters; }

    std::vector<long> mLevels;
};

}  // namespace effect_layer
