//! One row of the table: a bit pattern, and the operands that fill it.

use crate::slot::Slot;
use crate::{Address, Core, Mode, Operand};

/// The field that holds a mnemonic's condition.
pub(crate) const CONDITION: u8 = b'c';
/// The field that holds a product's sign.
pub(crate) const SIGN: u8 = b'k';

/// One encoding of a mnemonic, or of a parallel move.
pub(crate) struct Form {
    /// The bits that the pattern fixes, and their values.
    fixed: u32,
    pub(crate) bits: u32,
    /// The bits that belong to the other half of a parallel instruction.
    other_half: u32,
    /// The bits of the fields `a` to `z`.
    fields: [u32; 26],
    pub(crate) slots: &'static [Slot],
    /// On the 56000 and on the 56300. `None` where the core lacks the form.
    cycles: [Option<u8>; 2],
    is_flat: bool,
}

impl Form {
    /// In `pattern`, `0` and `1` are fixed, a letter is a bit of that field, `-` is ignored by the
    /// chip and written as 0, and `.` belongs to the other half of a parallel instruction.
    pub(crate) const fn new(
        pattern: &str,
        slots: &'static [Slot],
        cycles: [Option<u8>; 2],
    ) -> Self {
        let (fields, is_flat) = ([0; 26], false);
        let mut form = Self { fixed: 0, bits: 0, other_half: 0, fields, slots, cycles, is_flat };
        let (mut rest, mut bit) = (pattern.as_bytes(), 1 << 24);
        while let [symbol, tail @ ..] = rest {
            rest = tail;
            if *symbol == b' ' {
                continue;
            }
            assert!(bit > 1, "a pattern has more than 24 bits");
            bit >>= 1;
            match *symbol {
                b'0' => form.fixed |= bit,
                b'1' => (form.fixed, form.bits) = (form.fixed | bit, form.bits | bit),
                b'.' => form.other_half |= bit,
                b'-' => {}
                letter => form.fields[(letter - b'a') as usize] |= bit,
            }
        }
        assert!(bit == 1, "a pattern has fewer than 24 bits");
        form
    }

    /// Marks a form that takes as long in every addressing mode on the 56300.
    pub(crate) const fn flat(self) -> Self {
        Self { is_flat: true, ..self }
    }

    pub(crate) fn cycles(&self, core: Core) -> Option<u8> {
        self.cycles[core as usize]
    }

    pub(crate) fn matches(&self, word: u32, core: Core) -> bool {
        word & self.fixed == self.bits && self.cycles(core).is_some()
    }

    /// Whether this is the low byte of an instruction with parallel moves.
    pub(crate) fn is_alu(&self) -> bool {
        self.other_half == 0xFF_FF00
    }

    /// The bits of the field with this letter.
    pub(crate) fn field(&self, letter: u8) -> u32 {
        self.fields[usize::from(letter - b'a')]
    }

    /// The clock cycles with these operands. An indexed, predecrement, long absolute or long
    /// immediate address adds one instruction cycle.
    pub(crate) fn cycles_with(&self, operands: &[Operand], core: Core) -> u32 {
        let slow = |(slot, operand): (&Slot, &Operand)| match operand.address() {
            Some(Address::Indirect(mode, _)) => matches!(mode, Mode::Indexed | Mode::Predecrement),
            _ => slot.is_effective_address(),
        };
        let step = if core == Core::Dsp56000 { 2 } else { u32::from(!self.is_flat) };
        let addressing = if self.slots.iter().zip(operands).any(slow) { step } else { 0 };
        u32::from(self.cycles(core).unwrap_or(0)) + addressing
    }
}

/// Spreads the low bits of `value` over the set bits of `mask`.
pub(crate) fn deposit(mut value: u32, mut mask: u32) -> u32 {
    let mut word = 0;
    while mask != 0 {
        let shift = mask.trailing_zeros();
        let run = (mask >> shift).trailing_ones();
        let ones = (1 << run) - 1;
        word |= (value & ones) << shift;
        value >>= run;
        mask &= !(ones << shift);
    }
    word
}

/// Gathers the bits of `word` that `mask` selects.
pub(crate) fn extract(word: u32, mut mask: u32) -> u32 {
    let (mut value, mut filled) = (0, 0);
    while mask != 0 {
        let shift = mask.trailing_zeros();
        let run = (mask >> shift).trailing_ones();
        let ones = (1 << run) - 1;
        value |= (word >> shift & ones) << filled;
        filled += run;
        mask &= !(ones << shift);
    }
    value
}
