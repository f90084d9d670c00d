//! Reading files, each within a limit of size.

use std::cell::RefCell;
use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Source};
use walkdir::{DirEntry, WalkDir};

use super::faults::{FILE_TOO_LARGE, IO_ERROR};
pub use super::guard::peeking;
use super::{Outcome, guard, paths};

pub const MIB: u64 = 1024 * 1024;

/// For a library, or any other file of a bundle. It is only ever read a piece at a time.
pub const LIBRARY_LIMIT: u64 = 2048 * MIB;
/// For a library that must be held in memory, to be changed or to have its resources read.
pub const HELD_LIBRARY_LIMIT: u64 = 768 * MIB;

thread_local! {
    /// Each pipe or device that was opened, with what it has given, which it cannot give again.
    static STREAMS: RefCell<HashMap<PathBuf, (File, Vec<u8>)>> = RefCell::default();
    static STANDARD_INPUT: RefCell<Vec<u8>> = RefCell::default();
}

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

/// The file, if it has at most `limit` bytes. A pipe has no size, so its reader must keep count.
pub fn open(path: &Path, limit: u64) -> Outcome<File> {
    note(path);
    open_earlier(path, limit)
}

/// Keeps outputs from replacing a file that another program reads for the command.
pub fn note(path: &Path) {
    guard::note_input(path);
}

/// Like [`open`], for a file that is no input. See [`peek`].
pub fn open_earlier(path: &Path, limit: u64) -> Outcome<File> {
    let file = File::open(path).cannot("read", path)?;
    check_size(path, file.metadata().cannot("read", path)?.len(), limit)?;
    Ok(file)
}

pub fn check_size(path: &Path, size: u64, limit: u64) -> Outcome {
    if size <= limit {
        return Ok(());
    }
    let message = format!("the file is larger than the limit of {} MiB for its kind", limit / MIB);
    Err(FILE_TOO_LARGE.at(shown(path), message).into())
}

/// The whole file, if it has at most `limit` bytes.
pub fn bytes(path: &Path, limit: u64) -> Outcome<Vec<u8>> {
    note(path);
    peek(path, limit)
}

/// Like [`bytes`], for a file that is no input: an earlier output, which the command may replace.
pub fn peek(path: &Path, limit: u64) -> Outcome<Vec<u8>> {
    if paths::is_stream(path) {
        return from_stream(path, limit + 1, |bytes| {
            check_size(path, bytes.len() as u64, limit).map(|()| bytes.to_vec())
        })?;
    }
    let file = open_earlier(path, limit)?;
    let size = file.metadata().cannot("read", path)?.len();
    let mut bytes = Vec::new();
    let room = bytes.try_reserve_exact(usize::try_from(size).unwrap_or_default() + 1);
    room.map_err(io::Error::from).cannot("read", path)?;
    // The file may grow, or be one whose size the system does not know.
    file.take(limit + 1).read_to_end(&mut bytes).cannot("read", path)?;
    check_size(path, bytes.len() as u64, limit).map(|()| bytes)
}

/// Up to `length` bytes from the start of the file, to tell its kind by.
pub fn head(path: &Path, length: u64) -> Outcome<Vec<u8>> {
    if paths::is_stream(path) {
        return from_stream(path, length, <[u8]>::to_vec);
    }
    let mut bytes = Vec::with_capacity(usize::try_from(length).unwrap_or_default());
    open(path, u64::MAX)?.take(length).read_to_end(&mut bytes).cannot("read", path)?;
    Ok(bytes)
}

/// Like [`head`], for a plain file that is no input. One that cannot be read has no bytes.
pub fn peek_head(path: &Path, length: u64) -> Vec<u8> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(length).read_to_end(&mut bytes));
    read.map(|_| bytes).unwrap_or_default()
}

/// All of standard input, if that is at most `limit` bytes.
pub fn standard_input(limit: u64) -> Outcome<Vec<u8>> {
    let name = Path::new("<standard input>");
    STANDARD_INPUT.with_borrow_mut(|given| {
        io::stdin().take(limit + 1).read_to_end(given).cannot("read", name)?;
        check_size(name, given.len() as u64, limit).map(|()| given.clone())
    })
}

/// Whether a pipe or a file gives anything on standard input.
pub fn has_standard_input(limit: u64) -> Outcome<bool> {
    Ok(!io::stdin().is_terminal() && !standard_input(limit)?.is_empty())
}

/// What `take` makes of the first `length` bytes of a pipe or a device.
fn from_stream<T>(path: &Path, length: u64, take: impl FnOnce(&[u8]) -> T) -> Outcome<T> {
    STREAMS.with_borrow_mut(|streams| {
        let (file, given) = match streams.entry(path.to_owned()) {
            Entry::Occupied(opened) => opened.into_mut(),
            Entry::Vacant(new) => new.insert((File::open(path).cannot("read", path)?, Vec::new())),
        };
        // Left to itself, the buffer would double to twice the limit for the one byte past it.
        while let lacking @ 1.. = length.saturating_sub(given.len() as u64) {
            let step = lacking.min(MIB.max(given.len() as u64));
            given.try_reserve_exact(step as usize).map_err(io::Error::from).cannot("read", path)?;
            if (file.take(step).read_to_end(given).cannot("read", path)? as u64) < step {
                break;
            }
        }
        Ok(take(&given[..(given.len() as u64).min(length) as usize]))
    })
}

/// A file in UTF-8 or UTF-16. For one that may be in a code page, decode its [`bytes`].
pub fn text(path: &Path, limit: u64) -> Outcome<Source> {
    Ok(plugwright_text::decode(&shown(path), &bytes(path, limit)?, None)?.source)
}

/// The text of a source file, or `None` if there is no such file.
pub fn text_if_there(path: &Path) -> Outcome<Option<String>> {
    path.exists().then(|| Ok(text(path, 64 * MIB)?.text().to_owned())).transpose()
}

/// All that is below `folder`, sorted so that every run goes the same way. Links are not followed,
/// so that no loop of them can hold the search.
pub fn walk(folder: &Path) -> WalkDir {
    WalkDir::new(folder).min_depth(1).sort_by_file_name()
}

/// One step of a [`walk`].
pub fn found(step: walkdir::Result<DirEntry>) -> Outcome<DirEntry> {
    step.or_else(|error| {
        let path = error.path().unwrap_or(Path::new(".")).to_owned();
        Err(error.into_io_error().unwrap_or(io::ErrorKind::Other.into())).cannot("read", &path)
    })
}

/// What a folder holds, sorted.
pub fn entries(folder: &Path) -> Outcome<Vec<DirEntry>> {
    walk(folder).max_depth(1).into_iter().map(found).collect()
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

/// The relative path of every file and link below `folder`, with `/` between folders. Each is text
/// for [`paths::within`].
pub fn files_below(folder: &Path) -> Outcome<Vec<String>> {
    let mut files = Vec::new();
    for entry in walk(folder) {
        let entry = found(entry)?;
        if !entry.file_type().is_dir() {
            let relative = entry.path().strip_prefix(folder).unwrap_or(entry.path());
            files.push(Vec::from_iter(relative.iter().map(paths::to_text)).join("/"));
        }
    }
    Ok(files)
}
