use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign};

use crate::Core;

/// A register, or a named part or pair of registers.
///
/// Below 64, the number is the one that instructions encode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Register(u8);

/// Indexed by number. The gaps are reserved encodings.
#[rustfmt::skip]
const NAMES: [&str; 74] = [
    "",    "",    "",    "",    "x0",  "x1",  "y0",  "y1",
    "a0",  "b0",  "a2",  "b2",  "a1",  "b1",  "a",   "b",
    "r0",  "r1",  "r2",  "r3",  "r4",  "r5",  "r6",  "r7",
    "n0",  "n1",  "n2",  "n3",  "n4",  "n5",  "n6",  "n7",
    "m0",  "m1",  "m2",  "m3",  "m4",  "m5",  "m6",  "m7",
    "",    "",    "ep",  "",    "",    "",    "",    "",
    "vba", "sc",  "",    "",    "",    "",    "",    "",
    "sz",  "sr",  "omr", "sp",  "ssh", "ssl", "la",  "lc",
    "a10", "b10", "x",   "y",   "ab",  "ba",  "mr",  "ccr",
    "com", "eom",
];

#[expect(missing_docs, reason = "each is the register of that name")]
impl Register {
    pub const X0: Self = Self(4);
    pub const X1: Self = Self(5);
    pub const Y0: Self = Self(6);
    pub const Y1: Self = Self(7);
    pub const A0: Self = Self(8);
    pub const B0: Self = Self(9);
    pub const A2: Self = Self(10);
    pub const B2: Self = Self(11);
    pub const A1: Self = Self(12);
    pub const B1: Self = Self(13);
    pub const A: Self = Self(14);
    pub const B: Self = Self(15);
    pub const EP: Self = Self(42);
    pub const VBA: Self = Self(48);
    pub const SC: Self = Self(49);
    pub const SZ: Self = Self(56);
    pub const SR: Self = Self(57);
    pub const OMR: Self = Self(58);
    pub const SP: Self = Self(59);
    pub const SSH: Self = Self(60);
    pub const SSL: Self = Self(61);
    pub const LA: Self = Self(62);
    pub const LC: Self = Self(63);
    pub const A10: Self = Self(64);
    pub const B10: Self = Self(65);
    pub const X: Self = Self(66);
    pub const Y: Self = Self(67);
    pub const AB: Self = Self(68);
    pub const BA: Self = Self(69);
    pub const MR: Self = Self(70);
    pub const CCR: Self = Self(71);
    pub const COM: Self = Self(72);
    pub const EOM: Self = Self(73);
}

impl Register {
    /// Stands in a table where an encoding is reserved.
    pub(crate) const RESERVED: Self = Self(0);

    /// The address register of that index, from 0 to 7.
    #[inline]
    pub const fn r(index: u8) -> Self {
        Self(16 + index % 8)
    }

    /// The offset register of that index.
    #[inline]
    pub const fn n(index: u8) -> Self {
        Self(24 + index % 8)
    }

    /// The modifier register of that index.
    #[inline]
    pub const fn m(index: u8) -> Self {
        Self(32 + index % 8)
    }

    /// The register that `core` knows by this name, in either case.
    pub fn named(name: &[u8], core: Core) -> Option<Self> {
        let lower = |index: usize| name.get(index).map_or(0, u8::to_ascii_lowercase);
        if !(1..=3).contains(&name.len()) {
            return None;
        }
        // Every operand is tried as a register, so the common names avoid a search.
        let register = match [lower(0), lower(1), lower(2)] {
            [b'a', 0, 0] => Self::A,
            [b'b', 0, 0] => Self::B,
            [b'x', digit @ (b'0' | b'1'), 0] => Self(Self::X0.0 + digit - b'0'),
            [b'y', digit @ (b'0' | b'1'), 0] => Self(Self::Y0.0 + digit - b'0'),
            [b'r', digit @ b'0'..=b'7', 0] => Self::r(digit - b'0'),
            [b'n', digit @ b'0'..=b'7', 0] => Self::n(digit - b'0'),
            [b'm', digit @ b'0'..=b'7', 0] => Self::m(digit - b'0'),
            _ => (Self::A0.0..Self::A.0)
                .chain(Self::EP.0..=Self::EOM.0)
                .map(Self)
                .find(|known| known.name().as_bytes().eq_ignore_ascii_case(name))?,
        };
        register.exists_on(core).then_some(register)
    }

    /// The name, in lower case.
    pub fn name(self) -> &'static str {
        NAMES[usize::from(self.0)]
    }

    /// Which of the eight address registers this is, if it is one.
    pub fn address_index(self) -> Option<u8> {
        (self.0 / 8 == 2).then_some(self.0 % 8)
    }

    /// A number that no other register has. Those that instructions encode are below 64.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn from_code(code: u32) -> Self {
        Self(code as u8 % 64)
    }

    pub(crate) const fn code(self) -> u32 {
        self.0 as u32
    }

    pub(crate) fn exists_on(self, core: Core) -> bool {
        let added = [Self::EP, Self::VBA, Self::SC, Self::SZ, Self::COM, Self::EOM];
        !self.name().is_empty() && (core == Core::Dsp56300 || !added.contains(&self))
    }

    /// The single registers that this one is made of, or is part of.
    pub const fn parts(self) -> Registers {
        match self {
            Self::A => Registers::of(&[Self::A0, Self::A1, Self::A2]),
            Self::B => Registers::of(&[Self::B0, Self::B1, Self::B2]),
            Self::A10 => Registers::of(&[Self::A0, Self::A1]),
            Self::B10 => Registers::of(&[Self::B0, Self::B1]),
            Self::X => Registers::of(&[Self::X0, Self::X1]),
            Self::Y => Registers::of(&[Self::Y0, Self::Y1]),
            Self::AB | Self::BA => Registers::of(&[Self::A, Self::B]),
            Self::MR | Self::CCR => Self::SR.parts(),
            Self::COM | Self::EOM => Self::OMR.parts(),
            Self(code) => Registers(1 << code),
        }
    }
}

impl fmt::Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A set of single registers. An accumulator counts as its three parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Registers(u64);

impl Registers {
    /// The set of all the parts of these registers.
    pub const fn of(registers: &[Register]) -> Self {
        match registers {
            [] => Self(0),
            [first, rest @ ..] => Self(first.parts().0 | Self::of(rest).0),
        }
    }

    /// Whether any part of `register` is in the set.
    pub fn contains(self, register: Register) -> bool {
        self.overlaps(register.parts())
    }

    /// Whether the two sets share a register.
    pub fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The member with the lowest number.
    pub fn first(self) -> Option<Register> {
        (self.0 != 0).then(|| Register::from_code(self.0.trailing_zeros()))
    }
}

impl BitOr for Registers {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Registers {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Registers {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_name_finds_its_register_in_either_case() {
        for (code, name) in NAMES.iter().enumerate().filter(|(_, name)| !name.is_empty()) {
            let found = Register::named(name.to_uppercase().as_bytes(), Core::Dsp56300);
            assert_eq!(found, Some(Register(code as u8)), "{name}");
        }
    }

    #[test]
    fn later_registers_are_free_names_on_the_56000() {
        assert_eq!(Register::named(b"sz", Core::Dsp56000), None);
        assert_eq!(Register::named(b"r8", Core::Dsp56300), None);
    }
}
