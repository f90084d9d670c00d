use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::{Manifest, ParameterKind};

pub static RULE: Rule = Rule {
    name: "unused-key",
    severity: Severity::Warning,
    waivable: true,
    summary: "A parameter has a key that its kind ignores.",
    explanation: "\
A toggle and a list take their range from their values, only they have `values`, and only `linear` \
and `log` parameters are smoothed. Most likely `kind` is missing or wrong.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "parameters:\n  - { id: wave, name: Wave, values: [Sine, Square] }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for parameter in &manifest.parameters {
        let is_labelled = matches!(parameter.kind, ParameterKind::Toggle | ParameterKind::List);
        let keys = [
            ("min", parameter.min.as_ref().map(|key| &key.at), !is_labelled),
            ("max", parameter.max.as_ref().map(|key| &key.at), !is_labelled),
            ("values", parameter.values.first().map(|key| &key.at), is_labelled),
            (
                "smoothing",
                parameter.smoothing.as_ref().map(|key| &key.at),
                parameter.positions().is_none(),
            ),
        ];
        for (key, given, is_used) in keys {
            if let Some(at) = given.filter(|_| !is_used) {
                findings.push(
                    RULE.at(at, format!("`{key}` has no effect with `kind: {}`", parameter.kind)),
                );
            }
        }
    }
}
