//! The core's state, and how each register is read and written.

use plugwright_dsp56k_isa::{Core, Pipeline, Register, Space, WORD_MASK};

use crate::{Counts, Fault, HostPort, Memory};

pub(crate) type Result<T> = std::result::Result<T, Fault>;

/// The bits of the status register.
pub(crate) mod status {
    pub(crate) const CARRY: u32 = 1;
    pub(crate) const OVERFLOW: u32 = 1 << 1;
    pub(crate) const ZERO: u32 = 1 << 2;
    pub(crate) const NEGATIVE: u32 = 1 << 3;
    pub(crate) const UNNORMALISED: u32 = 1 << 4;
    pub(crate) const EXTENSION: u32 = 1 << 5;
    pub(crate) const LIMIT: u32 = 1 << 6;
    pub(crate) const GROWTH: u32 = 1 << 7;
    pub(crate) const INTERRUPT_MASK: u32 = 3 << 8;
    pub(crate) const SCALE_DOWN: u32 = 1 << 10;
    pub(crate) const SCALE_UP: u32 = 1 << 11;
    pub(crate) const IN_LOOP: u32 = 1 << 15;
    pub(crate) const FOREVER: u32 = 1 << 16;
    pub(crate) const SATURATE: u32 = 1 << 20;
    pub(crate) const ROUND_HALF_UP: u32 = 1 << 21;
}

const UNSUPPORTED_MODES: [(u32, &str); 3] = [
    (1 << 13, "the sixteen-bit compatibility mode"),
    (1 << 14, "the double-precision multiply mode"),
    (1 << 17, "the sixteen-bit arithmetic mode"),
];
const STACK_EXTENSION: u32 = 1 << 20;

const SP: usize = Register::SP.index();
pub(crate) const SR: usize = Register::SR.index();
pub(crate) const LA: usize = Register::LA.index();
pub(crate) const LC: usize = Register::LC.index();

pub(crate) struct State {
    pub(crate) core: Core,
    /// The bits of an address.
    pub(crate) address_mask: u32,
    pub(crate) pc: u32,
    /// By [`Register::index`]. The accumulators and the stack are apart.
    pub(crate) registers: [u32; 64],
    /// 56 bits each, with the sign extended.
    pub(crate) accumulators: [i64; 2],
    stack: [[u32; 2]; 16],
    pub(crate) memory: Memory,
    pub(crate) port: HostPort,
    pub(crate) pipeline: Pipeline,
    pub(crate) counts: Counts,
    /// How many accesses the instruction in hand has made over the external bus.
    pub(crate) bus_uses: u32,
    /// The address of the instruction in hand.
    pub(crate) here: u32,
    pub(crate) first_unset_read: Option<(u32, Space, u32)>,
}

#[inline]
pub(crate) fn signed(word: u32) -> i64 {
    ((word << 8).cast_signed() >> 8).into()
}

#[inline]
pub(crate) fn wrap(value: i64) -> i64 {
    value << 8 >> 8
}

#[inline]
pub(crate) fn halves(value: i64) -> [u32; 2] {
    [(value >> 24) as u32 & WORD_MASK, value as u32 & WORD_MASK]
}

impl State {
    pub(crate) fn new(core: Core, memory: Memory, port: HostPort) -> Self {
        let (address_mask, mut registers) = (core.last_address(), [0; 64]);
        (0..8).for_each(|index| registers[Register::m(index).index()] = address_mask);
        Self {
            core,
            address_mask,
            pc: 0,
            registers,
            accumulators: [0; 2],
            stack: [[0; 2]; 16],
            memory,
            port,
            pipeline: Pipeline::default(),
            counts: Counts::default(),
            bus_uses: 0,
            here: 0,
            first_unset_read: None,
        }
    }

    #[inline]
    pub(crate) fn has(&self, bits: u32) -> bool {
        self.registers[SR] & bits != 0
    }

    #[inline]
    pub(crate) fn flag(&mut self, bits: u32, is_set: bool) {
        self.registers[SR] = self.registers[SR] & !bits | if is_set { bits } else { 0 };
    }

    /// The bit of an accumulator that is a word's sign, which scaling moves.
    #[inline]
    pub(crate) fn sign_bit(&self) -> u32 {
        47 + u32::from(self.has(status::SCALE_DOWN)) - u32::from(self.has(status::SCALE_UP))
    }

    #[inline]
    pub(crate) fn depth(&self) -> u32 {
        self.registers[SP] & 0xF
    }

    #[inline]
    pub(crate) fn top(&mut self) -> &mut [u32; 2] {
        &mut self.stack[self.depth() as usize]
    }

    #[inline]
    pub(crate) fn push(&mut self, entry: [u32; 2]) -> Result<()> {
        if self.depth() == 15 {
            return Err(Fault::StackOverflow);
        }
        self.registers[SP] += 1;
        *self.top() = entry;
        Ok(())
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Result<[u32; 2]> {
        if self.depth() == 0 {
            return Err(Fault::StackUnderflow);
        }
        let entry = *self.top();
        self.registers[SP] -= 1;
        Ok(entry)
    }

    /// An accumulator as it goes onto the buses: scaled, and limited to 48 bits.
    #[inline]
    fn limited(&mut self, which: usize) -> [u32; 2] {
        let scaled = self.accumulators[which] << 1 >> (self.sign_bit() - 46);
        let clamped = scaled.clamp(-(1 << 47), (1 << 47) - 1);
        let grows = (scaled >> 46 ^ scaled >> 45) & 1 == 1;
        self.registers[SR] |=
            (status::LIMIT * u32::from(clamped != scaled)) | (status::GROWTH * u32::from(grows));
        halves(clamped)
    }

    /// A register's word, without the effects of reading it.
    #[inline]
    pub(crate) fn peek(&self, register: Register) -> u32 {
        use Register as R;
        let accumulator = self.accumulators[register.index() % 2];
        match register {
            R::A0 | R::B0 => halves(accumulator)[1],
            R::A1 | R::B1 | R::A | R::B => halves(accumulator)[0],
            R::A2 | R::B2 => (accumulator >> 48) as u32 & WORD_MASK,
            R::SSH => self.stack[self.depth() as usize][0],
            R::SSL => self.stack[self.depth() as usize][1],
            R::SC => self.depth(),
            _ => self.registers[register.index() % 64],
        }
    }

    #[inline]
    pub(crate) fn get(&mut self, register: Register) -> Result<u32> {
        Ok(match register {
            Register::A | Register::B => self.limited(register.index() % 2)[0],
            Register::SSH => self.pop()?[0],
            _ => self.peek(register),
        })
    }

    #[inline]
    pub(crate) fn set(&mut self, register: Register, word: u32) -> Result<()> {
        use Register as R;
        let accumulator = &mut self.accumulators[register.index() % 2];
        let mut part = |shift: u32| {
            *accumulator = wrap(*accumulator & !(0xFF_FFFF << shift) | i64::from(word) << shift);
        };
        match register {
            R::X0 | R::X1 | R::Y0 | R::Y1 => self.registers[register.index()] = word,
            R::A0 | R::B0 => part(0),
            R::A1 | R::B1 => part(24),
            R::A2 | R::B2 => part(48),
            R::A | R::B => *accumulator = signed(word) << 24,
            R::SSH | R::SSL | R::SR | R::OMR => {
                self.set_control(register, word & self.address_mask)?
            }
            _ => self.registers[register.index() % 64] = word & self.address_mask,
        }
        Ok(())
    }

    fn set_control(&mut self, register: Register, word: u32) -> Result<()> {
        match register {
            Register::SSH => {
                let low = self.stack[(self.depth() as usize + 1) % 16][1];
                self.push([word, low])?;
            }
            Register::SSL => self.top()[1] = word,
            Register::OMR if word & STACK_EXTENSION != 0 => {
                return Err(Fault::Unsupported("the extension of the stack"));
            }
            Register::SR => match UNSUPPORTED_MODES.iter().find(|(bit, _)| word & bit != 0) {
                Some((_, mode)) => return Err(Fault::Unsupported(mode)),
                None => self.registers[SR] = word,
            },
            _ => self.registers[register.index()] = word,
        }
        Ok(())
    }

    /// The X word and the Y word of a long move.
    pub(crate) fn get_long(&mut self, register: Register) -> [u32; 2] {
        use Register as R;
        match register {
            R::A | R::B => self.limited(register.index() % 2),
            R::X => [self.peek(R::X1), self.peek(R::X0)],
            R::Y => [self.peek(R::Y1), self.peek(R::Y0)],
            R::AB => [self.limited(0)[0], self.limited(1)[0]],
            R::BA => [self.limited(1)[0], self.limited(0)[0]],
            _ => halves(self.accumulators[register.index() % 2]),
        }
    }

    pub(crate) fn set_long(&mut self, register: Register, [high, low]: [u32; 2]) -> Result<()> {
        use Register as R;
        let [first, second] = match register {
            R::A => [R::A, R::A0],
            R::B => [R::B, R::B0],
            R::X => [R::X1, R::X0],
            R::Y => [R::Y1, R::Y0],
            R::AB => [R::A, R::B],
            R::BA => [R::B, R::A],
            R::A10 => [R::A1, R::A0],
            _ => [R::B1, R::B0],
        };
        self.set(first, high)?;
        self.set(second, low)
    }
}
