use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dsp56k_isa::Core;

use crate::flow::Flow;

pub(crate) static RULE: Rule = Rule {
    name: "mush-absolute-jump",
    severity: Severity::Warning,
    waivable: true,
    summary: "MultiShell code jumps to a fixed address, where the chip has a relative form.",
    explanation: "\
MultiShell moves the code and then corrects the addresses in it, but it can mistake data for an \
instruction as it does so. Branches and `dor` need no correction. Merle has none of them, so this \
is not reported there (Digidesign Plug-In SDK 7.3, chapter 8).",
    example: example!("--chip presto --format mush", " jmp done\ndone rts\n"),
};

pub(super) fn check(flow: &Flow, findings: &mut Diagnostics) {
    if flow.program.image.core == Core::Dsp56000 {
        return;
    }
    for node in flow
        .nodes
        .iter()
        .filter(|node| node.step.target.is_some() && !node.step.mnemonic.is_relative())
    {
        let name = node.instruction().name();
        let relative = match name.as_str() {
            "do" => "dor".to_owned(),
            "jmp" => "bra".to_owned(),
            "jclr" | "jset" => name.replace('j', "br"),
            _ => name.replace('j', "b"),
        };
        let finding = flow.program.finding(
            &RULE,
            node.step.origin,
            format!("`{name}` holds a fixed address"),
        );
        findings.push(finding.help(format!("use `{relative}`")));
    }
}
