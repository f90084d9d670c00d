//! The windows of Pro Tools plug-ins (Digidesign Plug-In SDK 7.3, chapter 5).
//!
//! A window is a `DLOG` resource, which gives its size, and a `DITL`, which lists its [`Item`]s. An
//! item whose text is `!Class[...]` stands for a [`View`] of that [`Class`], and an item that lies
//! within another is its subview.

mod class;
mod dialog;
mod item;
mod nesting;
mod preview;
mod strings;
mod view;

pub use class::{CLASSES, CONSTANTS, Class, Role};
pub use dialog::Dialog;
pub use item::{Item, ItemKind};
pub use nesting::{enclosing_first, superviews};
use plugwright_ids::FourCc;
pub use plugwright_pict::Rect;
pub use preview::{Reading, preview};
pub use strings::{read_strings, write_strings};
pub use view::{Argument, SyntaxError, View};

/// The type of a [`Dialog`].
pub const DLOG: FourCc = FourCc(*b"DLOG");
/// The type of a list of [`Item`]s.
pub const DITL: FourCc = FourCc(*b"DITL");
/// The type of a list of strings.
pub const STRINGS: FourCc = FourCc(*b"STR#");
/// The type of a picture.
pub const PICT: FourCc = FourCc(*b"PICT");

/// The most items that a list may have. Finding what encloses what takes the square of this.
pub const MAX_ITEMS: usize = 8192;

/// Why a dialog's resource cannot be read or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It ends too soon.
    #[error("it is cut short: {0}")]
    Truncated(#[from] plugwright_fork::Truncated),
    /// A text has this many bytes.
    #[error("a text of {0} bytes is over the limit of 255")]
    TextTooLong(usize),
    /// A list has this many entries, and that limit.
    #[error("a list of {0} entries is over the limit of {1}")]
    TooMany(usize, usize),
}

fn push_pascal_string(text: &[u8], bytes: &mut Vec<u8>) -> Result<(), Error> {
    bytes.push(u8::try_from(text.len()).map_err(|_| Error::TextTooLong(text.len()))?);
    bytes.extend(text);
    Ok(())
}
