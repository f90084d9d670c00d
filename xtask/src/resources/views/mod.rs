//! Windows: from the manifest to Pro Tools' resources and back, to the live editor, and their rules.

mod automatic;
mod compile;
pub mod decompile;
pub mod editor;
mod item;
pub mod preview;
mod rules;
mod window;

use std::collections::HashMap;

pub use compile::compile;
use plugwright_diagnostics::Location;
use plugwright_dialogs::{Class, Role};
use plugwright_ids::FourCc;
pub use rules::{RULES, check};

use crate::model::manifest::views::CustomClass;
use crate::model::manifest::{Manifest, Meter, Parameter, derived_number};

/// For the ID of each `DITL` that the manifest describes, where each of its items is written.
pub type ItemPlaces = HashMap<i16, Vec<Location>>;

/// The four characters that bind a view to `parameter`, and that its C++ control is made with.
///
/// The rule can never change: a short ID is filled up with spaces, and a long one gives the last
/// four digits of the parameter's number in base 36.
pub fn control_code(parameter: &Parameter) -> FourCc {
    code_of(&parameter.id, parameter.number())
}

/// The ID of the views that show `meter`, by the same rule.
fn meter_code(meter: &Meter) -> FourCc {
    code_of(&meter.id, derived_number(&meter.id))
}

fn code_of(id: &str, number: u32) -> FourCc {
    const DIGITS: &[u8; 36] = b"0123456789abcdefghijklmnopqrstuvwxyz";
    let digit = |place| DIGITS[(number / 36_u32.pow(place) % 36) as usize];
    format!("{id:4}").parse().unwrap_or_else(|_| FourCc([3, 2, 1, 0].map(digit)))
}

/// A class of view that is known here.
#[derive(Clone, Copy)]
enum Known<'a> {
    BuiltIn(&'static Class),
    Custom(&'a CustomClass),
}

impl<'a> Known<'a> {
    fn named(name: &str, manifest: Option<&'a Manifest>) -> Option<Self> {
        let mut custom = manifest.iter().flat_map(|manifest| &manifest.views.classes);
        let custom = custom.find(|class| class.name == name).map(Self::Custom);
        custom.or_else(|| Class::named(name).map(Self::BuiltIn))
    }

    fn role(self) -> Option<Role> {
        if let Self::BuiltIn(class) = self { Some(class.role) } else { None }
    }

    fn is_editor(self) -> bool {
        match self {
            Self::BuiltIn(class) => class.role.is_editor(),
            Self::Custom(class) => class.editor,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn control_codes_never_change() {
        let manifest = Manifest::from_text(
            "name: A\nvendor: B\nproduct-id: Wobl\nparameters: \
             [{id: rate, name: R}, {id: q, name: Q}, {id: foobar, name: F, number: 1679653}]",
        );
        let codes: Vec<_> =
            manifest.parameters.iter().map(|p| control_code(p).to_string()).collect();
        assert_eq!(codes, ["rate", "q   ", "0011"]);
    }
}
