//! Finds a file whose name is spelt otherwise on this disk than where it is referred to.

use std::path::{Path, PathBuf};

use super::input;

/// `path` if it exists, or else the one whose every name `is_same` as its.
pub fn find(path: &Path, is_same: fn(&str, &str) -> bool) -> Option<PathBuf> {
    if path.exists() {
        return Some(path.to_owned());
    }
    let (folder, name) = (path.parent()?, path.file_name()?.to_str()?);
    let folder = if folder.as_os_str().is_empty() { ".".into() } else { find(folder, is_same)? };
    let entries = input::entries(&folder).ok()?;
    let has_name =
        |entry: &&walkdir::DirEntry| entry.file_name().to_str().is_some_and(|it| is_same(it, name));
    Some(entries.iter().find(has_name)?.path().to_owned())
}
