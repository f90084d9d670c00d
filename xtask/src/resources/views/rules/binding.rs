use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule, Severity, closest};
use plugwright_dialogs::Role;
use plugwright_yaml::{INVALID_VALUE, Spanned};

use super::Entry;
use crate::model::manifest::Manifest;
use crate::resources::views::{Known, control_code};

pub static RULE: Rule = Rule {
    name: "view-unbound",
    severity: Severity::Error,
    waivable: true,
    summary: "An editor is bound to no control.",
    explanation: "\
It would move and change nothing. Give it a `control`, which is the second pair of parentheses in \
its text, or put it inside a `ProcessControl` view. Where the manifest lists parameters, the \
control must be one of them.",
    example: window_with!("{ view: Dial, control: gian, at: [8, 8, 32, 32] }"),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let Some(view) = entry.view().filter(|_| entry.class().is_some_and(Known::is_editor)) else {
        return;
    };
    let mut outer = std::iter::successors(entry.superview(), |outer| outer.superview());
    let linked = || Some(outer.find(|outer| outer.role() == Some(Role::ControlLink))?.view()?.id);
    let Some(control) = view.control().or_else(linked) else {
        return findings.push(entry.fault(&RULE, format!("`{}` names no control", view.class)));
    };
    if let Some(manifest) = entry.list.manifest
        && !manifest.parameters.is_empty()
        && !manifest.parameters.iter().any(|parameter| control_code(parameter) == control)
    {
        let fault = entry
            .fault(&RULE, format!("`{}` edits {control:?}, which is no parameter", view.class));
        findings.push(with_nearest(fault, &control.to_string(), manifest));
    }
}

/// For a `control` that cannot even be written into the view's text.
pub fn no_parameter(control: &Spanned<String>, manifest: &Manifest) -> Diagnostic {
    let message =
        format!("the control `{control}` is neither a parameter's `id` nor four characters");
    with_nearest(INVALID_VALUE.at(&control.at, message), control, manifest)
}

fn with_nearest(fault: Diagnostic, control: &str, manifest: &Manifest) -> Diagnostic {
    match closest(control, manifest.parameters.iter().map(|parameter| parameter.id.as_str())) {
        Some(meant) => fault.help(format!("did you mean `{meant}`?")),
        None => fault,
    }
}
