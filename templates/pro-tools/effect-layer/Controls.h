// The library's control for each of the manifest's parameters.
#pragma once

#include <cstring>
#include <string>
#include <vector>

#include "Manifest.h"

#include "CPluginControl_LinearBoostCut.h"
#include "CPluginControl_LinearLevel.h"
#include "CPluginControl_LinearPercent.h"
#include "CPluginControl_LinearTime.h"
#include "CPluginControl_List.h"
#include "CPluginControl_LogFrequency.h"
#include "CPluginControl_LogRatio.h"
#include "CPluginControl_LogTime.h"
#include "CPluginControl_LogTimeS.h"
#include "CPluginControl_OnOff.h"

namespace effect_layer {

inline bool HasUnit(const manifest::Control& control, const char* unit) {
    return std::strcmp(control.unit, unit) == 0;
}

// What the library's value is multiplied by to give the manifest's. It counts 100 % as 1.
inline double Scale(const manifest::Control& control) {
    return control.kind == manifest::kLinear && HasUnit(control, "%") ? 100 : 1;
}

template <class Class, class Step>
CPluginControl* NewContinuous(const manifest::Control& control, Step step) {
    const double scale = Scale(control);
    return new Class(control.id, control.names, control.min / scale, control.max / scale, step,
                     control.initial / scale, control.isAutomatable);
}

#ifdef MANIFEST_HAS_SHORT_VALUES
// A list that has a text of its own for each display that a value is too long for.
class ListWithShortValues : public CPluginControl_List {
public:
    ListWithShortValues(const manifest::Control& control, const std::vector<std::string>& values, long initial)
        : CPluginControl_List(control.id, control.names, values, initial, control.isAutomatable),
          mControl(control) {}

    virtual void GetValueString(char* text, int width, long value) const {
        char whole[256] = "";
        CPluginControl_List::GetValueString(whole, sizeof whole - 1, value);
        for (int index = 0; index < mControl.values.size && int(std::strlen(whole)) > width; ++index) {
            const char* shorter = manifest::ShortValue(mControl.id, index, width);
            if (shorter && std::strcmp(mControl.values[index], whole) == 0) {
                std::strcpy(text, shorter);
                return;
            }
        }
        CPluginControl_List::GetValueString(text, width, value);
    }

private:
    const manifest::Control& mControl;
};
#endif

// Assumed: a level holds decibels, LogTimeS seconds, and the other times milliseconds.
inline CPluginControl* NewControl(const manifest::Control& control, const manifest::Surface& surface) {
    const int steps = int(surface.steps);
    const double step = (control.max - control.min) / Scale(control) / steps;
    if (control.kind == manifest::kLinear) {
        if (HasUnit(control, "dB") && surface.isBoostCut) return NewContinuous<CPluginControl_LinearBoostCut>(control, step);
        if (HasUnit(control, "dB")) return NewContinuous<CPluginControl_LinearLevel>(control, step);
        if (HasUnit(control, "%")) return NewContinuous<CPluginControl_LinearPercent>(control, step);
        if (HasUnit(control, "ms")) return NewContinuous<CPluginControl_LinearTime>(control, step);
        return NewContinuous<CPluginControl_Linear>(control, step);
    }
    if (control.kind == manifest::kLog) {
        if (HasUnit(control, "Hz")) return NewContinuous<CPluginControl_LogFrequency>(control, steps);
        if (HasUnit(control, "ms")) return NewContinuous<CPluginControl_LogTime>(control, steps);
        if (HasUnit(control, "s")) return NewContinuous<CPluginControl_LogTimeS>(control, steps);
        if (HasUnit(control, ":1")) return NewContinuous<CPluginControl_LogRatio>(control, steps);
        return NewContinuous<CPluginControl_Log>(control, steps);
    }

    const long initial = long(control.initial);
    if (control.values.size > 0) {
        const std::vector<std::string> values(control.values.items, control.values.items + control.values.size);
#ifdef MANIFEST_HAS_SHORT_VALUES
        return new ListWithShortValues(control, values, initial);
#else
        return new CPluginControl_List(control.id, control.names, values, initial, control.isAutomatable);
#endif
    }
    if (control.kind == manifest::kToggle)
        return new CPluginControl_OnOff(control.id, control.names, initial, control.isAutomatable);
    return new CPluginControl_Discrete(control.id, control.names, long(control.min), long(control.max), initial,
                                       control.isAutomatable);
}

// The value of a control that NewControl made from `description`, in the manifest's unit.
inline double ValueOf(CPluginControl* control, const manifest::Control& description) {
    if (CPluginControl_Continuous* continuous = dynamic_cast<CPluginControl_Continuous*>(control))
        return continuous->GetContinuous() * Scale(description);
    return dynamic_cast<CPluginControl_Discrete*>(control)->GetDiscrete();
}

}  // namespace effect_layer
