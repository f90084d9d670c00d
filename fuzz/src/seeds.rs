//! First inputs, all from this repository: its files, and the strings in its code and tests.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

use crate::parsers::Parser;

pub type Seeds = Vec<Vec<u8>>;

/// Fills the parser's folder with its seeds, and a dictionary of the words that its crate knows.
pub fn write(parser: &Parser, folder: &Path) -> io::Result<()> {
    fs::create_dir_all(folder.join("corpus"))?;
    fs::create_dir_all(folder.join("faults"))?;
    for (index, seed) in (parser.seeds)().iter().enumerate() {
        fs::write(folder.join(format!("corpus/seed-{index}")), seed)?;
    }
    let mut dictionary =
        String::from("\"\\x0c\"\n\"\\xc3\\xa9\"\n\"2147483647\"\n\"4294967295\"\n");
    for word in strings(parser.code).iter().filter(|it| it.len() <= 32 && !it.contains(&b' ')) {
        let escaped: String = word.iter().map(|byte| format!("\\x{byte:02x}")).collect();
        dictionary += &format!("\"{escaped}\"\n");
    }
    fs::write(folder.join("dictionary"), dictionary)
}

/// The tracked files that match a Git pattern.
pub fn files(pattern: &str) -> Seeds {
    let listed = Command::new("git").args(["ls-files", pattern]).current_dir(root()).output();
    let names = String::from_utf8(listed.unwrap().stdout).unwrap();
    assert!(!names.is_empty(), "no file matches `{pattern}`");
    names.lines().map(|name| fs::read(root().join(name)).unwrap()).collect()
}

/// A file that `fuzz/make-objects` made.
pub fn object(name: &str) -> Vec<u8> {
    fs::read(root().join("fuzz/target/objects").join(name)).unwrap()
}

/// The string literals in the Rust below a folder, which hold its tests' inputs and its rules' examples.
pub fn strings(folder: &str) -> Seeds {
    let mut found = BTreeSet::new();
    for file in files(&format!("{folder}/*.rs")) {
        let mut rest = file.as_slice();
        while let [_, after @ ..] = rest {
            rest = match rest {
                [b'\'', b'"', b'\'', after @ ..] | [b'\\', b'"', after @ ..] => after,
                [b'r', b'#', b'"', after @ ..] => literal(after, b"\"#", &mut found),
                [b'"', after @ ..] => literal(after, b"\"", &mut found),
                _ => after,
            };
        }
    }
    found.into_iter().filter(|text| !text.is_empty()).collect()
}

/// Takes the text up to `end`, and returns what follows. A seed need not be exact, so rare escapes stay.
fn literal<'a>(mut rest: &'a [u8], end: &[u8], found: &mut BTreeSet<Vec<u8>>) -> &'a [u8] {
    let is_raw = end.len() > 1;
    let mut text = Vec::new();
    while !rest.is_empty() && !rest.starts_with(end) {
        let (byte, after) = match rest {
            [b'\\', b'\n', after @ ..] if !is_raw => (None, after.trim_ascii_start()),
            [b'\\', b'n', after @ ..] if !is_raw => (Some(b'\n'), after),
            [b'\\', b'r', after @ ..] if !is_raw => (Some(b'\r'), after),
            [b'\\', b't', after @ ..] if !is_raw => (Some(b'\t'), after),
            [b'\\', byte @ (b'"' | b'\\'), after @ ..] if !is_raw => (Some(*byte), after),
            _ => (Some(rest[0]), &rest[1..]),
        };
        text.extend(byte);
        rest = after;
    }
    found.insert(text);
    rest.get(end.len()..).unwrap_or_default()
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}
