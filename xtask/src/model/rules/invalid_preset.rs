use plugwright_diagnostics::{Diagnostic, Diagnostics, Example, Rule, Severity, closest};
use plugwright_yaml::Spanned;

use crate::base::repeats;
use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "invalid-preset",
    severity: Severity::Error,
    waivable: false,
    summary: "A preset sets something that it cannot, or has no name of its own.",
    explanation: "\
A preset's keys are parameter IDs, and each value must be one that its parameter takes. The bypass \
switch is no part of a sound, so presets leave it alone. CLAP hosts remember a preset by its name.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "parameters:\n  - { id: rate, name: Rate, max: 20 }\n\
             presets:\n  - { name: Fast, values: { rate: 50 } }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for (first, later) in repeats(&manifest.presets, |preset| preset.name.as_str()) {
        let fault = RULE.at(&later.name.at, format!("two presets are named `{}`", later.name));
        findings.push(fault.related(first.name.at.clone(), "the first is here"));
    }
    let values = manifest.presets.iter().flat_map(|preset| preset.values.iter());
    findings.extend(values.filter_map(|(id, value)| fault_in(manifest, id, value)));
}

fn fault_in(
    manifest: &Manifest,
    id: &Spanned<String>,
    value: &Spanned<String>,
) -> Option<Diagnostic> {
    let Some(parameter) = manifest.parameter(id) else {
        let fault = RULE.at(&id.at, format!("no parameter has the ID `{id}`"));
        let all = || manifest.parameters.iter();
        let named = all().find(|other| other.name.eq_ignore_ascii_case(id));
        let meant = named.map(|other| other.id.as_str());
        return Some(match meant.or_else(|| closest(id, all().map(|other| other.id.as_str()))) {
            Some(meant) => fault.suggest(format!("did you mean `{meant}`?"), meant),
            None => fault,
        });
    };
    if parameter.bypass {
        return Some(RULE.at(&id.at, "a preset cannot set the bypass switch"));
    }
    parameter.value_of(value).err().map(|cause| RULE.at(&value.at, cause))
}
