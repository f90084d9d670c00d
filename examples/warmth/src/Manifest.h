// Generated from plugin.yaml by `plugwright generate`. Do not edit.
#pragma once

#include "Sdk.h"

namespace manifest {

template <class Item>
struct List {
    const Item* items;
    int size;

    const Item& operator[](int index) const { return items[index]; }
};

enum ControlKind { kToggle, kLinear, kLog, kInteger, kList };
enum NodeKind { kDirectNode, kBufferedNode, kOutputNode };
enum Chip { kMerle, kOnyx, kPresto, k56321 };
enum Ram { kInternalRam, kStaticRam, kDynamicRam };

// A field called `names` has one name a line, longest first. All text is MacRoman.

struct Control {
    OSType id;
    const char* names;
    ControlKind kind;
    double min, max, initial;
    const char* unit;
    List<const char*> values;
    bool isAutomatable;
};

struct Meter {
    const char* name;
    EMeterType type;
    EMeterOrientation orientation;
    int channel;  // From 0.
    OSType view;  // The GainMeterView that shows it, if the dialog has one.
};

struct AuxOutput {
    const char* name;
    SInt32 stem;
    int port;  // From 1, counting the main output.
    int channels;
};

struct MidiNode {
    const char* name;
    NodeKind kind;
    bool isGlobal;
    unsigned channelMask;
};

struct Chunk {
    OSType id;
    const char* name;
    SInt32 size;
};

// A block of DSP memory that MultiShell gives a type.
struct Memory {
    char space;
    Ram ram;
    long wordsPerChannel, wordsPerInstance, sharedWords;
    int moduloBits;
};

// Counted from the start of the interrupt, around the loop that runs once for each output.
struct Cycles {
    SInt32 loopStart, loopEnd, end, background;
};

// A type's DSP code for one chip.
struct DspCode {
    SInt16 resourceId;
    Chip chip;
    SInt32 sampleRates;
    Cycles cycles;
};

// The program that all plain TDM types share on one chip.
struct TdmCode {
    SInt16 resourceId;
    Chip chip;
    SInt16 maxChannels[3];  // At 48, 96 and 192 kHz.
};

struct Type {
    OSType id, productId, relationId;
    const char* names;
    UInt32 categories;
    SInt32 inputStem, outputStem;
    int outputChannels;
    SInt32 sampleRates;
    long latency;
    SInt16 dialog;  // 0 for none.
    List<long> gestalts;
    List<Meter> meters;
    List<AuxOutput> auxOutputs;
    List<DspCode> code;
    List<Memory> memory;
};

struct Group {
    const char* names;
    const char* vendorNames;
    OSType vendorId;
    UInt32 version;
    long bypassIndex;  // 0 for none.
    List<long> gestalts;
    List<Control> controls;
    List<MidiNode> midiNodes;
    List<Chunk> chunks;
    List<TdmCode> tdmCode;
};

// The index of each control.
namespace control {
const long kMasterBypass = 1;
const long kTone = 2;
const long kLevel = 3;
}  // namespace control

long const kItems1[] = {
    pluginGestalt_IsCacheable,
    pluginGestalt_SupportsDeckChange,
};

Control const kItems2[] = {
    {0x62797061 /* bypa */, "Master Bypass\nBypass\nByp", kToggle, 0.0, 1.0, 0.0, "", {0, 0}, true},
    {0x746F6E65 /* tone */, "Tone", kLog, 200.0, 20000.0, 5000.0, "Hz", {0, 0}, true},
    {0x6C65766C /* levl */, "Level", kLinear, -36.0, 0.0, 0.0, "dB", {0, 0}, true},
};

TdmCode const kItems3[] = {
    {3, kOnyx, {24, 0, 0}},
    {4, kPresto, {32, 16, 8}},
};

long const kItems4[] = {
    pluginGestalt_CanBypass,
    pluginGestalt_SupportsClipMeter,
    pluginGestalt_SupportsVariableQuanta,
};

Meter const kItems5[] = {
    {"Left", meterType_Output, meterOrientation_BottomLeft, 0, 0x6D747231 /* mtr1 */},
};

Meter const kItems6[] = {
    {"Left", meterType_Output, meterOrientation_BottomLeft, 0, 0x6D747231 /* mtr1 */},
    {"Right", meterType_Output, meterOrientation_BottomLeft, 1, 0x6D747232 /* mtr2 */},
};

long const kItems7[] = {
    pluginGestalt_CanBypass,
    pluginGestalt_SupportsClipMeter,
};

DspCode const kItems8[] = {
    {3, kOnyx, eSupports48kOnly, {17, 46, 68, 0}},
    {4, kPresto, eSupports48kAnd96kAnd192k, {17, 46, 68, 0}},
};

DspCode const kItems9[] = {
    {13, kOnyx, eSupports48kOnly, {9, 23, 26, 0}},
    {14, kPresto, eSupports48kAnd96kAnd192k, {9, 23, 26, 0}},
    {15, k56321, eSupports48kAnd96kAnd192k, {9, 23, 26, 0}},
};

Memory const kItems10[] = {
    {'y', kInternalRam, 4, 0, 0, 0},
};

const Group kGroup = {"Warmth\nWarm", "Plugwright Examples\nPlugwright", 0x506C7772 /* Plwr */, 1, 1, {kItems1, 2}, {kItems2, 3}, {0, 0}, {0, 0}, {kItems3, 2}};

const Type kTypes[] = {
    {0x52543131 /* RT11 */, 0x57726D74 /* Wrmt */, 0x57726D74 /* Wrmt */, "Warmth\nWarm", ePlugInCategory_EQ, ePlugIn_StemFormat_Mono, ePlugIn_StemFormat_Mono, 1, eSupports48kAnd96kAnd192k, 0, 128, {kItems4, 3}, {kItems5, 1}, {0, 0}, {0, 0}, {0, 0}},
    {0x52543232 /* RT22 */, 0x57726D74 /* Wrmt */, 0x57726D74 /* Wrmt */, "Warmth\nWarm", ePlugInCategory_EQ, ePlugIn_StemFormat_Stereo, ePlugIn_StemFormat_Stereo, 2, eSupports48kAnd96kAnd192k, 0, 128, {kItems4, 3}, {kItems6, 2}, {0, 0}, {0, 0}, {0, 0}},
    {0x41533131 /* AS11 */, 0x57726D74 /* Wrmt */, 0x57726D74 /* Wrmt */, "Warmth\nWarm", ePlugInCategory_EQ, ePlugIn_StemFormat_Mono, ePlugIn_StemFormat_Mono, 1, eSupports48kAnd96kAnd192k, 0, 128, {kItems7, 2}, {kItems5, 1}, {0, 0}, {0, 0}, {0, 0}},
    {0x41533232 /* AS22 */, 0x57726D74 /* Wrmt */, 0x57726D74 /* Wrmt */, "Warmth\nWarm", ePlugInCategory_EQ, ePlugIn_StemFormat_Stereo, ePlugIn_StemFormat_Stereo, 2, eSupports48kAnd96kAnd192k, 0, 128, {kItems7, 2}, {kItems6, 2}, {0, 0}, {0, 0}, {0, 0}},
    {0x54443131 /* TD11 */, 0x57726D74 /* Wrmt */, 0x57726D74 /* Wrmt */, "Warmth\nWarm", ePlugInCategory_EQ, ePlugIn_StemFormat_Mono, ePlugIn_StemFormat_Mono, 1, eSupports48kAnd96kAnd192k, 0, 128, {kItems7, 2}, {kItems5, 1}, {0, 0}, {kItems8, 2}, {0, 0}},
    {0x54443232 /* TD22 */, 0x57726D74 /* Wrmt */, 0x57726D74 /* Wrmt */, "Warmth\nWarm", ePlugInCategory_EQ, ePlugIn_StemFormat_Stereo, ePlugIn_StemFormat_Stereo, 2, eSupports48kAnd96kAnd192k, 0, 128, {kItems7, 2}, {kItems6, 2}, {0, 0}, {kItems8, 2}, {0, 0}},
    {0x4D533131 /* MS11 */, 0x57726D74 /* Wrmt */, 0x57726D74 /* Wrmt */, "Warmth\nWarm", ePlugInCategory_EQ, ePlugIn_StemFormat_Mono, ePlugIn_StemFormat_Mono, 1, eSupports48kAnd96kAnd192k, 2, 128, {kItems7, 2}, {kItems5, 1}, {0, 0}, {kItems9, 3}, {kItems10, 1}},
    {0x4D533232 /* MS22 */, 0x57726D74 /* Wrmt */, 0x57726D74 /* Wrmt */, "Warmth\nWarm", ePlugInCategory_EQ, ePlugIn_StemFormat_Stereo, ePlugIn_StemFormat_Stereo, 2, eSupports48kAnd96kAnd192k, 2, 128, {kItems7, 2}, {kItems6, 2}, {0, 0}, {kItems9, 3}, {kItems10, 1}},
};

}  // namespace manifest

#define MANIFEST_HAS_MIDI 0
#define MANIFEST_HAS_RTAS 1
#define MANIFEST_HAS_AUDIOSUITE 1
#define MANIFEST_LISTS_TDM 1
#define MANIFEST_LISTS_MUSH 1

#define MANIFEST_HOST_TYPES(EACH) EACH(Rtas, 0) EACH(Rtas, 1) EACH(AudioSuite, 2) EACH(AudioSuite, 3)
#define MANIFEST_TDM_TYPES(EACH) EACH(Tdm, 4) EACH(Tdm, 5)
#define MANIFEST_MUSH_TYPES(EACH) EACH(MuSh, 6) EACH(MuSh, 7)

#if MANIFEST_LISTS_MUSH && (defined(EFFECT_LAYER_IS_MUSH) || !MANIFEST_LISTS_TDM)
#define MANIFEST_HAS_MUSH 1
#define MANIFEST_HAS_TDM 0
#define MANIFEST_FOR_EACH_TYPE(EACH) MANIFEST_HOST_TYPES(EACH) MANIFEST_MUSH_TYPES(EACH)
#else
#define MANIFEST_HAS_MUSH 0
#define MANIFEST_HAS_TDM MANIFEST_LISTS_TDM
#define MANIFEST_FOR_EACH_TYPE(EACH) MANIFEST_HOST_TYPES(EACH) MANIFEST_TDM_TYPES(EACH)
#endif

#define MANIFEST_HAS_DETAILS 1

namespace manifest {

enum Switch { kNoSwitch, kEnables, kBypasses };

// What a control surface is told of a control.
struct Surface {
    long steps;
    bool isBoostCut;
    UInt32 bypasses;         // The categories that it bypasses.
    long shapeControl;       // The control that chooses the shape of its filter band, or 0.
    const char* shapes;      // The digit of an EEQ_Band_Types for each such choice. Empty in no band.
    Switch bandSwitch;
};

// For each control, and then an end.
const Surface kSurfaces[] = {
    {480, false, ePlugInCategory_None, 0, "", kNoSwitch},
    {480, false, ePlugInCategory_None, 0, "4", kNoSwitch},
    {480, false, ePlugInCategory_None, 0, "", kNoSwitch},
    {0, false, 0, 0, "", kNoSwitch},
};

// The words of a channel on the DSP.
namespace word {
const int kCoefficient = 0;
const int kLast = 2;
const int kLevel = 1;
const int kPeak = 3;
}  // namespace word

}  // namespace manifest

// The classes of view that the dialogs use.
#define MANIFEST_VIEW_Dial 1
#define MANIFEST_VIEW_GainMeterView 1
#define MANIFEST_VIEW_StaticCustomText 1
#define MANIFEST_VIEW_TextEditor 1
