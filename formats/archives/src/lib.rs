//! Writes the containers of Debian's and Apple's installer packages.
//!
//! The same [`Tree`] and time always give the same bytes. Everything belongs to root, and no file is
//! held in memory.

pub mod bom;
pub mod cpio;
pub mod deb;
mod time;
pub mod xar;

use std::collections::BTreeMap;
use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::write::GzEncoder;

/// Where a file's bytes come from. A writer may ask for them more than once.
pub trait Data {
    /// The number of bytes.
    fn size(&self) -> io::Result<u64>;
    /// The bytes, from the start.
    fn open(&self) -> io::Result<impl Read>;
    /// Whether the file has the permission to run.
    fn runs(&self) -> bool;
    /// Where it leads, if it is a symbolic link. Its bytes are then never asked for.
    fn link(&self) -> Option<&str>;
}

/// Files and folders by their paths, which are relative and have `/` between folders.
#[derive(Clone, Debug)]
pub struct Tree<D>(BTreeMap<String, Option<D>>);

impl<D> Default for Tree<D> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<D> Tree<D> {
    /// Adds a file, or with `None` a folder, and the folders that lead to it.
    pub fn insert(&mut self, path: &str, data: Option<D>) {
        for (end, _) in path.match_indices('/') {
            self.0.entry(path[..end].to_owned()).or_insert(None);
        }
        self.0.insert(path.to_owned(), data);
    }

    /// Every file and folder, sorted, so that a folder comes before what it holds.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (&str, Option<&D>)> {
        self.0.iter().map(|(path, data)| (path.as_str(), data.as_ref()))
    }

    /// The files alone, sorted.
    pub fn files(&self) -> impl Iterator<Item = (&str, &D)> {
        self.iter().filter_map(|(path, data)| Some((path, data?)))
    }

    /// What lies right in `folder`, each with its path and its name. The top is `""`.
    fn children(&self, folder: &str) -> impl Iterator<Item = (&str, &str, Option<&D>)> {
        let prefix = if folder.is_empty() { String::new() } else { format!("{folder}/") };
        let (start, below) = (prefix.len(), self.0.range(prefix.clone()..));
        below
            .take_while(move |(path, _)| path.starts_with(&prefix))
            .map(move |(path, data)| (path.as_str(), &path[start..], data.as_ref()))
            .filter(|(_, name, _)| !name.contains('/'))
    }
}

impl<D: Data> Tree<D> {
    /// About how many KiB it takes on a disk: each file is rounded up, and all else counts as one.
    pub fn kibibytes(&self) -> io::Result<u64> {
        self.iter().map(|(_, data)| Ok(size(data)?.div_ceil(1024).max(1))).sum()
    }
}

/// `bytes` as a gzip file that has no name and no time.
pub fn gzip(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::best());
    encoder.write_all(bytes)?;
    encoder.finish()
}

/// The type and permissions, as `st_mode` has them.
fn mode(data: Option<&impl Data>) -> u32 {
    match data {
        None => 0o040_755,
        Some(data) if data.link().is_some() => 0o120_777,
        Some(data) if data.runs() => 0o100_755,
        Some(_) => 0o100_644,
    }
}

/// A link's size is that of its target's path.
fn size(data: Option<&impl Data>) -> io::Result<u64> {
    data.map_or(Ok(0), |data| data.link().map_or_else(|| data.size(), |to| Ok(to.len() as u64)))
}

/// Copies [`size`] bytes. A header has promised them, so a file that has changed is an error.
fn copy(data: &impl Data, size: u64, to: &mut impl Write) -> io::Result<()> {
    if let Some(target) = data.link() {
        return to.write_all(target.as_bytes());
    }
    match io::copy(&mut data.open()?, to)? == size {
        true => Ok(()),
        false => Err(io::Error::other("a file changed while it was being packed")),
    }
}

fn too_large(what: &str) -> io::Error {
    io::Error::new(io::ErrorKind::FileTooLarge, what)
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Data for &str {
        fn size(&self) -> io::Result<u64> {
            Ok(self.len() as u64)
        }

        fn open(&self) -> io::Result<impl Read> {
            Ok(self.as_bytes())
        }

        fn runs(&self) -> bool {
            false
        }

        fn link(&self) -> Option<&str> {
            None
        }
    }

    #[test]
    fn a_folders_children_are_found_among_names_that_sort_between_them() {
        let mut tree = Tree::default();
        for path in ["a/b/c", "a b", "a.x/d", "a/e", "a0"] {
            tree.insert(path, Some(""));
        }
        let names = |folder| Vec::from_iter(tree.children(folder).map(|(_, name, _)| name));
        assert_eq!(names(""), ["a", "a b", "a.x", "a0"]);
        assert_eq!(names("a"), ["b", "e"]);
    }

    #[test]
    fn a_file_that_has_changed_its_size_is_an_error() {
        assert!(copy(&"abc", 3, &mut io::sink()).is_ok());
        assert!([2, 4].iter().all(|&size| copy(&"abc", size, &mut io::sink()).is_err()));
    }
}
