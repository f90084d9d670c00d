//! Reading files, each within a limit of size.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Source};

use super::Outcome;
use super::faults::{FILE_TOO_LARGE, IO_ERROR};

pub const MIB: u64 = 1024 * 1024;

/// For a library that must be held in memory to be changed.
pub const LIBRARY_LIMIT: u64 = 2048 * MIB;

/// Turns an I/O error into a fault that names the file and what was being done to it.
pub trait IoContext<T> {
    fn cannot(self, action: &str, path: &Path) -> Outcome<T>;
}

impl<T> IoContext<T> for io::Result<T> {
    fn cannot(self, action: &str, path: &Path) -> Outcome<T> {
        self.map_err(|error| {
            let path = shown(path);
            let message = format!("cannot {action} `{}`: {error}", path.display());
            Diagnostics::from(IO_ERROR.at(path, message))
        })
    }
}

/// The whole file, if it has at most `limit` bytes.
pub fn bytes(path: &Path, limit: u64) -> Outcome<Vec<u8>> {
    let file = File::open(path).cannot("read", path)?;
    let size = file.metadata().cannot("read", path)?.len();
    let mut bytes = Vec::new();
    if size <= limit {
        bytes.reserve_exact(usize::try_from(size).unwrap_or_default() + 1);
        // A pipe or a device gives no size beforehand.
        file.take(limit + 1).read_to_end(&mut bytes).cannot("read", path)?;
    }
    if size.max(bytes.len() as u64) > limit {
        let message =
            format!("the file is larger than the limit of {} MiB for its kind", limit / MIB);
        return Err(FILE_TOO_LARGE.at(shown(path), message).into());
    }
    Ok(bytes)
}

/// Up to `length` bytes from the start of the file, to tell its kind by.
pub fn head(path: &Path, length: u64) -> Outcome<Vec<u8>> {
    let mut bytes = Vec::with_capacity(usize::try_from(length).unwrap_or_default());
    File::open(path)
        .and_then(|file| file.take(length).read_to_end(&mut bytes))
        .cannot("read", path)?;
    Ok(bytes)
}

/// A file in UTF-8 or UTF-16. For one that may be in a code page, decode its [`bytes`].
pub fn text(path: &Path, limit: u64) -> Outcome<Source> {
    Ok(plugwright_text::decode(&shown(path), &bytes(path, limit)?, None)?.source)
}

/// What a folder holds, sorted so that every run goes the same way.
pub fn entries(folder: &Path) -> Outcome<Vec<fs::DirEntry>> {
    let mut entries: Vec<_> =
        fs::read_dir(folder).and_then(Iterator::collect).cannot("read", folder)?;
    entries.sort_by_cached_key(fs::DirEntry::file_name);
    Ok(entries)
}

pub fn current_dir() -> Outcome<PathBuf> {
    std::env::current_dir().cannot("find", Path::new("."))
}

/// The path as messages show it: relative where it is below the current folder.
pub fn shown(path: &Path) -> PathBuf {
    let here = path.is_absolute().then(std::env::current_dir).and_then(Result::ok);
    match path.strip_prefix(here.as_deref().unwrap_or(Path::new("."))) {
        Ok(relative) if relative.as_os_str().is_empty() => ".".into(),
        Ok(relative) => relative.into(),
        Err(_) => path.into(),
    }
}

/// The relative path, with `/` between folders, of every file below `folder`. Links are not followed.
pub fn files_below(folder: &Path) -> Outcome<Vec<String>> {
    let mut files = Vec::new();
    for entry in entries(folder)? {
        let name = entry.file_name().to_string_lossy().into_owned();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            files.extend(files_below(&entry.path())?.iter().map(|file| format!("{name}/{file}")));
        } else {
            files.push(name);
        }
    }
    Ok(files)
}
