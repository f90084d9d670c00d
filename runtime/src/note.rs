/// Tells one note from every other, even from another on the same key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NoteId(pub(crate) u32);

/// Something that happens to one note. A host's event for many notes arrives as one for each.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct NoteEvent {
    /// The same in every event of the note. The runtime gives one in every format.
    pub id: NoteId,
    /// From 0 to 15.
    pub channel: u8,
    /// From 0 to 127.
    pub key: u8,
    /// What happens.
    pub change: NoteChange,
}

/// What happens to a note.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum NoteChange {
    /// The key went down.
    #[non_exhaustive]
    On {
        /// From 0 to 1.
        velocity: f32,
        /// How long the key will be down, where a VST2 or VST3 host says. `Off` still comes.
        frames: Option<u32>,
    },
    /// The key came up. MIDI's All Notes Off arrives as this too.
    #[non_exhaustive]
    Off {
        /// From 0 to 1.
        velocity: f32,
    },
    /// The note must be silent at once, with no release. MIDI's All Sound Off arrives as this too.
    Choke,
    /// One of the note's expressions has a new value.
    Expression(Expression, f32),
}

/// Something that a host can change for one note alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Expression {
    /// A factor from 0 to 4. It starts at 1.
    Volume,
    /// From 0 for left to 1 for right. It starts at 0.5.
    Pan,
    /// Semitones from the key's own pitch, up to 120 either way. It starts at 0.
    Tuning,
    /// From 0 to 1.
    Vibrato,
    /// From 0 to 1. CLAP and VST3 call this one "expression".
    Intensity,
    /// From 0 to 1.
    Brightness,
    /// From 0 to 1. MIDI's key pressure arrives as this too.
    Pressure,
}

impl Expression {
    /// The least and the greatest value.
    pub(crate) fn bounds(self) -> (f32, f32) {
        match self {
            Self::Volume => (0.0, 4.0),
            Self::Tuning => (-120.0, 120.0),
            Self::Pan | Self::Vibrato | Self::Intensity | Self::Brightness | Self::Pressure => {
                (0.0, 1.0)
            }
        }
    }
}
