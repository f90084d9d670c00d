//! `lint --fix`: applies the safe fixes, and leaves every other byte of a file as it was.

use std::collections::BTreeMap;
use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Fix, Source, apply_fixes};
use plugwright_text::{Charset, Encoding};

use super::Linted;
use crate::base::faults::IO_ERROR;
use crate::base::report::{Report, count};
use crate::base::{Outcome, input, output};

/// One repair can uncover another, and those that overlap must wait their turn.
const MAX_PASSES: usize = 8;

/// Repairs what `linted` found, and gives what `lint_again` still finds.
pub fn fix(
    mut linted: Linted,
    lint_again: impl Fn() -> Linted,
    report: &Report,
) -> Outcome<Linted> {
    for _ in 0..MAX_PASSES {
        let findings = report.levels().apply(linted.findings.clone());
        let files = safe_fixes(&findings);
        if files.is_empty() {
            break;
        }
        for (path, (source, fixes)) in files {
            let (text, applied) = apply_fixes(source.text(), &fixes);
            rewrite(source, &text)?;
            report.status(
                "Fixed",
                format_args!("{} in {}", count(applied, "finding"), path.display()),
            );
        }
        linted = lint_again();
    }
    Ok(linted)
}

fn safe_fixes(findings: &Diagnostics) -> BTreeMap<&Path, (&Source, Vec<&Fix>)> {
    let mut files = BTreeMap::new();
    for found in findings.iter() {
        if let (Some(fix), Some(at)) =
            (found.fix.as_ref().filter(|fix| fix.safe), found.place.location())
        {
            files.entry(at.source.path()).or_insert((&at.source, Vec::new())).1.push(fix);
        }
    }
    files
}

/// Writes `text` in the encoding that turns `source` back into the bytes on disk. If there is none,
/// the file has changed since it was read.
fn rewrite(source: &Source, text: &str) -> Outcome {
    let path = source.path();
    let on_disk = input::bytes(path, 4 * source.text().len() as u64 + input::MIB)?;
    let code_pages = [Charset::Windows1252, Charset::MacRoman]
        .map(|charset| Encoding { charset, marked: false });
    let encoding = std::iter::once(Encoding::detect(&on_disk))
        .chain(code_pages)
        .find(|encoding| encoding.encode(source.text()).is_ok_and(|bytes| bytes == on_disk))
        .ok_or_else(|| IO_ERROR.at(path, "the file changed while it was being fixed"))?;
    let bytes = encoding
        .encode(text)
        .map_err(|cause| IO_ERROR.at(path, format!("cannot write the fix: {cause}")))?;
    output::edit_file(path, bytes).map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_keeps_its_encoding() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("f");
        std::fs::write(&path, b"Gr\x9A\xA7e \r").unwrap();
        rewrite(&Source::new(&path, "Größe \r"), "Größe\r").unwrap();
        assert_eq!(std::fs::read(&path).unwrap(), b"Gr\x9A\xA7e\r");
        assert!(rewrite(&Source::new(&path, "something else"), "").is_err());
    }
}
