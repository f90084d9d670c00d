//! Writes zip archives, after PKWARE's *APPNOTE.TXT*.
//!
//! The same entries always give the same bytes: they keep their order, are all dated 1 January 1980,
//! and have no owner. There is no Zip64, so an archive holds under 4 GiB and 65,535 entries.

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

const MADE_ON_UNIX: u16 = 3 << 8;
/// 2.0, the first with folders and deflate.
const VERSION: u16 = 20;
const UTF8_PATH: u16 = 1 << 11;
const STORED: u16 = 0;
const DEFLATED: u16 = 8;
const DEFLATE_LEVEL: u8 = 6;
const MIDNIGHT: u16 = 0;
const FIRST_OF_JANUARY_1980: u16 = 1 << 5 | 1;
const DOS_FOLDER: u32 = 0x10;

/// The bytes of an archive of `entries`.
pub fn write(entries: &[Entry]) -> Result<Vec<u8>, TooLargeError> {
    let (mut archive, mut directory) = (Vec::new(), Vec::new());
    for entry in entries {
        append(entry, &mut archive, &mut directory)?;
    }
    let (count, start) = (short(entries.len())?, long(archive.len())?);
    archive.extend(&directory);
    archive.extend(b"PK\x05\x06");
    archive.extend([0, 0, count, count].map(u16::to_le_bytes).concat());
    archive.extend([long(directory.len())?, start].map(u32::to_le_bytes).concat());
    archive.extend([0, 0]);
    Ok(archive)
}

fn append(
    entry: &Entry,
    archive: &mut Vec<u8>,
    directory: &mut Vec<u8>,
) -> Result<(), TooLargeError> {
    let (contents, slash, attributes): (&[u8], &[u8], u32) = match entry.kind {
        Kind::Folder => (b"", b"/", 0o040_755 << 16 | DOS_FOLDER),
        Kind::File(contents) => (contents, b"", 0o100_644 << 16),
        Kind::Executable(contents) => (contents, b"", 0o100_755 << 16),
    };
    let path = [entry.path, slash].concat();
    let flags = if !path.is_ascii() && str::from_utf8(&path).is_ok() { UTF8_PATH } else { 0 };
    let deflated = miniz_oxide::deflate::compress_to_vec(contents, DEFLATE_LEVEL);
    let (method, body) =
        if deflated.len() < contents.len() { (DEFLATED, &*deflated) } else { (STORED, contents) };

    let sizes = [crc32fast::hash(contents), long(body.len())?, long(contents.len())?];
    let in_both_headers = [
        [VERSION, flags, method, MIDNIGHT, FIRST_OF_JANUARY_1980].map(u16::to_le_bytes).concat(),
        sizes.map(u32::to_le_bytes).concat(),
        [short(path.len())?, short(entry.extra.len())?].map(u16::to_le_bytes).concat(),
    ]
    .concat();

    directory.extend(b"PK\x01\x02");
    directory.extend((MADE_ON_UNIX | VERSION).to_le_bytes());
    directory.extend(&in_both_headers);
    // No comment, the first disk, and not marked as text.
    directory.extend([0; 6]);
    directory.extend([attributes, long(archive.len())?].map(u32::to_le_bytes).concat());
    directory.extend([&path, entry.extra].concat());

    for part in [b"PK\x03\x04", &*in_both_headers, &path, entry.extra, body] {
        archive.extend_from_slice(part);
    }
    Ok(())
}

/// In both widths, the largest value would tell a reader to look for Zip64 fields.
fn short(number: usize) -> Result<u16, TooLargeError> {
    u16::try_from(number).ok().filter(|&number| number < u16::MAX).ok_or(TooLargeError)
}

fn long(number: usize) -> Result<u32, TooLargeError> {
    u32::try_from(number).ok().filter(|&number| number < u32::MAX).ok_or(TooLargeError)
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
    fn a_field_never_wraps() {
        assert_eq!(archive(&[b'a'; 70_000], Kind::Folder), Err(TooLargeError));
    }
}
