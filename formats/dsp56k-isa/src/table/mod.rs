//! The instruction table, after appendix A of the DSP56000/DSP56001 User's Manual and the
//! DSP56300 Family Manual, whose table B-1 gives that core's cycles.
//!
//! A row gives a pattern, its operands and its cycles. Encoding takes a mnemonic's first row that
//! fits, and decoding the first row that matches, so a later row with the same bits is an alias.

mod arithmetic;
mod bits;
mod control;
mod moves;
mod slots;

pub(crate) use moves::{MOVES, PARALLEL};

use crate::form::Form;
use crate::slot::Slot;
use crate::{Mnemonic, Role};

pub(crate) static GROUPS: [&[Mnemonic]; 4] =
    [arithmetic::ARITHMETIC, &moves::MOVES, bits::BITS, control::CONTROL];

const fn op(name: &'static str, role: Role, forms: &'static [Form]) -> Mnemonic {
    Mnemonic { name, role, forms }
}

/// A form of both cores, with its clock cycles on the 56000 and on the 56300.
const fn both(pattern: &str, slots: &'static [Slot], old: u8, new: u8) -> Form {
    Form::new(pattern, slots, [Some(old), Some(new)])
}

/// A form that the 56300 added.
const fn added(pattern: &str, slots: &'static [Slot], cycles: u8) -> Form {
    Form::new(pattern, slots, [None, Some(cycles)])
}
