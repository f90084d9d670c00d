//! The data ALU. Values are 56-bit integers, with a word's sign at bit 47.

use plugwright_dsp56k_isa::{Operand, Register, WORD_MASK};

use crate::operation::{Alu, Product};
use crate::registers::status::{
    CARRY, EXTENSION, LIMIT, NEGATIVE, OVERFLOW, ROUND_HALF_UP, SATURATE, UNNORMALISED, ZERO,
};
use crate::registers::{State, halves, signed, wrap};

const ALL_BITS: i64 = (1 << 56) - 1;

impl State {
    /// An operand in the place that it has in an accumulator.
    #[inline]
    pub(crate) fn wide(&self, operand: Operand) -> i64 {
        use Register as R;
        let pair = |high, low| signed(self.peek(high)) << 24 | i64::from(self.peek(low));
        match operand {
            Operand::Register(whole @ (R::A | R::B)) => self.accumulators[whole.index() % 2],
            Operand::Register(R::X) => pair(R::X1, R::X0),
            Operand::Register(R::Y) => pair(R::Y1, R::Y0),
            _ => signed(self.word(operand)) << 24,
        }
    }

    #[inline]
    fn word(&self, operand: Operand) -> u32 {
        match operand {
            Operand::Register(register) => self.peek(register),
            Operand::Immediate(number) => number.value.cast_unsigned() & WORD_MASK,
            _ => 0,
        }
    }

    /// Runs an operation whose last operand is its accumulator.
    #[inline]
    pub(crate) fn compute(&mut self, alu: Alu, operands: &[Operand]) {
        let (&[first, ..], &[.., Operand::Register(to)]) = (operands, operands) else { return };
        let to = to.index() % 2;
        let (old, source) = (self.accumulators[to], self.wide(first));
        // Of three operands, the middle one is what is shifted or multiplied.
        let middle = operands[operands.len() / 2];
        let count = if operands.len() > 1 { self.word(first) } else { 1 };
        let carry = i64::from(self.has(CARRY));
        let [high, _] = halves(old);
        self.accumulators[to] = match alu {
            Alu::Multiply(product) => self.multiply(product, [first, middle], old),
            Alu::Abs => self.result(old.abs()),
            Alu::Neg => self.result(-old),
            Alu::Clr => self.result(0),
            Alu::Rnd => self.rounded_result(old),
            Alu::Tfr => source,
            Alu::Add => self.add(old, source, 0),
            Alu::Adc => self.add(old, source, carry),
            Alu::Addl => self.add(old << 1, source, 0),
            Alu::Addr => self.add(old >> 1, source, 0),
            Alu::Inc => self.add(old, 1, 0),
            Alu::Sub => self.subtract(old, source, 0),
            Alu::Sbc => self.subtract(old, source, carry),
            Alu::Subl => self.subtract(old << 1, source, 0),
            Alu::Subr => self.subtract(old >> 1, source, 0),
            Alu::Dec => self.subtract(old, 1, 0),
            Alu::Tst => self.codes(old),
            Alu::Cmp => return self.compare(old, source),
            Alu::Cmpm => return self.compare(wrap(old.abs()), wrap(source.abs())),
            Alu::Cmpu => return self.compare_unsigned(old, source),
            Alu::Max => self.greater(old, source, old - source),
            Alu::Maxm => self.greater(old, source, old.abs() - source.abs()),
            // Longer shifts are the bit field unit's, which never saturates.
            Alu::Asl if operands.len() == 1 => {
                let shifted = self.shift_left(old, 1);
                self.saturated(shifted)
            }
            Alu::Asr if operands.len() == 1 => {
                let shifted = self.shift_right(old, 1);
                self.saturated(shifted)
            }
            Alu::Asl => self.shift_left(self.wide(middle), count & 0x3F),
            Alu::Asr => self.shift_right(self.wide(middle), count & 0x3F),
            Alu::Norm => {
                let shifted = self.normalise_once(old, first);
                self.saturated(shifted)
            }
            Alu::Normf => self.normalise(old, signed(count)),
            Alu::Div => self.divide(old, source, carry),
            Alu::And => self.logic(old, high & count),
            Alu::Or => self.logic(old, high | count),
            Alu::Eor => self.logic(old, high ^ count),
            Alu::Not => self.logic(old, !high),
            Alu::Merge => self.logic(old, (count & 0xFFF) << 12 | high & 0xFFF),
            Alu::Lsl | Alu::Rol => {
                let shifted = u64::from(high) << (count & 0x1F);
                self.flag(CARRY, shifted >> 24 & 1 == 1);
                self.logic(old, shifted as u32 | u32::from(alu == Alu::Rol && carry == 1))
            }
            Alu::Lsr | Alu::Ror => {
                let shifted = high << 1 >> (count & 0x1F);
                self.flag(CARRY, shifted & 1 == 1);
                self.logic(old, shifted >> 1 | u32::from(alu == Alu::Ror && carry == 1) << 23)
            }
            Alu::Clb => {
                let same = (source ^ source >> 63).leading_zeros() - 8;
                let count = if source == 0 { 0 } else { 9 - i64::from(same) };
                self.logic(0, count as u32);
                count << 24
            }
            Alu::Extract | Alu::Extractu | Alu::Insert => self.field(alu, count, middle, old),
        };
    }

    /// Sets the codes that describe an exact result, and gives it in 56 bits.
    #[inline]
    fn codes(&mut self, exact: i64) -> i64 {
        let value = wrap(exact);
        let top = value >> (self.sign_bit() - 1);
        self.flag(EXTENSION, !matches!(top >> 1, 0 | -1));
        self.flag(UNNORMALISED, (top ^ top >> 1) & 1 == 0);
        self.flag(NEGATIVE, value < 0);
        self.flag(ZERO, value == 0);
        self.overflow(value != exact);
        value
    }

    #[inline]
    fn overflow(&mut self, overflows: bool) {
        self.flag(if overflows { OVERFLOW | LIMIT } else { OVERFLOW }, overflows);
    }

    /// Like [`codes`](Self::codes), for a result that the saturation mode limits.
    #[inline]
    fn result(&mut self, exact: i64) -> i64 {
        let value = self.codes(exact);
        self.saturated(value)
    }

    #[inline]
    fn saturated(&mut self, value: i64) -> i64 {
        if !self.has(SATURATE)
            || matches!([55, 48, 47].map(|bit| value >> bit & 1), [0, 0, 0] | [1, 1, 1])
        {
            return value;
        }
        let limited = self.codes(if value < 0 { -(1 << 47) } else { (1 << 47) - 1 });
        self.overflow(true);
        limited
    }

    #[inline]
    fn add(&mut self, left: i64, right: i64, carry: i64) -> i64 {
        self.flag(CARRY, (left & ALL_BITS) + (right & ALL_BITS) + carry > ALL_BITS);
        let sum = self.result(wrap(left) + right + carry);
        self.note_lost_sign(left);
        sum
    }

    #[inline]
    fn subtract(&mut self, left: i64, right: i64, borrow: i64) -> i64 {
        self.flag(CARRY, (left & ALL_BITS) < (right & ALL_BITS) + borrow);
        let difference = self.result(wrap(left) - right - borrow);
        self.note_lost_sign(left);
        difference
    }

    /// `addl` and `subl` also overflow if their shift does.
    #[inline]
    fn note_lost_sign(&mut self, shifted: i64) {
        if wrap(shifted) != shifted {
            self.overflow(true);
        }
    }

    fn compare(&mut self, left: i64, right: i64) {
        self.flag(CARRY, (left & ALL_BITS) < (right & ALL_BITS));
        self.codes(left - right);
    }

    fn compare_unsigned(&mut self, left: i64, right: i64) {
        let [left, right] = [left, right].map(|value| value & ((1 << 48) - 1));
        self.flag(CARRY | NEGATIVE, left < right);
        self.flag(ZERO, left == right);
        self.overflow(false);
    }

    #[inline]
    fn greater(&mut self, old: i64, source: i64, lead: i64) -> i64 {
        self.flag(CARRY, lead > 0);
        self.overflow(self.has(OVERFLOW));
        if lead > 0 { old } else { source }
    }

    /// A tie goes to the even word, unless the status register says otherwise.
    #[inline]
    fn rounded(&self, value: i64) -> i64 {
        let step = 1 << (self.sign_bit() - 23);
        let sum = value + step / 2;
        let is_tie = sum & (step - 1) == 0 && !self.has(ROUND_HALF_UP);
        sum & !(if is_tie { 2 * step } else { step } - 1)
    }

    /// A value that saturation gave is rounded too, to a whole word in any scaling mode.
    #[inline]
    fn rounded_result(&mut self, exact: i64) -> i64 {
        let value = self.result(self.rounded(exact));
        if value == (1 << 47) - 1 { value & !0xFF_FFFF } else { value }
    }

    #[inline]
    fn multiply(&mut self, how: Product, factors: [Operand; 2], old: i64) -> i64 {
        let [first, second] = [0, 1].map(|index| {
            let word = self.word(factors[index]);
            if how.unsigned[index] { word.into() } else { signed(word) }
        });
        let product = first * second * if how.negated { -2 } else { 2 };
        let sum = how.kept.map_or(0, |shift| old >> shift) + product;
        if how.rounds {
            self.rounded_result(sum)
        } else if how.unsigned[1] {
            self.codes(sum)
        } else {
            self.result(sum)
        }
    }

    #[inline]
    fn shift_left(&mut self, value: i64, count: u32) -> i64 {
        let exact = i128::from(value) << count;
        let shifted = self.codes(wrap(exact as i64));
        self.flag(CARRY, count > 0 && exact >> 56 & 1 == 1);
        self.overflow(i128::from(shifted) != exact);
        shifted
    }

    fn shift_right(&mut self, value: i64, count: u32) -> i64 {
        self.flag(CARRY, value << 1 >> count & 1 == 1);
        self.codes(value >> count)
    }

    fn normalise(&mut self, value: i64, by: i64) -> i64 {
        let (carry, count) = (self.has(CARRY), by.unsigned_abs().min(63) as u32);
        let shifted =
            if by < 0 { self.shift_left(value, count) } else { self.shift_right(value, count) };
        self.flag(CARRY, carry);
        shifted
    }

    /// One step of `norm`, which counts its shifts in an address register.
    fn normalise_once(&mut self, value: i64, counter: Operand) -> i64 {
        let by = match counter {
            _ if self.has(EXTENSION) => 1,
            _ if self.has(UNNORMALISED) && !self.has(ZERO) => -1,
            _ => return self.codes(value),
        };
        if let Operand::Register(counter) = counter {
            let count = &mut self.registers[counter.index()];
            *count = count.wrapping_add_signed(by) & self.address_mask;
        }
        self.normalise(value, by.into())
    }

    fn divide(&mut self, old: i64, divisor: i64, carry: i64) -> i64 {
        let shifted = old << 1 | carry;
        let value =
            wrap(if (old < 0) == (divisor < 0) { shifted - divisor } else { shifted + divisor });
        self.overflow(wrap(shifted) != shifted);
        self.flag(CARRY, value >= 0);
        value
    }

    /// Puts `word` in the middle of an accumulator.
    fn logic(&mut self, old: i64, word: u32) -> i64 {
        let word = word & WORD_MASK;
        self.flag(NEGATIVE, word >> 23 == 1);
        self.flag(ZERO, word == 0);
        self.overflow(false);
        old & !(0xFF_FFFF << 24) | i64::from(word) << 24
    }

    /// `control` has a field's width above its offset.
    fn field(&mut self, alu: Alu, control: u32, source: Operand, old: i64) -> i64 {
        let (width, offset) = (control >> 12 & 0x3F, control & 0x3F);
        let ones = !(-1_i64 << width);
        let extracted = (self.wide(source) & ALL_BITS) >> offset & ones;
        let is_negative = alu == Alu::Extract && extracted > ones >> 1;
        self.flag(CARRY, false);
        self.codes(wrap(match alu {
            Alu::Insert => {
                old & !(ones << offset) | (i64::from(self.word(source)) & ones) << offset
            }
            _ if is_negative => extracted | !ones,
            _ => extracted,
        }))
    }
}
