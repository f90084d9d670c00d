//! The sequences of instructions that the pipeline forbids, after section A.8 of the
//! DSP56000/DSP56001 User's Manual.
//!
//! The DSP56300 stalls where the DSP56000 goes wrong, and its Family Manual was not at hand. So on
//! it only what the assembler's manual forbids outright is an error, and the rest is a warning.

mod loops;
mod pairs;
mod vectors;

use plugwright_diagnostics::Severity;
use plugwright_dsp56k_isa::{Core, Register, Registers};

pub(crate) use pairs::stale_pointer;

use crate::fault::Fault;
use crate::options::Switch;
use crate::{Module, Origin, Step};

type Found = Vec<(Origin, Fault)>;

const STACK: Registers = Registers::of(&[Register::SP, Register::SSH, Register::SSL]);
const LOOP: Registers = Registers::of(&[Register::LA, Register::LC]);
const STATUS: Registers = Register::SR.parts();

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

/// The register among `written` that `step` changes, or `ssh` if it pops the stack by reading that.
/// Changing only the condition codes does not count.
fn disturbs(step: &Step, written: Registers) -> Option<Register> {
    let changed = Some(step.effects.loaded & written)
        .filter(|_| !step.only_sets_flags)
        .and_then(Registers::first);
    changed.or(step.effects.stored.contains(Register::SSH).then_some(Register::SSH))
}

fn certain_on_56000(fault: Fault, core: Core) -> Fault {
    if core == Core::Dsp56000 { fault } else { fault.severity(Severity::Warning) }
}
