use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "parameter-id",
    severity: Severity::Error,
    waivable: false,
    summary: "A parameter's ID or number is not one that every format can store.",
    explanation: "\
An ID has 1 to 31 ASCII letters, digits, `_`, `-` and `.`, since it goes into page tables, settings \
files and source code. JUCE passes any text through, so with `--framework` or \
`page-tables.framework` only the length counts. A `number` is below 2147483648, since VST3 keeps the rest for the host.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("parameters:\n  - { id: dry/wet, name: Mix }\n")],
    }),
};

const MAX_LENGTH: usize = 31;

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for parameter in &manifest.parameters {
        let id = &parameter.id;
        let is_allowed = |c: char| match manifest.framework() {
            Some(_) => !c.is_control(),
            None => c.is_ascii_alphanumeric() || "_-.".contains(c),
        };
        if let Some(bad) = id.chars().find(|&c| !is_allowed(c)) {
            let fault =
                RULE.at(&id.at, format!("the parameter ID `{id}` holds the character `{bad}`"));
            findings.push(fault.help("use ASCII letters, digits, `_`, `-` and `.`"));
        } else if !(1..=MAX_LENGTH).contains(&id.len()) {
            let message =
                format!("a parameter ID has 1 to {MAX_LENGTH} characters, not {}", id.len());
            findings.push(RULE.at(&id.at, message));
        }
        if let Some(number) =
            parameter.number.as_ref().filter(|number| i32::try_from(number.value).is_err())
        {
            findings
                .push(RULE.at(&number.at, format!("VST3 keeps the number {number} for the host")));
        }
    }
}
