use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "duplicate-type-id",
    severity: Severity::Error,
    waivable: false,
    summary: "Two Pro Tools types in one file have the same ID.",
    explanation: "\
Pro Tools sends each call to a type by its ID, so it would never reach the second. Two types with \
the same format and stems derive the same ID: give one an `id`. An AAX type may share the ID of a \
type in the `.dpm`.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [rtas]\npro-tools:\n  types:\n    - { format: rtas, id: Wob1, input: mono }\n    \
             - { format: rtas, id: Wob1, input: stereo }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for (first, again) in repeats(manifest.plugin_types(), |it| (it.platform.is_aax(), it.id())) {
        let fault = RULE.at(again.at, format!("a second type has the ID `{}`", again.id()));
        findings
            .push(fault.related(first.at.clone(), "the first").help("give it an `id` of its own"));
    }
}
