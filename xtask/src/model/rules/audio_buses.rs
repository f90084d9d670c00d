use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "audio-buses",
    severity: Severity::Error,
    waivable: false,
    summary: "An audio bus has no channels or too many, or there are too many buses.",
    explanation: "\
A bus has 1 to 32 channels, and a plug-in has at most 64 buses each way. For no audio in one \
direction, give an empty list.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("audio:\n  outputs: [{ name: Main, channels: 0 }]\n")],
    }),
};

pub const MAX_CHANNELS: u8 = 32;
pub const MAX_BUSES: usize = 64;

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for buses in [&manifest.audio.inputs, &manifest.audio.outputs].into_iter().flatten() {
        for bus in buses.iter().filter(|bus| !(1..=MAX_CHANNELS).contains(&bus.channels)) {
            let message = format!("a bus has 1 to {MAX_CHANNELS} channels, not {}", bus.channels);
            findings.push(RULE.at(&bus.at, message));
        }
        if let Some(extra) = buses.get(MAX_BUSES) {
            findings.push(RULE.at(&extra.at, format!("there are more than {MAX_BUSES} buses")));
        }
    }
}
