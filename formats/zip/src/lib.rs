//! Writes zip archives, after PKWARE's *APPNOTE.TXT*.
//!
//! The same entries always give the same bytes: they keep their order, are all dated 1 January 1980,
//! and have no owner. There is no Zip64, so an archive holds under 4 GiB and 65,535 entries.

mod read;
mod write;

use std::io::Cursor;

pub use read::paths;
pub use write::{Directory, Mode};

/// One file or folder.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    /// Relative, with `/` between folders and none at the end. It is marked as UTF-8 if it is that.
    pub path: &'a [u8],
    /// What it is.
    pub kind: Kind<'a>,
    /// Extra fields, each with its ID and size, for both of the entry's headers.
    pub extra: &'a [u8],
}

/// What an entry is, and so which Unix permissions it gets.
#[derive(Clone, Copy, Debug)]
pub enum Kind<'a> {
    /// `rwxr-xr-x`.
    Folder,
    /// `rw-r--r--`.
    File(&'a [u8]),
    /// `rwxr-xr-x`.
    Executable(&'a [u8]),
}

/// A size or a count overflows its field.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a zip archive holds under 4 GiB and 65,535 entries, with paths under 64 KiB")]
pub struct TooLargeError;

/// The bytes of an archive of `entries`.
pub fn write(entries: &[Entry]) -> Result<Vec<u8>, TooLargeError> {
    let (mut archive, mut directory) = (Cursor::new(Vec::new()), Directory::default());
    for &Entry { path, kind, extra } in entries {
        let (mode, contents) = match kind {
            Kind::Folder => (Mode::Folder, &[][..]),
            Kind::File(contents) => (Mode::File, contents),
            Kind::Executable(contents) => (Mode::Executable, contents),
        };
        // Writing to memory can fail in no other way.
        let added = directory.append(&mut archive, path, extra, mode, Cursor::new(contents));
        added.or(Err(TooLargeError))?;
    }
    let size = directory.finish(&mut archive).or(Err(TooLargeError))?;
    let mut bytes = archive.into_inner();
    bytes.truncate(size as usize);
    Ok(bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn archive(path: &[u8], kind: Kind) -> Result<Vec<u8>, TooLargeError> {
        write(&[Entry { path, kind, extra: b"" }])
    }

    #[test]
    fn a_program_keeps_its_run_bits_and_its_check_value() {
        let zip = archive(b"a", Kind::Executable(b"123456789")).unwrap();
        // The published check value of CRC-32.
        assert_eq!(zip[14..18], 0xCBF4_3926_u32.to_le_bytes());
        let (local, central) = zip.split_at(40);
        assert!(local.ends_with(b"a123456789") && central.starts_with(b"PK\x01\x02"));
        assert_eq!(central[40..42], 0o100_755_u16.to_le_bytes());
    }

    #[test]
    fn only_a_path_in_utf8_is_marked_so() {
        let is_marked = |path| archive(path, Kind::Folder).unwrap()[7] == 8;
        assert_eq!([b"e", "é".as_bytes(), b"\xE9"].map(is_marked), [false, true, false]);
    }

    #[test]
    fn the_paths_are_read_back() {
        let entry = |path, kind| Entry { path, kind, extra: b"xy\0\0" };
        let zip =
            write(&[entry(b"a", Kind::Folder), entry(b"a/b", Kind::File(&[7; 999]))]).unwrap();
        assert_eq!(paths(Cursor::new(&zip)).unwrap(), [&b"a/"[..], b"a/b"]);
        assert!((0..zip.len()).all(|end| paths(Cursor::new(&zip[..end])).is_err()));
    }

    #[test]
    fn a_field_never_wraps() {
        assert_eq!(archive(&[b'a'; 70_000], Kind::Folder), Err(TooLargeError));
    }
}
