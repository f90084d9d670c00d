//! The files that `regedit` and `reg import` read.

mod read;
mod write;

use plugwright_diagnostics::Location;
pub use read::read;
pub use write::{install, uninstall};

const HEADER: &str = "Windows Registry Editor Version 5.00";
/// That of files in a code page.
const OLD_HEADER: &str = "REGEDIT4";

/// A line in brackets, and the values below it.
#[derive(Clone, Debug)]
pub struct Section {
    /// The key's full path.
    pub path: String,
    /// Where the path is.
    pub at: Location,
    /// Whether the key is deleted, with all that is in it.
    pub deletes: bool,
    /// The values.
    pub entries: Vec<Entry>,
}

/// One value.
#[derive(Clone, Debug)]
pub struct Entry {
    /// Empty for the key's default value.
    pub name: String,
    /// What it holds.
    pub value: Value,
    /// Where that is.
    pub at: Location,
}

/// What a value holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    /// A string, whether or not Windows expands the variables in it.
    Text(String),
    /// A 32-bit number.
    Number(u32),
    /// Binary data, or data of any other type.
    Bytes(Vec<u8>),
    /// The value is deleted.
    Deleted,
}

pub(crate) fn has_header(text: &str) -> bool {
    [HEADER, OLD_HEADER].iter().any(|header| text.trim_start().starts_with(header))
}
