use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_ids::is_portable_id_char;

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "id-characters",
    severity: Severity::Error,
    waivable: true,
    summary: "A four-character ID holds a character that Pro Tools forbids.",
    explanation: "\
These IDs go into XML and into file names on both macOS and Windows. They may only hold printable \
ASCII, and none of `/\\:*?\"<>|'&` (Digidesign Plug-In SDK 7.3, chapter 11).",
    example: Some(Example {
        command: "lint",
        files: &[(
            "plugin.yaml",
            "name: Wobble\nvendor: { name: R&D Audio, id: R&DA }\nproduct-id: Wobl\n",
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for (what, code) in manifest.codes() {
        if let Some(bad) = code.chars().find(|&character| !is_portable_id_char(character)) {
            let fault = RULE
                .at(&code.at, format!("the {what} `{}` holds the character `{bad}`", code.value));
            findings.push(fault.help("letters and digits are safe in every host"));
        }
    }
}
