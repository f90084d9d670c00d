//! A block's MIDI, as `effProcessEvents` takes it.

use std::ffi::c_void;
use std::ptr::null;

use vst2_sys::{MIDI_TYPE, MidiEvent, SYSEX_TYPE, SysExEvent};

use crate::native::audio::Block;

enum Event {
    Short(MidiEvent),
    Exclusive(SysExEvent),
}

pub struct List {
    events: Vec<Event>,
    /// A 32-bit count in a word of its own, a reserved word, and then a pointer to each event.
    words: Vec<usize>,
}

impl List {
    pub fn new(block: &Block) -> Self {
        Self { events: block.midi().map(event).collect(), words: Vec::new() }
    }

    /// `None` if there are no events.
    pub fn pointer(&mut self) -> Option<*mut c_void> {
        if self.events.is_empty() {
            return None;
        }
        let mut count = [0; size_of::<usize>()];
        count[..4].copy_from_slice(&(self.events.len() as i32).to_ne_bytes());
        let addresses = self.events.iter_mut().map(|event| match event {
            Event::Short(event) => std::ptr::from_mut(event).expose_provenance(),
            Event::Exclusive(event) => std::ptr::from_mut(event).expose_provenance(),
        });
        // The structure is declared with two pointers, so there are never fewer.
        self.words =
            [usize::from_ne_bytes(count), 0].into_iter().chain(addresses).chain([0]).collect();
        Some(self.words.as_mut_ptr().cast())
    }
}

fn event((frame, bytes): (usize, &[u8])) -> Event {
    if bytes.first() == Some(&0xF0) {
        return Event::Exclusive(SysExEvent {
            event_type: SYSEX_TYPE,
            byte_size: size_of::<SysExEvent>() as i32,
            delta_frames: frame as i32,
            flags: 0,
            dump_bytes: bytes.len() as i32,
            reserved_1: null(),
            sysex_dump: bytes.as_ptr().cast(),
            reserved_2: null(),
        });
    }
    Event::Short(MidiEvent {
        event_type: MIDI_TYPE,
        byte_size: size_of::<MidiEvent>() as i32,
        delta_frames: frame as i32,
        flags: 0,
        note_length: 0,
        note_offset: 0,
        midi_data: std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0)),
        detune: 0,
        note_off_velocity: 0,
        reserved_1: 0,
        reserved_2: 0,
    })
}
