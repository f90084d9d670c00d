// The Process level: one object for each insert. Platform is one of the CEffectProcess classes.
#pragma once

#include "Controls.h"
#include "Manifest.h"
#include "Midi.h"

namespace effect_layer {

template <class Platform>
class Process : public Midi, public Platform {
public:
    Process() : mType(0) {
        const manifest::Group& group = manifest::kGroup;
        for (int i = 0; i < group.controls.size; ++i) this->AddControl(NewControl(group.controls[i]));
        if (group.bypassIndex != 0) this->DefineMasterBypassControlIndex(group.bypassIndex);
        // Override GetChunk and SetChunk for each of these, and GetChunkSize where the size varies.
        for (int i = 0; i < group.chunks.size; ++i)
            this->AddChunk(group.chunks[i].id, group.chunks[i].name, group.chunks[i].size);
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

    // A control's value in the manifest's unit. A list gives an index, and a toggle 0 or 1.
    double Value(long controlIndex) {
        return ValueOf(this->GetControl(controlIndex), manifest::kGroup.controls[controlIndex - 1]);
    }

    bool IsBypassed() { return manifest::kGroup.bypassIndex != 0 && Value(manifest::kGroup.bypassIndex) != 0; }

private:
    const manifest::Type* mType;
};

}  // namespace effect_layer
