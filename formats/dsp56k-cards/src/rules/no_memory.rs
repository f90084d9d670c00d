use std::ops::Range;

use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_dsp56k_asm::{Program, Region};
use plugwright_dsp56k_isa::Space;

use super::{MOST_SHOWN, Placed};
use crate::Ram;

pub(crate) static RULE: Rule = Rule {
    name: "dsp-no-memory",
    severity: Severity::Error,
    waivable: true,
    summary: "Code or data lies where the card has no memory.",
    explanation: "\
Each card has RAM only in some ranges of each space (Digidesign Plug-In SDK 7.3, chapter 7). A \
source that says `ram: internal` has only the DSP's own. For a chip that is on no card, `--memory` \
gives the ranges.",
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

/// Checks that `program` lies within these ranges of P, X and Y, for a chip that is on no card.
pub fn check_fit(program: &Program, memory: &[(Space, Range<u32>)], findings: &mut Diagnostics) {
    let first_outside = |region: &Region, space: Space| {
        let mut address = region.address;
        while let Some((_, range)) =
            memory.iter().find(|it| it.0 == space && it.1.contains(&address))
        {
            address = range.end;
        }
        (address < region.end()).then_some((space, address))
    };
    let faults = program.regions.iter().filter_map(|region| {
        let mut spaces =
            [Space::P, Space::X, Space::Y].into_iter().filter(|it| it.overlaps(region.space));
        let (space, address) = spaces.find_map(|space| first_outside(region, space))?;
        let message = format!("the chip has no memory at {space}:${address:X}");
        Some(program.finding(&RULE, region.origin_of(address), message))
    });
    findings.extend(faults.take(MOST_SHOWN));
}
