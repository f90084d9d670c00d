// The Type and Group levels, with chapter 8's MultiShell classes.

typedef CEffectProcess* (*EffectProcessCreator)();

class CEffectType {
public:
    virtual ~CEffectType() {}
    virtual ComponentResult GetIsBypassableByCategory(long, UInt32* categories) { return *categories = ~0UL, noErr; }

    void DefineTypeNames(const char* names) { Log("DefineTypeNames") << names; }
    void DefineRelationID(OSType id) { Log("DefineRelationID") << Code(id); }
    void AddGestalt(long selector) { Log("AddGestalt") << EGestaltName(selector); }
    void DefineSampleRateSupport(SInt32 rates) { Log("DefineSampleRateSupport") << ERatesName(rates); }
    void DefineSampleRateSupportForCardType(SInt32 rates, SInt32 card) {
        Log("DefineSampleRateSupportForCardType") << ERatesName(rates) << ECardName(card);
    }
    void DefineStemFormats(SInt32 input, SInt32 output, SInt32 = ePlugIn_StemFormat_Mono) {
        Log("DefineStemFormats") << EStemName(mInput = input) << EStemName(mOutput = output);
    }
    void AttachEffectProcessCreator(EffectProcessCreator creator) { mCreator = creator; }

    // The stand-in's own.
    OSType mId;
    CEffectProcess* Instantiate() {
        const SInt32 channels[] = {0, 1, 2, 3, 4, 4, 5, 6, 6, 7, 7, 8};
        CEffectProcess* process = mCreator();
        process->mPlatform = mPlatform;
        process->mNumInputs = channels[mInput];
        process->mNumOutputs = channels[mOutput];
        process->EffectInit();
        return process;
    }

protected:
    CEffectType(const char* platform, OSType id, OSType product, UInt32 categories) : mId(id), mPlatform(platform) {
        Log("CEffectType") << platform << Code(id) << Code(product) << categories;
    }

private:
    const char* mPlatform;
    SInt32 mInput, mOutput;
    EffectProcessCreator mCreator;
};

#define TYPE_CONSTRUCTOR(Platform)                                                               \
    CEffectType##Platform(OSType id, OSType product, UInt32 categories = ePlugInCategory_None) \
        : CEffectType(#Platform, id, product, categories) {}

struct CEffectTypeAS : CEffectType { TYPE_CONSTRUCTOR(AS) };
struct CEffectTypeRTAS : CEffectType { TYPE_CONSTRUCTOR(RTAS) };

struct CEffectTypeTDM : CEffectType {
    TYPE_CONSTRUCTOR(TDM)
    void DefineDspCycleCounts(SInt32 foreground, SInt32 background) {
        Log("DefineDspCycleCounts") << foreground << background;
    }
};

CONSTANTS(EMemSpace, eX, eY, eL)
CONSTANTS(ERAMType, eIRAM, eSRAM, eDRAM)

template <class Item>
struct AdapterList {
    std::vector<Item> mX;
};

struct CChipConstants {
    static const char* MixAll() { return "onyx"; }
    // The manual does not name these three.
    static const char* MerleAll() { return "merle"; }
    static const char* PrestoAll() { return "presto"; }
    static const char* M321All() { return "56321"; }
};

struct CCycleCount {
    CCycleCount(long a = 0, long b = 0, long c = 0) : mFixed(a + c - b), mPerInst(b - a) {}
    long mFixed, mPerInst;
};

struct CMemAdapter {
    int mArgLoc, mModulusLog2;
    long mLenPerInst, mLenPerSpecies;
    EMemSpace mMemSpace;
};

struct CSpeciesAdapter {
    const char* mChipSet;
    CCycleCount mCycles;
    AdapterList<ERAMType> mRealInstRAMTypeList;
};

struct CGenusAdapter {
    CGenusAdapter(int resourceId, const char*) : mResourceId(resourceId) {}
    int mResourceId;
    AdapterList<CSpeciesAdapter> mRealSpeciesList;
    AdapterList<CMemAdapter> mRealMemList;
};

struct CEffectTypeMuSh : CEffectType {
    TYPE_CONSTRUCTOR(MuSh)
    void DefineNumAuxOutputPorts(int ports) { Log("DefineNumAuxOutputPorts") << ports; }
    void PushBackMuShGenus(CGenusAdapter& genus) {
        const CSpeciesAdapter& species = genus.mRealSpeciesList.mX.at(0);
        Log("PushBackMuShGenus") << genus.mResourceId << species.mChipSet << species.mCycles.mFixed
                                 << species.mCycles.mPerInst;
        for (size_t i = 0; i < genus.mRealMemList.mX.size(); ++i) {
            const CMemAdapter& block = genus.mRealMemList.mX[i];
            Log("CMemAdapter") << block.mArgLoc << EMemSpaceName(block.mMemSpace) << block.mLenPerInst
                               << block.mLenPerSpecies << block.mModulusLog2
                               << ERAMTypeName(species.mRealInstRAMTypeList.mX.at(i));
        }
    }
};

class CProcessGroupInterface {
public:
    virtual ~CProcessGroupInterface() {}
};

class CProcessGroup : public CProcessGroupInterface {
public:
    static CProcessGroupInterface* CreateProcessGroup();
};

class CEffectGroup : public CProcessGroup {
public:
    virtual void Initialize() { CreateEffectTypes(); }
    std::vector<CEffectType*> mTypes;

protected:
    virtual void CreateEffectTypes() = 0;
    void DefinePlugInNamesAndVersion(const char* names, UInt32 version) {
        Log("DefinePlugInNamesAndVersion") << names << version;
    }
    void DefineManufacturerNamesAndID(const char* names, OSType id) {
        Log("DefineManufacturerNamesAndID") << names << Code(id);
    }
    void AddGestalt(long selector) { Log("AddGestalt") << EGestaltName(selector); }
    void AddEffectType(CEffectType* type) { mTypes.push_back(type); }
};

class CEffectGroupMIDI : public virtual CEffectGroup {};
class CEffectGroupMuSh : public virtual CEffectGroup {};

class CEffectGroupTDM : public virtual CEffectGroup {
protected:
    void DefineDspResourceAndMaxChannels(SInt16 resource, SInt16 card, UInt32, SInt16 at48k, SInt16 at96k = 0,
                                         SInt16 at192k = 0) {
        Log("DefineDspResourceAndMaxChannels") << resource << ECardName(card) << at48k << at96k << at192k;
    }
};
