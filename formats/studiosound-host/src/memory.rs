//! The memory that a plug-in is given, and who may touch what.

use plugwright_studiosound::HEADER_BYTES;

use crate::{Breach, rules};

/// What an area of memory is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    /// Where the create code assembles the effect.
    Block,
    Samples,
    File,
    Stack,
    Parameters,
    SineTable,
    /// Claimed from RISC OS.
    Claimed,
}

impl Area {
    /// All lie far apart, and below the 64 MiB that a 26-bit program counter reaches. Like blocks
    /// in the module area, those that hold code are aligned to no more than a word.
    pub const fn base(self) -> u32 {
        match self {
            Self::Stack => 0x0020_0000,
            Self::Parameters => 0x0040_0000,
            Self::SineTable => 0x0060_0000,
            Self::Samples => 0x00A0_0000,
            Self::Claimed => 0x0120_0004,
            Self::File => 0x0220_0004,
            Self::Block => 0x0320_0004,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Block => "the block that the prepare code asked for",
            Self::Samples => "the sample buffer",
            Self::File => "the plug-in's file",
            Self::Stack => "the stack",
            Self::Parameters => "the parameter block",
            Self::SineTable => "the sine table",
            Self::Claimed => "a block that it claimed",
        }
    }
}

/// A stray address this close to an area is described from there.
const NEARBY_BYTES: u32 = 1 << 20;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    Write,
}

struct Region {
    area: Area,
    base: u32,
    bytes: Vec<u8>,
}

/// The part of the circular buffer that one call of the effect may use, in samples.
#[derive(Clone, Copy, Default)]
pub struct Window {
    pub first: u32,
    pub length: u32,
    /// How many samples before the first may be read.
    pub history: u32,
}

#[derive(Default)]
pub struct Memory {
    regions: Vec<Region>,
    pub window: Window,
}

impl Memory {
    /// Puts `bytes` at `base`, in place of any region that starts there.
    pub fn map(&mut self, area: Area, base: u32, bytes: Vec<u8>) {
        self.unmap(area, base);
        self.regions.push(Region { area, base, bytes });
        // The busiest areas are searched first.
        self.regions.sort_by_key(|region| region.area as u8);
    }

    /// Whether there was such a region to remove.
    pub fn unmap(&mut self, area: Area, base: u32) -> bool {
        let before = self.regions.len();
        self.regions.retain(|region| (region.area, region.base) != (area, base));
        self.regions.len() < before
    }

    /// An area's bytes, for the host's own use.
    pub fn bytes(&mut self, area: Area) -> &mut [u8] {
        let region = self.regions.iter_mut().find(|region| region.area == area);
        region.map_or(&mut [], |region| &mut region.bytes)
    }

    pub fn fetch(&mut self, address: u32) -> Result<u32, Breach> {
        match self.find(address, 4).map(|region| region.area) {
            Some(Area::Block | Area::File | Area::Claimed) => self.read(address, 4),
            _ => {
                Err(Breach::new(&rules::CANNOT_RUN, format!("jumps to {}", self.describe(address))))
            }
        }
    }

    pub fn read(&mut self, address: u32, size: u32) -> Result<u32, Breach> {
        let bytes = self.access(address, size, Access::Read)?;
        Ok(bytes.iter().rev().fold(0, |value, &byte| value << 8 | u32::from(byte)))
    }

    pub fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), Breach> {
        self.access(address, bytes.len() as u32, Access::Write)?.copy_from_slice(bytes);
        Ok(())
    }

    /// The bytes before the first zero, or the first `most` of them.
    pub fn string(&mut self, address: u32, most: u32) -> Result<Vec<u8>, Breach> {
        let bytes = (0..most).map(|index| Ok(self.read(address.wrapping_add(index), 1)? as u8));
        bytes.take_while(|byte| byte != &Ok(0)).collect()
    }

    fn find(&self, address: u32, size: u32) -> Option<&Region> {
        self.regions.iter().find(|region| region.holds(address, size))
    }

    fn access(&mut self, address: u32, size: u32, access: Access) -> Result<&mut [u8], Breach> {
        let Some(index) = self.regions.iter().position(|region| region.holds(address, size)) else {
            return Err(self.stray(address, access));
        };
        let region = &self.regions[index];
        let offset = (address - region.base) as usize;
        match region.area {
            Area::File if offset < HEADER_BYTES => {
                let message = format!("uses word {} of the header", offset / 4);
                return Err(Breach::new(&rules::HEADER_USE, message));
            }
            Area::Samples => {
                self.window.check(offset as u32 / 4, region.bytes.len() as u32 / 4, access)?
            }
            Area::Parameters | Area::SineTable if access == Access::Write => {
                return Err(self.stray(address, access));
            }
            _ => {}
        }
        Ok(&mut self.regions[index].bytes[offset..offset + size as usize])
    }

    fn stray(&self, address: u32, access: Access) -> Breach {
        let place = self.describe(address);
        match access {
            Access::Read => Breach::new(&rules::STRAY_READ, format!("reads {place}")),
            Access::Write => Breach::new(&rules::STRAY_WRITE, format!("writes to {place}")),
        }
    }

    /// Says where `address` is, from the nearest area.
    pub fn describe(&self, address: u32) -> String {
        let distance = |region: &&Region| {
            let end = region.base + region.bytes.len() as u32;
            region.base.saturating_sub(address).max(address.saturating_sub(end))
        };
        let nearest = self.regions.iter().min_by_key(distance);
        let Some(region) = nearest.filter(|region| distance(region) < NEARBY_BYTES) else {
            return format!("address {address:#x}");
        };
        let (name, size) = (region.area.name(), region.bytes.len());
        match address.checked_sub(region.base) {
            Some(offset) if region.holds(address, 4) => format!("offset {offset:#x} of {name}"),
            Some(offset) => format!("offset {offset:#x} of {name}, which has only {size:#x} bytes"),
            None => format!("{} bytes before {name}", region.base - address),
        }
    }
}

impl Region {
    fn holds(&self, address: u32, size: u32) -> bool {
        u64::from(address.wrapping_sub(self.base)) + u64::from(size) <= self.bytes.len() as u64
    }
}

impl Window {
    fn check(self, index: u32, size: u32, access: Access) -> Result<(), Breach> {
        let ahead = if index < self.first { index + size - self.first } else { index - self.first };
        let back = size - ahead;
        if ahead < self.length || (access == Access::Read && back <= self.history) {
            return Ok(());
        }
        // In a circle, what follows the last sample is also the oldest.
        let place = match ahead - self.length {
            0 => "the sample at R4, which is not its to use".into(),
            after @ ..64 => format!("the sample {after} after R4"),
            _ => format!("the sample {back} before R3"),
        };
        Err(match access {
            Access::Write => Breach::new(&rules::STRAY_WRITE, format!("writes to {place}")),
            Access::Read => {
                let message = format!("reads {place}, and half a second is {}", self.history);
                Breach::new(&rules::READ_TOO_FAR, message)
            }
        })
    }
}
