// The Process level: one object for each insert. Platform is one of the CEffectProcess classes.
#pragma once

#include "Chunks.h"
#include "Controls.h"
#include "Manifest.h"
#include "Midi.h"
#include "Surfaces.h"

namespace effect_layer {

template <class Platform>
class Process : public Midi, public Surfaces<Chunks<Platform> > {
public:
    Process() : mType(0) {
        const manifest::Group& group = manifest::kGroup;
        for (int i = 0; i < group.controls.size; ++i) this->AddControl(NewControl(group.controls[i], manifest::kSurfaces[i]));
        if (group.bypassIndex != 0) this->DefineMasterBypassControlIndex(group.bypassIndex);
    }

    void SetDescription(const manifest::Type& type) { mType = &type; }

    virtual void EffectInit() {
        if (mType->dialog != 0) this->DefineDLOGId(mType->dialog);
        for (int i = 0; i < mType->auxOutputs.size; ++i) {
            const manifest::AuxOutput& output = mType->auxOutputs[i];
            this->AddAuxOutputStem(new CAOSInfo(output.stem, output.port, const_cast<char*>(output.name)));
        }
        OpenMidi();
    }

    virtual ComponentResult GetDelaySamplesLong(long* samples) {
        *samples = mType->latency;
        return noErr;
    }

protected:
    const manifest::Type& Description() const { return *mType; }

    bool IsBypassed() { return manifest::kGroup.bypassIndex != 0 && this->Value(manifest::kGroup.bypassIndex) != 0; }

private:
    const manifest::Type* mType;
};

}  // namespace effect_layer
