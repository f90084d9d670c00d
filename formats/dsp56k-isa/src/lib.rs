//! The DSP56000/56002 and DSP56300 instruction sets.
//!
//! One table of bit patterns drives both [`encode`] and [`decode`], so the two cannot drift apart.
//! An [`Instruction`] prints in Motorola's syntax; reading that syntax is the assembler's job.

mod decode;
mod effects;
mod encode;
mod form;
mod instruction;
mod mnemonic;
mod operand;
mod pipeline;
mod register;
mod slot;
mod table;

use std::fmt;

pub use decode::{Decoded, decode};
pub use effects::Effects;
pub use encode::{EncodeError, Encoded, Substitution, encode};
pub use instruction::Instruction;
pub use mnemonic::{Condition, Mnemonic, Role};
pub use operand::{Address, Certainty, Mode, Number, Operand, Space, Width};
pub use pipeline::{Hazards, Pipeline};
pub use register::{Register, Registers};

/// The bits of one word.
pub const WORD_MASK: u32 = 0xFF_FFFF;

/// A family of chips that share an instruction set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Core {
    /// The DSP56000 and 56001, with the few instructions that the 56002 added.
    Dsp56000,
    /// The DSP56300 family.
    Dsp56300,
}

impl Core {
    /// The highest address in each memory space.
    pub const fn last_address(self) -> u32 {
        match self {
            Self::Dsp56000 => 0xFFFF,
            Self::Dsp56300 => WORD_MASK,
        }
    }

    /// How many hexadecimal digits an address has.
    pub const fn address_digits(self) -> usize {
        match self {
            Self::Dsp56000 => 4,
            Self::Dsp56300 => 6,
        }
    }
}

impl fmt::Display for Core {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Dsp56000 => "DSP56000",
            Self::Dsp56300 => "DSP56300",
        })
    }
}
