//! The few calls of RISC OS that an effect has a use for.

use crate::memory::{Area, Memory};
use crate::processor::{OVERFLOW, Processor};
use crate::{Breach, rules};

/// Asks for an error to be returned rather than raised.
const X_BIT: u32 = 0x2_0000;
const OS_MODULE: u32 = 0x1E;
const OS_BINARY_TO_DECIMAL: u32 = 0x28;
const OS_SYNCHRONISE_CODE_AREAS: u32 = 0x6E;
/// Each starts a run of calls for numbers of growing width.
const OS_CONVERT_HEX_1: u32 = 0xD0;
const OS_CONVERT_CARDINAL_1: u32 = 0xD5;
const OS_CONVERT_INTEGER_1: u32 = 0xD9;
const OS_CONVERT_INTEGER_4: u32 = 0xDC;

const CLAIM: u32 = 6;
const FREE: u32 = 7;
const MAX_CLAIMED_BYTES: u64 = 14 << 20;
/// Left between claimed blocks, so that an overrun of one does not land in the next.
const GAP_BYTES: u32 = 16 << 10;

#[derive(Default)]
pub struct Os {
    /// How much of the area for claims is used. Freed blocks are not used again.
    claimed: u32,
}

impl Os {
    pub fn swi(
        &mut self,
        swi: u32,
        cpu: &mut Processor,
        memory: &mut Memory,
    ) -> Result<(), Breach> {
        match (swi & !X_BIT, cpu.get(0)) {
            (OS_SYNCHRONISE_CODE_AREAS, _) => {}
            (OS_MODULE, CLAIM) => cpu.set(2, self.claim(cpu.get(3), memory)?),
            (OS_MODULE, FREE) if memory.unmap(Area::Claimed, cpu.get(2)) => {}
            (OS_MODULE, FREE) => {
                return Err(Breach::new(
                    &rules::STRAY_WRITE,
                    "frees a block that it does not hold",
                ));
            }
            (OS_BINARY_TO_DECIMAL, number) => {
                let text = (number as i32).to_string();
                put(&text, cpu, memory)?;
                cpu.set(2, text.len() as u32);
            }
            (call @ OS_CONVERT_HEX_1..=OS_CONVERT_INTEGER_4, number) => {
                let text = converted(call, number);
                put(&format!("{text}\0"), cpu, memory)?;
                let (buffer, room, length) = (cpu.get(1), cpu.get(2), text.len() as u32);
                cpu.set(0, buffer);
                cpu.set(1, buffer + length);
                cpu.set(2, room - length);
            }
            _ => {
                let message = format!("calls SWI &{swi:X}, which is not emulated");
                return Err(Breach::new(&rules::CANNOT_RUN, message));
            }
        }
        cpu.set_flags(cpu.flags() & !OVERFLOW);
        Ok(())
    }

    fn claim(&mut self, size: u32, memory: &mut Memory) -> Result<u32, Breach> {
        if u64::from(self.claimed) + u64::from(size) > MAX_CLAIMED_BYTES {
            let message = format!("claims more than {} MiB in all", MAX_CLAIMED_BYTES >> 20);
            return Err(Breach::new(&rules::CANNOT_RUN, message));
        }
        let (base, size) = (Area::Claimed.base() + self.claimed, size.next_multiple_of(4));
        memory.map(Area::Claimed, base, crate::machine::uninitialised(size));
        self.claimed += size + GAP_BYTES;
        Ok(base)
    }
}

/// Writes `text` to the buffer at R1, whose size is in R2.
fn put(text: &str, cpu: &Processor, memory: &mut Memory) -> Result<(), Breach> {
    if text.len() as u32 > cpu.get(2) {
        let message = format!("gives RISC OS {} bytes to write {} in", cpu.get(2), text.len());
        return Err(Breach::new(&rules::STRAY_WRITE, message));
    }
    memory.write(cpu.get(1), text.as_bytes())
}

fn converted(call: u32, number: u32) -> String {
    let unused_bits = |first_call: u32| 24 - 8 * (call - first_call);
    match call {
        OS_CONVERT_INTEGER_1.. => {
            let unused = unused_bits(OS_CONVERT_INTEGER_1);
            ((number << unused) as i32 >> unused).to_string()
        }
        OS_CONVERT_CARDINAL_1.. => {
            (number & u32::MAX >> unused_bits(OS_CONVERT_CARDINAL_1)).to_string()
        }
        _ => {
            let digits = (2 * (call - OS_CONVERT_HEX_1)).max(1) as usize;
            format!("{number:08X}").split_off(8 - digits)
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_conversion_takes_its_own_width() {
        let texts: Vec<_> = (0xD0..=0xDC).map(|call| super::converted(call, 0x8001_02FE)).collect();
        assert_eq!(
            texts.join(" "),
            "E FE 02FE 0102FE 800102FE 254 766 66302 2147549950 -2 766 66302 -2147417346"
        );
    }
}
