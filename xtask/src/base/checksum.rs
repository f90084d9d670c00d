//! SHA-256, in lower-case hexadecimal as `sha256sum` prints it.

use std::path::Path;

use super::{Outcome, input};

pub fn of_bytes(bytes: &[u8]) -> String {
    hmac_sha256::Hash::hash(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn of_file(path: &Path) -> Outcome<String> {
    input::bytes(path, input::LIBRARY_LIMIT).map(|bytes| of_bytes(&bytes))
}
