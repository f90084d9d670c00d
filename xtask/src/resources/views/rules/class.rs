use plugwright_diagnostics::{Diagnostics, Rule, Severity, closest};
use plugwright_dialogs::CLASSES;

use super::Entry;

pub static RULE: Rule = Rule {
    name: "view-unknown-class",
    severity: Severity::Error,
    waivable: true,
    summary: "A view is of a class that is not known.",
    explanation: "\
Pro Tools would show the view's text in place of the view. Names are case-sensitive. List a class \
that the plug-in registers itself under `views.classes`. In a file that is linted with no \
manifest, this is a warning.",
    example: window_with!("{ view: Dail, control: gain, at: [8, 8, 32, 32] }"),
};

pub(super) fn check(entry: Entry, findings: &mut Diagnostics) {
    let Some(view) = entry.view().filter(|_| entry.class().is_none()) else { return };
    let manifest = entry.list.manifest;
    let built_in = CLASSES.iter().flat_map(|class| class.names).copied();
    let custom = manifest.iter().flat_map(|manifest| &manifest.views.classes);
    let help = match closest(&view.class, built_in.chain(custom.map(|class| class.name.as_str()))) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => "if the plug-in registers it, list it under `views.classes`".to_owned(),
    };
    let fault = entry.fault(&RULE, format!("unknown view class `{}`", view.class)).help(help);
    findings.push(if manifest.is_some() { fault } else { fault.severity(Severity::Warning) });
}
