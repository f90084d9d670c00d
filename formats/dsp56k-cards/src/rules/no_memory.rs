use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{MOST_SHOWN, Placed};
use crate::Ram;

pub(crate) static RULE: Rule = Rule {
    name: "dsp-no-memory",
    severity: Severity::Error,
    waivable: true,
    summary: "Code or data lies where the card has no memory.",
    explanation: "\
Each card has RAM only in some ranges of each space (Digidesign Plug-In SDK 7.3, chapter 7). A \
source that says `ram: internal` has only the DSP's own.",
    example: example!("--chip onyx", " org x:$10000\n dc 1\n"),
};

pub(super) fn check(Placed { program, target, map, pieces }: &Placed, findings: &mut Diagnostics) {
    let kind =
        if target.ram.is_some() && map.ram == Ram::Internal { "internal memory" } else { "memory" };
    for (region, piece) in
        pieces.iter().filter(|(_, piece)| piece.backing.is_none()).take(MOST_SHOWN)
    {
        let message =
            format!("{} has no {kind} at {}:${:X}", target.card, piece.space, piece.address);
        findings.push(program.finding(&RULE, region.origin_of(piece.address), message));
    }
}
