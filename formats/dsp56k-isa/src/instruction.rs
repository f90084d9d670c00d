use std::fmt;

use crate::{Address, Condition, Mnemonic, Operand, Role};

/// Three for a multiplication, and two for each of its moves.
const MOST_OPERANDS: usize = 7;

/// An instruction as it is written: a mnemonic, its own operands, then those of its moves.
#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    /// The operation.
    pub mnemonic: &'static Mnemonic,
    /// The condition in the name of `jeq` and the like.
    pub condition: Option<Condition>,
    /// Whether a product has a minus sign.
    pub negated: bool,
    operands: [Operand; MOST_OPERANDS],
    own: u8,
    count: u8,
}

impl Instruction {
    /// An instruction with no operands yet.
    pub fn new(mnemonic: &'static Mnemonic, condition: Option<Condition>) -> Self {
        let operands = [Operand::Forever; MOST_OPERANDS];
        Self { mnemonic, condition, negated: false, operands, own: 0, count: 0 }
    }

    /// Adds an operand, as part of a move unless [`end_own`](Self::end_own) follows.
    /// `None` if no instruction has so many.
    pub fn push(&mut self, operand: Operand) -> Option<()> {
        *self.operands.get_mut(usize::from(self.count))? = operand;
        self.count += 1;
        Some(())
    }

    /// Makes the operands so far the instruction's own.
    pub fn end_own(&mut self) {
        self.own = self.count;
    }

    /// Every operand, in the order written.
    pub fn operands(&self) -> &[Operand] {
        &self.operands[..usize::from(self.count)]
    }

    /// Every operand, to change.
    pub fn operands_mut(&mut self) -> &mut [Operand] {
        &mut self.operands[..usize::from(self.count)]
    }

    /// The operands before the moves. `move`, its kin and `tcc` have none.
    pub fn own(&self) -> &[Operand] {
        &self.operands[..usize::from(self.own)]
    }

    /// The moves' operands: a source and a destination each, or one update or `ifcc`.
    pub fn moves(&self) -> &[Operand] {
        &self.operands()[usize::from(self.own)..]
    }

    /// Where a jump or call goes, or the address after a loop, if that is a number.
    pub fn target(&self) -> Option<u32> {
        match (self.mnemonic.role, self.own().last()) {
            (
                Role::Jump | Role::Call | Role::Loop,
                Some(Operand::Address(Address::Absolute(to))),
            ) => Some(to.value.cast_unsigned()),
            _ => None,
        }
    }

    /// Whether it has a condition in its name, or jumps on a bit.
    pub fn is_conditional(&self) -> bool {
        self.condition.is_some()
            || matches!(self.mnemonic.role, Role::Jump | Role::Call) && self.own > 1
    }

    /// The mnemonic as written, with its condition.
    pub fn name(&self) -> String {
        match (self.mnemonic.stem(), self.condition) {
            (Some(stem), Some(condition)) => format!("{stem}{condition}"),
            _ => self.mnemonic.name.to_owned(),
        }
    }
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name())?;
        let fields = std::iter::once(self.own()).chain(self.moves().chunks(2));
        let mut lead = if self.negated { " -" } else { " " };
        for field in fields {
            for operand in field {
                write!(f, "{lead}{operand}")?;
                lead = ",";
            }
            lead = " ";
        }
        Ok(())
    }
}
