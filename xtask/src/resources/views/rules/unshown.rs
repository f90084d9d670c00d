use std::collections::HashSet;

use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_dialogs::Role;
use plugwright_ids::FourCc;

use super::Entry;
use crate::model::manifest::Manifest;
use crate::resources::views::control_code;

pub static RULE: Rule = Rule {
    name: "view-missing-parameter",
    severity: Severity::Warning,
    waivable: true,
    summary: "A parameter is in none of the windows.",
    explanation: "\
Users could only reach it through the host's own controls. Give a view its ID as `control`. The \
bypass switch needs none, since hosts have their own.",
    example: Some(Example {
        command: "lint",
        files: &[(
            "plugin.yaml",
            "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n\
             parameters: [{ id: gain, name: Gain }, { id: rate, name: Rate }]\n\
             views:\n  dialogs:\n    - id: 128\n      \
             items: [{ view: Dial, control: gain, at: [8, 8, 32, 32] }]\n",
        )],
    }),
};

/// The control that an item shows, or ties its subviews to.
pub(super) fn control_of(entry: Entry) -> Option<FourCc> {
    let view = entry.view()?;
    view.control().or((entry.role() == Some(Role::ControlLink)).then_some(view.id))
}

/// Windows with no control at all are taken to be about something else. A control that is no
/// parameter has been reported already, and is likely to be the missing one misspelt.
pub(super) fn check(manifest: &Manifest, shown: &HashSet<FourCc>, findings: &mut Diagnostics) {
    let codes = HashSet::from_iter(manifest.parameters.iter().map(control_code));
    if shown.is_empty() || !shown.is_subset(&codes) {
        return;
    }
    for parameter in &manifest.parameters {
        if !parameter.bypass && !shown.contains(&control_code(parameter)) {
            findings.push(RULE.at(&parameter.id.at, format!("no view shows `{}`", parameter.id)));
        }
    }
}
