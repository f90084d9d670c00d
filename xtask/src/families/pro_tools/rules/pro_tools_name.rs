use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_text::Charset;

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "pro-tools-name",
    severity: Severity::Error,
    waivable: false,
    summary: "Pro Tools cannot hold a name as it is written.",
    explanation: "\
A name has 1 to 31 characters and no line break, since the Effect Layer takes its lists of names as \
lines. A `.dpm` keeps its text in MacRoman, on Windows too, so it has no characters outside that set.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [rtas]\npro-tools:\n  types:\n    \
             - { format: rtas, names: [Wobble With Four Auxiliary Outputs] }\n"
        )],
    }),
};

const MAX_CHARACTERS: usize = 31;

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let section = &manifest.pro_tools;
    // Other rules see to the length of the plug-in's, the vendor's and the parameters' own names.
    let of_types = section.types.iter().flat_map(|entry| &entry.names);
    let others = (section.meters.iter().map(|meter| &meter.name))
        .chain(section.chunks.iter().map(|chunk| &chunk.name));
    let shortened = section.short_names.iter().chain(&section.vendor_short_names);
    for name in shortened.chain(of_types).chain(others.clone()) {
        let length = name.chars().count();
        if !(1..=MAX_CHARACTERS).contains(&length) {
            let message = format!("the name has {length} characters, not 1 to {MAX_CHARACTERS}");
            findings.push(RULE.at(&name.at, message));
        } else if name.contains(char::is_control) {
            findings.push(RULE.at(&name.at, "the name holds a line break or a control character"));
        }
    }
    if manifest.has_dpm() {
        for text in super::menu_texts(manifest).into_iter().chain(others.cloned()) {
            if let Err(error) = Charset::MacRoman.encode(&text) {
                findings.push(RULE.at(&text.at, format!("a `.dpm` cannot show `{text}`: {error}")));
            }
        }
    }
}
