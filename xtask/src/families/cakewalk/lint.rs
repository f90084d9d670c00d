//! Lints anyone's .reg files.

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_text::Charset;

use crate::base::input::{self, MIB};
use crate::model::toolkit::Linter;

/// An export of all of a machine's classes is about this large.
const REG_LIMIT: u64 = 256 * MIB;

pub static LINTER: Linter =
    Linter { recognises, extensions: &["reg"], start: |_| Ok(Box::new(lint)) };

/// Other .reg files in a folder are none of our business.
fn recognises(head: &[u8]) -> bool {
    // All that matters is ASCII, so this reads UTF-16 too.
    let ascii = head.iter().filter(|byte| (1..128).contains(*byte));
    plugwright_registry::is_about_plugins(&ascii.map(|&byte| char::from(byte)).collect::<String>())
}

/// No rule depends on which code page an old file's names are in.
fn lint(path: &Path, findings: &mut Diagnostics) {
    let decode = |bytes: Vec<u8>| {
        plugwright_text::decode(&input::shown(path), &bytes, Some(Charset::Windows1252))
    };
    if let Some(file) = findings.keep(input::bytes(path, REG_LIMIT).and_then(decode)) {
        findings.extend(plugwright_registry::check(&file.source));
    }
}
