use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_tfx::CONTROLS_CHUNK;

use crate::base::repeats;
use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "duplicate-chunk-id",
    severity: Severity::Error,
    waivable: false,
    summary: "Two chunks of a Pro Tools plug-in have the same ID.",
    explanation: "\
Pro Tools saves and restores each chunk by its ID, so one of the two would be lost. The Effect Layer \
takes `elck` for the controls.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [rtas]\npro-tools:\n  chunks:\n    - { id: Room, name: Room Shape }\n    \
             - { id: Room, name: Wall Material }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let ids = || manifest.pro_tools.chunks.iter().map(|chunk| &chunk.id);
    for (first, again) in repeats(ids(), |id| &id.value) {
        let fault = RULE.at(&again.at, format!("a second chunk has the ID `{}`", again.value));
        findings.push(fault.related(first.at.clone(), "the first"));
    }
    for taken in ids().filter(|id| id.four_cc() == CONTROLS_CHUNK) {
        findings
            .push(RULE.at(&taken.at, format!("`{CONTROLS_CHUNK}` is the chunk of the controls")));
    }
}
