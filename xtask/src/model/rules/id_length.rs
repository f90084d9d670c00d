use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_ids::FourCc;

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "id-length",
    severity: Severity::Error,
    waivable: false,
    summary: "A four-character ID does not have four characters.",
    explanation: "\
Hosts store the ID as one 32-bit number, a MacRoman byte for each character. Put an ID that \
starts or ends with a space in quotes.",
    example: Some(Example {
        command: "lint",
        files: &[("plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct-id: Wobble\n")],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for (what, code) in manifest.codes() {
        if let Err(cause) = code.parse::<FourCc>() {
            findings.push(
                RULE.at(&code.at, format!("the {what} `{}` is not valid: {cause}", code.value)),
            );
        }
    }
}
