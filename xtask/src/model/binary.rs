//! A built library or program on disk.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

pub use plugwright_binary::{Arch, Linkage, Slice, System};
use plugwright_diagnostics::Diagnostic;

use crate::base::Outcome;
use crate::base::faults::{FILE_TOO_LARGE, INVALID_BINARY};
use crate::base::input::{self, HELD_LIBRARY_LIMIT, IoContext};
use crate::base::output::Contents;

#[derive(Clone, Debug)]
pub struct Binary {
    pub path: PathBuf,
    pub system: System,
    /// One for each architecture: several only on macOS, and never none.
    pub slices: Vec<Slice>,
    /// The files that join `path` in a universal binary.
    joined: Vec<PathBuf>,
}

impl Binary {
    pub fn read(path: &Path) -> Outcome<Self> {
        let file = input::open(path, input::LIBRARY_LIMIT)?;
        let (system, slices) =
            plugwright_binary::read(file).map_err(|cause| unreadable(path, &cause))?;
        Ok(Self { path: path.to_owned(), system, slices, joined: Vec::new() })
    }

    /// What each of its slices asks of the loader. It is only read on demand, as few commands need it.
    pub fn linkage(&self) -> Outcome<Vec<Linkage>> {
        let file = input::open(&self.path, input::LIBRARY_LIMIT)?;
        Ok(plugwright_binary::linkage(file).map_err(|cause| unreadable(&self.path, &cause))?)
    }

    /// Both as one universal binary. They must be for different architectures.
    pub fn join(mut self, other: &Self) -> Outcome<Self> {
        if let Some(twice) = other.slices.iter().find(|slice| self.has(slice.arch)) {
            let [first, second] = [&self.path, &other.path].map(|path| input::shown(path));
            let message = format!(
                "`{}` and `{}` are both for {} on {}",
                first.display(),
                second.display(),
                twice.arch,
                self.system
            );
            return Err(INVALID_BINARY
                .at(second, message)
                .help("give one library for each architecture")
                .into());
        }
        self.slices.extend_from_slice(&other.slices);
        self.joined.push(other.path.clone());
        Ok(self)
    }

    /// What a bundle holds of it, with no change.
    pub fn contents(&self) -> Outcome<Contents> {
        if self.joined.is_empty() {
            return Ok(Contents::CopyOf(self.path.clone().into()));
        }
        let parts = || [&self.path].into_iter().chain(&self.joined);
        let size = |path: &PathBuf| Ok(path.metadata().cannot("read", path)?.len());
        if parts().map(size).sum::<Outcome<u64>>()? > HELD_LIBRARY_LIMIT {
            let limit = HELD_LIBRARY_LIMIT / input::MIB;
            let message =
                format!("the parts of a universal binary have a limit of {limit} MiB in all");
            return Err(FILE_TOO_LARGE.at(input::shown(&self.path), message).into());
        }
        let files = parts().map(|path| input::bytes(path, HELD_LIBRARY_LIMIT));
        let universal = plugwright_binary::join(&files.collect::<Outcome<Vec<_>>>()?)
            .map_err(|cause| INVALID_BINARY.at(input::shown(&self.path), cause.to_string()))?;
        Contents::executable(universal)
    }

    /// Whether every architecture exports `symbol`.
    pub fn exports(&self, symbol: &str) -> bool {
        self.slices.iter().all(|slice| slice.exports.contains(symbol))
    }

    pub fn has(&self, arch: Arch) -> bool {
        self.slices.iter().any(|slice| slice.arch == arch)
    }

    /// The first architecture, which is the only one outside macOS.
    pub fn arch(&self) -> Arch {
        self.slices[0].arch
    }

    /// What hosts choose a library by, such as `windows-x86_64`. All of macOS is one platform, since
    /// its architectures share a file.
    pub fn platform(&self) -> String {
        match self.system {
            System::MacOs => "macos".into(),
            system => format!("{system}-{}", self.arch()).to_lowercase(),
        }
    }

    /// Whether this process could load it.
    pub fn runs_here(&self) -> bool {
        self.system == System::HOST
            && Arch::of_target(std::env::consts::ARCH).is_some_and(|arch| self.has(arch))
    }
}

/// What a set of libraries is built for, such as `linux-x86_64` or `macos-universal`.
pub fn platforms<'a>(libraries: impl IntoIterator<Item = &'a Binary>) -> BTreeSet<String> {
    let libraries = Vec::from_iter(libraries);
    let for_macos = libraries.iter().filter(|library| library.system == System::MacOs);
    let arches = BTreeSet::from_iter(for_macos.flat_map(|it| &it.slices).map(|slice| slice.arch));
    let name = |library: &Binary| match library.system {
        System::MacOs if arches.len() > 1 => "macos-universal".into(),
        System::MacOs => format!("macos-{}", library.arch()),
        System::Linux | System::Windows => library.platform(),
    };
    libraries.into_iter().map(name).collect()
}

fn unreadable(path: &Path, cause: &plugwright_binary::Error) -> Diagnostic {
    let path = input::shown(path);
    let message =
        format!("`{}` is not a library for Linux, macOS or Windows: {cause}", path.display());
    INVALID_BINARY.at(path, message)
}
