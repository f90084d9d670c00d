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
