use crate::adapters::cakewalk::TrackChange;
use crate::adapters::cakewalk::raw::Notice;

const MAX_TRACKS: usize = 4096;
/// Recording over a track silences what it held, but not what is being played.
const RECORDING: u8 = 0x08;

/// The settings that are applied to a track's events as they are played.
#[derive(Clone, Copy, Default)]
pub(super) struct Track {
    mute: u8,
    channel: Option<u8>,
    /// The offset and the trim.
    velocity: [i8; 2],
    key: [i8; 2],
}

/// The tracks that have been changed, in order of the host's number for them.
pub(super) struct Tracks(Vec<(i32, Track)>);

impl Tracks {
    pub(super) fn new() -> Self {
        Self(Vec::with_capacity(MAX_TRACKS))
    }

    pub(super) fn get(&self, number: i32) -> Track {
        self.find(number).map_or_else(|_| Track::default(), |place| self.0[place].1)
    }

    pub(super) fn apply(&mut self, number: i32, notice: Notice) {
        let changed = self.get(number).after(notice);
        match self.find(number) {
            Ok(place) => self.0[place].1 = changed,
            Err(place) if self.0.len() < MAX_TRACKS => self.0.insert(place, (number, changed)),
            Err(_) => {}
        }
    }

    fn find(&self, number: i32) -> Result<usize, usize> {
        self.0.binary_search_by_key(&number, |&(number, _)| number)
    }
}

impl Track {
    pub(super) fn is_muted(self, is_live: bool) -> bool {
        self.mute & if is_live { !RECORDING } else { u8::MAX } != 0
    }

    pub(super) fn channel(self, own: u8) -> u8 {
        self.channel.unwrap_or(own)
    }

    pub(super) fn key(self, own: u8) -> u8 {
        shifted(own, self.key)
    }

    /// Never 0, which would end the note.
    pub(super) fn velocity(self, own: u8) -> u8 {
        shifted(own, self.velocity).max(1)
    }

    /// Makes a message that is no part of a note follow the notes.
    pub(super) fn redirect(self, [status, first, second]: [u8; 3]) -> [u8; 3] {
        let moved = status & 0xF0 | self.channel(status & 0x0F);
        match status & 0xF0 {
            0xF0 => [status, first, second],
            0xA0 => [moved, self.key(first), second],
            _ => [moved, first, second],
        }
    }

    fn after(mut self, notice: Notice) -> Self {
        match notice {
            Notice::Channel(channel) => self.channel = channel,
            Notice::Change(TrackChange::Mute { set, clear }) => {
                self.mute = (self.mute | set) & !clear
            }
            Notice::Change(TrackChange::VelocityOffset(amount)) => self.velocity[0] = amount,
            Notice::Change(TrackChange::VelocityTrim(amount)) => self.velocity[1] = amount,
            Notice::Change(TrackChange::KeyOffset(amount)) => self.key[0] = amount,
            Notice::Change(TrackChange::KeyTrim(amount)) => self.key[1] = amount,
        }
        self
    }
}

fn shifted(value: u8, [offset, trim]: [i8; 2]) -> u8 {
    (i16::from(value) + i16::from(offset) + i16::from(trim)).clamp(0, 127) as u8
}
