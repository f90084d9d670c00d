//! Opens resource files, wherever the file system keeps their forks.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use plugwright_fork::{Container, Error, Fork, MacFile};

use crate::base::input::{self, MIB};
use crate::base::{Outcome, output};

pub static FORK_LOST: Rule = Rule {
    name: "fork-lost",
    severity: Severity::Error,
    waivable: false,
    summary: "A command would destroy one of a file's two forks.",
    explanation: "\
`rsrc swap` would write over a fork that holds something else, or `rsrc convert` would replace a \
file with a container that has no room for its data fork. Nothing is changed. Pass `--force` if \
that fork is not wanted. When `convert` writes to another file, the original still has the fork, \
and this is only a warning.",
    example: None,
};

/// A container may hold a data fork of any size beside its 16 MiB of resources.
pub const FILE_LIMIT: u64 = 256 * MIB;

pub struct Opened {
    pub file: MacFile,
    /// `None` if the fork is attached to a plain file.
    pub container: Option<Container>,
    pub fork: Fork,
}

/// Reads the container at `path`. If it is none, reads the fork that is attached to it.
pub fn open(path: &Path) -> Outcome<Opened> {
    let bytes = input::bytes(path, FILE_LIMIT)?;
    let contained = MacFile::from_bytes(&bytes).and_then(|(file, container)| {
        Ok(Opened { fork: file.fork()?, file, container: Some(container) })
    });
    contained.or_else(|error| {
        let mut file = attached(path)?;
        if file.resource_fork.is_empty() {
            return Err(fault(&error, path));
        }
        file.data_fork = bytes;
        Ok(Opened {
            fork: file.fork().map_err(|error| fault(&error, path))?,
            file,
            container: None,
        })
    })
}

pub fn fault(error: &Error, path: &Path) -> Diagnostics {
    error.at(input::shown(path)).into()
}

/// What the file system keeps beside the data at `path`: on macOS its own resource fork, and
/// anywhere the contents of a `._` file.
pub fn attached(path: &Path) -> Outcome<MacFile> {
    if let Some(native) =
        native_fork(path).filter(|fork| fork.metadata().is_ok_and(|found| found.len() > 0))
    {
        return Ok(MacFile::from_resource_fork(input::bytes(&native, FILE_LIMIT)?));
    }
    let sidecar = sidecar(path);
    if !sidecar.is_file() {
        return Ok(MacFile::default());
    }
    let read = MacFile::from_bytes(&input::bytes(&sidecar, FILE_LIMIT)?);
    Ok(read.map_err(|error| fault(&error, &sidecar))?.0)
}

/// The path at which macOS shows a file's resource fork.
pub fn native_fork(path: &Path) -> Option<PathBuf> {
    cfg!(target_os = "macos").then(|| path.join("..namedfork/rsrc"))
}

/// The AppleDouble file that belongs to `path`.
pub fn sidecar(path: &Path) -> PathBuf {
    let mut name = OsString::from("._");
    name.push(path.file_name().unwrap_or_default());
    path.with_file_name(name)
}

/// The file that the AppleDouble file at `path` belongs to, if that is there.
pub fn owner(path: &Path) -> Option<PathBuf> {
    let name = path.file_name()?.to_str()?.strip_prefix("._")?;
    Some(path.with_file_name(name)).filter(|owner| owner.is_file())
}

/// Stores `fork` where the opened file's was, and keeps the rest of that file.
pub fn replace_fork(path: &Path, opened: Opened, fork: &Fork) -> Outcome {
    let mut whole = opened.file;
    whole.resource_fork = fork.to_bytes().map_err(|error| fault(&error, path))?;
    let Some(container) = opened.container else { return attach(&whole, path) };
    output::write_file(path, whole.to_bytes(container).map_err(|error| fault(&error, path))?)
        .map(drop)
}

/// Stores what [`attached`] reads.
pub fn attach(whole: &MacFile, path: &Path) -> Outcome {
    let sidecar = sidecar(path);
    if let Some(native) = native_fork(path).filter(|_| !sidecar.exists()) {
        return output::overwrite(&native, &whole.resource_fork);
    }
    if *whole == MacFile::default() {
        // A stray `._` file breaks a bundle's signature.
        return output::remove_file(&sidecar);
    }
    let bytes = whole.to_bytes(Container::AppleDouble).map_err(|error| fault(&error, path))?;
    output::write_file(&sidecar, bytes).map(drop)
}
