use std::fmt;

use crate::form::Form;
use crate::table;

/// An instruction's name, with every form that it takes.
pub struct Mnemonic {
    pub(crate) name: &'static str,
    pub(crate) role: Role,
    /// In order of preference, so short forms come first.
    pub(crate) forms: &'static [Form],
}

/// What an instruction does, as far as the rules about sequences and timing care.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Writes the whole of the accumulator that is its last operand.
    Arithmetic,
    /// Writes only the middle word of that accumulator.
    Logic,
    /// Only sets the condition codes.
    Compare,
    /// `move`, `movec`, `movem` and `movep`.
    Move,
    /// `tcc`.
    Transfer,
    /// `lua` and `lra`.
    LoadAddress,
    /// Changes bits of its last operand: `bchg`, `bclr`, `bset`, `andi` and `ori`.
    ChangeBits,
    /// `btst`.
    TestBit,
    /// A jump or a branch, with or without a condition.
    Jump,
    /// A jump or a branch to a subroutine.
    Call,
    /// `rts` and `rti`.
    Return,
    /// `do` and `dor`.
    Loop,
    /// `enddo`.
    EndLoop,
    /// `brkcc`.
    Break,
    /// `rep`.
    Repeat,
    /// Raises an exception.
    Trap,
    /// `stop` and `wait`.
    Halt,
    /// None of these.
    Other,
}

impl Mnemonic {
    /// Every mnemonic of either core.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        table::GROUPS.iter().copied().flatten()
    }

    /// The mnemonic whose [`name`](Self::name) this is.
    pub fn named(name: &str) -> Option<&'static Self> {
        Self::all().find(|mnemonic| mnemonic.name == name)
    }

    /// The name in lower case. That of a conditional instruction ends in `cc`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What the instruction does.
    pub fn role(&self) -> Role {
        self.role
    }

    /// The part of the name before the condition, if it takes one.
    pub fn stem(&self) -> Option<&'static str> {
        self.name.strip_suffix("cc")
    }

    /// Whether the instruction can have parallel moves.
    pub fn is_parallel(&self) -> bool {
        self.forms.iter().any(Form::is_alu)
    }

    /// Whether its target is stored as a distance from the instruction.
    pub fn is_relative(&self) -> bool {
        self.forms.iter().flat_map(|form| form.slots).any(|slot| slot.is_distance())
    }

    /// Whether any form has an operand of its own.
    pub fn takes_operands(&self) -> bool {
        self.forms.iter().any(|form| !form.slots.is_empty())
    }
}

impl fmt::Debug for Mnemonic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

impl PartialEq for Mnemonic {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Mnemonic {}

/// One of the sixteen tests of the condition codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition(pub(crate) u8);

/// By encoding; the last two are other names for `cc` and `cs`.
const CONDITIONS: [&str; 18] = [
    "cc", "ge", "ne", "pl", "nn", "ec", "lc", "gt", "cs", "lt", "eq", "mi", "nr", "es", "ls", "le",
    "hs", "lo",
];

impl Condition {
    /// Every spelling, with the condition that it names.
    pub fn spellings() -> impl Iterator<Item = (&'static str, Self)> {
        CONDITIONS.into_iter().zip((0..16).chain([0, 8]).map(Self))
    }

    /// The condition of this name, in either case.
    pub fn named(name: &str) -> Option<Self> {
        Self::spellings().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, it)| it)
    }

    /// Whether it holds for these condition codes: the low byte of the status register.
    #[inline]
    pub fn holds(self, codes: u32) -> bool {
        let bit = |index: u32| codes >> index & 1 == 1;
        let (carry, overflow, zero, negative) = (bit(0), bit(1), bit(2), bit(3));
        let (unnormalised, extension, limit) = (bit(4), bit(5), bit(6));
        let upper_half = match self.0 % 8 {
            0 => carry,
            1 => negative != overflow,
            2 => zero,
            3 => negative,
            4 => zero || !unnormalised && !extension,
            5 => extension,
            6 => limit,
            _ => zero || negative != overflow,
        };
        upper_half == (self.0 >= 8)
    }

    /// The condition that holds when this one does not.
    pub fn opposite(self) -> Self {
        Self(self.0 ^ 8)
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(CONDITIONS[usize::from(self.0)])
    }
}
