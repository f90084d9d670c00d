use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};
use plugwright_dsp56k_image::Image;

pub static RULE: Rule = Rule {
    name: "dsp-empty",
    severity: Severity::Warning,
    waivable: true,
    summary: "A load file loads nothing.",
    explanation: "\
The source has no instruction and no constant, or an `if` skips them all. A file of equates is \
meant to be included by another.",
    example: Some(Example {
        command: "dsp asm a.asm --chip 56000 -o a.lod",
        files: &[("a.asm", "TAPS equ 8\n")],
    }),
};

pub fn check(path: &Path, image: &Image, findings: &mut Diagnostics) {
    if image.blocks.is_empty() {
        findings.push(RULE.at(path, "this file loads no word"));
    }
}
