// The manifest's MIDI nodes.
#pragma once

#include <vector>

#include "Manifest.h"

#if MANIFEST_HAS_MIDI
#include "CEffectProcessMIDI.h"
#endif

namespace effect_layer {

#if MANIFEST_HAS_MIDI

class Midi : public CEffectProcessMIDI {
protected:
    virtual ~Midi() {
        if (mLoggedIn) MIDILogOut();
    }

    // Gets each message: from a `direct` node on the MIDI thread, from a `buffered` one before Render.
    virtual void HandleMidi(const DirectMidiPacket&) {}

    // Sends a message from every `output` node. Call it from Render.
    void SendMidi(DirectMidiPacket packet) {
        for (size_t i = 0; i < mOutputs.size(); ++i) mOutputs[i]->PushMIDIPacket(&packet);
    }

    void OpenMidi() {
        if (IsAS() || MIDILogIn() != noErr) return;
        for (int i = 0; i < manifest::kGroup.midiNodes.size; ++i) {
            const manifest::MidiNode& node = manifest::kGroup.midiNodes[i];
            if (node.kind == manifest::kDirectNode || IsRTAS()) Open(node);
        }
    }

    void HandleBufferedMidi() {
        for (size_t i = 0; i < mBuffered.size(); ++i) {
            const DirectMidiPacket* packets = mBuffered[i]->GetBufferPtr();
            for (Cmn_UInt32 n = 0; n < mBuffered[i]->GetBufferSize(); ++n) HandleMidi(packets[n]);
        }
    }

private:
    // MIDILogOut destroys the nodes.
    void Open(const manifest::MidiNode& node) {
        const Cmn_UInt32 kSamplesAhead = 2048;
        char* name = const_cast<char*>(node.name);
        if (node.kind == manifest::kDirectNode) {
            CEffectMIDIDirectDeliveryNode* direct =
                new CEffectMIDIDirectDeliveryNode(&mMIDIWorld, kSamplesAhead, Deliver, reinterpret_cast<Cmn_UInt32>(this),
                                                  node.isGlobal ? eGlobalNode : eLocalNode, name);
            direct->Initialize(node.channelMask, false);
        } else if (node.kind == manifest::kBufferedNode) {
            // Assumed: that it takes a name after its scope, as the other nodes do.
            mBuffered.push_back(
                new CEffectMIDIRTASBufferedNode(&mMIDIWorld, node.isGlobal ? eGlobalNode : eLocalNode, name));
            mBuffered.back()->Initialize(node.channelMask, false);
        } else {
            mOutputs.push_back(new CEffectMIDIRTASBufferedOutputNode(&mMIDIWorld, name, kMaxRTASHWBufferSize));
            mOutputs.back()->Initialize(node.channelMask);
        }
    }

    static void Deliver(DirectMidiCallbackType type, DirectMidiPacket* packet, Cmn_UInt32 process) {
        if (type == eMidiMessage) reinterpret_cast<Midi*>(process)->HandleMidi(*packet);
    }

    std::vector<CEffectMIDIRTASBufferedNode*> mBuffered;
    std::vector<CEffectMIDIRTASBufferedOutputNode*> mOutputs;
};

#else

class Midi {
protected:
    void OpenMidi() {}
    void HandleBufferedMidi() {}
};

#endif

}  // namespace effect_layer
