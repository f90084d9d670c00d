//! The one file that a command's `-o` names.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use plugwright_diagnostics::Place;

use super::contents::{holds, link, same_files};
use super::stage::{self, Stage};
use crate::base::faults::WRONG_CALL;
use crate::base::input::IoContext;
use crate::base::{Outcome, guard, paths};

/// Writes a file, and says whether that changed it.
///
/// A link is written through, and a file that is replaced keeps its permissions.
pub fn write_file(path: &Path, bytes: impl Into<Vec<u8>>) -> Outcome<bool> {
    Ok(write_files(vec![(path.to_owned(), bytes.into())])?.contains(&true))
}

/// Like [`write_file`], for an edit in place of a file that the command has read.
pub fn edit_file(path: &Path, bytes: impl Into<Vec<u8>>) -> Outcome<bool> {
    guard::allow_edit(path);
    write_file(path, bytes)
}

/// Like [`write_file`] for each, but none is put in place until all are staged.
pub fn write_files(files: Vec<(PathBuf, Vec<u8>)>) -> Outcome<Vec<bool>> {
    let (mut staged, mut taken) = (Vec::new(), Vec::new());
    for (path, bytes) in &files {
        let destination = paths::resolved(path);
        if taken.contains(&destination) && !paths::is_stream(path) {
            let message = format!("`{}` would replace another output", path.display());
            return Err(WRONG_CALL.at(Place::Nowhere, message).into());
        }
        if holds(&destination, bytes) {
            stage::sweep(destination.parent().unwrap_or(&destination));
            staged.push(None);
        } else {
            let mut new = NewFile::create(path)?;
            new.file().write_all(bytes).cannot("write", path)?;
            staged.push(Some(new));
        }
        taken.push(destination);
    }
    staged.into_iter().map(|new| new.map_or(Ok(false), NewFile::finish)).collect()
}

/// Puts a link to `original`, or a copy of it, in the place of whatever is at `path`. A link that is
/// there is replaced, and not written through.
pub fn link_or_copy(original: &Path, path: &Path, is_copied: bool) -> Outcome {
    let folder = paths::resolved(path.parent().unwrap_or(path).join(".").as_path());
    let mut stage = Stage::new(&folder)?;
    let staged = stage.next_path();
    let made =
        if is_copied { fs::copy(original, &staged).map(drop) } else { link(original, &staged) };
    super::changing(made.and_then(|()| fs::rename(&staged, path)), "write", path)
}

/// A file that is written a piece at a time. It only gets its name once it is finished.
pub struct NewFile {
    // Before the stage, since Windows removes no folder that holds an open file.
    file: File,
    staged: PathBuf,
    path: PathBuf,
    _stage: Stage,
}

impl NewFile {
    pub fn create(path: &Path) -> Outcome<Self> {
        guard::check(path)?;
        let destination = paths::resolved(path);
        if destination.is_dir() {
            return Err(io::Error::from(io::ErrorKind::IsADirectory)).cannot("write", path);
        }
        let (mut stage, destination) = match paths::is_stream(path) {
            true => (Stage::new(&std::env::temp_dir())?, path.to_owned()),
            false => (Stage::new(destination.parent().unwrap_or(&destination))?, destination),
        };
        let staged = stage.next_path();
        let file = File::create_new(&staged).cannot("write", path)?;
        Ok(Self { file, staged, path: destination, _stage: stage })
    }

    /// Open for both writing and reading.
    pub fn file(&mut self) -> &mut File {
        &mut self.file
    }

    /// Puts it in place, and says whether that changed what was there.
    pub fn finish(self) -> Outcome<bool> {
        let Self { file, staged, path, _stage } = self;
        drop(file);
        if paths::is_stream(&path) {
            // Renaming over /dev/stdout or a pipe would destroy it.
            let copy = || io::copy(&mut File::open(&staged)?, &mut File::create(&path)?);
            return copy().map(|_| true).cannot("write", &path);
        }
        if same_files(&staged, &path) {
            return Ok(false);
        }
        // The command may have read more since the file was started.
        guard::check(&path)?;
        if let Ok(existing) = fs::metadata(&path) {
            fs::set_permissions(&staged, existing.permissions()).cannot("write", &path)?;
        }
        super::changing(fs::rename(&staged, &path), "write", &path).map(|()| true)
    }
}
