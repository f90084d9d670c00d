use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "no-automation-table",
    severity: Severity::Error,
    waivable: true,
    summary: "A layout has no `PgTL` table of size 1.",
    explanation: "\
That table lists the parameters that Pro Tools can automate, in the order of its automation \
dialog. A surface with no table of its own also falls back on it.",
    example: example!(plugins: "<PTLayout name='Spare'/>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in file.layouts.iter().filter(|layout| layout.automation_table().is_none()) {
        let message = format!("the layout `{}` has no `PgTL` table of size 1", layout.name());
        found.push(
            RULE.at(file.tag(layout.element), message)
                .help("add one with a page for each parameter"),
        );
    }
}
