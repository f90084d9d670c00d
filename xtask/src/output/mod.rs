//! The last two steps of every command: a [`Plan`] of files in memory, then one careful write.
//!
//! Nothing else in the tool creates or changes a file. Everything is first built in a hidden folder
//! beside its destination and then renamed into place, so a run that fails or is killed leaves each
//! earlier output whole.

mod contents;
mod plan;
mod stage;

use std::fs;
use std::path::Path;

pub use contents::Contents;
pub use plan::{Body, Existing, Folder, Output, Plan, Written};

use crate::Outcome;
use crate::input::IoContext;

/// Writes the one file that a command's `-o` names, and says whether that changed it.
///
/// A link is written through, and a file that is replaced keeps its permissions.
pub fn write_file(path: &Path, bytes: impl Into<Vec<u8>>) -> Outcome<bool> {
    let bytes = bytes.into();
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        // Renaming over /dev/stdout or a pipe would destroy it.
        return fs::write(path, bytes).cannot("write", path).map(|()| true);
    }
    let contents = Contents::Bytes(bytes);
    let path = path.canonicalize().or_else(|_| std::path::absolute(path)).cannot("write", path)?;
    if contents.matches(&path) {
        return Ok(false);
    }
    let mut stage = stage::Stage::new(path.parent().unwrap_or(&path))?;
    let staged = stage.next_path();
    contents.create(&staged).cannot("write", &path)?;
    if let Some(existing) = existing {
        fs::set_permissions(&staged, existing.permissions()).cannot("write", &path)?;
    }
    fs::rename(&staged, &path).cannot("write", &path).map(|()| true)
}
