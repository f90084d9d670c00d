//! What may not follow what.

use plugwright_dsp56k_isa::{Core, Effects, Register, Registers, Role};

use super::{Found, LOOP, STACK, STATUS, certain_on_56000, disturbs};
use crate::fault::Fault;
use crate::{Step, rules};

pub(super) fn check(run: &[Step], core: Core, found: &mut Found) {
    for [first, second] in run.array_windows() {
        let faults =
            [pointer(first, second, core), repetition(first, second), control(first, second, core)];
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
        _ if second.size > 1 => "`rep` cannot repeat an instruction of two words".to_owned(),
        _ => return None,
    };
    Some(Fault::new(&rules::REPEAT, message).related(first.origin, "repeated by this"))
}

fn control(first: &Step, second: &Step, core: Core) -> Option<Fault> {
    const STACK_WORDS: Registers = Registers::of(&[Register::SSH, Register::SSL]);
    let name = second.mnemonic.name();
    let register = match second.mnemonic.role() {
        Role::Loop => disturbs(first, STACK | LOOP),
        Role::EndLoop => disturbs(first, STACK | LOOP | STATUS),
        Role::Return if name == "rti" => {
            disturbs(first, STACK).or((first.effects.loaded & STATUS).first())
        }
        Role::Return => disturbs(first, STACK),
        _ if second.effects.stored.overlaps(STACK_WORDS) => {
            (first.effects.loaded & Register::SP.parts()).first()
        }
        _ => None,
    }?;
    let message = format!(
        "this `{name}` cannot come straight after an instruction that changes `{register}`"
    );
    Some(certain_on_56000(
        Fault::new(&rules::SEQUENCE, message).related(first.origin, "changed here"),
        core,
    ))
}
