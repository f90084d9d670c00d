use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;
use crate::model::manifest::pro_tools::Gestalt;

pub static RULE: Rule = Rule {
    name: "missing-bypass",
    severity: Severity::Error,
    waivable: true,
    summary: "A Pro Tools type says that it can be bypassed, but has no bypass control.",
    explanation: "\
The gestalt `can-bypass` puts a Bypass button in the plug-in's window, which works the master bypass \
control (Digidesign Plug-In SDK 7.3, appendix A). Mark a toggle with `bypass: true`, which also sets \
the gestalt.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("formats: [rtas]\npro-tools:\n  gestalts: [can-bypass]\n")],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    if manifest.bypass().is_some() {
        return;
    }
    for claim in super::named_gestalts(manifest).filter(|it| it.value == Gestalt::CanBypass) {
        let fault = RULE.at(&claim.at, "`can-bypass` is set, but no parameter is the bypass");
        findings.push(fault.help(
            "add the parameter `{ id: bypa, name: Master Bypass, kind: toggle, bypass: true }`",
        ));
    }
}
