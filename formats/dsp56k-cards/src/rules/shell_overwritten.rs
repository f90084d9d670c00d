use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dsp56k_isa::Space;

use super::{MOST_SHOWN, Placed};
use crate::memory::{Piece, SHELL_WORDS};
use crate::{Card, Ram};

pub(crate) static RULE: Rule = Rule {
    name: "dsp-shell-overwritten",
    severity: Severity::Error,
    waivable: true,
    summary: "Code or data lies over the Standard Shell.",
    explanation: "\
The Standard Shell loads every plug-in, and keeps 256 words of P memory: from $700 on an Onyx \
without static RAM, $FF00 on one with it, $1200 on Presto and $7F00 on the 56321. Where those \
words are external, X reaches them too (Digidesign Plug-In SDK 7.3, chapter 7).",
    example: example!("--chip presto", " org p:$1200\n nop\n"),
};

pub(super) fn check(Placed { program, target, map, pieces }: &Placed, findings: &mut Diagnostics) {
    let shell = Piece { size: SHELL_WORDS, ..map.piece(Space::P, map.shell) };
    let over_it = pieces
        .iter()
        .filter_map(|(region, piece)| Some((region, piece.space, piece.first_shared(&shell)?)));
    for (region, space, address) in over_it.take(MOST_SHOWN) {
        let (first, last) = (map.shell, map.shell + SHELL_WORDS - 1);
        let message = format!(
            "{space}:${address:X} is part of the Standard Shell, at P:${first:X} to ${last:X}"
        );
        let mut finding = program.finding(&RULE, region.origin_of(address), message);
        if target.card == Card::Onyx && map.ram == Ram::Internal && target.ram.is_none() {
            finding = finding.help("if this is only for the DSPs with static RAM, say `--ram sram`, or `ram: sram` in the manifest");
        }
        findings.push(finding);
    }
}
