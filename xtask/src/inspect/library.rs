use std::path::Path;

use serde_json::{Value, json};

use super::Inspector;
use crate::Outcome;
use crate::binary::Binary;
use crate::bundle::Format;

pub static INSPECTOR: Inspector = Inspector { recognises, inspect };

fn recognises(_: &Path, head: &[u8]) -> bool {
    head.starts_with(b"MZ") || object::FileKind::parse(head).is_ok()
}

fn inspect(path: &Path) -> Outcome<Value> {
    let binary = Binary::read(path)?;
    let formats = Format::ALL.iter().filter(|format| format.is_in(&binary));
    Ok(json!({
        "kind": "library",
        "system": binary.system.to_string(),
        "architectures": binary.slices.iter().map(|slice| slice.arch.to_string()).collect::<Value>(),
        "formats": formats.map(|format| format.name()).collect::<Value>(),
        "exports": binary.slices[0].exports,
    }))
}
