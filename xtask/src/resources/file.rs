//! Opens resource files, wherever the file system keeps their forks.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule, Severity};
use plugwright_fork::{Container, Error, Fork, MAX_CONTAINER_BYTES, MacFile};

use crate::base::{Outcome, input, output, paths};

pub static FORK_LOST: Rule = Rule {
    name: "fork-lost",
    severity: Severity::Error,
    waivable: false,
    summary: "A command would destroy one of a file's two forks.",
    explanation: "\
`rsrc swap` would write over a fork that holds something else, or another command would replace a \
file that is no resource file, or replace one with a file that lacks its data fork, its extended attributes or another of its parts. Nothing is \
changed. Pass `--force` if that part is not wanted. When the output is another file, the original \
still has the part, and this is only a warning.",
    example: None,
};

pub const FILE_LIMIT: u64 = MAX_CONTAINER_BYTES as u64;
/// Enough to tell any container by. BinHex may come after the text of a letter.
pub const HEAD_BYTES: u64 = 64 << 10;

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
        let mut file = attached_or_beside(path)?;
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
/// anywhere the contents of its AppleDouble file.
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

/// Like [`attached`], or else the fork in `NAME.rsrc`, where some unpackers leave it. That file is
/// never written for the sake of `NAME`: it may as well be one of the sources that `NAME` is made from.
pub fn attached_or_beside(path: &Path) -> Outcome<MacFile> {
    let (mut whole, beside) = (attached(path)?, renamed(path, "", ".rsrc"));
    let is_fork = matches!(container(&beside), Some(Container::Raw | Container::AppleDouble));
    if whole.resource_fork.is_empty() && is_fork {
        let read = MacFile::from_bytes(&input::bytes(&beside, FILE_LIMIT)?);
        let found = read.map_err(|error| fault(&error, &beside))?.0;
        if whole == MacFile::default() {
            return Ok(found);
        }
        whole.resource_fork = found.resource_fork;
    }
    Ok(whole)
}

/// Whether the file at `path` has a fork that is not in its data.
pub fn has_attached_fork(path: &Path) -> bool {
    path.is_file() && attached_or_beside(path).is_ok_and(|it| !it.resource_fork.is_empty())
}

/// Whether `path` is a file with data that is in none of the containers.
pub fn holds_other_data(path: &Path) -> bool {
    path.metadata().is_ok_and(|it| it.is_file() && it.len() > 0) && container(path).is_none()
}

fn container(path: &Path) -> Option<Container> {
    path.is_file().then(|| Container::recognise(&input::peek_head(path, HEAD_BYTES)))?
}

/// The path at which macOS shows a file's resource fork.
pub fn native_fork(path: &Path) -> Option<PathBuf> {
    cfg!(target_os = "macos").then(|| path.join("..namedfork/rsrc"))
}

/// The AppleDouble file that belongs to `path`: `._NAME`, unless there is only A/UX's `%NAME`.
pub fn sidecar(path: &Path) -> PathBuf {
    let (usual, older) = (renamed(path, "._", ""), renamed(path, "%", ""));
    let is_older = !usual.exists() && container(&older) == Some(Container::AppleDouble);
    if is_older { older } else { usual }
}

/// A fork belongs to a file, and not to a link that leads to it.
fn renamed(path: &Path, prefix: &str, suffix: &str) -> PathBuf {
    let path = if path.is_symlink() { input::shown(&paths::resolved(path)) } else { path.into() };
    let mut name = OsString::from(prefix);
    name.push(path.file_name().unwrap_or_default());
    name.push(suffix);
    path.with_file_name(name)
}

/// The file that the AppleDouble file at `path` belongs to, if that is there.
pub fn owner(path: &Path) -> Option<PathBuf> {
    let name = path.file_name()?.to_str()?;
    let name = name.strip_prefix("._").or_else(|| name.strip_prefix('%'))?;
    Some(path.with_file_name(name)).filter(|owner| owner.is_file())
}

pub fn is_same(a: &Path, b: &Path) -> bool {
    a.exists() && paths::resolved(a) == paths::resolved(b)
}

/// The size of the data fork in the container at `path`, if it has one.
pub fn data_fork_size(path: &Path) -> Option<usize> {
    let bytes = path.is_file().then(|| input::peek(path, FILE_LIMIT).ok())??;
    Some(MacFile::from_bytes(&bytes).ok()?.0.data_fork.len()).filter(|&size| size > 0)
}

/// The finding for what `container` would leave out of the file from `path`.
pub fn loss(file: &MacFile, container: Container, path: &Path) -> Option<Diagnostic> {
    let parts = file.left_out_of(container).join(" or ");
    (!parts.is_empty())
        .then(|| FORK_LOST.at(path, format!("a {container} file has no room for {parts}")))
}

/// Fails if writing `file` back into its own `container` would drop a part that we cannot write.
pub fn keep_every_part(file: &MacFile, container: Container, path: &Path) -> Outcome {
    let Some(mut lost) = loss(file, container, path) else { return Ok(()) };
    lost.message =
        format!("rewriting the file would drop {}", file.left_out_of(container).join(" and "));
    Err(lost.help("write a new file with `rsrc convert`, and change that").into())
}

/// Stores `fork` where the opened file's was, and keeps the rest of that file.
pub fn replace_fork(path: &Path, opened: Opened, fork: &Fork, force: bool) -> Outcome {
    let mut whole = opened.file;
    if let Some(container) = opened.container.filter(|_| !force) {
        keep_every_part(&whole, container, path)?;
    }
    whole.resource_fork = fork.to_bytes().map_err(|error| fault(&error, path))?;
    let Some(container) = opened.container else { return attach(&whole, path) };
    output::edit_file(path, whole.to_bytes(container).map_err(|error| fault(&error, path))?)
        .map(drop)
}

/// Stores what [`attached`] reads.
pub fn attach(whole: &MacFile, path: &Path) -> Outcome {
    let sidecar = sidecar(path);
    if let Some(native) = native_fork(path).filter(|_| !sidecar.exists()) {
        output::overwrite(&native, &whole.resource_fork)?;
        let codes = [whole.file_type().0, whole.creator().0];
        return if codes == [[0; 4]; 2] { Ok(()) } else { output::set_finder_codes(path, codes) };
    }
    if *whole == MacFile::default() {
        // A stray `._` file breaks a bundle's signature.
        return output::remove_file(&sidecar);
    }
    if holds_other_data(&sidecar) {
        let message = "the fork would go here, but this is no AppleDouble file";
        return Err(FORK_LOST.at(input::shown(&sidecar), message).into());
    }
    let bytes = whole.to_bytes(Container::AppleDouble).map_err(|error| fault(&error, path))?;
    output::edit_file(&sidecar, bytes).map(drop)
}
