//! Moves, and the instructions that change bits where they lie.

use plugwright_dsp56k_isa::{Address, Operand, Register, Space, WORD_MASK};

use crate::Fault;
use crate::memory::SET;
use crate::operation::{Bit, Operation};
use crate::registers::{Result, State, status};

/// A move whose source has been read, and whose address has been formed.
#[derive(Clone, Copy, Default)]
pub(crate) struct InFlight {
    words: [u32; 2],
    address: u32,
}

impl State {
    #[inline]
    pub(crate) fn use_bus(&mut self, wait_states: Option<u32>) {
        if let Some(wait_states) = wait_states {
            self.bus_uses += 1;
            self.counts.waits += u64::from(wait_states);
        }
    }

    #[inline]
    fn read(&mut self, space: Space, address: u32) -> Result<u32> {
        if space == Space::X && address == self.port.status {
            return Ok(self.port.flags());
        } else if space == Space::X && address == self.port.receive {
            return self.port.to_dsp.pop_front().map(|it| it & WORD_MASK).ok_or(Fault::NothingSent);
        }
        let (&mut word, waits) =
            self.memory.cell(space, address).ok_or(Fault::Read(space, address))?;
        if word & SET == 0 {
            self.first_unset_read.get_or_insert((self.here, space, address));
        }
        self.use_bus(waits);
        Ok(word & WORD_MASK)
    }

    #[inline]
    pub(crate) fn write(&mut self, space: Space, address: u32, word: u32) -> Result<()> {
        if space == Space::X && address == self.port.transmit {
            self.port.to_host = Some(word);
            return Ok(());
        }
        let (cell, waits) = self.memory.cell(space, address).ok_or(Fault::Write(space, address))?;
        *cell = word | SET;
        self.use_bus(waits);
        Ok(())
    }

    /// The word that an operand gives.
    #[inline]
    pub(crate) fn value(&mut self, operand: Operand) -> Result<u32> {
        match operand {
            Operand::Register(register) => self.get(register),
            Operand::Immediate(number) => Ok(number.value.cast_unsigned() & WORD_MASK),
            Operand::Memory(space, address) => {
                let address = self.locate(address)?;
                self.read(space, address)
            }
            Operand::Address(address) => self.locate(address),
            Operand::Forever | Operand::If(..) => Ok(0),
        }
    }

    /// Every source is read before the operation or any move writes.
    #[inline]
    pub(crate) fn start_moves(&mut self, operation: &Operation) -> Result<[InFlight; 2]> {
        let mut all = [InFlight::default(); 2];
        for (&[from, to], moved) in operation.moves.iter().zip(&mut all) {
            moved.words = match (from, to) {
                (Operand::Memory(Space::L, address), _) => {
                    let address = self.locate(address)?;
                    [self.read(Space::X, address)?, self.read(Space::Y, address)?]
                }
                (Operand::Register(register), Operand::Memory(Space::L, _)) => {
                    self.get_long(register)
                }
                _ => [self.value(from)?, 0],
            };
            if let Operand::Memory(_, address) = to {
                moved.address = self.locate(address)?;
            }
        }
        if let Some(address) = operation.update {
            self.locate(address)?;
        }
        Ok(all)
    }

    #[inline]
    pub(crate) fn finish_moves(&mut self, operation: &Operation, all: [InFlight; 2]) -> Result<()> {
        for (&[from, to], InFlight { words, address }) in operation.moves.iter().zip(all) {
            match (from, to) {
                (Operand::Memory(Space::L, _), Operand::Register(to)) => {
                    self.set_long(to, words)?
                }
                (_, Operand::Register(to)) => self.set(to, words[0])?,
                (_, Operand::Memory(Space::L, _)) => self.write_long(address, words)?,
                (_, Operand::Memory(space, _)) => self.write(space, address, words[0])?,
                _ => {}
            }
        }
        Ok(())
    }

    fn write_long(&mut self, address: u32, [high, low]: [u32; 2]) -> Result<()> {
        self.write(Space::X, address, high)?;
        self.write(Space::Y, address, low)
    }

    /// `tcc`, which moves a whole accumulator past the limiter.
    pub(crate) fn transfer(&mut self, operation: &Operation) -> Result<()> {
        for &[from, to] in &operation.moves {
            match (from, to) {
                (_, Operand::Register(to @ (Register::A | Register::B))) => {
                    self.accumulators[to.index() % 2] = self.wide(from);
                }
                (Operand::Register(from), Operand::Register(to)) => {
                    self.set(to, self.peek(from))?
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// `lua` and `lra`.
    pub(crate) fn load_address(&mut self, operation: &Operation) -> Result<()> {
        let [from, Operand::Register(to)] = operation.own[..] else { return Ok(()) };
        let address = match from {
            Operand::Address(Address::Indirect(mode, index)) => self.updated(mode, index)?,
            _ => self.destination(from, operation)?,
        };
        self.set(to, address)
    }

    /// `vsl`.
    pub(crate) fn shift_long(&mut self, operation: &Operation) -> Result<()> {
        let [from, bit, Operand::Memory(_, address)] = operation.own[..] else { return Ok(()) };
        let [high, low] = crate::registers::halves(self.wide(from));
        let (address, bit) = (self.locate(address)?, self.value(bit)?);
        self.write_long(address, [high, (low << 1 | bit) & WORD_MASK])
    }

    /// `bchg`, `bclr`, `bset` and `btst`.
    pub(crate) fn bit(&mut self, what: Bit, operation: &Operation) -> Result<()> {
        let [number, place] = operation.own[..] else { return Ok(()) };
        let bit = 1 << self.value(number)?;
        let changed = |word: u32| match what {
            Bit::Change => word ^ bit,
            Bit::Clear => word & !bit,
            Bit::Set | Bit::Test => word | bit,
        };
        let word = match place {
            _ if what == Bit::Test => self.value(place)?,
            Operand::Memory(space, address) => {
                let address = self.locate(address)?;
                let word = self.read(space, address)?;
                // Both passes wait, but they are one turn on the bus.
                let uses = self.bus_uses;
                self.write(space, address, changed(word))?;
                self.bus_uses = uses;
                word
            }
            Operand::Register(register) => {
                let word = self.get(register)?;
                self.set(register, changed(word))?;
                if register == Register::SR {
                    return Ok(());
                }
                word
            }
            _ => 0,
        };
        self.flag(status::CARRY, word & bit != 0);
        Ok(())
    }

    /// `andi` and `ori`.
    pub(crate) fn mask(&mut self, sets: bool, operation: &Operation) -> Result<()> {
        let [mask, Operand::Register(byte)] = operation.own[..] else { return Ok(()) };
        let (whole, shift) = match byte {
            Register::MR => (Register::SR, 8),
            Register::CCR => (Register::SR, 0),
            Register::EOM => (Register::OMR, 8),
            _ => (Register::OMR, 0),
        };
        let (mask, word) = (self.value(mask)? & 0xFF, self.peek(whole));
        self.set(whole, if sets { word | mask << shift } else { word & !((mask ^ 0xFF) << shift) })
    }
}
