use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::Placed;
use crate::Shell;

pub(crate) static RULE: Rule = Rule {
    name: "dsp-host-commands",
    severity: Severity::Error,
    waivable: true,
    summary: "TDM code does not answer a host command that it must.",
    explanation: "\
The host starts TDM code with `hcInitialize` and `hcStartDSP`, and connects it with \
`hcTDMCommand`. Their vectors are at P:$74, $76 and $8E on Onyx, and at P:$94, $96 and $AE on \
Presto (Digidesign Plug-In SDK 7.3, chapter 8, which gives none for Merle or the 56321). Where \
the code only looks like TDM code, this is a warning.",
    example: example!("--chip onyx --format tdm", " org p:$74\n jsr init\n org p:$100\ninit rti\n"),
};

pub(super) fn check(Placed { program, target, .. }: &Placed, findings: &mut Diagnostics) {
    if target.shell.unwrap_or_else(|| target.likely_shell(program)) != Shell::Standard {
        return;
    }
    let Some(first) = program.steps.first() else { return };
    let severity = if target.shell.is_some() { Severity::Error } else { Severity::Warning };
    for (vector, name) in target.card.host_commands().into_iter().flatten() {
        let mut there =
            program.steps.iter().filter(|step| (vector..vector + 2).contains(&step.address));
        if there.all(|step| step.mnemonic.name() == "nop") {
            let message = format!(
                "nothing answers `{name}`, whose vector on {} is P:${vector:X}",
                target.card
            );
            findings
                .push(RULE.at(&program.locate(first.origin).source, message).severity(severity));
        }
    }
}
