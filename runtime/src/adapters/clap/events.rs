//! CLAP's events as MIDI and transport, and back.

use clack_plugin::events::event_types::{
    MidiEvent, MidiSysExEvent, NoteOffEvent, NoteOnEvent, TransportEvent, TransportFlags,
};
use clack_plugin::events::spaces::CoreEventSpace;
use clack_plugin::events::{Match, Pckn};
use clack_plugin::prelude::OutputEvents;

use crate::{Midi, Transport};

/// Passes on the MIDI that an event stands for, if any.
pub(super) fn read_midi(event: CoreEventSpace<'_>, mut receive: impl FnMut(Midi<'_>)) {
    let byte = |velocity: f64| (velocity * 127.0).round().min(127.0) as u8;
    match event {
        CoreEventSpace::NoteOn(note) => {
            if let (Some(channel), Some(key)) = (below(16, note.channel()), below(128, note.key()))
            {
                receive(Midi::NoteOn { channel, key, velocity: byte(note.velocity()).max(1) });
            }
        }
        CoreEventSpace::NoteOff(note) => end_notes(note.pckn(), byte(note.velocity()), receive),
        CoreEventSpace::NoteChoke(note) => end_notes(note.pckn(), 0, receive),
        CoreEventSpace::Midi(midi) => Midi::from_bytes(midi.data()).into_iter().for_each(receive),
        CoreEventSpace::MidiSysEx(sysex) if !sysex.buffer_ptr().is_null() => {
            // SAFETY: the host keeps the buffer until `process` returns.
            receive(Midi::SysEx(unsafe { sysex.data() }));
        }
        _ => {}
    }
}

/// CLAP can end every key, or a key on every channel, with one event.
fn end_notes(notes: Pckn, velocity: u8, mut receive: impl FnMut(Midi<'_>)) {
    for channel in (0..16).filter(|&channel| notes.channel.matches(u16::from(channel))) {
        if let Some(key) = below(128, notes.key) {
            receive(Midi::NoteOff { channel, key, velocity });
        } else if notes.key.is_all() {
            receive(Midi::Controller { channel, controller: Midi::ALL_NOTES_OFF, value: 0 });
        }
    }
}

fn below(limit: u16, number: Match<u16>) -> Option<u8> {
    number.into_specific().filter(|&number| number < limit).map(|number| number as u8)
}

/// Notes go as CLAP's own events, which are the only ones that clap-wrapper hands to a VST3 host.
pub(super) fn write_midi(frame: u32, message: Midi<'_>, output: &mut OutputEvents) {
    let note = |channel: u8, key: u8| Pckn::new(0_u16, channel, key, Match::All);
    let fraction = |velocity: u8| f64::from(velocity) / 127.0;
    // A host whose queue is full leaves nothing to be done.
    let _ = match message {
        Midi::NoteOn { channel, key, velocity } => {
            output.try_push(NoteOnEvent::new(frame, note(channel, key), fraction(velocity)))
        }
        Midi::NoteOff { channel, key, velocity } => {
            output.try_push(NoteOffEvent::new(frame, note(channel, key), fraction(velocity)))
        }
        // SAFETY: the bytes stay in the engine's queue until the next call to `process`.
        Midi::SysEx(bytes) => output.try_push(unsafe { MidiSysExEvent::new(frame, 0, bytes) }),
        _ => output.try_push(MidiEvent::new(frame, 0, message.to_bytes().unwrap_or_default())),
    };
}

pub(super) fn read_transport(event: &TransportEvent) -> Transport {
    let has = |flag| event.flags.contains(flag);
    let has_beats = has(TransportFlags::HAS_BEATS_TIMELINE);
    let signature = (event.time_signature_numerator, event.time_signature_denominator);
    let looping = (event.loop_start_beats.to_float(), event.loop_end_beats.to_float());
    Transport {
        playing: has(TransportFlags::IS_PLAYING),
        recording: has(TransportFlags::IS_RECORDING),
        tempo: has(TransportFlags::HAS_TEMPO).then_some(event.tempo),
        seconds: has(TransportFlags::HAS_SECONDS_TIMELINE)
            .then(|| event.song_pos_seconds.to_float()),
        beats: has_beats.then(|| event.song_pos_beats.to_float()),
        bar_start: has_beats.then(|| event.bar_start.to_float()),
        signature: has(TransportFlags::HAS_TIME_SIGNATURE).then_some(signature),
        looping: (has_beats && has(TransportFlags::IS_LOOP_ACTIVE)).then_some(looping),
    }
}
