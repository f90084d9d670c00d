//! The checks that any built plug-in gets, ours or anyone's, without being loaded.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, quoted_list};

use super::rules::{BUNDLE_LAYOUT, STRAY_FILE};
use super::{Built, format_of, is_stray};
use crate::base::faults::MISSING_EXPORT;
use crate::model::binary::{Binary, System};
use crate::model::format::{Format, Shape};

pub fn check(built: &Built, findings: &mut Diagnostics) {
    // Only Info.plist says what any other Mac bundle must export.
    for library in built
        .main_libraries()
        .filter(|_| !built.is_mac_bundle() || format_of(&built.path).is_some())
    {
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
    // Formats that ship in one file need the same exports.
    let is_due = |format: &Format| format.facts().ships_as == *format && !format.was_in(library);
    for format in formats.into_iter().filter(is_due) {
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
    let Some(format) = format_of(&built.path) else { return };
    let Some(there) = format.facts().on(library.system) else {
        let message = format!("there is no {format} on {}", library.system);
        return findings.push(BUNDLE_LAYOUT.at(library.path.clone(), message));
    };
    let is_named_so =
        |extension| library.path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension));
    let extension = match there.shape {
        Shape::Folder if !built.path.is_dir() => {
            let message =
                format!("on {}, a {format} plug-in is a folder, not one file", library.system);
            return findings.push(BUNDLE_LAYOUT.at(built.path.clone(), message));
        }
        Shape::Folder | Shape::FolderOrFile => return,
        Shape::File => format.facts().extension.unwrap_or_default(),
        Shape::PlainLibrary if library.system == System::Windows => "dll",
        Shape::PlainLibrary => "so",
    };
    if !is_named_so(extension) {
        let message =
            format!("hosts will not find the library, as they look for a `.{extension}` file");
        findings.push(BUNDLE_LAYOUT.at(library.path.clone(), message));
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
