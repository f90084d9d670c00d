//! Checks a built plug-in, ours or anyone's, without loading it.

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, quoted_list};

use crate::binary::{Arch, Binary, System};
use crate::built::{self, Built};
use crate::bundle::{Format, vst3};
use crate::rules::bundles::{self, BUNDLE_LAYOUT, INFO_PLIST, STRAY_FILE, UNSIGNED_BUNDLE};
use crate::rules::faults::MISSING_EXPORT;
use crate::{Outcome, input};

/// Hosts still accept the entry points that VST had before 2.4.
const OLD_VST_ENTRIES: [&str; 3] = ["main", "main_macho", "main_plugin"];

pub fn check(built: &Built, findings: &mut Diagnostics) {
    for library in main_libraries(built) {
        check_exports(built, library, findings);
        check_place(built, library, findings);
        bundles::check_needed_dlls(library, findings);
    }
    if built.path.is_dir() && built.libraries.iter().any(|library| library.system == System::MacOs)
    {
        let outcome = check_macos(built, findings);
        findings.keep(outcome);
    }
    crate::pro_tools::built::check(built, findings);
    for file in built.files.iter().filter(|file| built::is_stray(file)) {
        findings.push(
            STRAY_FILE
                .at(built.path.join(file), format!("`{file}` does not belong in a bundle"))
                .help("delete it"),
        );
    }
}

/// The libraries that hosts load, less those that merely ship beside one.
fn main_libraries(built: &Built) -> impl Iterator<Item = &Binary> {
    let formats = built.formats();
    let is_plug_in = move |library: &Binary| formats.iter().any(|format| format.is_in(library));
    built.libraries.iter().filter(move |library| {
        let is_neighbour = |other: &&Binary| other.path.parent() == library.path.parent();
        is_plug_in(library) || !built.libraries.iter().filter(is_neighbour).any(&is_plug_in)
    })
}

fn check_exports(built: &Built, library: &Binary, findings: &mut Diagnostics) {
    let formats = built.formats();
    let is_old_vst = OLD_VST_ENTRIES.iter().any(|entry| library.exports(entry));
    if formats.is_empty() && !is_old_vst {
        findings.push(
            MISSING_EXPORT.at(
                library.path.clone(),
                "the library exports the entry point of no plug-in format",
            ),
        );
    }
    for format in formats.into_iter().filter(|&format| format != Format::Vst2 || !is_old_vst) {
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

fn check_place(built: &Built, library: &Binary, findings: &mut Diagnostics) {
    let Some(format) = built::format_of(&built.path) else { return };
    let Some(found) =
        library.path.strip_prefix(&built.path).ok().filter(|inner| inner.parent().is_some())
    else {
        if library.system == System::MacOs
            || (format, library.system) == (Format::Vst3, System::Linux)
        {
            let message =
                format!("on {}, a {format} plug-in is a folder, not one file", library.system);
            findings.push(BUNDLE_LAYOUT.at(built.path.clone(), message));
        }
        return;
    };
    let stem = built.stem();
    let (folders, name) = match (format, library.system) {
        // Info.plist gives the name.
        (_, System::MacOs) => (
            vec!["MacOS".into()],
            found.file_name().unwrap_or_default().to_string_lossy().into_owned(),
        ),
        (Format::Vst3, System::Linux) => (vst3_folders(library), format!("{stem}.so")),
        (Format::Vst3, System::Windows) => (vst3_folders(library), format!("{stem}.vst3")),
        (Format::Aax, System::Windows) => (
            vec![if library.has(Arch::X86) { "Win32" } else { "x64" }.into()],
            format!("{stem}.aaxplugin"),
        ),
        _ => return,
    };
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

/// The usual folder, then any other that a loader takes for the same machine.
fn vst3_folders(library: &Binary) -> Vec<String> {
    let others: &[&str] = match (library.system, library.arch()) {
        (System::Linux, Arch::X86) => &["i686-linux"],
        (System::Linux, Arch::Arm) => &["armv6l-linux", "armv8l-linux"],
        (System::Linux, Arch::PowerPc64) => &["ppc64-linux"],
        (System::Windows, Arch::Arm64) => &["arm64x-win"],
        // An Arm64EC file calls itself x86-64 in its header.
        (System::Windows, Arch::X86_64) => &["arm64ec-win"],
        _ => &[],
    };
    vst3::library_folder(library.system, library.arch())
        .into_iter()
        .chain(others.iter().map(|&name| name.into()))
        .collect()
}

fn check_macos(built: &Built, findings: &mut Diagnostics) -> Outcome {
    let contents = built.path.join("Contents");
    if !contents.join("_CodeSignature").is_dir() {
        findings.push(
            UNSIGNED_BUNDLE
                .at(built.path.clone(), format!("`{}` is unsigned", built.path.display())),
        );
    }
    if built::format_of(&built.path).is_some_and(Format::is_pro_tools)
        && !input::head(&contents.join("PkgInfo"), 8).is_ok_and(|codes| codes == b"TDMwPTul")
    {
        findings.push(
            INFO_PLIST
                .at(contents.join("PkgInfo"), "Pro Tools needs a PkgInfo that holds `TDMwPTul`"),
        );
    }
    let fault = |message: String| INFO_PLIST.at(contents.join("Info.plist"), message);
    let keys = built.info_plist()?.ok_or_else(|| fault("the bundle has no Info.plist".into()))?;
    let text =
        |key| keys.get(key).and_then(plist::Value::as_string).filter(|text| !text.is_empty());
    // Without the key, macOS falls back on the bundle's name.
    let executable = text("CFBundleExecutable").map_or_else(|| built.stem(), str::to_owned);
    if !built.files.contains(&format!("Contents/MacOS/{executable}")) {
        findings.push(fault(format!(
            "`CFBundleExecutable` stands for `{executable}`, which is not in Contents/MacOS"
        )));
    }
    if text("CFBundleIdentifier").is_none() {
        findings.push(
            fault("`CFBundleIdentifier` is missing or empty".into())
                .severity(plugwright_diagnostics::Severity::Warning),
        );
    }
    Ok(())
}
