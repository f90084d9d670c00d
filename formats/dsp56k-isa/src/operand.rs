use std::fmt;

use crate::{Condition, Register};

/// A memory space.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Space {
    /// Program memory.
    P,
    /// X data memory.
    X,
    /// Y data memory.
    Y,
    /// X and Y at one address, as a long word.
    L,
}

/// One operand of an instruction or of a parallel move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// A register.
    Register(Register),
    /// `#value`.
    Immediate(Number),
    /// `x:address` and the like.
    Memory(Space, Address),
    /// An address with no space: a jump's target, or a pointer update.
    Address(Address),
    /// The count of an endless loop.
    Forever,
    /// `ifcc`, or `ifcc.u` when the condition codes are to be updated.
    If(Condition, bool),
}

/// How an address is formed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Address {
    /// Through the address register of this index.
    Indirect(Mode, u8),
    /// `(rn+displacement)`.
    Displaced(u8, Number),
    /// A number.
    Absolute(Number),
}

/// A way to use an address register. The value is the manuals' `MMM` field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// `(rn)-nn`
    MinusOffset = 0,
    /// `(rn)+nn`
    PlusOffset = 1,
    /// `(rn)-`
    Decrement = 2,
    /// `(rn)+`
    Increment = 3,
    /// `(rn)`
    Plain = 4,
    /// `(rn+nn)`
    Indexed = 5,
    /// `-(rn)`
    Predecrement = 7,
}

/// A value in an operand, with all that decides between a short and a long encoding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number {
    /// The value. A fraction has been scaled to 24 bits.
    pub value: i32,
    /// Whether the source had a fraction rather than an integer.
    pub fraction: bool,
    /// The size asked for.
    pub width: Width,
    /// When the value became known.
    pub certainty: Certainty,
}

/// The size that a force operator asks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Width {
    /// No operator: the shortest that is sure to fit.
    #[default]
    Any,
    /// `<`
    Short,
    /// `<<`
    Io,
    /// `>`
    Long,
}

/// When a value is known, relative to the moment at which its instruction gets a size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// In time to choose a short form.
    Known,
    /// Not yet: it fits any field, and is long unless forced short.
    Pending,
    /// Was pending. It is checked against its field, but gets the size that it got then.
    Late,
}

impl Number {
    /// A known integer.
    pub const fn new(value: i32, width: Width) -> Self {
        Self { value, fraction: false, width, certainty: Certainty::Known }
    }
}

impl Operand {
    /// The number in this operand, if it has one.
    pub fn number(mut self) -> Option<Number> {
        self.number_mut().copied()
    }

    /// The number in this operand, to change.
    pub fn number_mut(&mut self) -> Option<&mut Number> {
        match self {
            Self::Immediate(number) => Some(number),
            Self::Memory(_, address) | Self::Address(address) => match address {
                Address::Displaced(_, number) | Address::Absolute(number) => Some(number),
                Address::Indirect(..) => None,
            },
            Self::Register(_) | Self::Forever | Self::If(..) => None,
        }
    }

    /// The address in this operand, if it has one.
    pub fn address(self) -> Option<Address> {
        match self {
            Self::Memory(_, address) | Self::Address(address) => Some(address),
            _ => None,
        }
    }
}

impl Space {
    /// The space that this letter names, in either case.
    pub fn from_letter(letter: u8) -> Option<Self> {
        match letter.to_ascii_uppercase() {
            b'P' => Some(Self::P),
            b'X' => Some(Self::X),
            b'Y' => Some(Self::Y),
            b'L' => Some(Self::L),
            _ => None,
        }
    }

    /// The space's letter, in upper case.
    pub fn letter(self) -> char {
        ['P', 'X', 'Y', 'L'][self as usize]
    }

    /// Whether an address in one can name a word in the other.
    pub fn overlaps(self, other: Self) -> bool {
        self == other || matches!((self.min(other), self.max(other)), (Self::X | Self::Y, Self::L))
    }
}

impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.letter().fmt(f)
    }
}

impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["", "<", "<<", ">"][*self as usize])
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.certainty == Certainty::Pending {
            return write!(f, "{}...", self.width);
        }
        let sign = if self.value < 0 { "-" } else { "" };
        write!(f, "{}{sign}${:x}", self.width, self.value.unsigned_abs())
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Indirect(Mode::MinusOffset, r) => write!(f, "(r{r})-n{r}"),
            Self::Indirect(Mode::PlusOffset, r) => write!(f, "(r{r})+n{r}"),
            Self::Indirect(Mode::Decrement, r) => write!(f, "(r{r})-"),
            Self::Indirect(Mode::Increment, r) => write!(f, "(r{r})+"),
            Self::Indirect(Mode::Plain, r) => write!(f, "(r{r})"),
            Self::Indirect(Mode::Indexed, r) => write!(f, "(r{r}+n{r})"),
            Self::Indirect(Mode::Predecrement, r) => write!(f, "-(r{r})"),
            Self::Displaced(r, Number { value, width, .. }) => {
                let sign = if value < 0 { '-' } else { '+' };
                write!(f, "{width}(r{r}{sign}${:x})", value.unsigned_abs())
            }
            Self::Absolute(number) => number.fmt(f),
        }
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Register(register) => register.fmt(f),
            Self::Immediate(number) => write!(f, "#{number}"),
            Self::Memory(space, at) => write!(f, "{}:{at}", space.letter().to_ascii_lowercase()),
            Self::Address(address) => address.fmt(f),
            Self::Forever => f.write_str("forever"),
            Self::If(condition, false) => write!(f, "if{condition}"),
            Self::If(condition, true) => write!(f, "if{condition}.u"),
        }
    }
}
