//! Lists of MIDI events, to and from the host.

use std::{ptr, slice};

use vst2_sys::{Event, Events, MIDI_TYPE, MidiEvent, SYSEX_TYPE, SysExEvent};

use super::Vst2Host;
use crate::Midi;
use crate::engine::{MAX_MESSAGES, MidiQueue, NoteDetail};

/// Copies the host's events, which need not outlast the call.
///
/// # Safety
///
/// `list` is null, or points to a list whose entries are null or valid.
pub(super) unsafe fn read(list: *const Events, queue: &mut MidiQueue) {
    if list.is_null() {
        return;
    }
    // SAFETY: the list is declared with two entries, but has as many as it counts.
    let entries = unsafe {
        let first = (&raw const (*list).events).cast::<*const Event>();
        slice::from_raw_parts(first, (*list).num_events.max(0) as usize)
    };
    for &event in entries.iter().filter(|event| !event.is_null()) {
        // SAFETY: as the caller promises.
        if let Some((frame, message, detail)) = unsafe { read_event(event) } {
            queue.push_with(frame.max(0) as usize, message, detail);
        }
    }
}

/// # Safety
///
/// `event` is valid, with any bytes that it points to, for as long as the result is used.
unsafe fn read_event<'a>(event: *const Event) -> Option<(i32, Midi<'a>, NoteDetail)> {
    // SAFETY: every event starts with its type, which says what follows.
    unsafe {
        match event.cast::<i32>().read_unaligned() {
            MIDI_TYPE => {
                let event = event.cast::<MidiEvent>().read_unaligned();
                let [status, first, second, _] = event.midi_data;
                let detail = NoteDetail {
                    frames: event.note_length.saturating_sub(event.note_offset.max(0)).max(0)
                        as u32,
                    cents: event.detune.into(),
                    ..NoteDetail::default()
                };
                Some((event.delta_frames, Midi::from_bytes([status, first, second])?, detail))
            }
            SYSEX_TYPE => {
                let event = event.cast::<SysExEvent>().read_unaligned();
                let length = usize::try_from(event.dump_bytes).ok()?;
                let bytes = ptr::slice_from_raw_parts(event.sysex_dump.cast(), length).as_ref()?;
                Some((event.delta_frames, Midi::SysEx(bytes), NoteDetail::default()))
            }
            _ => None,
        }
    }
}

/// Room for one buffer's events. They go in one call, since some hosts keep only the last list.
pub(super) struct Outgoing {
    events: Vec<AnyEvent>,
    /// A list as words: the count, a reserved word, then a pointer to each event.
    list: Vec<usize>,
}

#[repr(C)]
union AnyEvent {
    midi: MidiEvent,
    sysex: SysExEvent,
}

// SAFETY: the pointers are only used during the call that sets them.
unsafe impl Send for Outgoing {}

impl Outgoing {
    pub(super) fn new(wanted: bool) -> Self {
        let capacity = if wanted { MAX_MESSAGES } else { 0 };
        Self { events: Vec::with_capacity(capacity), list: Vec::with_capacity(2 + capacity) }
    }

    pub(super) fn send(&mut self, queue: &MidiQueue, host: &Vst2Host) {
        if queue.is_empty() {
            return;
        }
        self.events.clear();
        self.events.extend(queue.iter().map(|(frame, message)| to_event(frame as i32, message)));
        self.list.clear();
        self.list.extend([0, 0]);
        let addresses =
            self.events.iter_mut().map(|event| ptr::from_mut(event).expose_provenance());
        self.list.extend(addresses);
        let list = self.list.as_mut_ptr();
        // SAFETY: the count is the first field, and takes a word with its padding. The list is then
        // whole, and stays so until the next buffer.
        unsafe {
            list.cast::<i32>().write(self.events.len() as i32);
            host.send_events(list.cast());
        }
    }
}

fn to_event(delta_frames: i32, message: Midi<'_>) -> AnyEvent {
    if let Midi::SysEx(bytes) = message {
        let sysex = SysExEvent {
            event_type: SYSEX_TYPE,
            byte_size: size_of::<SysExEvent>() as i32,
            delta_frames,
            flags: 0,
            dump_bytes: bytes.len() as i32,
            reserved_1: ptr::null(),
            sysex_dump: bytes.as_ptr().cast(),
            reserved_2: ptr::null(),
        };
        return AnyEvent { sysex };
    }
    let [status, first, second] = message.to_bytes().unwrap_or_default();
    let midi = MidiEvent {
        event_type: MIDI_TYPE,
        byte_size: size_of::<MidiEvent>() as i32,
        delta_frames,
        flags: 0,
        note_length: 0,
        note_offset: 0,
        midi_data: [status, first, second, 0],
        detune: 0,
        note_off_velocity: 0,
        reserved_1: 0,
        reserved_2: 0,
    };
    AnyEvent { midi }
}
