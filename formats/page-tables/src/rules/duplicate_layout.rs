use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, repeats};
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "duplicate-layout",
    severity: Severity::Error,
    waivable: true,
    summary: "Two layouts have one name.",
    explanation: "\
A `Plugin` picks its layout by name, so one of the two can never be reached.",
    example: example!(plugins: "<PTLayout name='Main'/>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for (first, again) in repeats(&file.layouts, |layout| Some(layout.name())) {
        let fault = RULE.at(
            file.tag(again.element),
            format!("there is already a layout named `{}`", again.name()),
        );
        found.push(fault.related(file.tag(first.element), "the first"));
    }
}
