//! SHA-256, in lower-case hexadecimal as `sha256sum` prints it.

use std::io::{self, BufReader, Read};
use std::path::Path;

use plugwright_binary::signature::Digest;

use super::Outcome;
use super::input::{self, IoContext};

pub fn of_bytes(bytes: &[u8]) -> String {
    hexadecimal(Digest::Sha256.of(bytes))
}

pub fn of_file(path: &Path) -> Outcome<String> {
    of_reader(input::open(path, input::LIBRARY_LIMIT)?).cannot("read", path)
}

pub fn of_reader(reader: impl Read) -> io::Result<String> {
    Digest::Sha256.of_reader(BufReader::with_capacity(1 << 16, reader)).map(hexadecimal)
}

fn hexadecimal(digest: Vec<u8>) -> String {
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}
