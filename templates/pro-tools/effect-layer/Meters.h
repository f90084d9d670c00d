// A process with the manifest's meters, on control surfaces and in its dialog.
//
// The manual does not give the arguments of AddMeter, so this answers the calls behind it instead.
#pragma once

#include <cstring>
#include <vector>

#include "Process.h"

#include "CGainMeterView.h"

namespace effect_layer {

template <class Platform>
class MeteredProcess : public Process<Platform> {
public:
    MeteredProcess() : mHasClipped(false) {}

    virtual void EffectInit() {
        Process<Platform>::EffectInit();
        mPeaks.resize(Meters().size);
    }

    virtual void DoTokenIdle() {
        Platform::DoTokenIdle();
        CPlugInView* dialog = this->GetPlugInView();
        for (int i = 0; dialog && i < Meters().size; ++i)
            if (CGainMeterView* view = dynamic_cast<CGainMeterView*>(dialog->FindSubView(Meters()[i].view)))
                view->SetValue(Take(Poll(i).forDialog));
    }

    // In the calls below, meters count from 1.

    virtual ComponentResult GetNumMeters(long* count) {
        *count = Meters().size;
        return noErr;
    }

    virtual ComponentResult GetMeterVal(long meter, long* value) {
        if (!Exists(meter)) return paramErr;
        const long peak = Take(Poll(meter - 1).forSurface);
        *value = peak == kFullScale && IsLevel(Meters()[meter - 1]) ? -1 : peak;
        return noErr;
    }

    virtual ComponentResult GetMeterName(long meter, char* name) {
        if (!Exists(meter)) return paramErr;
        std::strcpy(name, Meters()[meter - 1].name);
        return noErr;
    }

    virtual ComponentResult GetMeterOrientation(long meter, EMeterOrientation* orientation) {
        if (!Exists(meter)) return paramErr;
        *orientation = Meters()[meter - 1].orientation;
        return noErr;
    }

    virtual ComponentResult GetNumMetersOfType(EMeterType type, long* count) {
        *count = 0;
        for (int i = 0; i < Meters().size; ++i) *count += Meters()[i].type == type;
        return noErr;
    }

    virtual ComponentResult GetMeterIndexByType(EMeterType type, long nthOfType, long* meter) {
        for (*meter = 1; Exists(*meter); ++*meter)
            if (Meters()[*meter - 1].type == type && --nthOfType == 0) return noErr;
        return paramErr;
    }

    virtual ComponentResult GetClipState(bool* hasClipped) {
        for (int i = 0; i < Meters().size; ++i) Poll(i);
        *hasClipped = mHasClipped;
        mHasClipped = false;
        return noErr;
    }

protected:
    // The meter's highest reading since the last call, where 1 is full scale.
    virtual double TakePeak(const manifest::Meter& meter) = 0;

private:
    static const long kFullScale = 0x7FFFFFFF;

    // Each reader has its own, so that one does not hide a peak from the other.
    struct Peaks {
        Peaks() : forDialog(0), forSurface(0) {}
        long forDialog, forSurface;
    };

    const manifest::List<manifest::Meter>& Meters() const { return this->Description().meters; }

    bool Exists(long meter) const { return meter >= 1 && meter <= Meters().size; }

    static bool IsLevel(const manifest::Meter& meter) {
        return meter.type == meterType_Input || meter.type == meterType_Output;
    }

    static long Take(long& peak) {
        const long taken = peak;
        peak = 0;
        return taken;
    }

    Peaks& Poll(int index) {
        const double reading = TakePeak(Meters()[index]);
        const long peak = reading < 1 ? long(reading * kFullScale) : kFullScale;
        if (peak == kFullScale && IsLevel(Meters()[index])) mHasClipped = true;
        Peaks& peaks = mPeaks[index];
        if (peak > peaks.forDialog) peaks.forDialog = peak;
        if (peak > peaks.forSurface) peaks.forSurface = peak;
        return peaks;
    }

    std::vector<Peaks> mPeaks;
    bool mHasClipped;
};

}  // namespace effect_layer
