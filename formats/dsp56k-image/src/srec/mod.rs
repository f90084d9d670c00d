//! S-records, for burning into ROMs, after chapter 5 of the DSP Linker/Librarian Reference Manual.

mod read;
mod write;

use plugwright_dsp56k_isa::Space;
pub use read::read;
pub use write::write;

/// In the order of the numbers, from 1, that an S0 record's address gives them.
const SPACES: [Space; 4] = [Space::X, Space::Y, Space::L, Space::P];

/// How the words of a program are spread over files.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Files {
    /// One for each memory space, such as `.p`.
    #[default]
    BySpace,
    /// One for each byte of each space, such as `.p0` to `.p2`: `-m`.
    ByByte,
    /// One, `.s`, in which an S0 record names each space: `-s`.
    Single,
}

/// The choices that Motorola's `srec` has flags for. The default is the same as there.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Which files there are.
    pub files: Files,
    /// Whether addresses count bytes, and not words: `-b`.
    pub byte_addresses: bool,
    /// Whether a word's high byte comes first: `-r`.
    pub high_byte_first: bool,
    /// Whether an address in L memory counts both of its words: `-l`.
    pub long_addresses: bool,
    /// Whether the X word of L memory comes before the Y word: `-u`.
    pub high_word_first: bool,
    /// Whether L memory is written as X and Y memory: `-x`.
    pub splits_long: bool,
    /// The bytes of an address, from 2 to 4: `-a`. By default, as few as will do.
    pub address_bytes: Option<u8>,
    /// The bytes of a word, from 2 to 4: `-t`. By default, 3.
    pub word_bytes: Option<u8>,
    /// What is added to the addresses of a space: `-o`.
    pub offsets: Vec<(Space, u32)>,
    /// The text of the S0 records.
    pub name: String,
}

/// Whether these bytes start as S-records do.
pub fn is_srec(bytes: &[u8]) -> bool {
    matches!(bytes.trim_ascii_start(), [b'S', b'0'..=b'3', digit, ..] if digit.is_ascii_hexdigit())
}

/// The last byte of a record, given those before it.
fn checksum(bytes: &[u8]) -> u8 {
    !bytes.iter().fold(0, |sum: u8, &byte| sum.wrapping_add(byte))
}
