//! Standard MIDI Files of formats 0 and 1, read as one list of messages with their times.
//!
//! ```
//! let file = b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk\0\0\0\x08\x60\x90\x3C\x40\0\xFF\x2F\0";
//! let song = plugwright_midi::Song::from_bytes(file)?;
//! assert_eq!((song.messages[0].seconds, &song.messages[0].bytes[..]), (0.5, &[0x90, 60, 64][..]));
//! # Ok::<(), plugwright_midi::Error>(())
//! ```

mod error;
mod song;
mod track;

pub use error::{Error, MIDI_FILE, RULES};
pub use song::{Message, Song, Tempo};
