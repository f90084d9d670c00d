//! What Pro Tools asks of a built library, for `bundle` and `lint` alike.

use plugwright_diagnostics::{Diagnostics, Rule, Severity, quoted_list};

use super::contents;
use crate::base::faults::MISSING_EXPORT;
use crate::base::input;
use crate::model::binary::{Arch, Binary, System};
use crate::model::built::check::check_place;
use crate::model::built::rules::INFO_PLIST;
use crate::model::built::{self, Built};
use crate::model::format::Format;

pub static WRONG_ARCHITECTURE: Rule = Rule {
    name: "wrong-architecture",
    severity: Severity::Error,
    waivable: true,
    summary: "No Pro Tools that loads the library's format runs on its architecture.",
    explanation: "\
| Format | Windows | macOS |
|---|---|---|
| `.dpm`, up to Pro Tools 10 | i686 | i686, powerpc |
| AAX | x86_64, i686 | aarch64, x86_64, i686 |

A universal binary needs only one of them. For a Mac `.dpm` this is a warning: no current linker \
makes either, and the rest of the bundle can be tried without one.",
    example: None,
};

/// Only 64-bit hosts ask for it.
const AAX_VERSION_EXPORT: &str = "ACFGetSDKVersion";

/// Checks what a library of `format` needs beyond that format's usual exports.
pub fn check_library(format: Format, library: &Binary, findings: &mut Diagnostics) {
    let path = input::shown(&library.path);
    let (loaded, fix): (&[Arch], _) = match (format == Format::Aax, library.system) {
        (false, System::Windows) => (&[Arch::X86], "i686: `-A Win32` with CMake and Visual Studio"),
        (false, _) => {
            (&[Arch::X86, Arch::PowerPc], "i386 or ppc: `-arch i386`, with Xcode 9 or older")
        }
        (true, System::Windows) => {
            (&[Arch::X86_64, Arch::X86], "x86_64: `-A x64` with CMake and Visual Studio")
        }
        (true, _) => (
            &[Arch::Arm64, Arch::X86_64, Arch::X86],
            "x86_64 and arm64: `-arch x86_64 -arch arm64`",
        ),
    };
    if !loaded.iter().any(|&arch| library.has(arch)) {
        let message = format!(
            "`{}` is for {}, but Pro Tools on {} loads {format} only as {}",
            path.display(),
            quoted_list(library.slices.iter().map(|slice| slice.arch), "and"),
            library.system,
            quoted_list(loaded, "or"),
        );
        let fault =
            WRONG_ARCHITECTURE.at(path.clone(), message).help(format!("build it for {fix}"));
        let needs_old_linker = format != Format::Aax && library.system != System::Windows;
        findings.push(if needs_old_linker { fault.severity(Severity::Warning) } else { fault });
    }
    let mut wide =
        library.slices.iter().filter(|slice| [Arch::X86_64, Arch::Arm64].contains(&slice.arch));
    if format == Format::Aax && wide.any(|slice| !slice.exports.contains(AAX_VERSION_EXPORT)) {
        let message = format!(
            "64-bit aax hosts need `{AAX_VERSION_EXPORT}`, which `{}` does not export",
            path.display()
        );
        findings.push(
            MISSING_EXPORT.at(path, message).help("compile the SDK's AAX_Exports.cpp into it"),
        );
    }
}

/// The folder in `Contents` where an AAX bundle has this DLL.
pub fn windows_folder(library: &Binary) -> &'static str {
    if library.has(Arch::X86) { "Win32" } else { "x64" }
}

/// Checks a `.dpm` or an `.aaxplugin` that anyone built.
pub fn check(built: &Built, findings: &mut Diagnostics) {
    let Some(format) = built::format_of(&built.path).filter(|format| format.is_pro_tools()) else {
        return;
    };
    for library in built.libraries.iter().filter(|library| format.is_in(library)) {
        check_library(format, library, findings);
    }
    for library in built.main_libraries() {
        if (format, library.system) == (Format::Aax, System::Windows) {
            let name = format!("{}.aaxplugin", built.stem());
            check_place(built, library, &[windows_folder(library).into()], &name, findings);
        }
    }
    let pkg_info = built.path.join("Contents/PkgInfo");
    if built.is_mac_bundle() && !input::head(&pkg_info, 8).is_ok_and(|codes| codes == b"TDMwPTul") {
        findings.push(INFO_PLIST.at(pkg_info, "Pro Tools needs a PkgInfo that holds `TDMwPTul`"));
    }
    if format != Format::Aax {
        findings.keep(contents::check_fork(built));
    } else if built.path.is_dir() {
        contents::check_page_tables(built, findings);
    }
    contents::check_settings(built, findings);
}
