//! QuickDraw pictures, as `PICT` resources hold them (Inside Macintosh: Imaging With QuickDraw,
//! appendix A).
//!
//! [`encode`] writes an [`Image`] as a version 2 picture in full colour. [`decode`] reads the
//! bitmaps of version 1 and 2 pictures, at every depth.

mod decode;
mod encode;
mod error;
mod image;
mod pack_bits;
mod rect;

pub use decode::{Picture, decode, size};
pub use encode::encode;
pub use error::{Error, PICTURE_FORMAT, PICTURE_INCOMPLETE, RULES};
pub use image::{Image, Rgb};
pub use rect::Rect;

/// Shorter rows are stored as they are.
const LEAST_PACKED_ROW_BYTES: usize = 8;
/// Longer rows give their packed length in a word, not a byte.
const MOST_SHORT_ROW_BYTES: usize = 250;
/// Set in the row length of a pixel map, clear in that of a black and white bitmap.
const PIXEL_MAP_FLAG: u16 = 0x8000;
