//! The address generation unit: linear, modulo and reverse-carry arithmetic.

use plugwright_dsp56k_isa::{Address, Mode, Register};

use crate::Fault;
use crate::registers::{Result, State};

impl State {
    /// The address of an access. The pointer is updated as its mode says.
    #[inline]
    pub(crate) fn locate(&mut self, address: Address) -> Result<u32> {
        let (mode, index) = match address {
            Address::Absolute(number) => return Ok(number.value.cast_unsigned()),
            Address::Displaced(index, by) => return self.stepped(index, by.value, false),
            Address::Indirect(mode, index) => (mode, index),
        };
        let pointer = Register::r(index).index();
        let (before, after) = (self.registers[pointer], self.updated(mode, index)?);
        if mode != Mode::Indexed {
            self.registers[pointer] = after;
        }
        Ok(if matches!(mode, Mode::Indexed | Mode::Predecrement) { after } else { before })
    }

    /// What a mode makes of its pointer, which is left as it is.
    #[inline]
    pub(crate) fn updated(&self, mode: Mode, index: u8) -> Result<u32> {
        let spare = self.address_mask.leading_zeros();
        let offset =
            || (self.registers[Register::n(index).index()] << spare).cast_signed() >> spare;
        match mode {
            Mode::Plain => Ok(self.registers[Register::r(index).index()]),
            Mode::Increment => self.stepped(index, 1, false),
            Mode::Decrement | Mode::Predecrement => self.stepped(index, 1, true),
            Mode::PlusOffset | Mode::Indexed => self.stepped(index, offset(), false),
            Mode::MinusOffset => self.stepped(index, offset(), true),
        }
    }

    #[inline]
    fn stepped(&self, index: u8, by: i32, back: bool) -> Result<u32> {
        let pointer = self.registers[Register::r(index).index()];
        let step = if back { -by } else { by };
        let linear = pointer.wrapping_add_signed(step);
        // Only the low sixteen bits select the arithmetic.
        let moved = match self.registers[Register::m(index).index()] & 0xFFFF {
            0xFFFF => linear,
            0 => {
                let by = (by.cast_unsigned() & self.address_mask).reverse_bits();
                let by = if back { by.wrapping_neg() } else { by };
                pointer.reverse_bits().wrapping_add(by).reverse_bits()
            }
            last @ ..0x8000 => modulo(pointer, step, last + 1),
            wrapping @ ..0xC000 if ((wrapping & 0x7FFF) + 1).is_power_of_two() => {
                let within = wrapping & 0x7FFF;
                pointer & !within | linear & within
            }
            _ => return Err(Fault::Unsupported("a reserved value of a modifier register")),
        };
        Ok(moved & self.address_mask)
    }
}

/// A buffer starts at a multiple of the power of two that holds it. A step of whole such blocks goes
/// to the same place in another buffer.
fn modulo(pointer: u32, step: i32, size: u32) -> u32 {
    let within = size.next_power_of_two() - 1;
    let linear = pointer.wrapping_add_signed(step);
    match (pointer & within).cast_signed() + step {
        _ if step.cast_unsigned() & within == 0 => linear,
        ..0 => linear.wrapping_add(size),
        offset if step > 0 && offset.cast_unsigned() >= size => linear.wrapping_sub(size),
        _ => linear,
    }
}
