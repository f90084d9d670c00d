//! Lints anyone's .reg files.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Source};
use plugwright_text::Charset;

use crate::base::Outcome;
use crate::base::input::{self, MIB};
use crate::model::project::Project;
use crate::model::toolkit::{DerivedFile, Linter};

/// An export of all of a machine's classes is about this large.
const REG_LIMIT: u64 = 256 * MIB;

pub static LINTER: Linter =
    Linter { recognises, extensions: &["reg"], start: |_| Ok(Box::new(lint)) };

pub const DERIVED: DerivedFile = DerivedFile { extension: "reg", compare };

/// Other .reg files in a folder are none of our business.
fn recognises(head: &[u8]) -> bool {
    // All that matters is ASCII, so this reads UTF-16 too.
    let ascii = head.iter().filter(|byte| (1..128).contains(*byte));
    plugwright_registry::is_about_plugins(&ascii.map(|&byte| char::from(byte)).collect::<String>())
}

/// No rule depends on which code page an old file's names are in.
fn read(path: &Path) -> Outcome<Source> {
    let bytes = input::bytes(path, REG_LIMIT)?;
    Ok(plugwright_text::decode(&input::shown(path), &bytes, Some(Charset::Windows1252))?.source)
}

fn lint(path: &Path, findings: &mut Diagnostics) {
    if let Some(source) = findings.keep(read(path)) {
        findings.extend(plugwright_registry::check(&source));
    }
}

fn compare(path: &Path, project: &Project, findings: &mut Diagnostics) {
    if let Some(registration) = project.manifest.registration()
        && path.is_file()
        && let Ok(source) = read(path)
    {
        findings.extend(plugwright_registry::compare(&source, &registration));
    }
}
