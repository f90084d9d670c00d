use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::manifest::{Manifest, Parameter};

pub static RULE: Rule = Rule {
    name: "duplicate-parameter-id",
    severity: Severity::Error,
    waivable: false,
    summary: "Two parameters have the same ID, or IDs that give the same number.",
    explanation: "\
Saved state and automation find a parameter by its ID, and CLAP and VST3 hosts by a number made \
from it. Give the newer parameter another `id`, or a `number` of its own.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "parameters:\n  - { id: gain, name: Input }\n  - { id: gain, name: Output }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let same_id = repeats(&manifest.parameters, |parameter| &parameter.id.value);
    let mut same_number = repeats(&manifest.parameters, Parameter::number);
    same_number.retain(|(first, again)| first.id.value != again.id.value);
    for (first, again) in same_id.into_iter().chain(same_number) {
        let message = if first.id.value == again.id.value {
            format!("the parameter ID `{}` is used twice", again.id)
        } else {
            format!("`{}` and `{}` both have the number {}", first.id, again.id, again.number())
        };
        findings
            .push(RULE.at(&again.id.at, message).related(first.id.at.clone(), "first used here"));
    }
}
