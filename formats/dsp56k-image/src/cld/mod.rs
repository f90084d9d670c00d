//! The absolute COFF file, after appendix D of the DSP Assembler Reference Manual.
//!
//! Every field is a big-endian 32-bit word. The magic numbers and the form of a floating-point symbol
//! are those of Motorola's own files. The form of a symbol of more than 32 bits is assumed.

mod read;
mod write;

use plugwright_dsp56k_isa::{Core, Space};
pub use read::read;
pub use write::write;

const FILE_HEADER: usize = 28;
const RUNTIME_HEADER: usize = 60;
const SECTION_HEADER: usize = 52;
const SYMBOL_ENTRY: usize = 32;

/// No relocations, executable, no line numbers.
const FILE_FLAGS: u32 = 0b111;
const EXECUTABLE: u32 = 0b10;

const TEXT: u32 = 0x20;
const DATA: u32 = 0x40;
const BLOCK: u32 = 0x400;
/// Dummy, no-load, padding and uninitialised sections.
const NOT_LOADED: u32 = 0x01 | 0x02 | 0x08 | 0x80;

const TYPE_INT: u32 = 4;
const TYPE_LONG: u32 = 5;
/// Its low 32 bits come first.
const TYPE_FLOAT: u32 = 6;
/// What Plugwright 0.1 wrote instead, with the high bits first.
const TYPE_DOUBLE: u32 = 7;
const EXTERNAL_CLASS: u32 = 2;
const GLOBAL_CLASS: u32 = 210;
/// C's external, static and label classes, and the assembler's global, `xdef` and section ones.
const NAMED_CLASSES: [u32; 6] = [EXTERNAL_CLASS, 3, 6, GLOBAL_CLASS, 211, 213];

/// The section number of an absolute symbol, and of the comment that `ident` makes.
const ABSOLUTE: u32 = u32::MAX;
const COMMENT: &str = ".cmt";
const NO_SPACE: u32 = 4;

const fn magic(core: Core) -> u32 {
    match core {
        Core::Dsp56000 => 0o1305,
        Core::Dsp56300 => 0o1310,
    }
}

/// Whether these bytes start as a COFF file does, and so not as text.
pub fn is_coff(bytes: &[u8]) -> bool {
    bytes.starts_with(&[0, 0, 2])
}

fn mapping(space: Option<Space>) -> u32 {
    space.map_or(NO_SPACE, |space| space as u32)
}

/// Mappings past the first five say which bus a space is on, which does not change its words.
fn space(mapping: u32) -> Option<Space> {
    match mapping {
        0 | 11..=15 | 26 | 27 => Some(Space::P),
        1 | 16..=20 => Some(Space::X),
        2 | 21..=25 => Some(Space::Y),
        3 | 5..=10 => Some(Space::L),
        _ => None,
    }
}
