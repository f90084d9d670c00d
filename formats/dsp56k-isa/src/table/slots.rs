//! Names for the operands that the rows share. Each reads the fields named in its comment or name.

use crate::slot::{Place, Slot, Spaces, Storage, Value};
use crate::{Register, Space, Width};

const A: Register = Register::A;
const B: Register = Register::B;
const X0: Register = Register::X0;
const X1: Register = Register::X1;
const Y0: Register = Register::Y0;
const Y1: Register = Register::Y1;
const NONE: Register = Register::RESERVED;

/// The accumulator in `d`.
pub(super) const ACC: Slot = Slot::Listed(b'd', &[A, B]);
/// The accumulator that is not in `d`.
pub(super) const OTHER: Slot = Slot::Listed(b'd', &[B, A]);
/// The accumulator in `s`.
pub(super) const SOURCE: Slot = Slot::Listed(b's', &[A, B]);
/// An input register, in `j`.
pub(super) const INPUT: Slot = Slot::Listed(b'j', &[X0, Y0, X1, Y1]);
/// A pair of input registers, in `j`.
pub(super) const LONG_INPUT: Slot = Slot::Listed(b'j', &[Register::X, Register::Y]);
/// The register that holds a shift or a bit field's place, in `j`.
pub(super) const CONTROL: Slot =
    Slot::Listed(b'j', &[NONE, NONE, Register::A1, Register::B1, X0, Y0, X1, Y1]);
/// The bits that `insert` takes, in `q`.
pub(super) const INSERTED: Slot =
    Slot::Listed(b'q', &[NONE, NONE, Register::A0, Register::B0, X0, Y0, X1, Y1]);
/// The register that a power of two scales, in `q`.
pub(super) const SCALED: Slot = Slot::Listed(b'q', &[Y1, X0, Y0, X1]);
/// Two factors, in `q`. A three-bit field reaches the first eight.
#[rustfmt::skip]
pub(super) const FACTORS: Slot = Slot::Factors(b'q', &[
    [X0, X0], [Y0, Y0], [X1, X0], [Y1, Y0], [X0, Y1], [Y0, X0], [X1, Y0], [Y1, X1],
    [X1, X1], [Y1, Y1], [X0, X1], [Y0, Y1], [Y1, X0], [X0, Y0], [Y0, X1], [X1, Y1],
]);

/// Any register, in `d`.
pub(super) const ANY: Slot = Slot::Numbered(b'd', X0, Register::LC);
/// A data, address or offset register, in `d`.
pub(super) const MOVED: Slot = Slot::Numbered(b'd', X0, Register::n(7));
/// The same, in `s`.
pub(super) const MOVED_FROM: Slot = Slot::Numbered(b's', X0, Register::n(7));
/// A register of the data ALU, in `d`.
pub(super) const DATA: Slot = Slot::Numbered(b'd', X0, B);
/// An address or offset register, in `d`.
pub(super) const AGU: Slot = Slot::Numbered(b'd', Register::r(0), Register::n(7));
/// A modifier or program-control register, in `g`.
pub(super) const SYSTEM: Slot = Slot::Numbered(b'g', Register::m(0), Register::LC);
/// An address register, in `r`.
pub(super) const RN: Slot = Slot::Numbered(b'r', Register::r(0), Register::r(7));
/// An address register, in `t`.
pub(super) const RT: Slot = Slot::Numbered(b't', Register::r(0), Register::r(7));
/// A register that takes a short value as a fraction, in `d`.
pub(super) const FRACTIONAL: Slot = Slot::Listed(
    b'd',
    &[NONE, NONE, NONE, NONE, X0, X1, Y0, Y1, NONE, NONE, NONE, NONE, NONE, NONE, A, B],
);
/// A register that takes a short value as an integer, in `d`: the rest of [`MOVED`].
pub(super) const INTEGRAL: Slot = Slot::Integral(b'd');
/// A register of the X side, in `f`.
pub(super) const X_SIDE: Slot = Slot::Listed(b'f', &[X0, X1, A, B]);
/// A register of the Y side, in `g`.
pub(super) const Y_SIDE: Slot = Slot::Listed(b'g', &[Y0, Y1, A, B]);
/// `x0` or `x1`, in `f`.
pub(super) const X_INPUT: Slot = Slot::Listed(b'f', &[X0, X1]);
/// `y0` or `y1`, in `g`.
pub(super) const Y_INPUT: Slot = Slot::Listed(b'g', &[Y0, Y1]);
/// A long register, in `l`.
pub(super) const LONG: Slot = Slot::Listed(
    b'l',
    &[Register::A10, Register::B10, Register::X, Register::Y, A, B, Register::AB, Register::BA],
);
/// A byte of the status or operating-mode register, in `d`.
pub(super) const MODE_BYTE: Slot =
    Slot::Listed(b'd', &[Register::MR, Register::CCR, Register::OMR, Register::EOM]);

const fn immediate(storage: Storage, width: Width) -> Slot {
    Slot::Immediate(Value(storage, width))
}

/// Short data in `i`, where a long form exists too.
pub(super) const SHORT_DATA: Slot = immediate(Storage::Unsigned(b'i'), Width::Short);
pub(super) const SHORT_FRACTION: Slot = immediate(Storage::TopByte(b'i'), Width::Short);
pub(super) const LONG_DATA: Slot = immediate(Storage::Word, Width::Long);
/// Data in the second word, where the pattern fixes the addressing mode for it.
pub(super) const MOVED_DATA: Slot = immediate(Storage::EffectiveWord, Width::Long);
/// Data in the second word, with no short form.
pub(super) const WORD: Slot = immediate(Storage::Word, Width::Any);
/// A shift of a whole accumulator, in `i`.
pub(super) const SHIFT: Slot = immediate(Storage::Within(b'i', 0, 55), Width::Any);
/// A shift of its middle word, in `i`.
pub(super) const WORD_SHIFT: Slot = immediate(Storage::Within(b'i', 0, 23), Width::Any);
/// The power of two that divides a factor, in `i`.
pub(super) const POWER: Slot = immediate(Storage::Within(b'i', 1, 23), Width::Any);
pub(super) const MASK: Slot = immediate(Storage::Mask(b'i'), Width::Any);
pub(super) const BIT: Slot = immediate(Storage::Within(b'b', 0, 23), Width::Any);
pub(super) const COUNT: Slot = immediate(Storage::Count, Width::Any);

/// X or Y, by `s`.
pub(super) const XY: Spaces = Spaces::Data(b's');
/// X or Y, by `w`.
pub(super) const IO: Spaces = Spaces::Data(b'w');
pub(super) const X: Spaces = Spaces::Only(Space::X);
pub(super) const Y: Spaces = Spaces::Only(Space::Y);
pub(super) const L: Spaces = Spaces::Only(Space::L);
pub(super) const P: Spaces = Spaces::Only(Space::P);

/// An effective address, in `e`.
pub(super) const fn ea(spaces: Spaces) -> Slot {
    Slot::Memory(spaces, Place::Effective)
}

/// An address through a register, in `e`, for forms whose second word is taken or absent.
pub(super) const fn indirect(spaces: Spaces) -> Slot {
    Slot::Memory(spaces, Place::Indirect)
}

/// One of the first 64 addresses, in `a`.
pub(super) const fn aa(spaces: Spaces) -> Slot {
    Slot::Memory(spaces, Place::Absolute(Value(Storage::Unsigned(b'a'), Width::Short)))
}

/// One of the last 64 addresses, in `p`.
pub(super) const fn pp(spaces: Spaces) -> Slot {
    Slot::Memory(spaces, Place::Absolute(Value(Storage::Io(b'p', 64), Width::Io)))
}

/// One of the 64 addresses before those, in `q`.
pub(super) const fn qq(spaces: Spaces) -> Slot {
    Slot::Memory(spaces, Place::Absolute(Value(Storage::Io(b'q', 128), Width::Io)))
}

/// A register in `r` plus a short displacement in `a`.
pub(super) const NEAR_OFFSET: Slot =
    Slot::Memory(XY, Place::Displaced(Value(Storage::Signed(b'a'), Width::Short)));
pub(super) const FAR_OFFSET: Slot =
    Slot::Memory(XY, Place::Displaced(Value(Storage::Word, Width::Long)));
pub(super) const DUAL_X: Slot = Slot::Memory(X, Place::DualX);
pub(super) const DUAL_Y: Slot = Slot::Memory(Y, Place::DualY);

const fn target(storage: Storage, width: Width) -> Slot {
    Slot::Address(Place::Absolute(Value(storage, width)))
}

pub(super) const UPDATE: Slot = Slot::Address(Place::Indirect);
pub(super) const OFFSET: Slot =
    Slot::Address(Place::Displaced(Value(Storage::Signed(b'a'), Width::Any)));
pub(super) const SHORT_JUMP: Slot = target(Storage::Unsigned(b'a'), Width::Short);
pub(super) const JUMP: Slot = Slot::Address(Place::Effective);
pub(super) const SHORT_BRANCH: Slot = target(Storage::Near(b'a'), Width::Short);
pub(super) const LONG_BRANCH: Slot = target(Storage::Far, Width::Long);
/// An address in the second word, with no short form.
pub(super) const TO: Slot = target(Storage::Address, Width::Any);
/// A distance in the second word, with no short form.
pub(super) const BY: Slot = target(Storage::Far, Width::Any);
pub(super) const END: Slot = target(Storage::LoopEnd, Width::Any);
pub(super) const RELATIVE_END: Slot = target(Storage::FarLoopEnd, Width::Any);
/// The bit that `vsl` shifts in, in `i`.
pub(super) const SHIFTED_IN: Slot = Slot::Bare(Value(Storage::Unsigned(b'i'), Width::Any));
