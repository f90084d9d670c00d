//! Events for a CLAP plug-in.

use std::ffi::c_void;
use std::ptr::{from_ref, null, null_mut};

use clap_sys::events::*;
use clap_sys::ext::note_ports::{
    CLAP_NOTE_DIALECT_CLAP, CLAP_NOTE_DIALECT_MIDI, CLAP_NOTE_DIALECT_MIDI_MPE,
};
use clap_sys::fixedpoint::{CLAP_BEATTIME_FACTOR, CLAP_SECTIME_FACTOR};

use crate::native::transport::{BEATS_IN_A_BAR, Time};

/// Takes every event, and keeps none.
pub static OUTPUT: clap_output_events =
    clap_output_events { ctx: null_mut(), try_push: Some(accept) };

/// In a note's address, this matches any.
const ANY: i16 = -1;

pub enum Event {
    Value(clap_event_param_value),
    Note(clap_event_note),
    Midi(clap_event_midi),
    Exclusive(clap_event_midi_sysex),
}

impl Event {
    pub fn value(frame: usize, param_id: u32, cookie: *mut c_void, value: f64) -> Self {
        Self::Value(clap_event_param_value {
            header: header::<clap_event_param_value>(CLAP_EVENT_PARAM_VALUE, frame),
            param_id,
            cookie,
            note_id: ANY.into(),
            port_index: ANY,
            channel: ANY,
            key: ANY,
            value,
        })
    }

    /// The message in one of the port's `dialects`, if any can say it.
    pub fn from_midi((frame, bytes): (usize, &[u8]), dialects: u32) -> Option<Self> {
        let data = std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0));
        if dialects & (CLAP_NOTE_DIALECT_MIDI | CLAP_NOTE_DIALECT_MIDI_MPE) == 0 {
            return Self::note(frame, data).filter(|_| dialects & CLAP_NOTE_DIALECT_CLAP != 0);
        }
        Some(if data[0] == 0xF0 {
            let header = header::<clap_event_midi_sysex>(CLAP_EVENT_MIDI_SYSEX, frame);
            let (buffer, size) = (bytes.as_ptr(), bytes.len() as u32);
            Self::Exclusive(clap_event_midi_sysex { header, port_index: 0, buffer, size })
        } else {
            let header = header::<clap_event_midi>(CLAP_EVENT_MIDI, frame);
            Self::Midi(clap_event_midi { header, port_index: 0, data })
        })
    }

    fn note(frame: usize, [status, key, velocity]: [u8; 3]) -> Option<Self> {
        let kind = match (status & 0xF0, velocity) {
            (0x90, 1..) => CLAP_EVENT_NOTE_ON,
            (0x80 | 0x90, _) => CLAP_EVENT_NOTE_OFF,
            _ => return None,
        };
        Some(Self::Note(clap_event_note {
            header: header::<clap_event_note>(kind, frame),
            note_id: ANY.into(),
            port_index: 0,
            channel: (status & 0x0F).into(),
            key: key.into(),
            velocity: f64::from(velocity) / 127.0,
        }))
    }

    pub fn frame(&self) -> u32 {
        // SAFETY: it points into `self`.
        unsafe { (*self.pointer()).time }
    }

    /// Every event starts with its header.
    fn pointer(&self) -> *const clap_event_header {
        match self {
            Self::Value(event) => from_ref(event).cast(),
            Self::Note(event) => from_ref(event).cast(),
            Self::Midi(event) => from_ref(event).cast(),
            Self::Exclusive(event) => from_ref(event).cast(),
        }
    }
}

/// A list that points to `events`, and so must not outlive the reference.
pub fn input(events: &&[Event]) -> clap_input_events {
    clap_input_events { ctx: from_ref(events).cast_mut().cast(), size: Some(size), get: Some(get) }
}

pub fn transport(time: Time) -> clap_event_transport {
    let beats = |beat: f64| (beat * CLAP_BEATTIME_FACTOR as f64).round() as i64;
    let seconds = time.frame as f64 / time.sample_rate;
    let (bar_number, bar_start) = time.bar();
    clap_event_transport {
        header: header::<clap_event_transport>(CLAP_EVENT_TRANSPORT, 0),
        flags: CLAP_TRANSPORT_HAS_TEMPO
            | CLAP_TRANSPORT_HAS_BEATS_TIMELINE
            | CLAP_TRANSPORT_HAS_SECONDS_TIMELINE
            | CLAP_TRANSPORT_HAS_TIME_SIGNATURE
            | if time.is_playing { CLAP_TRANSPORT_IS_PLAYING } else { 0 },
        song_pos_beats: beats(time.beat),
        song_pos_seconds: (seconds * CLAP_SECTIME_FACTOR as f64).round() as i64,
        tempo: time.tempo,
        tempo_inc: 0.0,
        loop_start_beats: 0,
        loop_end_beats: 0,
        loop_start_seconds: 0,
        loop_end_seconds: 0,
        bar_start: beats(bar_start),
        bar_number,
        tsig_num: BEATS_IN_A_BAR,
        tsig_denom: 4,
    }
}

fn header<T>(kind: clap_event_type, frame: usize) -> clap_event_header {
    let (size, time) = (size_of::<T>() as u32, frame as u32);
    clap_event_header { size, time, space_id: CLAP_CORE_EVENT_SPACE_ID, type_: kind, flags: 0 }
}

unsafe extern "C" fn size(list: *const clap_input_events) -> u32 {
    // SAFETY: the plug-in passes back the list that `input` made.
    unsafe { *(*list).ctx.cast::<&[Event]>() }.len() as u32
}

unsafe extern "C" fn get(list: *const clap_input_events, index: u32) -> *const clap_event_header {
    // SAFETY: as in `size`.
    unsafe { *(*list).ctx.cast::<&[Event]>() }.get(index as usize).map_or(null(), Event::pointer)
}

extern "C" fn accept(_: *const clap_output_events, _: *const clap_event_header) -> bool {
    true
}
