//! Big-endian data: a [`Reader`] for any format, and the byte order of resources.
//!
//! A `.rsr` file is big-endian on every system. On Windows, Pro Tools swaps each resource as it
//! loads it: the standard types by itself, and any other through a function that the plug-in
//! registers (Digidesign Plug-In SDK 7.3, chapter 12). [`Layouts`] does the same swapping here, and
//! writes that function from the same description.

mod cpp;
mod layout;
mod reader;
mod standard;
mod walk;

use std::collections::BTreeMap;

pub use layout::{Count, Field};
use plugwright_diagnostics::{Example, Rule, Severity};
use plugwright_ids::FourCc;
pub use reader::{Reader, Truncated};

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[&RESOURCE_LAYOUT];

/// A resource does not match its layout.
pub static RESOURCE_LAYOUT: Rule = Rule {
    name: "resource-layout",
    severity: Severity::Error,
    waivable: false,
    summary: "A resource does not match the layout of its type.",
    explanation: "\
Swapping it would garble it, or run past its end. Correct the type's fields under \
`resources.types`, and end them with `rest` if plain bytes follow. With `rsrc byteswap`, also check \
that `--to` is not the order that the file is already in.",
    example: Some(Example {
        command: "lint",
        files: &[
            (
                "plugin.yaml",
                "name: Plug\nvendor: { name: Example, id: Exmp }\nproduct-id: Plug\n\
                 resources:\n  files: [Plug.r]\n  types: { Gain: [long] }\n",
            ),
            ("Plug.r", "data 'Gain' (128) { $\"0001\" };\n"),
        ],
    }),
};

/// Which end of a number comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ByteOrder {
    /// The Mac's, and that of every resource file.
    Big,
    /// That of a resource in memory on Windows.
    Little,
}

/// What swapping does to a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Treatment {
    /// A standard type with numbers in it.
    Standard,
    /// A standard type that is left as it is: text, pixels, code, or a layout that is not public.
    Opaque,
    /// A type that the plug-in describes.
    Custom,
}

/// Why a resource cannot be swapped.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Its type is neither standard nor described.
    #[error("its type has no layout")]
    NoLayout,
    /// The field at this offset does not fit.
    #[error("the field at byte {0} runs past its end")]
    Short(usize),
    /// The resource points back to this offset.
    #[error("the part at byte {0} overlaps an earlier one")]
    Overlap(usize),
    /// This many bytes come after the last field of a custom type.
    #[error("{0} bytes are left after the last field")]
    LeftOver(usize),
}

/// The standard types, and a plug-in's own.
#[derive(Clone, Debug, Default)]
pub struct Layouts {
    custom: BTreeMap<FourCc, Vec<Field>>,
}

impl Layouts {
    /// Describes a type. This takes the place of any standard layout.
    pub fn describe(&mut self, kind: FourCc, fields: Vec<Field>) {
        self.custom.insert(kind, fields);
    }

    /// `None` for a type with no layout.
    pub fn treatment(&self, kind: FourCc) -> Option<Treatment> {
        if self.custom.contains_key(&kind) {
            Some(Treatment::Custom)
        } else if standard::is_opaque(kind) {
            Some(Treatment::Opaque)
        } else {
            standard::swapper(kind).map(|_| Treatment::Standard)
        }
    }

    /// A resource's data in the order `to`, given it in the other.
    pub fn swap(&self, kind: FourCc, data: &[u8], to: ByteOrder) -> Result<Vec<u8>, Error> {
        let mut walk = walk::Walk::new(data, to);
        if let Some(fields) = self.custom.get(&kind) {
            layout::swap(fields, &mut walk)?;
            if walk.remaining() > 0 {
                return Err(Error::LeftOver(walk.remaining()));
            }
        } else if !standard::is_opaque(kind) {
            standard::swapper(kind).ok_or(Error::NoLayout)?(&mut walk)?;
        }
        Ok(walk.finish())
    }

    /// The C++ file that registers the described types with Pro Tools on Windows.
    pub fn to_cpp(&self) -> String {
        cpp::source(&self.custom)
    }
}
