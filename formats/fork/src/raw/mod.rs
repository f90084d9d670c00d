//! The layout of a fork (Inside Macintosh: More Macintosh Toolbox, "Resource File Format").
//!
//! A header, then each resource's length and data, then the map: its own header, a list of types,
//! a list of references for each type, and the names.

mod read;
mod write;

pub(crate) use read::{has_sound_header, is_plausible, read};
pub(crate) use write::write;

const HEADER_BYTES: usize = 16;
/// Where every Apple tool starts the data.
const DATA_OFFSET: usize = 256;
/// Where the map's attributes are, after a copy of the header and room for a handle and a file.
const MAP_ATTRIBUTES_OFFSET: usize = 22;
const MAP_HEADER_BYTES: usize = 28;
const TYPE_BYTES: usize = 8;
const REFERENCE_BYTES: usize = 12;
const NO_NAME: u16 = 0xFFFF;

/// What a fork holds beside its resources.
#[derive(Clone, Debug, Default)]
pub(crate) struct Preamble {
    /// The bytes between the header and the data, which an application may use.
    reserved: Vec<u8>,
    pub map_attributes: u16,
}
