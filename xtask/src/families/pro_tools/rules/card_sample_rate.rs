use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "card-sample-rate",
    severity: Severity::Error,
    waivable: true,
    summary: "A Pro Tools type claims a sample rate that the card does not have.",
    explanation: "\
The DSP Farm (`merle`) and MIX (`onyx`) cards run at 44.1 and 48 kHz only. The HD cards (`presto` and \
`56321`) go up to 192 kHz (Digidesign Plug-In SDK 7.3, chapter 7).",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "formats: [tdm]\npro-tools:\n  types:\n    \
             - { format: tdm, cards: [{ chip: onyx, sample-rate: 96k }] }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for card in manifest.pro_tools.types.iter().flat_map(|entry| &entry.cards) {
        let (chip, claimed, top) = (&card.chip, &card.sample_rate, card.chip.top_rate());
        if claimed.value > top {
            let fault = RULE.at(&claimed.at, format!("{chip} cards do not run at {claimed}"));
            findings.push(fault.suggest(format!("their highest rate is {top}"), top.name()));
        }
    }
}
