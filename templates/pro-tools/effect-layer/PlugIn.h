// All that a plug-in's own source needs.
#pragma once

#include "DspProcess.h"
#include "Group.h"
#include "HostProcess.h"

namespace effect_layer {

// Stands in for the DSP's algorithm in a plug-in that has none.
template <class Base>
class NoDsp;

// The Group of a plug-in with one algorithm for the host's processor and one for DSPs. Each is a
// template over the Process class that it derives from.
template <template <class> class OnHost, template <class> class OnDsp = NoDsp>
class GroupOf : public Group {
#if MANIFEST_HAS_RTAS
    typedef OnHost<RtasProcess> Rtas;
#endif
#if MANIFEST_HAS_AUDIOSUITE
    typedef OnHost<AudioSuiteProcess> AudioSuite;
#endif
#if MANIFEST_HAS_TDM
    typedef OnDsp<TdmProcess> Tdm;
#endif
#if MANIFEST_HAS_MUSH
    typedef OnDsp<MuShProcess> MuSh;
#endif

    virtual void CreateEffectTypes() {
#define ADD_TYPE(Platform, index) AddType<Platform##Type, Platform, index>();
        MANIFEST_FOR_EACH_TYPE(ADD_TYPE)
#undef ADD_TYPE
    }
};

}  // namespace effect_layer
