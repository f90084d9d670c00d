//! Turns an assembler's ELF object file into one block of position-independent code.
//!
//! No linker is needed: sections are laid end to end, and distances between them filled in.
//! StudioSound fixes no addresses when it loads a plug-in, so code that holds one is refused.

use std::collections::BTreeMap;

use object::read::elf::ElfFile32;
use object::{
    Architecture, LittleEndian, Object, ObjectSection, ObjectSymbol, Relocation, RelocationFlags,
    RelocationTarget, SectionIndex, SectionKind, elf,
};

use crate::MAX_FILE_BYTES;
use crate::arm::{self, Later};
use crate::layout::{set_word, word_at};

/// The code and data of one object file.
#[derive(Clone, Debug, Default)]
pub struct Linked {
    /// Every section, with zeros for those that take no room in the object file.
    pub bytes: Vec<u8>,
    /// The offset of each label, local or global.
    pub labels: BTreeMap<String, u32>,
    /// What would not work in StudioSound.
    pub faults: Vec<(Site, Fault)>,
}

/// A word as an assembler's listing shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Site {
    /// From the start of its section.
    pub offset: u32,
    /// What the assembler put there.
    pub word: u32,
}

/// A fault in assembled code.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    /// It needs relocating.
    #[error("this needs the address of {0}, which is not known until the plug-in is loaded")]
    Address(String),
    /// It uses a name that nothing defines.
    #[error("`{0}` is not defined")]
    Undefined(String),
    /// It is not an instruction of ARMv3.
    #[error("this is {0}")]
    Later(Later),
    /// It is for the Thumb instruction set.
    #[error("this is Thumb code, which needs ARMv4T")]
    Thumb,
}

/// The object file cannot be used at all.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is of another kind, or damaged.
    #[error("the assembler did not make a little-endian 32-bit ARM object file")]
    NotArm,
    /// Its sections are larger than [`MAX_FILE_BYTES`].
    #[error("the code is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20)]
    TooLarge,
}

impl From<object::Error> for Error {
    fn from(_: object::Error) -> Self {
        Self::NotArm
    }
}

type Elf<'a> = ElfFile32<'a, LittleEndian>;

/// Links the bytes of an object file.
pub fn link(object: &[u8]) -> Result<Linked, Error> {
    let elf = Elf::parse(object)?;
    if elf.architecture() != Architecture::Arm {
        return Err(Error::NotArm);
    }
    let mut linker = Linker { elf: &elf, sections: Vec::new(), linked: Linked::default() };
    linker.lay_out()?;
    linker.collect_labels();
    for section in linker.sections.clone() {
        linker.check_instructions(&section);
        for (offset, relocation) in elf.section_by_index(section.index)?.relocations() {
            linker.relocate(&section, offset as u32, &relocation)?;
        }
    }
    Ok(linker.linked)
}

#[derive(Clone)]
struct Section<'a> {
    index: SectionIndex,
    /// Where it starts in the linked code.
    base: u32,
    bytes: &'a [u8],
}

impl Section<'_> {
    fn site(&self, offset: u32) -> Site {
        Site { offset, word: word_at(self.bytes, offset as usize).unwrap_or_default() }
    }

    /// The `ldr` that loads the word at `offset`, as `ldr r0, =label` does, or else that word.
    fn user_of(&self, offset: u32) -> Site {
        const LOAD_FROM_PC: u32 = 0x059F_0000;
        let loads_it = |site: &Site| {
            site.word & 0x0FFF_0000 == LOAD_FROM_PC
                && site.offset + 8 + (site.word & 0xFFF) == offset
        };
        let mut earlier = (0..offset).step_by(4).rev().take(1026).map(|at| self.site(at));
        earlier.find(loads_it).unwrap_or(self.site(offset))
    }
}

struct Linker<'a> {
    elf: &'a Elf<'a>,
    sections: Vec<Section<'a>>,
    linked: Linked,
}

impl Linker<'_> {
    fn lay_out(&mut self) -> Result<(), Error> {
        use SectionKind::{Data, ReadOnlyData, ReadOnlyString, Text, UninitializedData};
        let code = &mut self.linked.bytes;
        for section in self.elf.sections().filter(|section| {
            matches!(
                section.kind(),
                Text | Data | ReadOnlyData | ReadOnlyString | UninitializedData
            )
        }) {
            let base = (code.len() as u64).next_multiple_of(section.align().max(4));
            if base + section.size() > MAX_FILE_BYTES as u64 {
                return Err(Error::TooLarge);
            }
            let bytes = section.data()?;
            code.resize(base as usize, 0);
            code.extend(bytes);
            code.resize((base + section.size()) as usize, 0);
            self.sections.push(Section { index: section.index(), base: base as u32, bytes });
        }
        Ok(())
    }

    fn offset_of<'data>(&self, symbol: &impl ObjectSymbol<'data>) -> Option<u32> {
        let section = self.sections.iter().find(|at| Some(at.index) == symbol.section_index())?;
        Some(section.base.wrapping_add(symbol.address() as u32))
    }

    fn collect_labels(&mut self) {
        for symbol in self.elf.symbols() {
            let name = symbol.name().ok().filter(|name| !name.is_empty() && !name.starts_with('$'));
            self.linked.labels.extend(name.map(str::to_owned).zip(self.offset_of(&symbol)));
        }
    }

    /// The assembler marks where ARM code, Thumb code and data start with `$a`, `$t` and `$d`.
    fn check_instructions(&mut self, section: &Section) {
        let marks: BTreeMap<u32, &str> = (self.elf.symbols())
            .filter(|symbol| symbol.section_index() == Some(section.index))
            .filter(|symbol| symbol.address() < section.bytes.len() as u64)
            .filter_map(|symbol| Some((symbol.address() as u32, symbol.name().ok()?.get(..2)?)))
            .filter(|(_, name)| ["$a", "$t", "$d"].contains(name))
            .collect();
        let ends = marks.keys().copied().skip(1).chain([section.bytes.len() as u32]);
        for ((&start, &mark), end) in marks.iter().zip(ends) {
            match mark {
                "$a" => self.linked.faults.extend((start..end).step_by(4).filter_map(|offset| {
                    let site = section.site(offset);
                    Some((site, Fault::Later(arm::later(site.word)?)))
                })),
                "$t" => self.linked.faults.push((section.site(start), Fault::Thumb)),
                _ => {}
            }
        }
    }

    fn relocate(
        &mut self,
        section: &Section,
        at: u32,
        relocation: &Relocation,
    ) -> Result<(), Error> {
        let (RelocationFlags::Elf { r_type }, RelocationTarget::Symbol(index)) =
            (relocation.flags(), relocation.target())
        else {
            // With no symbol it only marks an instruction, such as `bx`, for a linker to look at.
            return Ok(());
        };
        let symbol = self.elf.symbol_by_index(index)?;
        if at as usize >= section.bytes.len() {
            return Err(Error::NotArm);
        }
        let (name, word) = (symbol.name()?, section.site(at).word);
        let target = self.offset_of(&symbol);
        let distance = target.map(|target| target.wrapping_sub(section.base.wrapping_add(at)));
        let fixed = match r_type {
            elf::R_ARM_REL32 => distance.map(|distance| word.wrapping_add(distance)),
            elf::R_ARM_PC24 | elf::R_ARM_CALL | elf::R_ARM_JUMP24 => distance.map(|distance| {
                let distance = distance.wrapping_add_signed(arm::branch_distance(word));
                word & 0xFF00_0000 | distance >> 2 & 0x00FF_FFFF
            }),
            _ => None,
        };
        let fault = match (fixed, target) {
            (Some(fixed), _) => {
                word_at(section.bytes, at as usize).ok_or(Error::NotArm)?;
                set_word(&mut self.linked.bytes, (section.base + at) as usize, fixed);
                return Ok(());
            }
            _ if symbol.is_undefined() => Fault::Undefined(name.into()),
            // A local label is stored as its section, plus the word's own value.
            (_, target) => Fault::Address(self.label_at(target.map(|at| at.wrapping_add(word)))),
        };
        self.linked.faults.push((section.user_of(at), fault));
        Ok(())
    }

    fn label_at(&self, offset: Option<u32>) -> String {
        let label = self.linked.labels.iter().find(|(_, at)| Some(**at) == offset);
        label.map_or("a label".into(), |(name, _)| format!("`{name}`"))
    }
}
