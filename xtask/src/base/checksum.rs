//! SHA-256, in lower-case hexadecimal as `sha256sum` prints it.

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use hmac_sha256::Hash;

use super::Outcome;
use super::input::{self, IoContext};

pub fn of_bytes(bytes: &[u8]) -> String {
    hexadecimal(Hash::hash(bytes))
}

pub fn of_file(path: &Path) -> Outcome<String> {
    of_reader(input::open(path, input::LIBRARY_LIMIT)?).cannot("read", path)
}

pub fn of_reader(reader: impl Read) -> io::Result<String> {
    let (mut reader, mut hash) = (BufReader::with_capacity(1 << 16, reader), Hash::new());
    while let piece @ [_, ..] = reader.fill_buf()? {
        hash.update(piece);
        let length = piece.len();
        reader.consume(length);
    }
    Ok(hexadecimal(hash.finalize()))
}

fn hexadecimal(digest: [u8; 32]) -> String {
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}
