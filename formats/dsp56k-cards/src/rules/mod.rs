//! What a card and its shell ask of a program. Each rule is one file.

/// The example of a rule that `dsp asm` reports.
macro_rules! example {
    ($flags:literal, $source:literal) => {
        Some(plugwright_diagnostics::Example {
            command: concat!("dsp asm a.asm -o a.lod ", $flags),
            files: &[("a.asm", $source)],
        })
    };
}

mod absolute_address;
mod absolute_jump;
mod assumed_card;
mod code_size;
mod forbidden_opcode;
mod host_commands;
pub(crate) mod makefile;
mod modifier;
pub(crate) mod no_memory;
pub(crate) mod running;
mod shared_memory;
mod shell_overwritten;
pub(crate) mod unbounded;

use plugwright_diagnostics::{Diagnostics, Rule};
use plugwright_dsp56k_asm::{Program, Region};

use crate::flow::Flow;
use crate::memory::{Map, Piece};
use crate::{Shell, Target};

/// The rules of this crate.
pub static RULES: &[&Rule] = &[
    &absolute_address::RULE,
    &absolute_jump::RULE,
    &assumed_card::RULE,
    &code_size::RULE,
    &forbidden_opcode::RULE,
    &host_commands::RULE,
    &makefile::RULE,
    &modifier::RULE,
    &no_memory::RULE,
    &running::FAULT,
    &running::OVERRUN,
    &running::RUNAWAY,
    &running::SHELL,
    &running::UNSET_MEMORY,
    &shared_memory::RULE,
    &shell_overwritten::RULE,
    &unbounded::RULE,
];

/// One fault of layout can touch every block of a program, so only the first few are shown.
const MOST_SHOWN: usize = 20;

/// A program as it lies in a card's memory.
struct Placed<'a> {
    program: &'a Program,
    target: &'a Target,
    map: Map,
    pieces: Vec<(&'a Region, Piece)>,
}

/// Checks that `program` can be loaded on `target`, and keeps to its shell's rules.
pub fn check(program: &Program, target: &Target, findings: &mut Diagnostics) {
    let map = target.map(program);
    let pieces = program.regions.iter().flat_map(|region| {
        map.pieces(region.space, region.address..region.end())
            .into_iter()
            .map(move |piece| (region, piece))
    });
    let placed = Placed { program, target, pieces: pieces.collect(), map };
    if target.shell == Some(Shell::Multi) {
        // MultiShell moves the code, so its addresses mean nothing.
        let flow = Flow::new(program);
        for check in [
            absolute_address::check,
            absolute_jump::check,
            forbidden_opcode::check,
            modifier::check,
        ] {
            check(&flow, findings);
        }
    } else {
        for check in [
            assumed_card::check,
            host_commands::check,
            no_memory::check,
            shared_memory::check,
            shell_overwritten::check,
        ] {
            check(&placed, findings);
        }
    }
    code_size::check(&placed, findings);
}
