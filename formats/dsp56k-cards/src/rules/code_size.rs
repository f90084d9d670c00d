use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dsp56k_isa::Space;

use super::Placed;

pub(crate) static RULE: Rule = Rule {
    name: "dsp-code-size",
    severity: Severity::Error,
    waivable: true,
    summary: "There is more code than the card's loader takes.",
    explanation: "\
The ordinary loader takes as many words of P memory as lie below the Standard Shell: 4.5K on \
Presto, and 32K less the shell on the 56321 (Digidesign Plug-In SDK 7.3, chapter 7). Allow this \
rule only if the plug-in loads the rest itself.",
    example: example!("--chip presto", " org p:$20000\n bsc 5000\n"),
};

pub(super) fn check(Placed { program, target, map, .. }: &Placed, findings: &mut Diagnostics) {
    let Some(limit) = map.code_limit.map(u64::from) else { return };
    let code = program.regions.iter().filter(|region| region.is_loaded && region.space == Space::P);
    let total: u64 = code.clone().map(|region| u64::from(region.size)).sum();
    let mut room = limit;
    for region in code {
        let Some(left) = room.checked_sub(region.size.into()) else {
            let message = format!("the code has {total} words, and {} loads {limit}", target.card);
            let finding =
                program.finding(&RULE, region.origin_of(region.address + room as u32), message);
            return findings.push(finding.label("the first that does not fit"));
        };
        room = left;
    }
}
