use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::format::Automation;
use crate::model::manifest::{Manifest, Parameter};

pub static RULE: Rule = Rule {
    name: "duplicate-parameter-name",
    severity: Severity::Error,
    waivable: true,
    summary: "Two parameters have the same long name.",
    explanation: "\
Pro Tools relinks a session's automation by the first 31 characters of a control's name, and page \
tables refer to controls the same way, so one of the two cannot be reached. Other formats go by \
number, so there this is a warning, and only for two in one group, which users cannot tell apart.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [aax]\nparameters:\n  - { id: gnin, name: Gain }\n  - { id: gnou, name: Gain }\n"
        )],
    }),
};

const PRO_TOOLS_LENGTH: usize = 31;

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let goes_by_name =
        manifest.formats().iter().any(|it| it.facts().automation == Automation::Name);
    let (length, severity) = match goes_by_name {
        true => (PRO_TOOLS_LENGTH, Severity::Error),
        false => (usize::MAX, Severity::Warning),
    };
    let stored =
        |parameter: &Parameter| parameter.name.trim().chars().take(length).collect::<String>();
    let group = |it: &Parameter| it.group.as_deref().filter(|_| !goes_by_name).cloned();
    for (first, again) in repeats(&manifest.parameters, |it| (stored(it), group(it))) {
        let fault = RULE
            .at(&again.name.at, format!("the parameter name `{}` is used twice", stored(again)));
        findings.push(fault.severity(severity).related(first.name.at.clone(), "first used here"));
    }
}
