// A stand-in for the Effect Layer, for tests only. It is not Digidesign's code, and shows only that
// ours agrees with their manual.
//
// The declarations follow the Digidesign Plug-In SDK 7.3 manual: appendix A, and the chapters named
// below. The bodies log each call, so that a test can see what a plug-in tells its host.
#pragma once

#include <cstdarg>
#include <cstdio>
#include <sstream>
#include <string>
#include <vector>

typedef short SInt16;
typedef long SInt32;
typedef unsigned long UInt32, OSType;
typedef size_t Cmn_UInt32;  // It carries a pointer, and the tests run in 64 bits.
typedef long ComponentResult;
typedef char* Ptr;
typedef unsigned char Boolean;
typedef unsigned char* StringPtr;
typedef struct DSPRecord* DSPPtr;
enum { noErr = 0, paramErr = -50, kControlValueInfoNotSupported = -1 };

// One line of the log.
class Log {
public:
    explicit Log(const char* call) { mLine << call; }
    ~Log() { std::puts(mLine.str().c_str()); }

    template <class Value>
    Log& operator<<(Value value) {
        mLine << ' ' << value;
        return *this;
    }

    Log& operator<<(const char* text) {
        mLine << " [";
        for (; *text; ++text) {
            if (*text & 0x80) mLine << '#' << (*text & 0xFF);
            else mLine << (*text == '\n' ? '|' : *text);
        }
        mLine << ']';
        return *this;
    }

private:
    std::ostringstream mLine;
};

inline std::string Code(OSType code) {
    const char text[] = {char(code >> 24), char(code >> 16), char(code >> 8), char(code), 0};
    return text;
}

// Declares constants whose values the manual does not give, and a function that names one.
#define CONSTANTS(Enum, ...)                              \
    enum Enum { __VA_ARGS__ };                            \
    inline std::string Enum##Name(long value) {           \
        std::istringstream names(#__VA_ARGS__ ",");       \
        std::string name;                                 \
        while (value-- >= 0) names >> name;               \
        return name.substr(0, name.size() - 1);           \
    }

CONSTANTS(EGestalt, pluginGestalt_SupportsDeckChange, pluginGestalt_IsCacheable, pluginGestalt_CanBypass,
          pluginGestalt_SideChainInput, pluginGestalt_DoesntSupportMultiMono, pluginGestalt_NeedsOutputDithered,
          pluginGestalt_RequiresAnalysis, pluginGestalt_AnalyzeOnTheFly, pluginGestalt_OptionalAnalysis,
          pluginGestalt_DisablePreview, pluginGestalt_DoesntIncrOutputSample, pluginGestalt_UsesRandomAccess,
          pluginGestalt_RequestsAllTrackData, pluginGestalt_PlayListSource, pluginGestalt_ContinuousOnly,
          pluginGestalt_MultiInputModeOnly, pluginGestalt_SupportsAuxOutputStems, pluginGestalt_SupportsClipMeter,
          pluginGestalt_UsesCustomPlugInSettingsFile, pluginGestalt_WantsLoadSettingsFileCallback,
          plugInGestalt_SupportsDND, plugInGestalt_SupportsCustomDNDHighlight, pluginGestalt_WantsFindAndRelink,
          pluginGestalt_SupportsVariableQuanta, pluginGestalt_WantsCallbackOnNullConnections,
          pluginGestalt_WantsTDMRunningTime, pluginGestalt_DoesNotUseDigiUI)
CONSTANTS(EStem, ePlugIn_StemFormat_Generic, ePlugIn_StemFormat_Mono, ePlugIn_StemFormat_Stereo,
          ePlugIn_StemFormat_LCR, ePlugIn_StemFormat_Quad, ePlugIn_StemFormat_LCRS, ePlugIn_StemFormat_5dot0,
          ePlugIn_StemFormat_5dot1, ePlugIn_StemFormat_6dot0, ePlugIn_StemFormat_6dot1, ePlugIn_StemFormat_7dot0,
          ePlugIn_StemFormat_7dot1)
CONSTANTS(ERates, eSupportsNoSampleRates, eSupports48kOnly, eSupports48kAnd96kOnly, eSupports48kAnd96kAnd192k)
CONSTANTS(ECard, kMerleType, kSatchmoType, kGershwinType, kTDM2GenericType)
CONSTANTS(EMeterType, meterType_Input, meterType_Output, meterType_CLGain, meterType_EGGain)
CONSTANTS(EMeterOrientation, meterOrientation_BottomLeft, meterOrientation_TopRight, meterOrientation_Center,
          meterOrientation_PhaseDot)

CONSTANTS(EBand, eIsHighPass, eIsLowShelf, eIsParametric, eIsHighShelf, eIsLowPass, eIsNotch)
CONSTANTS(EPolarity, eIsEnabled, eIsBypassed, eIsDisabled)
CONSTANTS(ERotary, kDAE_RotarySingleDotMode, kDAE_RotaryBoostCutMode, kDAE_RotaryWrapMode)
enum { kDAE_RotaryLeftMinRightMax };
enum EControlValueInfo { eDigi_PageTable_EQ_Band_Type, eDigi_PageTable_EQ_InCircuitPolarity };

struct SFicPlugInChunkHeader {
    long fSize;
};

struct SFicPlugInChunk : SFicPlugInChunkHeader {
    char fData[256];
};

enum EPlugInCategory {
    ePlugInCategory_None = 0, ePlugInCategory_EQ = 1, ePlugInCategory_Dynamics = 2, ePlugInCategory_PitchShift = 4,
    ePlugInCategory_Reverb = 8, ePlugInCategory_Delay = 16, ePlugInCategory_Modulation = 32,
    ePlugInCategory_Harmonic = 64, ePlugInCategory_NoiseReduction = 128, ePlugInCategory_Dither = 256,
    ePlugInCategory_SoundField = 512, ePlugInCategory_HWGenerators = 1024, ePlugInCategory_SWGenerators = 2048,
    ePlugInCategory_WrappedPlugin = 4096, ePlugInCategory_Effect = 8192
};

namespace EffectLayerDef {
enum { ALL_CORE_TYPES, ALL_321_CORE_TYPES, VARIABLE_CHUNK_SIZE = -1, NO_SIDECHAIN_CONNECTED = -1 };
}

#include "Controls.fake.h"
#include "Processes.fake.h"
#include "Types.fake.h"
