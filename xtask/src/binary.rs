//! What a built library or program says about itself: its system, architectures and exports.

use std::collections::BTreeSet;
use std::fmt;
use std::fs::File;
use std::path::{Path, PathBuf};

use object::read::macho::{FatArch, MachOFatFile32, MachOFatFile64};
use object::read::{NameOrOrdinal, ReadCache, ReadRef};
use object::{Architecture, BinaryFormat, FileKind, Object};

use crate::Outcome;
use crate::input::{self, IoContext};
use crate::rules::faults::INVALID_BINARY;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum System {
    Linux,
    MacOs,
    Windows,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arch {
    X86,
    X86_64,
    Arm,
    Arm64,
    Arm64Ec,
    PowerPc,
    PowerPc64,
    RiscV64,
    LoongArch64,
}

#[derive(Clone, Debug)]
pub struct Binary {
    pub path: PathBuf,
    pub system: System,
    /// One for each architecture: several only in a universal Mach-O file, and never none.
    pub slices: Vec<Slice>,
}

#[derive(Clone, Debug)]
pub struct Slice {
    pub arch: Arch,
    /// As C names them, without Mach-O's leading underscore.
    pub exports: BTreeSet<String>,
}

impl Binary {
    /// Reads only the headers and the export table, since a debug build can be very large.
    pub fn read(path: &Path) -> Outcome<Self> {
        let cache = ReadCache::new(File::open(path).cannot("read", path)?);
        let (system, slices) = read_slices(&cache).map_err(|cause| {
            let path = input::shown(path);
            let message = format!(
                "`{}` is not a library for Linux, macOS or Windows: {cause}",
                path.display()
            );
            INVALID_BINARY.at(path, message)
        })?;
        Ok(Self { path: path.to_owned(), system, slices })
    }

    /// Whether every architecture exports `symbol`.
    pub fn exports(&self, symbol: &str) -> bool {
        self.slices.iter().all(|slice| slice.exports.contains(symbol))
    }

    /// The first architecture, which is the only one outside macOS.
    pub fn arch(&self) -> Arch {
        self.slices[0].arch
    }
}

type Cause = Box<dyn std::error::Error>;

fn read_slices(cache: &ReadCache<File>) -> Result<(System, Vec<Slice>), Cause> {
    let ranges: Vec<(u64, u64)> = match FileKind::parse(cache)? {
        FileKind::MachOFat32 => {
            MachOFatFile32::parse(cache)?.arches().iter().map(FatArch::file_range).collect()
        }
        FileKind::MachOFat64 => {
            MachOFatFile64::parse(cache)?.arches().iter().map(FatArch::file_range).collect()
        }
        _ => vec![(0, cache.len().map_err(|()| "it has no size")?)],
    };
    let mut system = Err("it holds no architecture");
    let mut slices = Vec::new();
    for (offset, size) in ranges {
        let file = object::File::parse(cache.range(offset, size))?;
        system = match file.format() {
            BinaryFormat::Elf => Ok(System::Linux),
            BinaryFormat::MachO => Ok(System::MacOs),
            BinaryFormat::Pe => Ok(System::Windows),
            _ => Err("it has not been linked"),
        };
        slices.push(Slice { arch: arch_of(&file)?, exports: exports_of(&file)? });
    }
    Ok((system?, slices))
}

fn arch_of<'data>(file: &impl Object<'data>) -> Result<Arch, String> {
    Ok(match file.architecture() {
        Architecture::I386 => Arch::X86,
        Architecture::X86_64 => Arch::X86_64,
        Architecture::Arm => Arch::Arm,
        Architecture::Aarch64
            if file.sub_architecture() == Some(object::SubArchitecture::Arm64EC) =>
        {
            Arch::Arm64Ec
        }
        Architecture::Aarch64 => Arch::Arm64,
        Architecture::PowerPc => Arch::PowerPc,
        Architecture::PowerPc64 => Arch::PowerPc64,
        Architecture::Riscv64 => Arch::RiscV64,
        Architecture::LoongArch64 => Arch::LoongArch64,
        other => return Err(format!("no plug-in host runs on its architecture, {other:?}")),
    })
}

fn exports_of<'data, R: ReadRef<'data>>(
    file: &object::File<'data, R>,
) -> object::Result<BTreeSet<String>> {
    let prefix: &[u8] = if file.format() == BinaryFormat::MachO { b"_" } else { b"" };
    let mut names = BTreeSet::new();
    for export in file.exports()? {
        if let NameOrOrdinal::Name(name) = export?.name() {
            names.insert(
                String::from_utf8_lossy(name.strip_prefix(prefix).unwrap_or(name)).into_owned(),
            );
        }
    }
    Ok(names)
}

impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Linux => "Linux",
            Self::MacOs => "macOS",
            Self::Windows => "Windows",
        })
    }
}

/// As Rust's target names spell it.
impl fmt::Display for Arch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::X86 => "i686",
            Self::X86_64 => "x86_64",
            Self::Arm => "armv7",
            Self::Arm64 => "aarch64",
            Self::Arm64Ec => "arm64ec",
            Self::PowerPc => "powerpc",
            Self::PowerPc64 => "powerpc64",
            Self::RiscV64 => "riscv64",
            Self::LoongArch64 => "loongarch64",
        })
    }
}
