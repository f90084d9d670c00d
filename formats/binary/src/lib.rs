//! What a linked ELF, Mach-O or PE file says about itself, read the same way on any system.

mod linkage;
mod read;
pub mod signature;
mod universal;

use std::collections::BTreeSet;
use std::fmt;

pub use linkage::{Dependency, Linkage, linkage};
pub use read::{is_binary, read};
pub use universal::join;

/// An operating system, as told by the file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum System {
    /// ELF.
    Linux,
    /// Mach-O.
    MacOs,
    /// PE.
    Windows,
}

/// A processor that plug-in hosts run on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs, reason = "the names say it all")]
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

/// The code for one architecture. Only a universal Mach-O file has more than one.
#[derive(Clone, Debug)]
pub struct Slice {
    /// The architecture.
    pub arch: Arch,
    /// As C names them, without Mach-O's leading underscore.
    pub exports: BTreeSet<String>,
    /// The DLLs that a PE file needs, in lower case.
    pub needed_dlls: BTreeSet<String>,
    /// The oldest macOS that a Mach-O file runs on, as major, minor and patch.
    pub minimum_system: Option<[u32; 3]>,
}

/// Why a file cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// Its headers or tables are damaged, or of no known format.
    #[error(transparent)]
    Malformed(#[from] object::Error),
    /// It is sound, but not what is needed.
    #[error("{0}")]
    Unsuitable(String),
}

impl System {
    /// The system of a Rust target, such as `x86_64-pc-windows-gnu`.
    pub fn of_target(triple: &str) -> Option<Self> {
        [("-linux", Self::Linux), ("-darwin", Self::MacOs), ("-windows", Self::Windows)]
            .into_iter()
            .find_map(|(part, system)| triple.contains(part).then_some(system))
    }

    /// The system that this program runs on.
    pub const HOST: Self = if cfg!(windows) {
        Self::Windows
    } else if cfg!(target_os = "macos") {
        Self::MacOs
    } else {
        Self::Linux
    };
}

impl Arch {
    /// The architecture of a Rust target, or of a bare name such as `std::env::consts::ARCH`.
    pub fn of_target(triple: &str) -> Option<Self> {
        Some(match triple.split('-').next()? {
            "x86" | "i386" | "i586" | "i686" => Self::X86,
            "x86_64" | "x86_64h" => Self::X86_64,
            "aarch64" | "arm64" | "arm64e" => Self::Arm64,
            "arm64ec" => Self::Arm64Ec,
            "powerpc" => Self::PowerPc,
            "powerpc64" | "powerpc64le" => Self::PowerPc64,
            "loongarch64" => Self::LoongArch64,
            name if name.starts_with("riscv64") => Self::RiscV64,
            name if name.starts_with("arm") || name.starts_with("thumb") => Self::Arm,
            _ => return None,
        })
    }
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
