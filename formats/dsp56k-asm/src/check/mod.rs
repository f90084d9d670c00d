//! The sequences of instructions that the pipeline forbids, after section A.8 of the
//! DSP56000/DSP56001 User's Manual and section B-4 of the DSP56300 Family Manual.

mod loops;
mod pairs;
mod vectors;

use plugwright_dsp56k_isa::{Core, Register, Registers, Role};

pub(crate) use pairs::stale_pointer;

use crate::fault::Fault;
use crate::options::Switch;
use crate::{Module, Origin, Step};

type Found = Vec<(Origin, Fault)>;

const STACK_POINTERS: Registers = Registers::of(&[Register::SP, Register::SC]);
const STACK_WORDS: Registers = Registers::of(&[Register::SSH, Register::SSL]);
const STACK: Registers = Registers::of(&[Register::SP, Register::SC, Register::SSH, Register::SSL]);
const LOOP: Registers = Registers::of(&[Register::LA, Register::LC]);
const STATUS: Registers = Register::SR.parts();
/// The DSP56300 guards these as well.
const SETTINGS: Registers = Registers::of(&[Register::SZ, Register::VBA, Register::OMR]);

pub(crate) fn restrictions(module: &Module) -> Found {
    let (steps, core) = (&module.output.steps, module.core);
    let mut found = Vec::new();
    for run in
        steps.chunk_by(|first, second| first.end() == second.address && first.base == second.base)
    {
        pairs::check(run, core, &mut found);
        loops::check(run, core, &mut found);
    }
    if module.switches.has(Switch::CheckVectors) {
        vectors::check(module, &mut found);
    }
    found
}

/// Every register that the end of a loop depends on.
fn control(core: Core) -> Registers {
    let shared = STACK | LOOP | STATUS;
    if core == Core::Dsp56000 { shared } else { shared | SETTINGS }
}

/// The register among `written` that `step` changes, or `ssh` if it pops the stack by reading that.
/// Of `andi` and `ori`, only those on `mr` count.
fn disturbs(step: &Step, written: Registers) -> Option<Register> {
    let is_exempt = step.only_sets_flags || is_mask(step) && !step.effects.loaded.overlaps(STATUS);
    let changed = (step.effects.loaded & written).first().filter(|_| !is_exempt);
    changed.or(step.effects.stored.contains(Register::SSH).then_some(Register::SSH))
}

fn is_mask(step: &Step) -> bool {
    matches!(step.mnemonic.name(), "andi" | "ori")
}

/// `plock`, `punlock` and their relative forms.
fn locks_cache(step: &Step) -> bool {
    step.mnemonic.role() == Role::Other && step.mnemonic.name().contains("lock")
}
