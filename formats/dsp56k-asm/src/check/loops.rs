//! What may not stand near the end of a hardware loop.

use plugwright_diagnostics::Severity;
use plugwright_dsp56k_isa::{Core, Register, Role};

use super::{Found, control, disturbs, locks_cache, stale_pointer};
use crate::fault::Fault;
use crate::{Step, rules};

pub(super) fn check(run: &[Step], core: Core, found: &mut Found) {
    // The loops that enclose the step in hand, each with the address after it.
    let mut open: Vec<(&Step, u32)> = Vec::new();
    for (index, step) in run.iter().enumerate() {
        while open.pop_if(|&mut (_, end)| end <= step.address).is_some() {}
        let Some(target) = step.target else { continue };
        match step.mnemonic.role() {
            Role::Loop if target <= step.end() => {
                found.push((
                    step.origin,
                    Fault::new(&rules::LOOP_END, "the loop is empty, or ends before it starts"),
                ));
            }
            Role::Loop => {
                if let Some(&(outer, _)) = open.last().filter(|&&(_, end)| end <= target) {
                    let fault = Fault::new(
                        &rules::LOOP_END,
                        "an inner loop must end before the loop around it",
                    );
                    found.push((
                        step.origin,
                        fault.severity(Severity::Warning).related(outer.origin, "the outer loop"),
                    ));
                }
                open.push((step, target));
                let rest = &run[index + 1..];
                body(
                    step,
                    &rest[..rest.partition_point(|it| it.address < target)],
                    target,
                    core,
                    found,
                );
            }
            Role::Call if open.last().is_some_and(|&(_, end)| end == target + 1) => {
                found.push((
                    step.origin,
                    Fault::new(
                        &rules::LOOP_END,
                        "a loop's last address cannot be called as a subroutine",
                    ),
                ));
            }
            _ => {}
        }
    }
}

fn body(head: &Step, steps: &[Step], end: u32, core: Core, found: &mut Found) {
    for step in steps.iter().rev().take_while(|step| step.address + 4 >= end) {
        let fault = at_last_address(step, end).or_else(|| near_the_end(step, end, core));
        found.extend(fault.map(|fault| (step.origin, fault.related(head.origin, "in this loop"))));
    }
    if let (Some(first), Some(last), Core::Dsp56000) = (steps.first(), steps.last(), core)
        && let Some(register) = stale_pointer(last, &first.effects).filter(|_| last.end() == end)
    {
        let message = format!(
            "`{register}` is used for an address before the value from the loop's end has arrived"
        );
        let fault = Fault::new(&rules::PIPELINE, message).severity(Severity::Warning);
        found.push((first.origin, fault.related(last.origin, "loaded here")));
    }
}

fn at_last_address(step: &Step, end: u32) -> Option<Fault> {
    use Role::{Break, Call, Halt, Jump, Repeat, Return};
    let name = step.mnemonic.name();
    let message = if step.address + 1 != end {
        return None;
    } else if step.size > 1 {
        "the loop ends in the middle of this instruction".to_owned()
    } else if matches!(step.mnemonic.role(), Break | Call | Halt | Jump | Repeat | Return)
        || name == "reset"
    {
        format!("`{name}` cannot be the last word of a loop")
    } else {
        return None;
    };
    Some(Fault::new(&rules::LOOP_END, message).help("a `nop` before the loop's label mends this"))
}

fn near_the_end(step: &Step, end: u32, core: Core) -> Option<Fault> {
    let before_last = end - 1 - step.address;
    let (role, is_later, is_long) = (step.mnemonic.role(), core == Core::Dsp56300, step.size > 1);
    let changes = |register| format!("an instruction that changes `{register}`");
    let named = || format!("`{}`", step.mnemonic.name());
    // The DSP56300 counts to an instruction's last word, so a long one is barred a word sooner.
    let words =
        if is_later && is_long && (role == Role::Move || locks_cache(step)) { 4 } else { 3 };
    let read = (step.effects.stored & control(core)).first().filter(|_| is_later);
    let (what, words) = match (disturbs(step, control(core)), read) {
        (Some(Register::LA), _) if is_later => (changes(Register::LA), 4),
        (Some(register), _) => (changes(register), words),
        _ if role == Role::Loop => ("another loop".to_owned(), 3),
        _ if is_later && (role == Role::Break || locks_cache(step)) => (named(), words),
        _ if is_later && role == Role::EndLoop => (named(), 2),
        (_, Some(register)) => {
            let is_early = role == Role::Repeat || role == Role::Move && is_long;
            let is_barred = before_last == 1 || before_last == 2 && is_early;
            let message = format!("`{register}` cannot be read this near the end of a loop");
            return is_barred.then(|| Fault::new(&rules::LOOP_END, message));
        }
        _ => return None,
    };
    let count = ["two", "three", "four"][words as usize - 2];
    let message = format!("{what} cannot start in the last {count} words of a loop");
    (before_last < words).then(|| Fault::new(&rules::LOOP_END, message))
}
