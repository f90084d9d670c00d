use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "wrong-slot-element",
    severity: Severity::Error,
    waivable: true,
    summary: "A table uses `Cell` where it needs `ID`, or the reverse.",
    explanation: "\
Only the EUCON grids have cells; in any other table they place nothing. A grid written as a flat \
list of `ID`s has shipped, and is only a note: it is read as knob, In and Sel, row by row.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'>\
            <Cell row='1' col='1' knobID='Gain'/></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for (table, kind) in file.typed_tables() {
        let (wrong, right, severity) = if kind.is_grid() {
            ("ID", "Cell", Severity::Note)
        } else {
            ("Cell", "ID", Severity::Error)
        };
        if let Some(first) = table.pages.iter().flat_map(|page| page.element.named(wrong)).next() {
            let message = format!("{} takes `{right}` elements, not `{wrong}`", table.title());
            found.push(RULE.at(file.tag(first), message).severity(severity));
        }
    }
}
