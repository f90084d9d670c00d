//! Calls a routine and runs it until it returns.

use plugwright_studiosound::rules::ARMV3;

use crate::memory::{Area, Memory};
use crate::os::Os;
use crate::processor::{LR, PC, Processor, SP, Step};
use crate::{Breach, rules};

/// How many instructions one call may run. A 233 MHz StrongARM has about half as many cycles in
/// the time that a block lasts at 44.1 kHz.
pub const MAX_INSTRUCTIONS: u32 = 10_000_000;

const STACK_BYTES: u32 = 64 << 10;
const STACK_TOP: u32 = Area::Stack.base() + STACK_BYTES;
const RETURN_ADDRESS: u32 = 0x0000_8F00;

/// R0 to R12.
pub type Registers = [u32; 13];

pub struct Machine {
    pub memory: Memory,
    /// The first instruction that ran and that ARMv3 lacks.
    pub later: Option<Breach>,
    processor: Processor,
    os: Os,
}

impl Machine {
    pub fn new() -> Self {
        let mut memory = Memory::default();
        memory.map(Area::Stack, Area::Stack.base(), uninitialised(STACK_BYTES));
        Self { memory, later: None, processor: Processor::new(), os: Os::default() }
    }

    /// Runs the routine at `address`, and gives the registers that it returns with.
    pub fn call(
        &mut self,
        routine: &str,
        address: u32,
        registers: Registers,
    ) -> Result<Registers, Breach> {
        for (register, value) in
            (0..).zip(registers).chain([(SP, STACK_TOP), (LR, RETURN_ADDRESS), (PC, address)])
        {
            self.processor.set(register, value);
        }
        self.processor.set_flags(0);
        self.run(routine)?;
        let moved = self.processor.get(SP).wrapping_sub(STACK_TOP) as i32;
        if moved != 0 {
            let message = format!("{routine} returns with R13 moved by {moved} bytes");
            return Err(Breach::new(&rules::REGISTERS, message));
        }
        Ok(std::array::from_fn(|register| self.processor.get(register as u8)))
    }

    fn run(&mut self, routine: &str) -> Result<(), Breach> {
        // A bad jump is blamed on the instruction that made it.
        let mut last = self.processor.get(PC);
        for _ in 0..MAX_INSTRUCTIONS {
            let address = self.processor.get(PC);
            let word =
                self.memory.fetch(address).map_err(|breach| self.locate(breach, routine, last))?;
            last = address;
            self.step(word, routine).map_err(|breach| self.locate(breach, routine, address))?;
            if self.processor.get(PC) == RETURN_ADDRESS {
                return Ok(());
            }
        }
        let message = format!("is still running after {MAX_INSTRUCTIONS} instructions");
        Err(self.locate(Breach::new(&rules::NO_RETURN, message), routine, last))
    }

    fn step(&mut self, word: u32, routine: &str) -> Result<(), Breach> {
        let address = self.processor.get(PC);
        match self.processor.step(word, &mut self.memory)? {
            Step::Swi(swi) => self.os.swi(swi, &mut self.processor, &mut self.memory)?,
            Step::Later(later) if self.later.is_none() => {
                let breach = Breach::new(&ARMV3, format!("runs {later}"));
                self.later = Some(self.locate(breach, routine, address));
            }
            Step::Later(_) | Step::Done => {}
        }
        Ok(())
    }

    fn locate(&self, breach: Breach, routine: &str, address: u32) -> Breach {
        let place = self.memory.describe(address);
        Breach::new(breach.rule, format!("{routine} {breach} (at {place})"))
    }
}

/// Registers that hold `arguments` and otherwise nothing of use, each unlike the rest.
pub fn registers(arguments: &[(usize, u32)]) -> Registers {
    let mut registers = std::array::from_fn(|index| 0xDEAD_0000 + 0x0104 * index as u32);
    for &(index, value) in arguments {
        registers[index] = value;
    }
    registers
}

/// Memory that nobody has written to: neither zeros nor instructions.
pub fn uninitialised(size: u32) -> Vec<u8> {
    const UNDEFINED: u32 = 0xE7FF_DEFE;
    let mut bytes = UNDEFINED.to_le_bytes().repeat(size.div_ceil(4) as usize);
    bytes.truncate(size as usize);
    bytes
}
