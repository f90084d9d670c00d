//! The last two steps of every command: a [`Plan`] of files in memory, then one careful write.
//!
//! Nothing else in the tool creates or changes a file. Everything is first built in a hidden folder
//! beside its destination and then renamed into place, so a run that fails or is killed leaves each
//! earlier output whole.

mod contents;
mod plan;
mod stage;

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime, UNIX_EPOCH};
use std::{fs, io};

pub use contents::Contents;
pub use plan::{Body, Existing, Finish, Folder, Output, Plan};
/// A folder for what another program writes, removed when dropped.
pub use stage::Stage as Scratch;

use plugwright_diagnostics::Place;

use super::Outcome;
use super::faults::WRONG_CALL;
use super::input::IoContext;

/// The time that reproducible builds give to every output, if the environment sets one.
pub fn source_date_epoch() -> Outcome<Option<SystemTime>> {
    let Some(text) = std::env::var_os("SOURCE_DATE_EPOCH").filter(|text| !text.is_empty()) else {
        return Ok(None);
    };
    let seconds = text.to_str().and_then(|text| text.parse::<u32>().ok()).ok_or_else(|| {
        let message =
            format!("SOURCE_DATE_EPOCH must be seconds since 1970, not `{}`", text.display());
        WRONG_CALL.at(Place::Nowhere, message)
    })?;
    Ok(Some(UNIX_EPOCH + Duration::from_secs(seconds.into())))
}

pub fn remove_file(path: &Path) -> Outcome {
    changing(fs::remove_file(path), "remove", path)
}

/// Removes `folder` and the folders in it, as far as they hold no file.
pub fn remove_empty_folders(folder: &Path) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            remove_empty_folders(&entry.path());
        }
    }
    // It fails just where something is left.
    let _ = fs::remove_dir(folder);
}

/// Like [`IoContext::cannot`], for a change to a file that a host may have loaded.
fn changing(result: std::io::Result<()>, action: &str, path: &Path) -> Outcome {
    const ACCESS_DENIED: i32 = 5;
    const SHARING_VIOLATION: i32 = 32;
    let code = result.as_ref().err().and_then(std::io::Error::raw_os_error);
    let may_be_loaded = cfg!(windows) && matches!(code, Some(ACCESS_DENIED | SHARING_VIOLATION));
    let help = "Windows does not let a DLL change while it is loaded: quit each host and plug-in scanner that uses it";
    let explain = |fault: plugwright_diagnostics::Diagnostic| {
        if may_be_loaded { fault.help(help) } else { fault }
    };
    result.cannot(action, path).map_err(|faults| faults.into_iter().map(explain).collect())
}

/// Writes the one file that a command's `-o` names, and says whether that changed it.
///
/// A link is written through, and a file that is replaced keeps its permissions.
pub fn write_file(path: &Path, bytes: impl Into<Vec<u8>>) -> Outcome<bool> {
    Prepared::new(path, bytes.into())?.finish()
}

/// Like [`write_file`] for each, but none is put in place until all are staged.
pub fn write_files(files: Vec<(PathBuf, Vec<u8>)>) -> Outcome<Vec<bool>> {
    let prepared = files.into_iter().map(|(path, bytes)| Prepared::new(&path, bytes));
    prepared.collect::<Outcome<Vec<_>>>()?.into_iter().map(Prepared::finish).collect()
}

/// A file that needs only its last step.
enum Prepared {
    Fresh,
    /// Renaming over /dev/stdout or a pipe would destroy it.
    Device(PathBuf, Vec<u8>),
    Staged {
        _stage: stage::Stage,
        staged: PathBuf,
        path: PathBuf,
    },
}

impl Prepared {
    fn new(path: &Path, bytes: Vec<u8>) -> Outcome<Self> {
        let existing = fs::metadata(path).ok();
        if existing.as_ref().is_some_and(|found| found.is_dir()) {
            return Err(io::Error::from(io::ErrorKind::IsADirectory)).cannot("write", path);
        }
        if existing.as_ref().is_some_and(|found| !found.is_file()) {
            return Ok(Self::Device(path.to_owned(), bytes));
        }
        let contents = Contents::Bytes(bytes);
        let path =
            path.canonicalize().or_else(|_| std::path::absolute(path)).cannot("write", path)?;
        if contents.matches(&path) {
            return Ok(Self::Fresh);
        }
        let mut stage = stage::Stage::new(path.parent().unwrap_or(&path))?;
        let staged = stage.next_path();
        contents.create(&staged).cannot("write", &path)?;
        if let Some(existing) = existing {
            fs::set_permissions(&staged, existing.permissions()).cannot("write", &path)?;
        }
        Ok(Self::Staged { _stage: stage, staged, path })
    }

    fn finish(self) -> Outcome<bool> {
        match &self {
            Self::Fresh => return Ok(false),
            Self::Device(path, bytes) => fs::write(path, bytes).cannot("write", path)?,
            Self::Staged { staged, path, .. } => fs::rename(staged, path).cannot("write", path)?,
        }
        Ok(true)
    }
}

/// Writes into the file itself, with no staging. A fork on macOS cannot be renamed into place.
pub fn overwrite(path: &Path, bytes: &[u8]) -> Outcome {
    fs::write(path, bytes).cannot("write", path)
}
