use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::manifest::{Manifest, ParameterKind};

pub static RULE: Rule = Rule {
    name: "bypass-parameter",
    severity: Severity::Error,
    waivable: false,
    summary: "The bypass is not one single toggle.",
    explanation: "\
Hosts tie their own bypass button to the parameter marked `bypass: true`. They expect one such \
parameter, with two values.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "parameters:\n  - { id: bypa, name: Bypass, kind: linear, bypass: true }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let bypasses = || manifest.parameters.iter().filter(|parameter| parameter.bypass);
    for wrong in bypasses().filter(|parameter| parameter.kind != ParameterKind::Toggle) {
        let message = format!("the bypass `{}` is not a toggle", wrong.id);
        findings.push(RULE.at(&wrong.id.at, message).help("set `kind: toggle`"));
    }
    for (first, again) in repeats(bypasses(), |_| ()) {
        let fault = RULE.at(&again.id.at, format!("`{}` is a second bypass", again.id));
        findings.push(fault.related(first.id.at.clone(), "the first"));
    }
}
