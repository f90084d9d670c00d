use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_dsp56k_cards::Card;

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "dsp-card-memory",
    severity: Severity::Error,
    waivable: false,
    summary: "DSP code asks for a kind of memory that its card does not have.",
    explanation: "\
Only MIX cards (`onyx`) have DSPs with dynamic RAM. A long delay line on a later card goes in static \
RAM (Digidesign Plug-In SDK 7.3, chapter 7).",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!(
            "dsp:\n  sources:\n    - { file: a.asm, cards: [{ chip: presto, ram: dram }] }\n"
        )],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for card in manifest.dsp.sources.iter().flat_map(|source| &source.cards) {
        if let Some(ram) =
            card.ram.as_ref().filter(|ram| !Card::from(card.chip.value).has(ram.value.into()))
        {
            findings.push(RULE.at(&ram.at, format!("no {} DSP has {ram}", card.chip)));
        }
    }
}
