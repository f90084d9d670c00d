use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, some_of};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "expanded-cell-not-in-strip",
    severity: Severity::Warning,
    waivable: true,
    summary: "A cell of `Av48` is not also in `Av81`.",
    explanation: "\
Avid's guide requires each cell of the expanded view to recur exactly in the vertical strip, \
though a product that breaks this is known to work.",
    example: example!(
        tables: "<PageTable type='Av48' pgsz='96'><Page num='1'>\
            <Cell row='4' col='1' knobID='Gain'/></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
        let cells =
            |code| layout.tables.iter().filter(move |it| it.code == code).flat_map(|it| it.cells());
        let strip: HashSet<_> = cells("Av81").map(|cell| cell.controls).collect();
        let absent: Vec<_> = cells("Av48").filter(|cell| !strip.contains(&cell.controls)).collect();
        if let Some(names) = some_of(absent.iter().map(|cell| cell.text.trimmed())) {
            let message = format!("`Av81` has no cell like that of {names} in `Av48`");
            found.push(RULE.at(file.at(&absent[0].text.span), message));
        }
    }
}
