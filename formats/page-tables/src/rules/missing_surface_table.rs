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
The Digidesign Plug-In SDK 7.3 asks for a table for each of its surfaces, and for generic tables \
of sizes 5, 6, 8 and 16. A surface with no table falls back on a generic one, which ignores its \
switches. `BkSF` falls back on `PcTL`, and is not asked for.",
    example: example!(tables: ""),
};

const SURFACES: [&str; 5] = ["BkCS", "FrTL", "HgTL", "MkTL", "PcTL"];

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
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
        if !sizes.is_empty() {
            absent.push(format!("`{GENERIC}` of size {}", sizes.join(", ")));
        }
        if !absent.is_empty() {
            let message = format!("the layout `{}` has no {}", layout.name(), absent.join(", "));
            found.push(RULE.at(file.tag(layout.element), message));
        }
    }
}
