use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dsp56k_isa::{Address, Operand, Space};

use crate::flow::Flow;

pub(crate) static RULE: Rule = Rule {
    name: "mush-absolute-address",
    severity: Severity::Error,
    waivable: true,
    summary: "MultiShell code uses a fixed address in memory.",
    explanation: "\
MultiShell decides at run time where each plug-in's memory lies, and passes the pointers in a \
table at `r0`. A fixed address reaches another plug-in's data, and constants that are assembled \
into X, Y or L memory have no place to go. Reach all data through those pointers (Digidesign \
Plug-In SDK 7.3, chapter 8).",
    example: example!("--chip presto --format mush", " move x:$10,a\n rts\n"),
};

pub(super) fn check(flow: &Flow, findings: &mut Diagnostics) {
    for node in &flow.nodes {
        for operand in node.instruction().operands() {
            if let Operand::Memory(space, Address::Absolute(address)) = operand {
                let message = format!("{space}:${:X} is a fixed address", address.value);
                findings.push(flow.program.finding(&RULE, node.step.origin, message));
            }
        }
    }
    for region in
        flow.program.regions.iter().filter(|region| region.is_loaded && region.space != Space::P)
    {
        let message =
            format!("this is loaded at a fixed address, {}:${:X}", region.space, region.address);
        findings.push(flow.program.finding(&RULE, region.origin_of(region.address), message));
    }
}
