// The Group level: the one object that stands for the whole file.
#pragma once

#include "Manifest.h"
#include "Type.h"
#include "Views.h"

#if MANIFEST_HAS_MUSH
#include "CEffectGroupMuSh.h"
#elif MANIFEST_HAS_TDM
#include "CEffectGroupTDM.h"
#endif
#if MANIFEST_HAS_MIDI
#include "CEffectGroupMIDI.h"
#endif

namespace effect_layer {

class Group :
#if MANIFEST_HAS_MIDI
    public CEffectGroupMIDI,
#endif
#if MANIFEST_HAS_MUSH
    public CEffectGroupMuSh {
    typedef CEffectGroupMuSh Base;
#elif MANIFEST_HAS_TDM
    public CEffectGroupTDM {
    typedef CEffectGroupTDM Base;
#else
    public virtual CEffectGroup {
    typedef CEffectGroup Base;
#endif

public:
    Group() {
        const manifest::Group& group = manifest::kGroup;
        DefinePlugInNamesAndVersion(group.names, group.version);
        DefineManufacturerNamesAndID(group.vendorNames, group.vendorId);
        for (int i = 0; i < group.gestalts.size; ++i) AddGestalt(group.gestalts[i]);
#if MANIFEST_HAS_TDM
        for (int i = 0; i < group.tdmCode.size; ++i) {
            const manifest::TdmCode& code = group.tdmCode[i];
            const SInt16* channels = code.maxChannels;
            DefineDspResourceAndMaxChannels(code.resourceId, CardType(code.chip), CoreTypes(code.chip),
                                            channels[0], channels[1], channels[2]);
        }
#endif
    }

    virtual void Initialize() {
        Base::Initialize();
        RegisterViews();
    }

protected:
    // Adds entry `index` of manifest::kTypes, whose instances are of the class ProcessClass.
    template <class TypeClass, class ProcessClass, int index>
    void AddType() {
        TypeClass* type = new TypeClass(manifest::kTypes[index]);
        type->AttachEffectProcessCreator(&NewProcess<ProcessClass, index>);
        AddEffectType(type);
    }

private:
    template <class ProcessClass, int index>
    static CEffectProcess* NewProcess() {
        ProcessClass* process = new ProcessClass;
        process->SetDescription(manifest::kTypes[index]);
        return process;
    }
};

}  // namespace effect_layer
