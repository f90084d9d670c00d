// The Type level: one object for each entry in Pro Tools' menus.
#pragma once

#include "Manifest.h"

#if MANIFEST_HAS_RTAS
#include "CEffectTypeRTAS.h"
#endif
#if MANIFEST_HAS_AUDIOSUITE
#include "CEffectTypeAS.h"
#endif
#if MANIFEST_HAS_TDM
#include "CEffectTypeTDM.h"
#endif
#if MANIFEST_HAS_MUSH
#include "CEffectTypeMuSh.h"
#include "ChipConstants.h"
#endif

namespace effect_layer {

template <class Platform>
class Type : public Platform {
public:
    explicit Type(const manifest::Type& type) : Platform(type.id, type.productId, type.categories) {
        this->DefineTypeNames(type.names);
        this->DefineRelationID(type.relationId);
        this->DefineStemFormats(type.inputStem, type.outputStem);
        this->DefineSampleRateSupport(type.sampleRates);
        for (int i = 0; i < type.gestalts.size; ++i) this->AddGestalt(type.gestalts[i]);
    }

    // The library takes every category of every plug-in to have a bypass.
    virtual ComponentResult GetIsBypassableByCategory(long processIndex, UInt32* categories) {
        *categories = 0;
        for (int i = 0; i < manifest::kGroup.controls.size; ++i) *categories |= manifest::kSurfaces[i].bypasses;
        if (*categories != 0 || manifest::kGroup.bypassIndex == 0) return noErr;
        return Platform::GetIsBypassableByCategory(processIndex, categories);
    }
};

#if MANIFEST_HAS_RTAS
typedef Type<CEffectTypeRTAS> RtasType;
#endif
#if MANIFEST_HAS_AUDIOSUITE
typedef Type<CEffectTypeAS> AudioSuiteType;
#endif

#if MANIFEST_HAS_TDM || MANIFEST_HAS_MUSH
inline SInt16 CardType(manifest::Chip chip) {
    switch (chip) {
        case manifest::kMerle: return kMerleType;
        case manifest::kOnyx: return kSatchmoType;
        case manifest::kPresto: return kGershwinType;
        default: return kTDM2GenericType;
    }
}

inline UInt32 CoreTypes(manifest::Chip chip) {
    if (chip == manifest::k56321) return EffectLayerDef::ALL_321_CORE_TYPES;
    return EffectLayerDef::ALL_CORE_TYPES;
}

template <class Platform>
class DspType : public Type<Platform> {
public:
    explicit DspType(const manifest::Type& type) : Type<Platform>(type) {
        for (int i = 0; i < type.code.size; ++i)
            this->DefineSampleRateSupportForCardType(type.code[i].sampleRates, CardType(type.code[i].chip));
    }
};
#endif

#if MANIFEST_HAS_TDM
class TdmType : public DspType<CEffectTypeTDM> {
public:
    explicit TdmType(const manifest::Type& type) : DspType<CEffectTypeTDM>(type) {
        // The library keeps one count for all cards, so it gets the highest.
        SInt32 perChannel = 0, background = 0;
        for (int i = 0; i < type.code.size; ++i) {
            const manifest::Cycles& cycles = type.code[i].cycles;
            if (cycles.loopEnd - cycles.loopStart > perChannel) perChannel = cycles.loopEnd - cycles.loopStart;
            if (cycles.background > background) background = cycles.background;
        }
        DefineDspCycleCounts(perChannel * type.outputChannels, background);
    }
};
#endif

#if MANIFEST_HAS_MUSH
class MuShType : public DspType<CEffectTypeMuSh> {
public:
    explicit MuShType(const manifest::Type& type) : DspType<CEffectTypeMuSh>(type) {
        int auxPorts = 0;
        for (int i = 0; i < type.auxOutputs.size; ++i) auxPorts += type.auxOutputs[i].channels;
        if (auxPorts > 0) DefineNumAuxOutputPorts(auxPorts);
        for (int i = 0; i < type.code.size; ++i) AddGenus(type, type.code[i]);
    }

private:
    void AddGenus(const manifest::Type& type, const manifest::DspCode& code) {
        const int locations[] = {cArgLoc1, cArgLoc2, cArgLoc3, cArgLoc4};
        CGenusAdapter genus(code.resourceId, type.names);
        CSpeciesAdapter species;
        SetChips(species, code.chip);
        species.mCycles = CCycleCount(code.cycles.loopStart, code.cycles.loopEnd, code.cycles.end);
        species.mCycles.mPerInst *= type.outputChannels;
        for (int i = 0; i < type.memory.size; ++i) {
            const manifest::Memory& memory = type.memory[i];
            CMemAdapter block;
            block.mArgLoc = locations[i];
            block.mMemSpace = memory.space == 'x' ? eX : memory.space == 'y' ? eY : eL;
            block.mLenPerInst = memory.wordsPerChannel * type.outputChannels + memory.wordsPerInstance;
            block.mLenPerSpecies = memory.sharedWords;
            block.mModulusLog2 = memory.moduloBits;
            genus.mRealMemList.mX.push_back(block);
            species.mRealInstRAMTypeList.mX.push_back(
                memory.ram == manifest::kInternalRam ? eIRAM : memory.ram == manifest::kStaticRam ? eSRAM : eDRAM);
        }
        genus.mRealSpeciesList.mX.push_back(species);
        PushBackMuShGenus(genus);
    }

    // Assumed: every name here but MixAll. The real ones are in ChipConstants.h.
    static void SetChips(CSpeciesAdapter& species, manifest::Chip chip) {
        switch (chip) {
            case manifest::kMerle: species.mChipSet = CChipConstants::MerleAll(); break;
            case manifest::kOnyx: species.mChipSet = CChipConstants::MixAll(); break;
            case manifest::kPresto: species.mChipSet = CChipConstants::PrestoAll(); break;
            case manifest::k56321: species.mChipSet = CChipConstants::M321All(); break;
        }
    }
};
#endif

}  // namespace effect_layer
