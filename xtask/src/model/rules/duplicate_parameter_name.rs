use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::format::Format;
use crate::model::manifest::{Manifest, Parameter};

pub static RULE: Rule = Rule {
    name: "duplicate-parameter-name",
    severity: Severity::Error,
    waivable: true,
    summary: "Two parameters have the same long name.",
    explanation: "\
Pro Tools relinks a session's automation by the first 31 characters of a control's name, and page \
tables refer to controls the same way, so one of the two cannot be reached. Other hosts list both \
under one name.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "parameters:\n  - { id: gnin, name: Gain }\n  - { id: gnou, name: Gain }\n"
        )],
    }),
};

const PRO_TOOLS_LENGTH: usize = 31;

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let is_cut = manifest.formats().into_iter().any(Format::is_pro_tools);
    let length = if is_cut { PRO_TOOLS_LENGTH } else { usize::MAX };
    let stored =
        |parameter: &Parameter| parameter.name.trim().chars().take(length).collect::<String>();
    for (first, again) in repeats(&manifest.parameters, stored) {
        let fault = RULE
            .at(&again.name.at, format!("the parameter name `{}` is used twice", stored(again)));
        findings.push(fault.related(first.name.at.clone(), "first used here"));
    }
}
