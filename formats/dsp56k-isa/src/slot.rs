//! The kinds of operand that a form can have. A `u8` is the letter of a field in its pattern.

use crate::{Mode, Register, Space, Width};

/// The field of an addressing mode and its register.
pub(crate) const EFFECTIVE: u8 = b'e';
/// The field of the address register in a displaced address.
pub(crate) const POINTER: u8 = b'r';
/// The fields of the two addresses of an XY move.
pub(crate) const DUAL: [u8; 2] = [b'x', b'y'];
/// The value of [`EFFECTIVE`] for an address in the second word.
pub(crate) const ABSOLUTE: u32 = 0b110_000;

/// The modes of an XY move, by encoding.
pub(crate) const DUAL_MODES: [Mode; 4] =
    [Mode::Plain, Mode::PlusOffset, Mode::Decrement, Mode::Increment];

#[derive(Clone, Copy)]
pub(crate) enum Slot {
    /// The register at the field's index in the list.
    Listed(u8, &'static [Register]),
    /// Always this register.
    Only(Register),
    /// A register in this range of numbers. The field holds the number's low bits.
    Numbered(u8, Register, Register),
    /// A register that a parallel move can reach and that is not an input or a whole accumulator.
    Integral(u8),
    /// Two operands: the factors at the field's index in the list, in either order.
    Factors(u8, &'static [[Register; 2]]),
    /// `#value`.
    Immediate(Value),
    /// A bare number.
    Bare(Value),
    /// An address in a space.
    Memory(Spaces, Place),
    /// An address with no space.
    Address(Place),
    Forever,
    /// `ifcc`, and whether it is `ifcc.u`.
    If(bool),
}

#[derive(Clone, Copy)]
pub(crate) enum Spaces {
    Only(Space),
    /// X or Y, by a field.
    Data(u8),
}

#[derive(Clone, Copy)]
pub(crate) enum Place {
    /// Any mode that the field has room for, through an address register.
    Indirect,
    /// The same, or an absolute address in the second word.
    Effective,
    /// The X side of an XY move.
    DualX,
    /// The Y side, whose register comes from the other bank of four.
    DualY,
    Displaced(Value),
    Absolute(Value),
}

/// How a number is stored, and the force operator that selects this form over its siblings.
/// [`Width::Any`] means that it has none.
#[derive(Clone, Copy)]
pub(crate) struct Value(pub(crate) Storage, pub(crate) Width);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    /// From 0 to what the field holds.
    Unsigned(u8),
    /// From the first limit to the second.
    Within(u8, u8, u8),
    /// Two's complement.
    Signed(u8),
    /// Eight bits, of a signed or an unsigned number.
    Mask(u8),
    /// Twelve bits, split over `i` (low) and `h` (high).
    Count,
    /// The byte that a short move puts at the top of a register.
    TopByte(u8),
    /// An address in the 64 that start this far below the end of memory.
    Io(u8, u32),
    /// A signed distance from the instruction.
    Near(u8),
    /// Data in the second word.
    Word,
    /// Data in the second word, selected through the addressing-mode field.
    EffectiveWord,
    /// An address in the second word.
    Address,
    /// The address of a loop's last word, which is one less than the operand.
    LoopEnd,
    /// A distance from the instruction, in the second word.
    Far,
    /// The distance to a loop's last word.
    FarLoopEnd,
}

impl Storage {
    pub(crate) fn is_second_word(self) -> bool {
        use Storage::{Address, EffectiveWord, Far, FarLoopEnd, LoopEnd, Word};
        matches!(self, Word | EffectiveWord | Address | LoopEnd | Far | FarLoopEnd)
    }
}

impl Slot {
    pub(crate) fn is_distance(self) -> bool {
        use Storage::{Far, FarLoopEnd, Near};
        matches!(self, Self::Address(Place::Absolute(Value(Near(_) | Far | FarLoopEnd, _))))
    }

    /// Whether a number in this slot is an addressing mode, with that mode's cost in cycles.
    pub(crate) fn is_effective_address(self) -> bool {
        matches!(
            self,
            Self::Memory(_, Place::Effective)
                | Self::Address(Place::Effective)
                | Self::Immediate(Value(Storage::EffectiveWord, _))
        )
    }
}

/// How an address in the second word of an effective address is stored.
pub(crate) const LONG_ADDRESS: Value = Value(Storage::Address, Width::Long);

/// Whether `register` is one that [`Slot::Integral`] takes.
pub(crate) fn is_integral(register: Register) -> bool {
    let within =
        |first: Register, last: Register| (first.code()..=last.code()).contains(&register.code());
    within(Register::A0, Register::B1) || within(Register::r(0), Register::n(7))
}
