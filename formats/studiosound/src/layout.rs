//! The sizes and positions that the interface fixes.

use std::ops::RangeInclusive;

/// The size of the header, which StudioSound may overwrite once the file is loaded.
pub const HEADER_BYTES: usize = 128;
/// How many parameters the header has room for.
pub const MAX_PARAMETERS: usize = 3;
/// Parameter values have ten bits.
pub const MAX_VALUE: u32 = 1023;
/// The length of a value's text together with its unit.
pub const MAX_SHOWN_CHARS: usize = 11;
/// The length of the copyright line.
pub const MAX_COPYRIGHT_CHARS: usize = 32;
/// The header's words that have no meaning yet.
pub const RESERVED_WORDS: RangeInclusive<usize> = 18..=31;
/// Our own limit. The module area, which a plug-in is loaded into, is hardly larger.
pub const MAX_FILE_BYTES: usize = 8 << 20;

/// The header's words.
pub mod word {
    pub const FLAGS: usize = 0;
    pub const TITLE: usize = 1;
    pub const START: usize = 2;
    pub const KILL: usize = 3;
    /// The first of three.
    pub const DEFINITIONS: usize = 4;
    /// The first of three.
    pub const PARAMETER_CODE: usize = 7;
    pub const PREPARE: usize = 10;
    pub const CREATE: usize = 11;
    pub const DRAWFILE: usize = 12;
    pub const DRAWFILE_SIZE: usize = 13;
    pub const COPYRIGHT: usize = 14;
    pub const VERSION: usize = 15;
    pub const HELP: usize = 16;
    pub const ZERO: usize = 17;
}

/// Byte offsets in a parameter definition.
pub mod definition {
    use std::ops::Range;

    pub const DEFAULT: usize = 0;
    pub const MIN: usize = 4;
    pub const MAX: usize = 8;
    pub const UNIT: Range<usize> = 12..16;
    pub const NAME: Range<usize> = 16..28;
    /// Counts from the start of the definition.
    pub const HELP: usize = 28;
    /// The manual says seven words, and then lists eight.
    pub const BYTES: usize = 32;
}

/// The little-endian word at `offset`.
pub fn word_at(bytes: &[u8], offset: usize) -> Option<u32> {
    bytes.get(offset..)?.first_chunk().copied().map(u32::from_le_bytes)
}

pub fn set_word(bytes: &mut [u8], offset: usize, word: u32) {
    bytes[offset..offset + 4].copy_from_slice(&word.to_le_bytes());
}
