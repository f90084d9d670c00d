//! Windows resources, with no rc.exe.
//!
//! Build a set of [`Resources`], then write it as a [`res`] file for a linker, or put it into a
//! DLL that is already linked with [`image::add`]. Layouts follow Microsoft's "PE Format" and
//! "Resource File Formats".

mod bytes;
mod directory;
pub mod icon;
pub mod image;
pub mod res;
mod version_info;

use std::collections::BTreeMap;
use std::fmt;

pub use version_info::VersionInfo;

/// Each resource's bytes, in the order that a resource directory needs.
pub type Resources = BTreeMap<Key, Vec<u8>>;

/// What a resource is found by.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    /// Its type.
    pub kind: Id,
    /// Its name within the type.
    pub name: Id,
    /// Its language ID.
    pub language: u16,
}

/// A type or a name. Names sort before numbers, as the loader's binary search expects.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Id {
    /// UTF-16, in upper case.
    Name(Vec<u16>),
    /// An ordinal.
    Number(u16),
}

/// Why resources cannot be read or written.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The PE headers or the resource directory are damaged.
    #[error(transparent)]
    Image(#[from] object::Error),
    /// Something else is damaged.
    #[error("{0}")]
    Malformed(&'static str),
    /// Something does not fit in its field.
    #[error("{0} is too large")]
    TooLarge(&'static str),
    /// Any change would break the file's Authenticode signature.
    #[error("it is signed, and adding resources would break the signature")]
    Signed,
}

/// The types that Windows defines, as resource scripts spell them.
const STANDARD_TYPES: &[(u16, &str)] = &[
    (1, "CURSOR"),
    (2, "BITMAP"),
    (3, "ICON"),
    (4, "MENU"),
    (5, "DIALOG"),
    (6, "STRING"),
    (9, "ACCELERATOR"),
    (10, "RCDATA"),
    (12, "GROUP_CURSOR"),
    (14, "GROUP_ICON"),
    (16, "VERSION"),
    (23, "HTML"),
    (24, "MANIFEST"),
];

impl Key {
    /// United States English, which rc.exe also assumes.
    pub const LANGUAGE: u16 = 0x0409;

    /// A key in the default language.
    pub fn new(kind: Id, name: Id) -> Self {
        Self { kind, name, language: Self::LANGUAGE }
    }
}

impl Id {
    /// The type of VERSIONINFO.
    pub const VERSION: Self = Self::Number(16);

    /// A number if `text` is one, else a name. `FindResource` only finds names in upper case.
    pub fn new(text: &str) -> Self {
        text.parse().map_or_else(
            |_| Self::Name(text.to_ascii_uppercase().encode_utf16().collect()),
            Self::Number,
        )
    }

    /// Like [`new`](Self::new), but a standard type such as `RCDATA` gives its number.
    pub fn kind(text: &str) -> Self {
        let standard = STANDARD_TYPES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
        standard.map_or_else(|| Self::new(text), |&(number, _)| Self::Number(number))
    }

    /// The inverse of [`kind`](Self::kind).
    pub fn kind_name(&self) -> String {
        let standard = STANDARD_TYPES.iter().find(|(number, _)| *self == Self::Number(*number));
        standard.map_or_else(|| self.to_string(), |&(_, name)| name.to_owned())
    }
}

impl fmt::Display for Id {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.write_str(&String::from_utf16_lossy(name)),
            Self::Number(number) => number.fmt(f),
        }
    }
}
