//! What may not stand in a fast interrupt: the two words at a vector.
//!
//! A routine that merely starts at a low address is no vector, so only a block that an `org` puts
//! at one, and that ends within it, is checked.

use plugwright_dsp56k_isa::{Core, Role, Space};

use super::{Found, LOOP, STACK, STATUS, disturbs, locks_cache};
use crate::fault::Fault;
use crate::{Module, rules};

pub(super) fn check(module: &Module, found: &mut Found) {
    let end = if module.core == Core::Dsp56000 { 0x40 } else { 0x100 };
    let blocks =
        module.output.chunks.iter().filter(|chunk| chunk.run.space == Space::P && chunk.size <= 2);
    let mut is_fast = [false; 0x80];
    for start in blocks
        .map(|chunk| chunk.run.offset)
        .filter(|start| start % 2 == 0 && (2..end).contains(start))
    {
        is_fast[start as usize / 2] = true;
    }
    for step in module
        .output
        .steps
        .iter()
        .filter(|step| step.address < end && is_fast[step.address as usize / 2])
    {
        let is_barred = matches!(
            step.mnemonic.role(),
            Role::Loop | Role::EndLoop | Role::Break | Role::Return | Role::Halt | Role::Trap
        ) || module.core == Core::Dsp56300
            && (step.mnemonic.role() == Role::Repeat || locks_cache(step));
        if is_barred || step.only_sets_flags || disturbs(step, STACK | LOOP | STATUS).is_some() {
            let message =
                format!("this `{}` cannot be part of a fast interrupt", step.mnemonic.name());
            found.push((step.origin, Fault::new(&rules::FAST_INTERRUPT, message)));
        }
    }
}
