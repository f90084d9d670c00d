use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::{File, layout_of};

pub(crate) static RULE: Rule = Rule {
    name: "unused-layout",
    severity: Severity::Warning,
    waivable: true,
    summary: "No `Plugin` uses a layout.",
    explanation: "\
The host never reads it. Name it in a `Plugin`, or remove it.",
    example: example!(plugins: "<PTLayout name='Spare'/>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    let used: HashSet<_> =
        file.plugins.iter().filter_map(|it| layout_of(it)).map(|it| it.trimmed()).collect();
    for layout in file.layouts.iter().filter(|it| !used.contains(it.name().trim())) {
        let message = format!("no `Plugin` uses the layout `{}`", layout.name());
        found.push(RULE.at(file.tag(layout.element), message));
    }
}
