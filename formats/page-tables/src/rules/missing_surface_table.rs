use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;
use crate::table_type::{GENERIC, GENERIC_SIZES};

pub(crate) static RULE: Rule = Rule {
    name: "missing-surface-table",
    severity: Severity::Note,
    waivable: true,
    summary: "A layout lacks a table that the SDK asks for.",
    explanation: "\
A surface with no table falls back on a generic one, which ignores its switches. For RTAS and \
TDM, the Digidesign Plug-In SDK 7.3 asks for a table for each of its surfaces, and for generic \
tables of sizes 5, 6, 8 and 16. No public file has those sizes, so they are only asked of a \
manifest that has one of those formats. A layout with EUCON tables is otherwise taken to have \
chosen its surfaces. `BkSF` falls back on `PcTL`, and is not asked for.",
    example: example!(tables: ""),
};

const SURFACES: [&str; 5] = ["BkCS", "FrTL", "HgTL", "MkTL", "PcTL"];

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let types = file.known.product.map_or(&[][..], |product| &product.types);
    let is_before_aax = types.iter().any(|it| ["RTAS", "TDM"].contains(&&*it.format));
    for layout in &file.layouts {
        if !is_before_aax && layout.typed_tables().any(|(_, kind)| kind.is_grid()) {
            continue;
        }
        let has = |code: &str, size: Option<usize>| {
            layout.tables.iter().any(|it| it.code == code && size.is_none_or(|_| it.size == size))
        };
        let mut absent: Vec<_> = SURFACES
            .iter()
            .filter(|code| !has(code, None))
            .map(|code| format!("`{code}`"))
            .collect();
        let sizes: Vec<_> = GENERIC_SIZES[1..]
            .iter()
            .filter(|&&size| !has(GENERIC, Some(size)))
            .map(usize::to_string)
            .collect();
        if is_before_aax && !sizes.is_empty() {
            absent.push(format!("`{GENERIC}` of size {}", sizes.join(", ")));
        }
        if !absent.is_empty() {
            let message = format!("the layout `{}` has no {}", layout.name(), absent.join(", "));
            found.push(RULE.at(file.tag(layout.element), message));
        }
    }
}
