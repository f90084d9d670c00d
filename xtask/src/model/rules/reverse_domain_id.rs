use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "reverse-domain-id",
    severity: Severity::Error,
    waivable: true,
    summary: "A domain, CLAP ID or bundle identifier is not well formed.",
    explanation: "\
Each is two or more labels with dots between them. A label holds ASCII letters, digits and hyphens, \
which is all that Apple allows; a CLAP ID may hold underscores too. A domain is given bare, with no \
`https://` and no path.",
    example: Some(Example {
        command: "lint",
        files: &[(
            "plugin.yaml",
            "name: Wobble\nvendor: { name: Example Audio, domain: \"https://example.com\" }\nproduct-id: Wobl\n",
        )],
    }),
};

/// The longest domain name.
const MAX_LENGTH: usize = 253;

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let ids = [
        ("domain", &manifest.vendor.domain, "-", "example.com"),
        ("CLAP ID", &manifest.ids.clap, "-_", "com.example.wobble"),
        ("bundle identifier", &manifest.ids.bundle, "-", "com.example.wobble.{format}"),
    ];
    for (what, given, punctuation, model) in ids {
        let Some(given) = given else { continue };
        let text = if model.contains("{format}") {
            given.replace("{format}", "format")
        } else {
            given.to_string()
        };
        if let Some(cause) = fault_in(&text, punctuation) {
            let fault = RULE.at(&given.at, format!("the {what} `{given}` {cause}"));
            findings.push(fault.help(format!("write it like `{model}`")));
        }
    }
}

fn fault_in(id: &str, punctuation: &str) -> Option<String> {
    if let Some(bad) =
        id.chars().find(|&c| !c.is_ascii_alphanumeric() && c != '.' && !punctuation.contains(c))
    {
        Some(format!("holds the character `{bad}`"))
    } else if !id.contains('.') || id.split('.').any(str::is_empty) {
        Some("needs two or more labels with dots between them".into())
    } else {
        (id.len() > MAX_LENGTH).then(|| format!("is longer than {MAX_LENGTH} characters"))
    }
}
