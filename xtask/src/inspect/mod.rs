//! Says what a file holds. Each kind of file gives its facts as JSON, which is also shown as text.

mod library;
mod text;

use std::path::Path;

use serde_json::Value;
pub use text::as_text;

use crate::rules::faults::UNKNOWN_FILE;
use crate::{Outcome, input};

/// One kind of file that `inspect` takes.
pub struct Inspector {
    /// Whether the file, which starts with these bytes, is of this kind.
    pub recognises: fn(&Path, &[u8]) -> bool,
    /// An object whose `kind` names the kind of file. Keys are in snake case.
    pub inspect: fn(&Path) -> Outcome<Value>,
}

/// Those with a magic number come first.
static INSPECTORS: &[&Inspector] = &[&library::INSPECTOR];

const HEAD_BYTES: u64 = 4096;

pub fn path(path: &Path) -> Outcome<Value> {
    let head = input::head(path, HEAD_BYTES)?;
    let inspector = INSPECTORS.iter().find(|inspector| (inspector.recognises)(path, &head));
    let unknown = || {
        UNKNOWN_FILE.at(path, format!("`{}` is of no kind that `inspect` reads", path.display()))
    };
    (inspector.ok_or_else(unknown)?.inspect)(path)
}
