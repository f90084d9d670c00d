use std::collections::HashMap;

use plugwright_diagnostics::{Diagnostics, Example, Location, Rule, Severity};

pub static RULE: Rule = Rule {
    name: "dsp-resource-id",
    severity: Severity::Error,
    waivable: false,
    summary: "Two pieces of DSP code have the same resource ID.",
    explanation: "\
The plug-in asks for its code by ID alone, so each source needs a different one on each chip. Where \
none is given, it is 2 for Merle, 3 for Onyx, 4 for Presto and 5 for the 56321, plus 10 for each \
source before that one.",
    example: Some(Example {
        command: "lint",
        files: &[
            manifest_with!(
                "dsp:\n  sources:\n    - file: a.asm\n      \
                 cards: [{ chip: onyx, id: 4 }, { chip: presto }]\n"
            ),
            ("a.asm", " rts\n"),
        ],
    }),
};

/// Each ID comes with the place that gives or implies it.
pub fn check(ids: &[(i16, Location)], findings: &mut Diagnostics) {
    let mut firsts = HashMap::new();
    for (id, at) in ids {
        if let Some(first) = firsts.insert(id, at) {
            let fault = RULE.at(at, format!("the resource ID {id} is already taken"));
            findings.push(fault.related(first.clone(), "by this"));
        }
    }
}
