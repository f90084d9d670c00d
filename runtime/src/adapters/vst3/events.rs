//! VST3's events as notes, MIDI and transport, and back.

use std::ptr;

use ::vst3::ComRef;
use ::vst3::Steinberg::Vst::ControllerNumbers_ as number;
use ::vst3::Steinberg::Vst::Event_::EventTypes_ as kind;
use ::vst3::Steinberg::Vst::ProcessContext_::StatesAndFlags_ as valid;
use ::vst3::Steinberg::Vst::*;

use super::expressions::Standard;
use super::parameters::{PITCH_BEND, PRESSURE, PROGRAM_CHANGE};
use crate::engine::{Address, Audio, HeldNotes, MidiQueue, NoteDetail, NoteInput, Run};
use crate::{Expression, Midi, Plugin, Transport};

const NO_NOTE_ID: i32 = -1;

/// # Safety
///
/// The event is as a host gave it for this buffer.
pub(super) unsafe fn receive<P: Plugin>(
    run: &mut Run<P, impl Audio<P>>,
    frame: usize,
    event: &Event,
) {
    // SAFETY: the type says which member is there, and the host keeps any bytes for the buffer.
    unsafe {
        if Event_::EventTypes::from(event.r#type) == kind::kDataEvent {
            let DataEvent { size, r#type, bytes } = event.__field0.data;
            let bytes = ptr::slice_from_raw_parts(bytes, size as usize).as_ref();
            if let Some(bytes) =
                bytes.filter(|_| r#type == DataEvent_::DataTypes_::kMidiSysEx as u32)
            {
                run.receive(frame, Midi::SysEx(bytes));
            }
        } else if let Some(note) = read_note(event) {
            run.receive_note(frame, note);
        }
    }
}

/// # Safety
///
/// As for [`receive`].
unsafe fn read_note(event: &Event) -> Option<NoteInput> {
    let id = |id: i32| (id != NO_NOTE_ID).then_some(id.cast_unsigned());
    let address = |channel: i16, key: i16, note: i32| {
        let is_valid = (0..16).contains(&channel) && (0..128).contains(&key);
        is_valid.then(|| Address { id: id(note), ..Address::of(channel as u8, key as u8) })
    };
    let member = &event.__field0;
    // SAFETY: the type says which member is there.
    Some(unsafe {
        match event.r#type.into() {
            kind::kNoteOnEvent => {
                let NoteOnEvent { channel, pitch, tuning, velocity, length, noteId } =
                    member.noteOn;
                let detail =
                    NoteDetail { frames: length.max(0) as u32, cents: tuning, is_watched: false };
                match address(channel, pitch, noteId)? {
                    // Some hosts pass on MIDI's other way to end a note, even with a new ID.
                    note if velocity == 0.0 => NoteInput::Off(Address { id: None, ..note }, 0.0),
                    note => NoteInput::On(note, velocity, detail),
                }
            }
            kind::kNoteOffEvent => {
                let NoteOffEvent { channel, pitch, velocity, noteId, .. } = member.noteOff;
                let by_id = || id(noteId).map(|id| Address { id: Some(id), ..Address::default() });
                NoteInput::Off(address(channel, pitch, noteId).or_else(by_id)?, velocity)
            }
            kind::kPolyPressureEvent => {
                let PolyPressureEvent { channel, pitch, pressure, noteId } = member.polyPressure;
                NoteInput::Expression(
                    address(channel, pitch, noteId)?,
                    Expression::Pressure,
                    pressure,
                )
            }
            kind::kNoteExpressionValueEvent => {
                let NoteExpressionValueEvent { typeId, noteId, value } = member.noteExpressionValue;
                let (standard, note) = (
                    Standard::find(typeId)?,
                    Address { id: Some(id(noteId)?), ..Address::default() },
                );
                NoteInput::Expression(note, standard.expression, standard.value_at(value))
            }
            _ => return None,
        }
    })
}

/// Gives the host a buffer's MIDI. Few hosts take controllers from a plug-in, so one that ends every
/// note comes after a note-off for each that is `held`.
pub(super) fn send(queue: &MidiQueue, held: &mut HeldNotes, list: ComRef<IEventList>) {
    for (frame, message) in queue.iter() {
        let add = |message: Midi| {
            if let Some(mut event) = to_event(frame as i32, message) {
                // SAFETY: the host copies the event. Any bytes stay in the queue until the next buffer.
                unsafe { list.addEvent(&mut event) };
            }
        };
        if let Midi::Controller {
            channel,
            controller: Midi::ALL_NOTES_OFF | Midi::ALL_SOUND_OFF,
            ..
        } = message
        {
            held.release(channel, add);
        }
        held.admit(message, true);
        add(message);
    }
}

fn to_event(frame: i32, message: Midi) -> Option<Event> {
    let fraction = |byte: u8| f32::from(byte) / 127.0;
    let [status, first, second] = message.to_bytes().unwrap_or_default();
    let (channel, pitch, noteId) = (i16::from(status & 0x0F), i16::from(first), NO_NOTE_ID);
    let legacy = |controlNumber: u8, value: u8, value2: u8| {
        let channel = if status < 0xF0 { channel as i8 } else { 0 };
        let midiCCOut = LegacyMIDICCOutEvent {
            controlNumber,
            channel,
            value: value as i8,
            value2: value2 as i8,
        };
        (kind::kLegacyMIDICCOutEvent, Event__type0 { midiCCOut })
    };
    let (kind, member) = match message {
        Midi::NoteOn { velocity, .. } => {
            let noteOn = NoteOnEvent {
                channel,
                pitch,
                tuning: 0.0,
                velocity: fraction(velocity),
                length: 0,
                noteId,
            };
            (kind::kNoteOnEvent, Event__type0 { noteOn })
        }
        Midi::NoteOff { velocity, .. } => {
            let noteOff =
                NoteOffEvent { channel, pitch, velocity: fraction(velocity), noteId, tuning: 0.0 };
            (kind::kNoteOffEvent, Event__type0 { noteOff })
        }
        Midi::KeyPressure { pressure, .. } => {
            let polyPressure =
                PolyPressureEvent { channel, pitch, pressure: fraction(pressure), noteId };
            (kind::kPolyPressureEvent, Event__type0 { polyPressure })
        }
        Midi::SysEx(bytes) => {
            let r#type = DataEvent_::DataTypes_::kMidiSysEx as u32;
            let data = DataEvent { size: bytes.len() as u32, r#type, bytes: bytes.as_ptr() };
            (kind::kDataEvent, Event__type0 { data })
        }
        Midi::Controller { .. } => legacy(first, second, 0),
        Midi::ChannelPressure { .. } => legacy(PRESSURE, first, 0),
        Midi::PitchBend { .. } => legacy(PITCH_BEND, first, second),
        Midi::Program { .. } => legacy(PROGRAM_CHANGE, first, 0),
        Midi::System(_) => legacy(system_number(status)?, first, second),
    };
    Some(Event {
        busIndex: 0,
        sampleOffset: frame,
        ppqPosition: 0.0,
        flags: 0,
        r#type: kind as u16,
        __field0: member,
    })
}

/// VST3 has no number for the timing clock, or for a reset.
fn system_number(status: u8) -> Option<u8> {
    Some(match status {
        0xF1 => number::kCtrlQuarterFrame,
        0xF2 => number::kSystemSongPointer,
        0xF3 => number::kSystemSongSelect,
        0xF5 => number::kSystemCableSelect,
        0xF6 => number::kSystemTuneRequest,
        0xFA => number::kSystemMidiClockStart,
        0xFB => number::kSystemMidiClockContinue,
        0xFC => number::kSystemMidiClockStop,
        0xFE => number::kSystemActiveSensing,
        _ => return None,
    } as u8)
}

pub(super) fn read_transport(time: &ProcessContext) -> Transport {
    let has = |flags| time.state & flags as u32 == flags as u32;
    let signature = (time.timeSigNumerator as u16, time.timeSigDenominator as u16);
    Transport {
        playing: has(valid::kPlaying),
        recording: has(valid::kRecording),
        tempo: has(valid::kTempoValid).then_some(time.tempo),
        seconds: (time.sampleRate > 0.0).then(|| time.projectTimeSamples as f64 / time.sampleRate),
        beats: has(valid::kProjectTimeMusicValid).then_some(time.projectTimeMusic),
        bar_start: has(valid::kBarPositionValid).then_some(time.barPositionMusic),
        signature: has(valid::kTimeSigValid).then_some(signature),
        looping: has(valid::kCycleValid | valid::kCycleActive)
            .then_some((time.cycleStartMusic, time.cycleEndMusic)),
    }
}
