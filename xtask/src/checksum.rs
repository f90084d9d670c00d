//! SHA-256, in lower-case hexadecimal as `sha256sum` prints it.

use std::path::Path;

use crate::{Outcome, binary, input};

pub fn of_bytes(bytes: &[u8]) -> String {
    hmac_sha256::Hash::hash(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn of_file(path: &Path) -> Outcome<String> {
    input::bytes(path, binary::SIZE_LIMIT).map(|bytes| of_bytes(&bytes))
}
