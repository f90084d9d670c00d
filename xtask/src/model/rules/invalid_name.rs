use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "invalid-name",
    severity: Severity::Error,
    waivable: false,
    summary: "A name is blank, or holds a control character.",
    explanation: "\
Hosts show names on one line and pass them as C strings, so a line break or a NUL would split or \
cut one.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("parameters:\n  - { id: rate, name: \"Rate\\n\" }\n")],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let of_parameters = manifest.parameters.iter().flat_map(|parameter| {
        let lists = parameter.values.iter().chain(&parameter.short);
        [&parameter.name].into_iter().chain(&parameter.group).chain(lists)
    });
    for name in [&manifest.name, &manifest.vendor.name]
        .into_iter()
        .chain(&manifest.copyright)
        .chain(of_parameters)
        .chain(manifest.presets.iter().map(|preset| &preset.name))
    {
        if name.trim().is_empty() {
            findings.push(RULE.at(&name.at, "the name is blank"));
        } else if let Some(bad) = name.chars().find(|character| character.is_control()) {
            let message =
                format!("the name holds the control character `{}`", bad.escape_default());
            findings.push(RULE.at(&name.at, message));
        }
    }
}
