//! How a plug-in keeps its name and file type on the way to a RISC OS disc.

use crate::Date;

/// Where StudioSound looks for plug-ins.
pub const FOLDER: &str = "!StudioSnd/SoftDSP";
/// The file type Data, as emulators and network file systems spell it in a name.
pub const DATA_SUFFIX: &str = ",ffd";
/// Discs formatted before RISC OS 4 keep this much of a name.
pub const MAX_LEAF_CHARS: usize = 10;

const DATA_TYPE: u32 = 0xFFD;

/// `name` without the characters that have a meaning in a RISC OS path or on its command line.
pub fn leaf_name(name: &str) -> String {
    name.replace(|character| r#" .,:*#$&@^%\/"|<>"#.contains(character), "")
}

/// The zip extra field that SparkFS and Info-ZIP take the type Data and a date stamp from.
pub fn zip_extra_field(date: Date) -> Vec<u8> {
    /// The owner may read and write, and others may read.
    const ACCESS: u32 = 0x13;
    let stamp = date.stamp();
    let load_address = 0xFFF0_0000 | DATA_TYPE << 8 | (stamp >> 32) as u32;
    let mut field = b"AC\x14\0ARC0".to_vec();
    field.extend([load_address, stamp as u32, ACCESS, 0].into_iter().flat_map(u32::to_le_bytes));
    field
}
