//! Turns a host's events, which come early and by song position, into MIDI on a running clock.
//!
//! Each pass of a loop is laid after the one before it. So however many passes are waiting, and
//! however short they are, each event has a time of its own. Times are in any one unit.

mod inbox;
mod notes;
#[cfg(test)]
mod tests;
mod track;

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::ops::Range;

#[cfg_attr(not(windows), allow(unused_imports))]
pub(super) use inbox::{Command, Inbox};
use notes::{End, Notes};
use track::Tracks;

use super::raw::Notice;
use super::{Event, Message};
use crate::Midi;

const MAX_WAITING: usize = 32 * 1024;
const MAX_SYSEX_BYTES: usize = 64 * 1024;

pub(super) struct Sequencer {
    clock: i64,
    /// Added to a song position in the pass that the host is sending, to give its time.
    offset: i64,
    /// The same for the pass that is being heard. `None` while stopped.
    heard_offset: Option<i64>,
    waiting: BinaryHeap<Entry>,
    arrivals: u64,
    sysex: Vec<u8>,
    tracks: Tracks,
    notes: Notes,
}

struct Entry {
    time: i64,
    arrival: u64,
    track: i32,
    is_live: bool,
    item: Item,
}

enum Item {
    Note {
        channel: u8,
        key: u8,
        velocity: u8,
        end: End,
    },
    Short([u8; 3]),
    SysEx(Range<usize>),
    Notice(Notice),
    /// A pass begins to be heard, with this offset.
    Pass(i64),
    /// The notes of the song end.
    Silence,
}

impl Sequencer {
    pub(super) fn new() -> Self {
        Self {
            clock: 0,
            offset: 0,
            heard_offset: None,
            waiting: BinaryHeap::with_capacity(MAX_WAITING),
            arrivals: 0,
            sysex: Vec::with_capacity(MAX_SYSEX_BYTES),
            tracks: Tracks::new(),
            notes: Notes::new(),
        }
    }

    /// Where the song is now, while it plays.
    pub(super) fn position(&self) -> Option<i64> {
        Some(self.clock.saturating_sub(self.heard_offset?))
    }

    /// Whether nothing is waiting or sounding.
    pub(super) fn is_idle(&self) -> bool {
        self.waiting.is_empty() && self.notes.is_empty()
    }

    /// The song plays from `position`, beginning now.
    pub(super) fn start(&mut self, position: i64) {
        self.stop();
        self.offset = self.clock.saturating_sub(position);
        self.heard_offset = Some(self.offset);
    }

    /// Live input goes on, and so do the settings of tracks.
    pub(super) fn stop(&mut self) {
        self.waiting.retain(|entry| entry.is_live);
        self.heard_offset = None;
        self.push(self.clock, 0, false, Item::Silence);
    }

    /// What follows is a new pass from `start`. Hosts send past the `end`, and that is dropped.
    pub(super) fn repeat(&mut self, start: i64, end: i64) {
        let boundary = end.saturating_add(self.offset);
        self.waiting.retain(|entry| entry.is_live || entry.time < boundary);
        self.offset = boundary.saturating_sub(start);
        self.push(boundary, 0, false, Item::Pass(self.offset));
    }

    /// Takes an event of the song. `span.end` is where a note ends.
    pub(super) fn stream(&mut self, track: i32, span: Range<i64>, event: Event) {
        let time = span.start.saturating_add(self.offset);
        match event.message {
            Message::Note { key, velocity, release_velocity, .. } => {
                let end = End::At(span.end.saturating_add(self.offset), release_velocity.min(127));
                let (channel, key) = (event.channel & 0x0F, key.min(127));
                self.push(time, track, false, Item::Note { channel, key, velocity, end });
            }
            Message::Track { track, change } => {
                self.push(time, track, false, Item::Notice(Notice::Change(change)));
            }
            _ => event.to_midi(|message| self.push_midi(time, track, false, message)),
        }
    }

    pub(super) fn play_live(&mut self, track: i32, delay: i64, message: Midi) {
        self.push_midi(self.clock.saturating_add(delay.max(0)), track, true, message);
    }

    /// Changes a track at once, which also affects what is already waiting.
    pub(super) fn notify(&mut self, track: i32, notice: Notice) {
        self.tracks.apply(track, notice);
    }

    /// Moves the clock on, and gives each message that falls due with its distance from the start.
    pub(super) fn advance(&mut self, length: i64, mut give: impl FnMut(i64, Midi)) {
        let (start, end) = (self.clock, self.clock + length);
        self.notes.end_muted(&self.tracks, |message| give(0, message));
        loop {
            // What comes too late for its time plays now.
            let next =
                self.waiting.peek().map(|entry| entry.time.max(start)).filter(|&time| time < end);
            self.notes.end_by(next.unwrap_or(end - 1), |time, message| give(time - start, message));
            let Some((time, entry)) = next.and_then(|time| Some((time, self.waiting.pop()?)))
            else {
                break;
            };
            self.perform(time, entry, |message| give(time - start, message));
        }
        self.clock = end;
        if !self.sysex.is_empty()
            && !self.waiting.iter().any(|entry| matches!(entry.item, Item::SysEx(_)))
        {
            self.sysex.clear();
        }
    }

    fn perform(&mut self, now: i64, entry: Entry, mut give: impl FnMut(Midi)) {
        let (track, source) = (self.tracks.get(entry.track), (entry.track, entry.is_live));
        match entry.item {
            Item::Note { .. } if track.is_muted(entry.is_live) => {}
            Item::Note { channel, key, velocity, end } => {
                let note = (track.channel(channel), track.key(key));
                self.notes.begin(source, note, track.velocity(velocity), end.after(now), give);
            }
            Item::Short(bytes) => match Midi::from_bytes(bytes) {
                Some(Midi::NoteOff { channel, key, velocity }) => {
                    self.notes.release(source, (channel, key), velocity, give);
                }
                _ => Midi::from_bytes(track.redirect(bytes)).into_iter().for_each(give),
            },
            Item::SysEx(range) => give(Midi::SysEx(&self.sysex[range])),
            Item::Notice(notice) => {
                self.tracks.apply(entry.track, notice);
                self.notes.end_muted(&self.tracks, give);
            }
            Item::Pass(offset) => self.heard_offset = Some(offset),
            Item::Silence => self.notes.end_streamed(give),
        }
    }

    fn push_midi(&mut self, time: i64, track: i32, is_live: bool, message: Midi) {
        let item = match message {
            Midi::NoteOn { channel, key, velocity } => {
                Item::Note { channel, key, velocity, end: End::OnRelease(channel, key) }
            }
            Midi::SysEx(bytes) if bytes.len() > MAX_SYSEX_BYTES - self.sysex.len() => return,
            Midi::SysEx(bytes) => {
                self.sysex.extend_from_slice(bytes);
                Item::SysEx(self.sysex.len() - bytes.len()..self.sysex.len())
            }
            _ => Item::Short(message.to_bytes().unwrap_or_default()),
        };
        self.push(time, track, is_live, item);
    }

    fn push(&mut self, time: i64, track: i32, is_live: bool, item: Item) {
        // Anything from before the start, such as the patch that a host looked back for, must still
        // come after the silence that the start brings.
        let time = time.max(self.clock);
        if self.waiting.len() < MAX_WAITING {
            self.arrivals += 1;
            self.waiting.push(Entry { time, arrival: self.arrivals, track, is_live, item });
        }
    }
}

/// The earliest is the greatest, since the heap gives that first.
impl Ord for Entry {
    fn cmp(&self, other: &Self) -> Ordering {
        (other.time, other.arrival).cmp(&(self.time, self.arrival))
    }
}

impl PartialOrd for Entry {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.arrival == other.arrival
    }
}

impl Eq for Entry {}
