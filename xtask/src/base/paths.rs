//! Paths as the file system means them, and as text.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Component, Path, PathBuf};

/// The path with its links and `..` resolved, or `None` if nothing is there. On Windows it does not
/// start with `\\?\`, which other programs refuse.
pub fn canonical(path: &Path) -> Option<PathBuf> {
    dunce::canonicalize(path).ok()
}

/// Like [`canonical`], for a path that may not exist yet: where a file of that name would be, once
/// the folders on the way to it were made.
pub fn resolved(path: &Path) -> PathBuf {
    canonical(path).unwrap_or_else(|| {
        let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        absolute.components().fold(PathBuf::new(), |mut so_far, part| {
            match part {
                Component::ParentDir => drop(so_far.pop()),
                _ => so_far.push(part),
            }
            canonical(&so_far).filter(|_| so_far.has_root()).unwrap_or(so_far)
        })
    })
}

/// Whether both lead to one file or folder.
pub fn are_same(a: &Path, b: &Path) -> bool {
    same_file::is_same_file(a, b).unwrap_or(false)
}

/// The way from the folder `start` to `path`, with `/` between folders. Both must be resolved.
pub fn relative(path: &Path, start: &Path) -> String {
    let shared = path.components().zip(start.components()).take_while(|(a, b)| a == b).count();
    let up = start.components().skip(shared).map(|_| "..".to_owned());
    Vec::from_iter(up.chain(path.components().skip(shared).map(to_text))).join("/")
}

/// Whether there is something at `path` that is neither a file nor a folder, such as a pipe.
pub fn is_stream(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir())
}

/// The first of 256 characters for private use, which stand for the bytes of a name.
const FIRST_STAND_IN: u32 = 0x10_FF00;

/// A name as text, from which [`from_text`] gives it back even if it is not UTF-8. A byte that is no
/// part of a character becomes a character for private use.
pub fn to_text(name: impl AsRef<OsStr>) -> String {
    let stand_in = |byte: &u8| char::from_u32(FIRST_STAND_IN + u32::from(*byte));
    let mut text = String::new();
    for chunk in name.as_ref().as_encoded_bytes().utf8_chunks() {
        for character in chunk.valid().chars() {
            match u32::from(character) {
                ..FIRST_STAND_IN => text.push(character),
                _ => text.extend(character.to_string().as_bytes().iter().filter_map(stand_in)),
            }
        }
        text.extend(chunk.invalid().iter().filter_map(stand_in));
    }
    text
}

pub fn from_text(text: &str) -> PathBuf {
    let bytes = bytes_of_text(text);
    #[cfg(unix)]
    let name = <OsString as std::os::unix::ffi::OsStringExt>::from_vec(bytes);
    #[cfg(not(unix))]
    let name = OsString::from(&*String::from_utf8_lossy(&bytes));
    name.into()
}

pub fn bytes_of_text(text: &str) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(text.len());
    for character in text.chars() {
        match u32::from(character).checked_sub(FIRST_STAND_IN) {
            Some(byte) => bytes.push(byte as u8),
            None => bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
    bytes
}

/// `folder`, and below it a path that [`to_text`] gave. The empty text is `folder` itself.
pub fn within(folder: &Path, relative: &str) -> PathBuf {
    if relative.is_empty() { folder.to_owned() } else { folder.join(from_text(relative)) }
}

/// Reads an argument that may be a path, but is handled as text.
pub fn text_parser() -> impl clap::builder::TypedValueParser<Value = String> {
    use clap::builder::TypedValueParser;
    clap::builder::OsStringValueParser::new().map(to_text)
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::ffi::OsStrExt;

    use super::*;

    #[test]
    fn any_name_comes_back_from_its_text() {
        for name in [&b"Gr\xF6\xDFe"[..], "Größe".as_bytes(), "\u{10FFF6}".as_bytes()] {
            let name = OsStr::from_bytes(name);
            assert_eq!(from_text(&to_text(name)), name);
        }
        assert_eq!(to_text("Größe"), "Größe");
    }
}
