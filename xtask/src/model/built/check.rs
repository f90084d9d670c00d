//! The checks that any built plug-in gets, ours or anyone's, without being loaded.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, quoted_list};

use super::rules::{BUNDLE_LAYOUT, STRAY_FILE};
use super::{Built, format_of, is_stray};
use crate::base::faults::MISSING_EXPORT;
use crate::model::binary::{Binary, System};
use crate::model::format::{Format, Shape};

pub fn check(built: &Built, findings: &mut Diagnostics) {
    for library in built.main_libraries() {
        check_exports(built, library, findings);
        check_shape(built, library, findings);
    }
    for file in built.files.iter().filter(|file| is_stray(file)) {
        let message = format!("`{file}` does not belong in a bundle");
        findings.push(STRAY_FILE.at(built.path.join(file), message).help("delete it"));
    }
}

fn check_exports(built: &Built, library: &Binary, findings: &mut Diagnostics) {
    let formats = built.formats();
    if formats.is_empty() && !Format::ALL.iter().any(|format| format.was_in(library)) {
        let message = "the library exports the entry point of no plug-in format";
        findings.push(MISSING_EXPORT.at(library.path.clone(), message));
    }
    for format in formats.into_iter().filter(|format| !format.was_in(library)) {
        let required = format.exports(library.system).unwrap_or_default();
        let missing: Vec<_> = required.iter().filter(|symbol| !library.exports(symbol)).collect();
        if !missing.is_empty() {
            let message = format!(
                "{format} hosts need {}, which the library does not export",
                quoted_list(missing, "and")
            );
            findings.push(MISSING_EXPORT.at(library.path.clone(), message));
        }
    }
}

fn check_shape(built: &Built, library: &Binary, findings: &mut Diagnostics) {
    let Some(format) = format_of(&built.path).filter(|_| !built.path.is_dir()) else { return };
    if format.facts().on(library.system).is_some_and(|there| there.shape == Shape::Folder) {
        let message =
            format!("on {}, a {format} plug-in is a folder, not one file", library.system);
        findings.push(BUNDLE_LAYOUT.at(built.path.clone(), message));
    }
}

/// Checks that a bundle's `library` is called `name`, in one of these `folders` of `Contents`. The
/// first is the usual one.
pub fn check_place(
    built: &Built,
    library: &Binary,
    folders: &[String],
    name: &str,
    findings: &mut Diagnostics,
) {
    let within = library.path.strip_prefix(&built.path).ok();
    let Some(found) = within.filter(|inner| inner.parent().is_some()) else { return };
    let expected: Vec<String> =
        folders.iter().map(|folder| format!("Contents/{folder}/{name}")).collect();
    let is_at = |path: &String| match library.system {
        System::Windows => {
            Path::new(&path.to_lowercase()) == Path::new(&found.to_string_lossy().to_lowercase())
        }
        System::Linux | System::MacOs => Path::new(path) == found,
    };
    if let Some(usual) = expected.first().filter(|_| !expected.iter().any(is_at)) {
        let message = format!(
            "hosts on {} will not find the library at `{}`",
            library.platform(),
            found.display()
        );
        findings.push(
            BUNDLE_LAYOUT.at(library.path.clone(), message).help(format!("move it to `{usual}`")),
        );
    }
}
