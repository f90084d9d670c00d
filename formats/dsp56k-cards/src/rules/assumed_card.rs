use plugwright_diagnostics::{Diagnostics, Place, Rule, Severity};

use super::Placed;
use crate::Card;

pub(crate) static RULE: Rule = Rule {
    name: "dsp-assumed-card",
    severity: Severity::Note,
    waivable: true,
    summary: "A check rests on a figure for Merle that the SDK does not give.",
    explanation: "\
The SDK puts Merle's Standard Shell somewhere in the lower 32K of P memory, and gives no wait \
states for the card. The last 256 of those words and one wait state are assumed, as on the later \
cards. `shell-address` and `wait-states`, in a source's `cards` in the manifest, replace them.",
    example: example!("--chip merle", " nop\n"),
};

pub(super) fn check(placed: &Placed, findings: &mut Diagnostics) {
    if placed.target.card == Card::Merle && placed.target.shell_address.is_none() {
        let message =
            format!("Merle's Standard Shell is assumed to start at P:${:X}", placed.map.shell);
        findings.push(RULE.at(Place::Nowhere, message));
    }
}
