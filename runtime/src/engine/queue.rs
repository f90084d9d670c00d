use std::ops::Range;

use super::NoteDetail;
use crate::Midi;

pub(crate) const MAX_MESSAGES: usize = 4096;
const MAX_SYSEX_BYTES: usize = 64 * 1024;

/// MIDI messages in order of time, in memory that is set aside beforehand.
#[derive(Default)]
pub(crate) struct MidiQueue {
    entries: Vec<(usize, Stored)>,
    sysex: Vec<u8>,
}

enum Stored {
    Short([u8; 3], NoteDetail),
    SysEx(Range<usize>),
}

impl MidiQueue {
    /// A queue that is not `wanted` takes no memory, and no messages.
    pub(crate) fn new(wanted: bool) -> Self {
        if !wanted {
            return Self::default();
        }
        let entries = Vec::with_capacity(MAX_MESSAGES);
        Self { entries, sysex: Vec::with_capacity(MAX_SYSEX_BYTES) }
    }

    /// Adds a message after all others of its frame. Returns `false` if there is no room.
    pub(crate) fn push(&mut self, frame: usize, message: Midi<'_>) -> bool {
        self.push_with(frame, message, NoteDetail::default())
    }

    pub(crate) fn push_with(
        &mut self,
        frame: usize,
        message: Midi<'_>,
        detail: NoteDetail,
    ) -> bool {
        if self.entries.len() == self.entries.capacity().min(MAX_MESSAGES) {
            return false;
        }
        let stored = match (message.to_bytes(), message) {
            (Some(bytes), _) => Stored::Short(bytes, detail),
            (_, Midi::SysEx(bytes)) if bytes.len() <= self.sysex.capacity() - self.sysex.len() => {
                let start = self.sysex.len();
                self.sysex.extend_from_slice(bytes);
                Stored::SysEx(start..self.sysex.len())
            }
            _ => return false,
        };
        let place = self.entries.partition_point(|&(other, _)| other <= frame);
        self.entries.insert(place, (frame, stored));
        true
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (usize, Midi<'_>)> {
        self.iter_with_details().map(|(frame, message, _)| (frame, message))
    }

    pub(crate) fn iter_with_details(&self) -> impl Iterator<Item = (usize, Midi<'_>, NoteDetail)> {
        self.entries.iter().filter_map(|(frame, stored)| match stored {
            Stored::Short(bytes, detail) => Some((*frame, Midi::from_bytes(*bytes)?, *detail)),
            Stored::SysEx(range) => {
                Some((*frame, Midi::SysEx(&self.sysex[range.clone()]), NoteDetail::default()))
            }
        })
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.entries.clear();
        self.sysex.clear();
    }
}
