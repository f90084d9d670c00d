use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, repeats};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "duplicate-cell",
    severity: Severity::Warning,
    waivable: true,
    summary: "Two cells of a page are at the same row and column.",
    explanation: "\
Only one of them can be on the surface.",
    example: example!(
        tables: "<PageTable type='Av18' pgsz='24'><Page num='1'>\n\
            <Cell row='1' col='1' knobID='Gain'/>\n\
            <Cell row='1' col='1' knobID=''/>\n\
            </Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for page in file.tables().flat_map(|table| &table.pages) {
        for (first, again) in
            repeats(page.element.named("Cell"), |it| it.number("row").zip(it.number("col")))
        {
            let message = format!(
                "row {}, column {} already has a cell",
                again.value("row"),
                again.value("col")
            );
            found.push(RULE.at(file.tag(again), message).related(file.tag(first), "the first"));
        }
    }
}
