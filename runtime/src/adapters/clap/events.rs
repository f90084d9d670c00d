//! CLAP's events as MIDI and transport, and back.

use clack_plugin::events::event_types::{
    MidiEvent, MidiSysExEvent, NoteEndEvent, NoteExpressionType, NoteOffEvent, NoteOnEvent,
    TransportEvent, TransportFlags,
};
use clack_plugin::events::spaces::CoreEventSpace;
use clack_plugin::events::{Match, Pckn};
use clack_plugin::prelude::OutputEvents;

use crate::engine::{Address, NoteDetail, NoteInput};
use crate::{Expression, Midi, Transport};

pub(super) fn read_midi(event: CoreEventSpace<'_>) -> Option<Midi<'_>> {
    match event {
        CoreEventSpace::Midi(midi) => Midi::from_bytes(midi.data()),
        CoreEventSpace::MidiSysEx(sysex) if !sysex.buffer_ptr().is_null() => {
            // SAFETY: the host keeps the buffer until `process` returns.
            Some(Midi::SysEx(unsafe { sysex.data() }))
        }
        _ => None,
    }
}

pub(super) fn read_note(event: &CoreEventSpace<'_>) -> Option<NoteInput> {
    Some(match event {
        CoreEventSpace::NoteOn(note) => {
            let detail = NoteDetail { is_watched: true, ..NoteDetail::default() };
            NoteInput::On(address(note.pckn())?, note.velocity() as f32, detail)
        }
        CoreEventSpace::NoteOff(note) => {
            NoteInput::Off(address(note.pckn())?, note.velocity() as f32)
        }
        CoreEventSpace::NoteChoke(note) => NoteInput::Choke(address(note.pckn())?),
        CoreEventSpace::NoteExpression(change) => {
            let expression = match change.expression_type()? {
                NoteExpressionType::Volume => Expression::Volume,
                NoteExpressionType::Pan => Expression::Pan,
                NoteExpressionType::Tuning => Expression::Tuning,
                NoteExpressionType::Vibrato => Expression::Vibrato,
                NoteExpressionType::Expression => Expression::Intensity,
                NoteExpressionType::Brightness => Expression::Brightness,
                NoteExpressionType::Pressure => Expression::Pressure,
                _ => return None,
            };
            NoteInput::Expression(address(change.pckn())?, expression, change.value() as f32)
        }
        _ => return None,
    })
}

/// `None` if the channel or the key is one that no note can have.
fn address(notes: Pckn) -> Option<Address> {
    let below = |limit, number: Match<u16>| match number {
        Match::All => Some(None),
        Match::Specific(number) => (number < limit).then_some(Some(number as u8)),
    };
    let (channel, key) = (below(16, notes.channel)?, below(128, notes.key)?);
    Some(Address { channel, key, id: notes.note_id.into_specific() })
}

pub(super) fn write_note_end(frame: u32, note: Address, output: &mut OutputEvents) {
    let part =
        |number: Option<u8>| number.map_or(Match::All, |number| Match::Specific(number.into()));
    let id = note.id.map_or(Match::All, Match::Specific);
    let note = Pckn::new(0_u16, part(note.channel), part(note.key), id);
    // A host whose queue is full leaves nothing to be done.
    let _ = output.try_push(NoteEndEvent::new(frame, note));
}

/// Notes go as CLAP's own events, which every host takes.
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
