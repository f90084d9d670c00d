//! WAV files, as recorders, editors and pipes leave them.
//!
//! [`read`] takes RIFF, RIFX, RF64 and BW64, with plain or extensible format chunks, in every
//! [`Encoding`], A-law and µ-law. [`write`] gives the plainest RIFF file that holds the audio.
//! For a sound too long to hold in memory, there are [`Reader`], [`header`] and [`append_samples`].

mod chunks;
mod read;
mod rules;
mod sample;
mod write;

pub use read::{MAX_CHANNELS, Reader, read};
pub use rules::{RULES, WAV_FILE, WAV_TRUNCATED};
pub use sample::Encoding;
pub use write::{TooLargeError, append_samples, header, write};

/// Sound in memory. Full scale is ±1, and samples of up to 24 bits are held exactly.
#[derive(Clone, Debug, PartialEq)]
pub struct Audio {
    /// Frames a second.
    pub rate: u32,
    /// How a file stores each sample.
    pub encoding: Encoding,
    /// The samples of each channel. All are of one length.
    pub channels: Vec<Vec<f32>>,
}

impl Audio {
    /// How many samples each channel has.
    pub fn frames(&self) -> usize {
        self.channels.first().map_or(0, Vec::len)
    }
}

/// The codes that a format chunk starts with.
mod tag {
    pub const PCM: u16 = 1;
    pub const FLOAT: u16 = 3;
    pub const A_LAW: u16 = 6;
    pub const MU_LAW: u16 = 7;
    /// The real code starts a GUID further on.
    pub const EXTENSIBLE: u16 = 0xFFFE;
}
