use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "no-automation-table",
    severity: Severity::Warning,
    waivable: true,
    summary: "A layout has no `PgTL` table of size 1.",
    explanation: "\
Avid's guide asks for it in every layout. It sets the order of the automation dialog, and a \
surface with no table of its own falls back on it. This is a warning because Avid's validator is \
reported to pass a file without it; what Pro Tools then offers for automation has not been tried.",
    example: example!(plugins: "<PTLayout name='Spare'/>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in file.layouts.iter().filter(|layout| layout.automation_table().is_none()) {
        let message = format!("the layout `{}` has no `PgTL` table of size 1", layout.name());
        found.push(
            RULE.at(file.tag(layout.element), message)
                .help("add one with a page for each parameter: it orders the automation dialog"),
        );
    }
}
