use super::track::Tracks;
use crate::Midi;

const USUAL_RELEASE: u8 = 64;

/// A note's track, and whether it was played live.
type Source = (i32, bool);

/// How a note will end.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    /// At this time, with this velocity.
    At(i64, u8),
    /// When this channel's key comes up, whatever the note has been moved to.
    OnRelease(u8, u8),
}

impl End {
    /// A note that is late, or has no length, still begins before it ends.
    pub(super) fn after(self, now: i64) -> Self {
        match self {
            Self::At(time, velocity) => Self::At(time.max(now + 1), velocity),
            Self::OnRelease(..) => self,
        }
    }
}

struct Note {
    source: Source,
    channel: u8,
    key: u8,
    end: End,
}

/// The notes that are sounding: at most one for each key of each channel.
pub(super) struct Notes(Vec<Note>);

impl Notes {
    pub(super) fn new() -> Self {
        Self(Vec::with_capacity(16 * 128))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// A note on the same key ends first, or its end would cut this one short.
    pub(super) fn begin(
        &mut self,
        source: Source,
        (channel, key): (u8, u8),
        velocity: u8,
        end: End,
        mut give: impl FnMut(Midi),
    ) {
        self.end_each(|note| (note.channel, note.key) == (channel, key), USUAL_RELEASE, &mut give);
        self.0.push(Note { source, channel, key, end });
        give(Midi::NoteOn { channel, key, velocity });
    }

    pub(super) fn release(
        &mut self,
        source: Source,
        (channel, key): (u8, u8),
        velocity: u8,
        give: impl FnMut(Midi),
    ) {
        let end = End::OnRelease(channel, key);
        self.end_each(|note| note.source == source && note.end == end, velocity, give);
    }

    pub(super) fn end_muted(&mut self, tracks: &Tracks, give: impl FnMut(Midi)) {
        self.end_each(
            |note| tracks.get(note.source.0).is_muted(note.source.1),
            USUAL_RELEASE,
            give,
        );
    }

    pub(super) fn end_streamed(&mut self, give: impl FnMut(Midi)) {
        self.end_each(|note| !note.source.1, USUAL_RELEASE, give);
    }

    /// Ends the notes that are due at or before `limit`, in order of time.
    pub(super) fn end_by(&mut self, limit: i64, mut give: impl FnMut(i64, Midi)) {
        let due = |(place, note): (usize, &Note)| match note.end {
            End::At(time, velocity) if time <= limit => Some((time, place, velocity)),
            _ => None,
        };
        while let Some((time, place, velocity)) = self.0.iter().enumerate().filter_map(due).min() {
            let Note { channel, key, .. } = self.0.remove(place);
            give(time, Midi::NoteOff { channel, key, velocity });
        }
    }

    fn end_each(&mut self, ends: impl Fn(&Note) -> bool, velocity: u8, mut give: impl FnMut(Midi)) {
        for Note { channel, key, .. } in self.0.extract_if(.., |note| ends(note)) {
            give(Midi::NoteOff { channel, key, velocity });
        }
    }
}
