//! The notes that the host has begun. Hosts name them in many ways; the plug-in sees one.

use std::mem;

use crate::{Expression, Midi, NoteChange, NoteEvent, NoteId};

/// How many notes are remembered. After that the oldest is forgotten, a released one first.
pub(super) const MAX_NOTES: usize = 512;

/// The notes that a host means. `None` stands for any.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Address {
    pub(crate) channel: Option<u8>,
    pub(crate) key: Option<u8>,
    /// The host's own number for the note.
    pub(crate) id: Option<u32>,
}

/// What some formats say of a note as it begins.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct NoteDetail {
    /// Its length, or 0.
    pub(crate) frames: u32,
    /// How far it is out of tune.
    pub(crate) cents: f32,
    /// The host wants to hear when it has ended.
    pub(crate) is_watched: bool,
}

/// A host's event for notes. Velocities are from 0 to 1.
#[derive(Clone, Copy, Debug)]
pub(crate) enum NoteInput {
    On(Address, f32, NoteDetail),
    Off(Address, f32),
    Choke(Address),
    Expression(Address, Expression, f32),
}

pub(crate) struct Notes {
    /// Oldest first.
    known: Vec<Known>,
    /// Watched notes that have ended, for the adapter to report.
    ended: Vec<Address>,
    next_id: u32,
    plugin_ends_notes: bool,
}

#[derive(Clone, Copy)]
struct Known {
    id: NoteId,
    channel: u8,
    key: u8,
    hosts_id: Option<u32>,
    is_held: bool,
    /// The host has yet to hear that it has ended.
    is_watched: bool,
}

impl Address {
    pub(crate) fn of(channel: u8, key: u8) -> Self {
        Self { channel: Some(channel.min(15)), key: Some(key.min(127)), id: None }
    }

    /// A note that began with no number answers to its key, whatever number comes with that.
    fn covers(self, note: &Known) -> bool {
        let by_id = match (self.id, note.hosts_id) {
            (Some(_), None) => self.key.is_some(),
            (wanted, own) => wanted.is_none() || wanted == own,
        };
        by_id
            && self.channel.is_none_or(|channel| channel == note.channel)
            && self.key.is_none_or(|key| key == note.key)
    }
}

impl NoteInput {
    pub(super) fn from_midi(message: Midi<'_>, detail: NoteDetail) -> Option<Self> {
        let fraction = |byte: u8| f32::from(byte) / 127.0;
        let whole = |channel| Address { channel: Some(channel), ..Address::default() };
        Some(match message {
            Midi::NoteOn { channel, key, velocity: velocity @ 1.. } => {
                Self::On(Address::of(channel, key), fraction(velocity), detail)
            }
            Midi::NoteOn { channel, key, velocity } | Midi::NoteOff { channel, key, velocity } => {
                Self::Off(Address::of(channel, key), fraction(velocity))
            }
            Midi::KeyPressure { channel, key, pressure } => Self::Expression(
                Address::of(channel, key),
                Expression::Pressure,
                fraction(pressure),
            ),
            Midi::Controller { channel, controller: Midi::ALL_NOTES_OFF, .. } => {
                Self::Off(whole(channel), 0.0)
            }
            Midi::Controller { channel, controller: Midi::ALL_SOUND_OFF, .. } => {
                Self::Choke(whole(channel))
            }
            _ => return None,
        })
    }
}

impl Known {
    fn address(&self) -> Address {
        Address { id: self.hosts_id, ..Address::of(self.channel, self.key) }
    }

    fn event(&self, change: NoteChange) -> NoteEvent {
        NoteEvent { id: self.id, channel: self.channel, key: self.key, change }
    }

    fn report_end(&mut self, ended: &mut Vec<Address>) {
        if mem::take(&mut self.is_watched) && ended.len() < ended.capacity() {
            ended.push(self.address());
        }
    }
}

impl Notes {
    pub(super) fn new(wanted: bool, plugin_ends_notes: bool) -> Self {
        let room = |count| if wanted { count } else { 0 };
        let (known, ended) = (room(MAX_NOTES), room(super::MAX_MESSAGES));
        let (known, ended) = (Vec::with_capacity(known), Vec::with_capacity(ended));
        Self { known, ended, next_id: 0, plugin_ends_notes }
    }

    /// Gives an event for each note that the input concerns, and never more than [`MAX_NOTES`].
    pub(super) fn apply(&mut self, input: NoteInput, mut deliver: impl FnMut(NoteEvent)) {
        let Self { known, ended, plugin_ends_notes, .. } = self;
        match input {
            NoteInput::On(address, velocity, detail) => {
                self.begin(address, within((0.0, 1.0), velocity), detail, deliver);
            }
            NoteInput::Off(address, velocity) => {
                for note in known.iter_mut().filter(|note| note.is_held && address.covers(note)) {
                    note.is_held = false;
                    deliver(note.event(NoteChange::Off { velocity: within((0.0, 1.0), velocity) }));
                    if !*plugin_ends_notes {
                        note.report_end(ended);
                    }
                }
            }
            NoteInput::Choke(address) => {
                for mut note in known.extract_if(.., |note| address.covers(note)) {
                    deliver(note.event(NoteChange::Choke));
                    note.report_end(ended);
                }
            }
            NoteInput::Expression(address, kind, value) => {
                let change = NoteChange::Expression(kind, within(kind.bounds(), value));
                // A key that is down means that note, and not earlier ones that may still ring.
                let is_down = known.iter().any(|note| note.is_held && address.covers(note));
                let notes = known.iter().filter(|note| address.covers(note));
                notes
                    .filter(|note| note.is_held == is_down)
                    .for_each(|note| deliver(note.event(change)));
            }
        }
    }

    fn begin(
        &mut self,
        address: Address,
        velocity: f32,
        detail: NoteDetail,
        mut deliver: impl FnMut(NoteEvent),
    ) {
        let Address { channel: Some(channel), key: Some(key), id: hosts_id } = address else {
            return;
        };
        if self.known.len() == MAX_NOTES {
            let oldest = self.known.iter().position(|note| !note.is_held).unwrap_or(0);
            let mut oldest = self.known.remove(oldest);
            if oldest.is_held {
                deliver(oldest.event(NoteChange::Off { velocity: 0.0 }));
            }
            oldest.report_end(&mut self.ended);
        }
        self.next_id = self.next_id.wrapping_add(1);
        let NoteDetail { frames, cents, is_watched } = detail;
        let note =
            Known { id: NoteId(self.next_id), channel, key, hosts_id, is_held: true, is_watched };
        self.known.push(note);
        deliver(note.event(NoteChange::On { velocity, frames: (frames > 0).then_some(frames) }));
        if cents.is_normal() {
            let semitones = within(Expression::Tuning.bounds(), cents / 100.0);
            deliver(note.event(NoteChange::Expression(Expression::Tuning, semitones)));
        }
    }

    /// The MIDI that is nearest to an input which has yet to be applied.
    pub(super) fn as_midi(&self, input: NoteInput) -> impl Iterator<Item = [u8; 3]> + use<> {
        let byte = |fraction: f32| (within((0.0, 1.0), fraction) * 127.0).round() as u8;
        let (status, value, mut keys, address) = match input {
            NoteInput::On(address, velocity, _) => {
                (0x90, byte(velocity).max(1), Self::named_key(address), address)
            }
            NoteInput::Off(address, velocity) => {
                (0x80, byte(velocity), self.keys(address), address)
            }
            NoteInput::Choke(address) => (0x80, 0, self.keys(address), address),
            NoteInput::Expression(address, Expression::Pressure, pressure) => {
                (0xA0, byte(pressure), self.keys(address), address)
            }
            NoteInput::Expression(address, ..) => (0, 0, [0; 16], address),
        };
        let controllers: [_; 16] = std::array::from_fn(|channel| {
            let channel = channel as u8;
            let is_whole = address.key.is_none()
                && address.id.is_none()
                && address.channel.is_none_or(|only| only == channel);
            let controller = match input {
                NoteInput::Off(..) if is_whole => Midi::ALL_NOTES_OFF,
                NoteInput::Choke(_) if is_whole || self.empties(address, channel) => {
                    Midi::ALL_SOUND_OFF
                }
                _ => return None,
            };
            Some([0xB0 | channel, controller, 0])
        });
        let notes = std::iter::from_fn(move || {
            let (channel, keys) = keys.iter_mut().enumerate().find(|(_, keys)| **keys != 0)?;
            let key = keys.trailing_zeros() as u8;
            *keys &= *keys - 1;
            Some([status | channel as u8, key, value])
        });
        notes.chain(controllers.into_iter().flatten())
    }

    /// MIDI can only silence a whole channel, which is right if no other key on it is down.
    fn empties(&self, address: Address, channel: u8) -> bool {
        let notes = || self.known.iter().filter(|note| note.channel == channel);
        notes().any(|note| address.covers(note))
            && notes().all(|note| !note.is_held || address.covers(note))
    }

    /// A bit for each key of each channel that the address names, or on which it has a note down.
    fn keys(&self, address: Address) -> [u128; 16] {
        let mut keys = Self::named_key(address);
        for note in self.known.iter().filter(|note| note.is_held && address.covers(note)) {
            keys[usize::from(note.channel)] |= 1 << note.key;
        }
        keys
    }

    fn named_key(address: Address) -> [u128; 16] {
        let mut keys = [0; 16];
        if let Address { channel: Some(channel), key: Some(key), .. } = address {
            keys[usize::from(channel)] = 1 << key;
        }
        keys
    }

    pub(crate) fn end(&mut self, id: NoteId) {
        if let Some(place) = self.known.iter().position(|note| note.id == id) {
            self.known.remove(place).report_end(&mut self.ended);
        }
    }

    pub(super) fn end_all(&mut self) {
        self.known.drain(..).for_each(|mut note| note.report_end(&mut self.ended));
    }

    /// Leaves out a note that the host could not tell from one that is still sounding.
    pub(super) fn take_ended(&mut self, report: impl FnMut(Address)) {
        let is_over = |address: &Address| {
            !self.known.iter().any(|note| note.is_watched && note.address() == *address)
        };
        self.ended.drain(..).filter(is_over).for_each(report);
    }
}

/// NaN gives the value that is nearest to 0.
fn within((min, max): (f32, f32), value: f32) -> f32 {
    if value.is_nan() { 0.0 } else { value }.clamp(min, max)
}
