//! The last two steps of every command: a [`Plan`] of files in memory, then one careful write.
//!
//! Nothing else in the tool creates or changes a file. Everything is first built in a hidden folder
//! beside its destination and then renamed into place, so a run that fails or is killed leaves each
//! earlier output whole. Nothing that the command has read is replaced, unless the command has said
//! that it edits that file in place.

mod attributes;
mod contents;
mod file;
mod plan;
mod stage;

use std::fs;
use std::path::Path;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

pub use attributes::{modified, set_finder_codes, set_modified};
pub use contents::{Contents, Files, same_files};
pub use file::{NewFile, edit_file, link_or_copy, write_file, write_files};
pub use plan::{Body, DESKTOP_INI, Existing, Finish, Folder, Output, Plan};
/// A folder for what another program writes, removed when dropped.
pub use stage::Stage as Scratch;
pub use stage::sweep;
use walkdir::WalkDir;

pub use super::guard::{allow_edit, check as check_destination};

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

/// Makes other runs that edit files in `folder` wait until the result is dropped. Windows cannot
/// lock a folder, so there they do not wait.
pub fn take_turn(folder: &Path) -> Option<fs::File> {
    fs::File::open(folder).ok().filter(|folder| folder.lock().is_ok())
}

pub fn remove_file(path: &Path) -> Outcome {
    changing(fs::remove_file(path), "remove", path)
}

/// Removes `folder` and the folders in it, as far as they hold no file.
pub fn remove_empty_folders(folder: &Path) {
    let entries = WalkDir::new(folder).contents_first(true).into_iter().flatten();
    for entry in entries.filter(|entry| entry.file_type().is_dir()) {
        // It fails just where something is left.
        let _ = fs::remove_dir(entry.path());
    }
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

/// Writes into the file itself, with no staging. A fork on macOS cannot be renamed into place.
pub fn overwrite(path: &Path, bytes: &[u8]) -> Outcome {
    fs::write(path, bytes).cannot("write", path)
}
