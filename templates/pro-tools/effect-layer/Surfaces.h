// What control surfaces ask about the controls, beyond their values.
#pragma once

#include <cstring>

#include "Controls.h"

namespace effect_layer {

template <class Platform>
class Surfaces : public Platform {
public:
    // Assumed: the arguments of this and of GetBypassControlByCategory, which the manual only names.
    virtual ComponentResult GetControlOrientation(long index, long* orientation) {
        if (!IsControl(index)) return paramErr;
        *orientation = kDAE_RotaryLeftMinRightMax;
        if (!HasUnit(manifest::kGroup.controls[index - 1], "dB")) *orientation |= kDAE_RotarySingleDotMode;
        else *orientation |= manifest::kSurfaces[index - 1].isBoostCut ? kDAE_RotaryBoostCutMode : kDAE_RotaryWrapMode;
        return noErr;
    }

    virtual ComponentResult GetBypassControlByCategory(UInt32 category, long* index) {
        for (*index = 1; IsControl(*index); ++*index)
            if (manifest::kSurfaces[*index - 1].bypasses & category) return noErr;
        return Platform::GetBypassControlByCategory(category, index);
    }

    // Lights the shape and the In button of each band of an EQ. `value` runs over the whole of a long.
    virtual ComponentResult GetControlValueInfo(long index, long value, long selector, long* result) {
        if (!IsControl(index)) return paramErr;
        const manifest::Surface& surface = manifest::kSurfaces[index - 1];
        const long shapes = long(std::strlen(surface.shapes));
        if (selector == eDigi_PageTable_EQ_Band_Type && shapes > 0) {
            long choice = 0;
            if (surface.shapeControl == index) choice = Choice(value, shapes);
            else if (surface.shapeControl != 0) choice = long(Value(surface.shapeControl));
            *result = surface.shapes[choice] - '0';
        } else if (selector == eDigi_PageTable_EQ_InCircuitPolarity && surface.bandSwitch != manifest::kNoSwitch) {
            *result = (Choice(value, 2) == 1) == (surface.bandSwitch == manifest::kEnables) ? eIsEnabled : eIsBypassed;
        } else if (selector == eDigi_PageTable_EQ_InCircuitPolarity && shapes > 0) {
            *result = eIsEnabled;
        } else {
            return kControlValueInfoNotSupported;
        }
        return noErr;
    }

protected:
    // A control's value in the manifest's unit. A list gives an index, and a toggle 0 or 1.
    double Value(long controlIndex) {
        return ValueOf(this->GetControl(controlIndex), manifest::kGroup.controls[controlIndex - 1]);
    }

private:
    static bool IsControl(long index) { return index >= 1 && index <= manifest::kGroup.controls.size; }

    static long Choice(long value, long choices) { return long((value + 2147483648.0) / 4294967296.0 * choices); }
};

}  // namespace effect_layer
