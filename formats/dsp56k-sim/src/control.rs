//! Runs one instruction, and finds the next.

use plugwright_dsp56k_isa::{Core, Operand, Register};

use crate::Fault;
use crate::operation::{Kind, Operation};
use crate::registers::status::{FOREVER, IN_LOOP};
use crate::registers::{LA, LC, Result, SR, State};

/// What an instruction asks of the loop that runs it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Next {
    GoOn,
    Called,
    Returned,
    /// It jumped to itself, or waits for an interrupt.
    Idle,
    /// A `do` began, with this many rounds.
    Loop(u32),
    /// The next instruction is to run this many times.
    Repeat(u32),
}

impl State {
    /// `self.pc` is already past the instruction.
    #[inline]
    pub(crate) fn execute(&mut self, operation: &Operation) -> Result<Next> {
        let holds = operation.condition.is_none_or(|it| it.holds(self.registers[SR]));
        match operation.kind {
            Kind::Move => {
                let moves = self.start_moves(operation)?;
                self.finish_moves(operation, moves)?;
            }
            Kind::Alu(alu) if holds => {
                let (moves, codes) = (self.start_moves(operation)?, self.registers[SR]);
                self.compute(alu, &operation.own);
                if !operation.sets_codes {
                    self.registers[SR] = codes;
                }
                self.finish_moves(operation, moves)?;
            }
            Kind::Transfer if holds => self.transfer(operation)?,
            Kind::LoadAddress => self.load_address(operation)?,
            Kind::ShiftLong => self.shift_long(operation)?,
            Kind::Bit(what) => self.bit(what, operation)?,
            Kind::Mask { sets } => self.mask(sets, operation)?,
            Kind::Jump { calls, on_bit } => return self.jump(calls, on_bit, holds, operation),
            Kind::Return { restores_status } => {
                let [address, status] = self.pop()?;
                self.pc = address;
                if restores_status {
                    self.set(Register::SR, status)?;
                }
                return Ok(Next::Returned);
            }
            Kind::Loop => return self.begin_loop(operation),
            Kind::EndLoop => self.end_loop()?,
            Kind::Break if holds => {
                self.pc = self.registers[LA] + 1;
                self.end_loop()?;
            }
            Kind::Repeat => {
                let rounds = self.rounds(operation.own[0])?;
                self.stall(operation.hazards.hiccup() * u32::from(rounds == 0));
                return Ok(Next::Repeat(rounds));
            }
            Kind::Wait => return Ok(Next::Idle),
            Kind::Illegal => return Err(Fault::Illegal(operation.words[0] & 0xFF_FFFF)),
            Kind::Trap(name) if holds => return Err(Fault::Trap(name)),
            Kind::Alu(_) | Kind::Transfer | Kind::Break | Kind::Trap(_) => {}
        }
        Ok(Next::GoOn)
    }

    #[inline]
    pub(crate) fn stall(&mut self, cycles: u32) {
        self.counts.stalls += u64::from(cycles);
    }

    /// How far `address` is before the last one of the loop that is running.
    #[inline]
    pub(crate) fn words_to_loop_end(&self, address: u32) -> u32 {
        if self.has(IN_LOOP) { self.registers[LA].wrapping_sub(address) } else { u32::MAX }
    }

    /// A register here holds a distance from the instruction.
    pub(crate) fn destination(&mut self, operand: Operand, from: &Operation) -> Result<u32> {
        let start = if matches!(operand, Operand::Register(_)) { from.address } else { 0 };
        Ok((start + self.value(operand)?) & self.address_mask)
    }

    fn jump(
        &mut self,
        calls: bool,
        on_bit: Option<bool>,
        holds: bool,
        operation: &Operation,
    ) -> Result<Next> {
        let (target, is_taken) = match (&operation.own[..], on_bit) {
            (&[bit, word, target], Some(wanted)) => {
                (target, (self.value(word)? >> self.value(bit)? & 1 == 1) == wanted)
            }
            (operands, _) => (operands[0], holds),
        };
        let target = self.destination(target, operation)?;
        if !is_taken {
            self.stall(operation.hazards.hiccup());
            return Ok(Next::GoOn);
        }
        self.stall(operation.hazards.landing(self.words_to_loop_end(target)));
        let after = std::mem::replace(&mut self.pc, target);
        if calls {
            self.push([after, self.registers[SR]])?;
            return Ok(Next::Called);
        }
        Ok(if target == operation.address { Next::Idle } else { Next::GoOn })
    }

    /// A count of 0 wraps round on the DSP56000, and skips the loop on the DSP56300.
    fn rounds(&mut self, count: Operand) -> Result<u32> {
        let count = self.value(count)? & self.address_mask;
        Ok(if count == 0 && self.core == Core::Dsp56000 { 1 << 16 } else { count })
    }

    fn begin_loop(&mut self, operation: &Operation) -> Result<Next> {
        let [count, end] = operation.own[..] else { return Ok(Next::GoOn) };
        let (is_endless, end) = (matches!(count, Operand::Forever), self.value(end)?);
        let rounds = if is_endless { self.registers[LC] } else { self.rounds(count)? };
        if rounds == 0 && !is_endless {
            self.stall(3 * operation.hazards.hiccup());
            self.pc = end;
            return Ok(Next::Loop(0));
        }
        self.push([self.registers[LA], self.registers[LC]])?;
        self.push([self.pc, self.registers[SR]])?;
        self.registers[LA] = end.wrapping_sub(1) & self.address_mask;
        self.registers[LC] = rounds & self.address_mask;
        self.flag(IN_LOOP, true);
        self.flag(FOREVER, is_endless);
        Ok(Next::Loop(rounds))
    }

    fn end_loop(&mut self) -> Result<()> {
        let [_, status] = self.pop()?;
        self.registers[SR] =
            self.registers[SR] & !(IN_LOOP | FOREVER) | status & (IN_LOOP | FOREVER);
        [self.registers[LA], self.registers[LC]] = self.pop()?;
        Ok(())
    }

    /// Goes back to the top of the loop, or leaves it, once its last word has run.
    #[inline]
    pub(crate) fn go_round(&mut self) -> Result<()> {
        if self.registers[LC] == 1 && !self.has(FOREVER) {
            return self.end_loop();
        }
        self.registers[LC] = self.registers[LC].wrapping_sub(1) & self.address_mask;
        self.pc = self.top()[0];
        Ok(())
    }
}
