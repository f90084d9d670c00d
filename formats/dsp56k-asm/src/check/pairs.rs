//! What may not follow what.

use plugwright_dsp56k_isa::{Core, Effects, Register, Role};

use super::{
    Found, LOOP, STACK, STACK_POINTERS, STACK_WORDS, STATUS, control, disturbs, is_mask,
    locks_cache,
};
use crate::fault::Fault;
use crate::{Step, rules};

pub(super) fn check(run: &[Step], core: Core, found: &mut Found) {
    for [first, second] in run.array_windows() {
        let faults = [
            pointer(first, second, core),
            repetition(first, second),
            sequence(first, second, core),
        ];
        found.extend(faults.into_iter().flatten().map(|fault| (second.origin, fault)));
    }
}

/// The register that `first` loads and that the next instruction needs for an address.
pub(crate) fn stale_pointer(first: &Step, next: &Effects) -> Option<Register> {
    (first.effects.loaded & next.pointers)
        .first()
        .filter(|_| first.mnemonic.role() != Role::ChangeBits)
}

fn pointer(first: &Step, second: &Step, core: Core) -> Option<Fault> {
    let register = stale_pointer(first, &second.effects)?;
    let fault = if core == Core::Dsp56000 {
        let message =
            format!("`{register}` is used for an address before its new value has arrived");
        Fault::new(&rules::PIPELINE, message)
            .help("put another instruction in between, or let `opt rp` insert a `nop`")
    } else {
        Fault::new(
            &rules::STALL,
            format!("this waits three cycles for the new value of `{register}`"),
        )
    };
    Some(fault.related(first.origin, "loaded here"))
}

fn repetition(first: &Step, second: &Step) -> Option<Fault> {
    use Role::{Break, Call, EndLoop, Halt, Jump, Loop, Repeat, Return, Trap};
    let name = second.mnemonic.name();
    let message = match second.mnemonic.role() {
        _ if first.mnemonic.role() != Repeat => return None,
        Break | Call | EndLoop | Halt | Jump | Loop | Repeat | Return | Trap => {
            format!("`rep` cannot repeat `{name}`")
        }
        _ if locks_cache(second) => format!("`rep` cannot repeat `{name}`"),
        _ if second.size > 1 => "`rep` cannot repeat an instruction of two words".to_owned(),
        _ => return None,
    };
    Some(Fault::new(&rules::REPEAT, message).related(first.origin, "repeated by this"))
}

fn sequence(first: &Step, second: &Step, core: Core) -> Option<Fault> {
    use Role::{Arithmetic, Break, Compare, EndLoop, Logic, Loop, Return, Transfer};
    let name = second.mnemonic.name();
    // The DSP56300 also minds a whole new status register before `do` and `rts`.
    let moves_status = core == Core::Dsp56300 && !is_mask(first);
    let status = (first.effects.loaded & STATUS).first();
    let stack_words = second.effects.stored.overlaps(STACK_WORDS)
        || second.mnemonic.role() == Role::ChangeBits
            && second.effects.loaded.overlaps(STACK_WORDS);
    let register = match second.mnemonic.role() {
        Break if matches!(first.mnemonic.role(), Arithmetic | Compare | Logic | Transfer) => {
            let message =
                format!("`{name}` cannot come straight after `{}`", first.mnemonic.name());
            let fault = Fault::new(&rules::SEQUENCE, message).help("put a `nop` in between");
            return Some(fault.related(first.origin, "which is here"));
        }
        Break => (first.effects.loaded & control(core)).first().filter(|_| !is_mask(first)),
        Loop => disturbs(first, STACK | LOOP).or(status.filter(|_| moves_status)),
        EndLoop => disturbs(first, control(core)),
        Return => disturbs(first, STACK).or(status.filter(|_| moves_status || name == "rti")),
        _ if stack_words => (first.effects.loaded & STACK_POINTERS).first(),
        _ => None,
    }?;
    let message = format!(
        "this `{name}` cannot come straight after an instruction that changes `{register}`"
    );
    Some(Fault::new(&rules::SEQUENCE, message).related(first.origin, "changed here"))
}
