use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity, quoted_list};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "menu-characters",
    severity: Severity::Warning,
    waivable: true,
    summary: "A name holds a character that Avid's menus treat specially.",
    explanation: "\
Avid's video products build their menus with an old Mac call, which takes any of `/,^!<}(` as an \
instruction, such as to grey the item out (Digidesign Plug-In SDK 7.3, chapter 12). Allow this rule \
if the `.dpm` is for Pro Tools alone.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [audiosuite]\nparameters:\n  - { id: mixr, name: Wet/Dry }\n"
        )],
    }),
};

const SPECIAL: &str = "/,^!<}(";

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    if !manifest.has_dpm() {
        return;
    }
    for text in super::menu_texts(manifest) {
        let found: Vec<char> = SPECIAL.chars().filter(|&special| text.contains(special)).collect();
        if !found.is_empty() {
            let message = format!(
                "Avid's menus treat the {} in `{text}` specially",
                quoted_list(found, "and")
            );
            findings.push(RULE.at(&text.at, message));
        }
    }
}
