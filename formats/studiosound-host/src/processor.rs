//! One instruction at a time, as RISC OS 3 runs it.
//!
//! `armv4t_emu` does the work. It only has 32-bit modes, so this adds what code from the 1990s
//! relies on: a 26-bit program counter that carries the flags in its top bits.

use armv4t_emu::{Cpu, Mode, reg};
use plugwright_studiosound::arm::{self, Later};

use crate::memory::Memory;
use crate::{Breach, rules};

pub const SP: u8 = reg::SP;
pub const LR: u8 = reg::LR;
pub const PC: u8 = reg::PC;
pub const OVERFLOW: u32 = 1 << 28;
const CARRY: u32 = 1 << 29;
const FLAGS: u32 = 0xF000_0000;
const ADDRESS: u32 = 0x03FF_FFFC;
const USER_MODE: u32 = 0x10;

/// What the caller of [`Processor::step`] may have to act on.
pub enum Step {
    Done,
    /// An instruction that ARMv3 lacks was carried out.
    Later(Later),
    /// RISC OS is asked for this SWI.
    Swi(u32),
}

pub struct Processor(Cpu);

impl Processor {
    pub fn new() -> Self {
        let mut processor = Self(Cpu::new());
        processor.set_flags(0);
        processor
    }

    pub fn get(&self, register: u8) -> u32 {
        self.0.reg_get(Mode::User, register)
    }

    pub fn set(&mut self, register: u8, value: u32) {
        self.0.reg_set(Mode::User, register, value);
    }

    pub fn flags(&self) -> u32 {
        self.get(reg::CPSR) & FLAGS
    }

    pub fn set_flags(&mut self, flags: u32) {
        self.set(reg::CPSR, flags & FLAGS | USER_MODE);
    }

    /// Carries out `word`, the instruction at the program counter.
    pub fn step(&mut self, word: u32, memory: &mut Memory) -> Result<Step, Breach> {
        let (next, flags) = (self.get(PC) + 4, self.flags());
        let runs = condition_holds(word, flags);
        if !runs || word >> 24 & 15 == 15 {
            self.set(PC, next);
            return Ok(if runs { Step::Swi(word & 0x00FF_FFFF) } else { Step::Done });
        }
        let later = arm::later(word);
        let instruction = Instruction(word);
        if let Some(what) = instruction.unsupported(later) {
            return Err(Breach::new(&rules::CANNOT_RUN, format!("runs {word:#010x}, {what}")));
        }

        let mut bus = Bus { memory, instruction: instruction.for_emulator(), breach: None };
        self.0.step(&mut bus);
        if let Some(breach) = bus.breach {
            return Err(breach);
        }
        if self.0.thumb_mode() {
            return Err(Breach::new(&rules::CANNOT_RUN, "switches to Thumb code"));
        }
        self.correct(instruction, flags, next);
        Ok(later.map_or(Step::Done, Step::Later))
    }

    /// Mends what the emulator did, given the flags from before and the next address.
    fn correct(&mut self, instruction: Instruction, flags: u32, next: u32) {
        let result = self.get(PC);
        self.set(PC, if instruction.compares_into_pc() { next } else { result & ADDRESS });
        if instruction.restores_flags() {
            self.set_flags(result);
        } else if instruction.keeps_carry() {
            self.set_flags(self.flags() & !CARRY | flags & CARRY);
        } else if let Some(register) = instruction.copy_of_pc() {
            self.set(register, self.get(register) | flags);
        }
    }
}

fn condition_holds(word: u32, flags: u32) -> bool {
    let flag = |bit: u32| flags >> bit & 1 == 1;
    let (negative, zero, carry, overflow) = (flag(31), flag(30), flag(29), flag(28));
    let holds = match word >> 29 {
        0 => zero,
        1 => carry,
        2 => negative,
        3 => overflow,
        4 => carry && !zero,
        5 => negative == overflow,
        6 => negative == overflow && !zero,
        _ => true,
    };
    // Each odd condition is the opposite of the one before.
    holds != (word >> 28 & 1 == 1)
}

#[derive(Clone, Copy)]
struct Instruction(u32);

impl Instruction {
    const OPCODE: u32 = 15 << 21;

    fn is(self, mask: u32, pattern: u32) -> bool {
        self.0 & mask == pattern
    }

    fn opcode(self) -> u32 {
        self.0 >> 21 & 15
    }

    fn unsupported(self, later: Option<Later>) -> Option<&'static str> {
        if later == Some(Later::Unknown) {
            Some("which is no instruction of ARMv4")
        } else if arm::is_coprocessor(self.0) {
            Some("an instruction for a coprocessor, such as the floating-point one")
        } else if later.is_none() && self.is(0x0E00_0F90, 0x0000_0F10) {
            Some("a shift by the program counter, whose result is not defined")
        } else {
            None
        }
    }

    /// A data operation with `s`, into the program counter.
    fn sets_pc_and_flags(self) -> bool {
        self.is(0x0C10_F000, 0x0010_F000) && !self.is(0x0200_0090, 0x90)
    }

    /// `teqp` and its kin, which write their result to the flags alone.
    fn compares_into_pc(self) -> bool {
        self.sets_pc_and_flags() && self.opcode() >> 2 == 2
    }

    /// `movs pc, lr`, `teqp`, or `ldm` with the program counter and `^`.
    fn restores_flags(self) -> bool {
        self.sets_pc_and_flags() || self.is(0x0E50_8000, 0x0850_8000)
    }

    /// A logical operation with an unrotated constant, after which the emulator wrongly clears carry.
    fn keeps_carry(self) -> bool {
        self.is(0x0E10_0F00, 0x0210_0000) && matches!(self.opcode(), 0 | 1 | 8 | 9 | 12..)
    }

    /// The register that `bl` or `mov rd, pc` leaves a return address in.
    fn copy_of_pc(self) -> Option<u8> {
        let destination = (self.0 >> 12 & 15) as u8;
        if self.is(0x0F00_0000, 0x0B00_0000) {
            Some(LR)
        } else {
            (self.is(0x0FF0_0FFF, 0x01A0_000F) && destination != PC).then_some(destination)
        }
    }

    /// A comparison into the program counter becomes the operation that keeps its result.
    fn for_emulator(self) -> u32 {
        const AND_EOR_SUB_ADD: [u32; 4] = [0, 1, 2, 4];
        if self.compares_into_pc() {
            self.0 & !Self::OPCODE | AND_EOR_SUB_ADD[self.opcode() as usize & 3] << 21
        } else {
            self.0
        }
    }
}

/// The emulator's accesses cannot fail, so this keeps the first breach until the step is over.
struct Bus<'a> {
    memory: &'a mut Memory,
    instruction: u32,
    breach: Option<Breach>,
}

impl Bus<'_> {
    fn load(&mut self, address: u32, size: u32) -> u32 {
        self.memory.read(address, size).unwrap_or_else(|breach| {
            self.breach.get_or_insert(breach);
            0
        })
    }

    fn store(&mut self, address: u32, bytes: &[u8]) {
        if let Err(breach) = self.memory.write(address, bytes) {
            self.breach.get_or_insert(breach);
        }
    }
}

impl armv4t_emu::Memory for Bus<'_> {
    fn x32(&mut self, _: u32) -> u32 {
        self.instruction
    }

    fn r8(&mut self, address: u32) -> u8 {
        self.load(address, 1) as u8
    }

    fn r16(&mut self, address: u32) -> u16 {
        self.load(address, 2) as u16
    }

    fn r32(&mut self, address: u32) -> u32 {
        self.load(address, 4)
    }

    fn w8(&mut self, address: u32, value: u8) {
        self.store(address, &[value]);
    }

    fn w16(&mut self, address: u32, value: u16) {
        self.store(address, &value.to_le_bytes());
    }

    fn w32(&mut self, address: u32, value: u32) {
        self.store(address, &value.to_le_bytes());
    }
}
