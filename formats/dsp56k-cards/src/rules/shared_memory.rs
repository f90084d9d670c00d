use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dsp56k_isa::Space;

use super::{MOST_SHOWN, Placed};
use crate::memory::Backing;

pub(crate) static RULE: Rule = Rule {
    name: "dsp-shared-memory",
    severity: Severity::Error,
    waivable: true,
    summary: "Two different addresses in a program are the same word of external memory.",
    explanation: "\
X and P share one bank of external RAM, and each bank repeats through the addresses above it; on \
Onyx, P above 64K shows Y's bank. So data at one address can overwrite code or data at another \
(Digidesign Plug-In SDK 7.3, chapter 7).",
    example: example!("--chip onyx", " org p:$1000\n nop\n org x:$1000\n ds 1\n"),
};

pub(super) fn check(Placed { program, pieces, .. }: &Placed, findings: &mut Diagnostics) {
    let mut external: Vec<_> = pieces
        .iter()
        .filter(|(_, piece)| matches!(piece.backing, Some(Backing::External(_))))
        .collect();
    external.sort_by_key(|(_, piece)| (piece.backing, piece.physical));
    let clashes = external.iter().enumerate().filter_map(|(index, first)| {
        let mut overlapping = external[index + 1..]
            .iter()
            .take_while(|(_, later)| later.first_shared(&first.1).is_some());
        // Loading one address twice is the source's own business.
        let view = |piece: &crate::memory::Piece| (piece.space, piece.address - piece.physical);
        let second = overlapping.find(|(_, later)| view(later) != view(&first.1))?;
        Some(if second.1.space == Space::P { (second, first) } else { (first, second) })
    });
    for ((victim_region, victim), (region, piece)) in clashes.take(MOST_SHOWN) {
        let (Some(address), Some(lost)) = (piece.first_shared(victim), victim.first_shared(piece))
        else {
            continue;
        };
        let message =
            format!("{}:${address:X} is the same word as {}:${lost:X}", piece.space, victim.space);
        let finding = program.finding(&RULE, region.origin_of(address), message);
        findings.push(
            finding.related(program.locate(victim_region.origin_of(lost)), "which this takes"),
        );
    }
}
