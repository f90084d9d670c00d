// The Process level, with chapter 4's meters and auxiliary outputs, and chapter 10's MIDI.

struct CAOSInfo {
    CAOSInfo(SInt32 stem, int port, const char* name) { Log("CAOSInfo") << EStemName(stem) << port << name; }
};

class CEffectProcess {
public:
    CEffectProcess() : fClipped(false) {}
    virtual ~CEffectProcess() {}
    virtual void EffectInit() {}
    virtual void UpdateControlValueInAlgorithm(long) {}
    virtual void DoTokenIdle() {}
    virtual ComponentResult GetDelaySamplesLong(long*) = 0;
    virtual ComponentResult Prime(Boolean) { return noErr; }
    virtual ComponentResult GetChunkSize(OSType, long*) { return paramErr; }
    virtual ComponentResult GetChunk(OSType, SFicPlugInChunk*) { return paramErr; }
    virtual ComponentResult SetChunk(OSType, SFicPlugInChunk*) { return paramErr; }
    virtual ComponentResult GetControlOrientation(long, long*) { return paramErr; }
    virtual ComponentResult GetControlValueInfo(long, long, long, long*) { return kControlValueInfoNotSupported; }
    virtual ComponentResult GetBypassControlByCategory(UInt32, long* index) { return *index = 0, noErr; }

    void AddMeter(EMeterType, EMeterOrientation orientation, const char* name) {
        mMeters.push_back(name + (" " + EMeterOrientationName(orientation)));
    }
    virtual void GetMetersFromDSPorRTAS(long*, bool*) {}
    void GetMetersAndClipIndicators(long* levels, bool* clips) { GetMetersFromDSPorRTAS(levels, clips); }
    bool fClipped;

    bool IsAS() { return mPlatform == "AS"; }
    bool IsRTAS() { return mPlatform == "RTAS"; }
    SInt32 GetNumInputs() { return mNumInputs; }
    SInt32 GetNumOutputs() { return mNumOutputs; }
    long GetSampleRate() { return 48000; }
    SInt32 GetSideChainConnectionNum() { return EffectLayerDef::NO_SIDECHAIN_CONNECTED; }
    CPlugInView* GetPlugInView() { return 0; }

    void AddControl(CPluginControl* control) { mControls.push_back(control); }
    CPluginControl* GetControl(long index) { return mControls.at(index - 1); }
    void DefineMasterBypassControlIndex(UInt32 index) { Log("DefineMasterBypassControlIndex") << index; }
    void DefineDLOGId(SInt16 id) { Log("DefineDLOGId") << id; }
    void AddAuxOutputStem(CAOSInfo*) {}
    void AddChunk(OSType id, const char* description = 0, SInt32 size = EffectLayerDef::VARIABLE_CHUNK_SIZE) {
        Log("AddChunk") << Code(id) << description << size;
        mChunkIds.push_back(id);
    }

    // The stand-in's own: what the host knows, and how it gets audio through.
    std::string mPlatform;
    SInt32 mNumInputs, mNumOutputs;
    virtual void Play(float** inputs, float** outputs, long frames) = 0;
    std::vector<CPluginControl*> mControls;
    std::vector<std::string> mMeters;
    std::vector<OSType> mChunkIds;
};

class CEffectProcessRTAS : public virtual CEffectProcess {
    void Play(float** inputs, float** outputs, long frames) { RenderAudio(inputs, outputs, frames); }

protected:
    virtual void RenderAudio(float** inputs, float** outputs, long frames) = 0;
};

typedef struct DAEConnection {
    Ptr mBuffer;
    long mNumSamplesInBuf;
}* DAEConnectionPtr;

class CEffectProcessAS : public virtual CEffectProcess {
    std::vector<DAEConnection> mIn, mOut;

    void Play(float** inputs, float** outputs, long frames) {
        mIn.resize(mNumInputs), mOut.resize(mNumOutputs);
        for (SInt32 i = 0; i < mNumOutputs; ++i) mOut[i].mBuffer = Ptr(outputs[i]);
        UInt32 done = 0;
        for (int pass = 0; pass < 2; ++pass) {
            for (SInt32 i = 0; i < mNumInputs; ++i) mIn[i].mBuffer = Ptr(inputs[i]), mIn[i].mNumSamplesInBuf = frames;
            Prime(true);
            done = pass == 0 ? AnalyzeAudio(false) : ProcessAudio(false);
            Prime(false);
        }
        Log("ProcessAudio") << done << mIn[0].mNumSamplesInBuf << mOut[0].mNumSamplesInBuf;
    }

protected:
    virtual UInt32 AnalyzeAudio(bool) { return 0; }
    virtual UInt32 ProcessAudio(bool isMasterBypassed) = 0;
    DAEConnectionPtr GetInputConnection(SInt32 index) { return &mIn.at(index); }
    DAEConnectionPtr GetOutputConnection(SInt32 index) { return &mOut.at(index); }
};

struct CProcessDSP {
    bool Lock() { return true; }
    void Unlock() {}
    void DoHostCommandWithData(short command, long, long*, long count, ...) {
        Log log("DoHostCommandWithData");
        log << command;
        va_list words;
        va_start(words, count);
        while (count--) log << va_arg(words, long);
        va_end(words);
    }
};

// Both kinds of DSP process are given this word whenever they read one: half of full scale.
const SInt32 kWordFromDsp = 0x400000;

class CEffectProcessTDM : public virtual CEffectProcess {
    CProcessDSP* mHostPort;

    void Play(float**, float**, long) { SetDSPInfo(0, new CProcessDSP); }

protected:
    CEffectProcessTDM() : mHostPort(0) {}
    virtual void SetDSPInfo(DSPPtr, CProcessDSP* hostPort) { mHostPort = hostPort; }
    CProcessDSP* GetCProcessDSP() { return mHostPort; }
    short GetChannelNumFromPortNum(long port) { return short(port - 1); }
    void SendControlValueToDSP(long port, long command, SInt32 value) {
        Log("SendControlValueToDSP") << port << command << value;
    }
    void GetValueFromDSP(long port, long command, SInt32& value) {
        Log("GetValueFromDSP") << port << command;
        value = kWordFromDsp;
    }
};

enum { cArgLoc0, cArgLoc1, cArgLoc2, cArgLoc3, cArgLoc4 };

class CEffectProcessMuSh : public virtual CEffectProcess {
    bool mIsReady;

    void Play(float**, float**, long) { mIsReady = true, MuShInit(); }

protected:
    CEffectProcessMuSh() : mIsReady(false) {}
    virtual void MuShInit() = 0;
    bool MuShReady() const { return mIsReady; }
    void SetMem(int location, long offset, SInt32* data, long length, bool = true) {
        Log log("SetMem");
        log << location << offset;
        while (length--) log << *data++;
    }
    void SetMemToConst(int location, long offset, SInt32 value, long length, bool = true) {
        Log("SetMemToConst") << location << offset << value << length;
    }
    void GetAndClearMem(int location, long offset, SInt32* data, long length, bool = true) {
        Log("GetAndClearMem") << location << offset << length;
        *data = kWordFromDsp;
    }
};

struct DirectMidiPacket {
    Cmn_UInt32 mTimestamp, mLength;
    unsigned char mData[4];
};
enum DirectMidiCallbackType { eMidiMessage, eDeacquireMessage };
enum { kMaxRTASHWBufferSize = 4096 };
CONSTANTS(EScope, eLocalNode, eGlobalNode)
typedef void (*DirectDeliveryStaticCallback)(DirectMidiCallbackType, DirectMidiPacket*, Cmn_UInt32);
struct MidiWorld {};

struct InputNode {
    void Initialize(unsigned channelMask, bool) { Log("Initialize") << channelMask; }
};

struct CEffectMIDIDirectDeliveryNode : InputNode {
    CEffectMIDIDirectDeliveryNode(MidiWorld*, Cmn_UInt32, DirectDeliveryStaticCallback, Cmn_UInt32, EScope scope,
                                  const char* name) {
        Log("CEffectMIDIDirectDeliveryNode") << EScopeName(scope) << name;
    }
};

struct CEffectMIDIRTASBufferedNode : InputNode {
    CEffectMIDIRTASBufferedNode(MidiWorld*, EScope scope, const char* name) {
        Log("CEffectMIDIRTASBufferedNode") << EScopeName(scope) << name;
    }
    // Every buffer has a loud A.
    DirectMidiPacket* GetBufferPtr() {
        static DirectMidiPacket note = {0, 3, {0x90, 69, 127, 0}};
        return &note;
    }
    Cmn_UInt32 GetBufferSize() { return 1; }
};

struct CEffectMIDIRTASBufferedOutputNode {
    CEffectMIDIRTASBufferedOutputNode(MidiWorld*, const char* name, Cmn_UInt32) {
        Log("CEffectMIDIRTASBufferedOutputNode") << name;
    }
    void Initialize(unsigned channelMask) { Log("Initialize") << channelMask; }
    void PushMIDIPacket(DirectMidiPacket*) {}
};

class CEffectProcessMIDI : public virtual CEffectProcess {
protected:
    CEffectProcessMIDI() : mLoggedIn(false) {}
    ComponentResult MIDILogIn() { return mLoggedIn = true, noErr; }
    void MIDILogOut() { Log("MIDILogOut"); }
    MidiWorld mMIDIWorld;
    bool mLoggedIn;
};
