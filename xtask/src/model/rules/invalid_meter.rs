use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::base::repeats;
use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "invalid-meter",
    severity: Severity::Error,
    waivable: false,
    summary: "A meter's ID or scale does not make sense.",
    explanation: "\
An `id` has 1 to 31 ASCII letters, digits, `_`, `-` and `.`. No other meter may have it, nor any \
parameter, since some formats list the two together. `min` must be below `max`, and both must fit \
in a 32-bit float.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("meters:\n  - { id: out, name: Output, min: 12 }\n")],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    for meter in &manifest.meters {
        let (id, [min, max]) = (&meter.id, meter.range());
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"_-.".contains(&byte);
        if !(1..=31).contains(&id.len()) || !id.bytes().all(is_plain) {
            findings.push(RULE.at(&id.at, format!("`{id}` cannot be a meter's ID")));
        } else if let Some(parameter) = manifest.parameter(id) {
            let fault = RULE.at(&id.at, format!("`{id}` is also the ID of a parameter"));
            findings.push(fault.related(parameter.id.at.clone(), "this one"));
        }
        if !(min < max && (max - min).is_finite()) {
            findings.push(RULE.at(&id.at, format!("the scale of `{id}` runs from {min} to {max}")));
        }
    }
    for (first, again) in repeats(&manifest.meters, |meter| &meter.id.value) {
        let fault = RULE.at(&again.id.at, format!("two meters have the ID `{}`", again.id));
        findings.push(fault.related(first.id.at.clone(), "first used here"));
    }
}
