//! A linked program, with what is needed to check it and to point back at its source.

use plugwright_diagnostics::{Diagnostic, Rule};
use plugwright_dsp56k_image::Image;
use plugwright_dsp56k_isa::{
    Core, Decoded, Effects, Encoded, Instruction, Mnemonic, Operand, Register, Space, decode,
};

use crate::counters::{BaseId, Position};
use crate::fault::Fault;
use crate::link::Linked;
use crate::{Origin, report};

/// What [`link`](crate::link) makes.
#[derive(Debug)]
pub struct Program {
    /// What is loaded.
    pub image: Image,
    /// The instructions, in the order of their source.
    pub steps: Vec<Step>,
    /// The memory that is loaded or reserved, in the same order.
    pub regions: Vec<Region>,
    pub(crate) modules: Vec<Linked>,
    /// How many errors and warnings there were. Any such error has been allowed, or may be.
    pub(crate) totals: [usize; 2],
}

/// An assembled instruction.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// Where it runs.
    pub address: u32,
    /// Its words. The second counts only if `size` is 2.
    pub words: [u32; 2],
    /// How many words it has.
    pub size: u32,
    /// As it was written: a `move` stays one, though it may be encoded as `movec`.
    pub mnemonic: &'static Mnemonic,
    /// The registers that it touches.
    pub effects: Effects,
    /// Where it jumps or calls, or the address after its loop, if that is a number.
    pub target: Option<u32>,
    /// Its line.
    pub origin: Origin,
    pub(crate) base: Option<BaseId>,
    /// Whether it is `andi` or `ori` on `ccr`, which some restrictions exempt.
    pub(crate) only_sets_flags: bool,
}

/// Consecutive addresses that the program takes.
#[derive(Clone, Debug)]
pub struct Region {
    /// The space.
    pub space: Space,
    /// The first address.
    pub address: u32,
    /// How many addresses.
    pub size: u32,
    /// Whether loading writes it. If not, `ds` reserves it or an overlay runs there.
    pub is_loaded: bool,
    /// Where each statement starts, counted from `address`. Never empty.
    pub(crate) statements: Vec<(u32, Origin)>,
}

impl Step {
    pub(crate) fn new(
        instruction: &Instruction,
        encoded: &Encoded,
        at: Position,
        origin: Origin,
    ) -> Self {
        Self {
            address: at.offset,
            words: [encoded.word, encoded.extension.unwrap_or(0)],
            size: encoded.size(),
            mnemonic: instruction.mnemonic,
            effects: encoded.effects,
            target: instruction.target(),
            origin,
            base: at.base,
            only_sets_flags: instruction.own().last() == Some(&Operand::Register(Register::CCR)),
        }
    }

    /// The address after it.
    pub fn end(&self) -> u32 {
        self.address + self.size
    }

    /// The instruction that the chip sees.
    pub fn decode(&self, core: Core) -> Option<Decoded> {
        decode(&self.words, self.address, core)
    }
}

impl Region {
    /// The address after it.
    pub fn end(&self) -> u32 {
        self.address + self.size
    }

    /// The statement that takes `address`.
    pub fn origin_of(&self, address: u32) -> Origin {
        let after =
            self.statements.partition_point(|&(offset, _)| self.address + offset <= address);
        self.statements[after.saturating_sub(1)].1
    }
}

impl Program {
    /// A finding at a statement, with the chain of expansions that led to it.
    pub fn finding(
        &self,
        rule: &'static Rule,
        origin: Origin,
        message: impl Into<String>,
    ) -> Diagnostic {
        self.modules[usize::from(origin.module)]
            .module
            .origins
            .diagnostic(origin, Fault::new(rule, message))
    }

    /// The statement's place alone, for a finding that concerns a second one.
    pub fn locate(&self, origin: Origin) -> plugwright_diagnostics::Location {
        self.modules[usize::from(origin.module)].module.origins.locate(origin, None)
    }

    /// Each line beside its address, its words and, under `opt cc`, its cycles. The lines are there
    /// only if [`Options::listing`](crate::Options::listing) was set.
    pub fn listing(&self) -> String {
        report::listing(self)
    }

    /// The memory that is taken, and the symbols.
    pub fn map(&self) -> String {
        report::memory(self) + "\n" + &report::symbols(self)
    }
}
