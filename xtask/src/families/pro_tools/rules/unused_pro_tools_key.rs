use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;
use crate::model::manifest::pro_tools::TypeEntry;

pub static RULE: Rule = Rule {
    name: "unused-pro-tools-key",
    severity: Severity::Warning,
    waivable: true,
    summary: "Something under `pro-tools` has no effect.",
    explanation: "\
A type is only made if `formats` lists its format. Most gestalts belong to one engine, and \
`is-cacheable` and `supports-deck-change` to the whole plug-in. Only a type that runs on a DSP has \
`cards`, `code`, `cycles` and `memory`.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("formats: [rtas]\npro-tools:\n  gestalts: [disable-preview]\n")],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let types = manifest.plugin_types();
    for gestalt in manifest.pro_tools.gestalts.iter().filter(|gestalt| !gestalt.is_of_group()) {
        if !types.iter().any(|it| gestalt.applies_to(it.platform)) {
            findings
                .push(RULE.at(&gestalt.at, format!("`{gestalt}` applies to none of the types")));
        }
    }
    for entry in &manifest.pro_tools.types {
        let format = entry.format.format();
        if manifest.format_entry(format).is_none() {
            let fault = RULE.at(&entry.format.at, format!("`formats` does not list {format}"));
            findings.push(fault.help("add it there, or remove this type"));
        }
        check_type(entry, findings);
    }
}

fn check_type(entry: &TypeEntry, findings: &mut Diagnostics) {
    let platform = entry.format.value;
    for gestalt in entry.gestalts.iter().filter(|gestalt| !gestalt.applies_to(platform)) {
        let fault = RULE.at(&gestalt.at, format!("`{gestalt}` does not apply to {platform} types"));
        findings.push(match gestalt.is_of_group() {
            true => fault.help("move it to `pro-tools.gestalts`"),
            false => fault,
        });
    }
    let of_dsp = [
        entry.cards.first().map(|card| &card.chip.at),
        entry.code.first().map(|id| &id.at),
        entry.cycles.as_ref().map(|cycles| &cycles.at),
        entry.memory.iter().flatten().next().map(|block| &block.at),
    ];
    for at in of_dsp.into_iter().flatten().filter(|_| !platform.is_dsp()) {
        findings.push(RULE.at(at, format!("{platform} types do not run on a DSP")));
    }
}
