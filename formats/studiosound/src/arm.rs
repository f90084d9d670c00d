//! Tells the instructions of ARMv3, the Risc PC's ARM610 and ARM710, from later ones.

use std::collections::BTreeSet;

use crate::layout::word_at;

/// An instruction that an ARMv3 machine lacks. It displays as a noun phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Later {
    /// `umull`, `smull`, `umlal` or `smlal`.
    #[error("a long multiply, which needs ARMv3M")]
    LongMultiply,
    /// `ldrh`, `strh`, `ldrsh` or `ldrsb`.
    #[error("a halfword or signed transfer, which needs ARMv4")]
    Halfword,
    /// `bx`.
    #[error("`bx`, which needs ARMv4T")]
    BranchExchange,
    /// Anything else.
    #[error("an instruction that no ARM before ARMv5 has")]
    Unknown,
}

const ALWAYS: u32 = 0xE;
const NEVER: u32 = 0xF;

/// What `word` is, unless it is an instruction of ARMv3.
#[inline]
pub fn later(word: u32) -> Option<Later> {
    let is = |mask: u32, pattern: u32| word & mask == pattern;
    let known = |is_known: bool| (!is_known).then_some(Later::Unknown);
    // Later architectures put new instructions among the comparisons that set no flags.
    let is_idle_comparison = is(0x0190_0000, 0x0100_0000);
    match word >> 25 & 7 {
        // Old code has `movnv` for an instruction that does nothing. ARMv5 took over the rest.
        _ if word >> 28 == NEVER => known(is(0x0DE0_0000, 0x01A0_0000)),
        0 if is(0x0FC0_00F0, 0x0000_0090) || is(0x0FB0_0FF0, 0x0100_0090) => None,
        0 if is(0x0F80_00F0, 0x0080_0090) => Some(Later::LongMultiply),
        0 if is(0xF0, 0xB0) || is(0x0010_00D0, 0x0010_00D0) => Some(Later::Halfword),
        0 if is(0x90, 0x90) => Some(Later::Unknown),
        0 if is(0x0FFF_FFF0, 0x012F_FF10) => Some(Later::BranchExchange),
        0 if is_idle_comparison => {
            known(is(0x0FBF_0FFF, 0x010F_0000) || is(0x0FB0_FFF0, 0x0120_F000))
        }
        1 if is_idle_comparison => known(is(0x0FB0_F000, 0x0320_F000) && !is(0x000F_0000, 0)),
        3 => known(is(0x10, 0)),
        // Coprocessors 10 and 11 are VFP, and ARMv5 added transfers of two registers.
        6 | 7 if is_coprocessor(word) => known(!is(0xE00, 0xA00) && !is(0x0FE0_0000, 0x0C40_0000)),
        _ => None,
    }
}

/// Whether `word` is for a coprocessor, such as the floating-point accelerator.
#[inline]
pub fn is_coprocessor(word: u32) -> bool {
    matches!(word >> 24 & 15, 0xC..=0xE)
}

/// The later instructions, by offset, that branches lead to from `entries`.
///
/// A file does not say which of its words are code. Following branches misses code that is only
/// copied or reached through a table, and each path ends at its first finding in case that is data.
pub(crate) fn reachable_later(
    file: &[u8],
    entries: impl Iterator<Item = u32>,
) -> Vec<(u32, Later)> {
    let (mut pending, mut seen) = (Vec::from_iter(entries), BTreeSet::new());
    let mut found = Vec::new();
    while let Some(offset) = pending.pop() {
        let Some(word) = word_at(file, offset as usize).filter(|_| seen.insert(offset)) else {
            continue;
        };
        if let Some(later) = later(word) {
            found.push((offset, later));
            continue;
        }
        if word >> 25 & 7 == 5 {
            pending.push(offset.wrapping_add(8).wrapping_add_signed(branch_distance(word)));
        }
        if word >> 28 != ALWAYS || !leaves(word) {
            pending.push(offset + 4);
        }
    }
    found.sort_by_key(|(offset, _)| *offset);
    found
}

/// How far a branch goes, from eight bytes past itself.
pub(crate) fn branch_distance(word: u32) -> i32 {
    (word << 8) as i32 >> 6
}

/// Whether what follows the instruction need not be code.
fn leaves(word: u32) -> bool {
    const OS_WRITE_S: u32 = 0x01;
    const OS_GENERATE_ERROR: u32 = 0x2B;
    let targets_pc = word >> 12 & 15 == 15;
    let loads = word & 1 << 20 != 0;
    match word >> 25 & 7 {
        0 | 1 => targets_pc && word >> 23 & 3 != 2,
        2 | 3 => targets_pc && loads,
        4 => loads && word & 1 << 15 != 0,
        5 => word & 1 << 24 == 0,
        _ => [OS_WRITE_S, OS_GENERATE_ERROR].contains(&((word ^ 0x0F00_0000) & 0x0FFD_FFFF)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn data_after_a_return_is_not_taken_for_code() {
        const LDRH: u32 = 0xE1D1_00B0;
        // bleq 12; mov pc, lr; data; 12: b 20; data; 20: ldrh
        let words = [0x0B00_0001, 0xE1A0_F00E, LDRH, 0xEA00_0000, LDRH, LDRH];
        let file: Vec<u8> = words.into_iter().flat_map(u32::to_le_bytes).collect();
        assert_eq!(reachable_later(&file, [0].into_iter()), [(20, Later::Halfword)]);
    }
}
