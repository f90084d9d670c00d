use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dsp56k_isa::{Operand, Register};

use crate::flow::{Flow, Node};

pub(crate) static RULE: Rule = Rule {
    name: "mush-forbidden-opcode",
    severity: Severity::Error,
    waivable: true,
    summary: "MultiShell code uses an instruction that it may not.",
    explanation: "\
A routine that shares its DSP must leave the cache, the peripherals, program memory and the \
control registers alone, and must return. So it may not use `movec`, `movem`, `movep`, `do \
forever`, `rti`, `reset`, `stop`, `wait`, `debug`, `trap` or the cache's instructions (Digidesign \
Plug-In SDK 7.3, chapter 8). A `move` of a modifier register is encoded as `movec`, but the same \
chapter requires it, so that is allowed; spelled `movec`, it is a warning.",
    example: example!("--chip presto --format mush", " rti\n"),
};

const FORBIDDEN: [&str; 19] = [
    "debug", "debugcc", "movec", "movem", "movep", "pflush", "pflushun", "pfree", "plock",
    "plockr", "punlock", "punlockr", "reset", "rti", "stop", "swi", "trap", "trapcc", "wait",
];

pub(super) fn check(flow: &Flow, findings: &mut Diagnostics) {
    for node in &flow.nodes {
        let (encoded, written) = (node.instruction().mnemonic.name(), node.step.mnemonic.name());
        let finding = |what: &str| {
            flow.program.finding(
                &RULE,
                node.step.origin,
                format!("MultiShell does not allow {what}"),
            )
        };
        if node.instruction().own().first() == Some(&Operand::Forever) {
            findings.push(finding("an endless loop"));
        } else if encoded == "movec" && moves_only_modifiers(node) {
            let advice = || {
                finding("`movec`")
                    .severity(Severity::Warning)
                    .help("write `move` for a modifier register")
            };
            findings.extend((written == encoded).then(advice));
        } else if FORBIDDEN.contains(&encoded) && written == "move" {
            findings.push(finding(&format!("`{encoded}`, which this `move` is")));
        } else if FORBIDDEN.contains(&encoded) {
            findings.push(finding(&format!("`{}`", node.instruction().name())));
        }
    }
}

fn moves_only_modifiers(node: &Node) -> bool {
    use Register as R;
    let touched = node.step.effects.loaded | node.step.effects.stored;
    let control = [R::EP, R::VBA, R::SC, R::SZ, R::SR, R::OMR, R::SP, R::SSH, R::SSL, R::LA, R::LC];
    !control.into_iter().any(|register| touched.contains(register))
}
