//! Rules on built plug-ins, which `bundle` and `lint` share.

use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity, quoted_list};

use crate::binary::Binary;
use crate::input;

pub static RULES: &[&Rule] = &[
    &BUNDLE_LAYOUT,
    &INFO_PLIST,
    &COMPILER_DLL,
    &SKIPPED,
    &STRAY_FILE,
    &UNCONFIRMED_CLASS_ID,
    &UNSIGNED_BUNDLE,
];

pub static BUNDLE_LAYOUT: Rule = Rule {
    name: "bundle-layout",
    severity: Severity::Error,
    waivable: false,
    summary: "A bundle's library is not where hosts look for it.",
    explanation: "\
A loader works out the library's folder from its own system and architecture, and the library's name \
from the bundle's. Steinberg's knows `arm64-win`, but neither `arm_64-win` nor `aarch64-win`.",
    example: Some(Example {
        command: "lint Wobble.vst3",
        files: &[("Wobble.vst3/Contents/notes.txt", "No library.\n")],
    }),
};

pub static INFO_PLIST: Rule = Rule {
    name: "info-plist",
    severity: Severity::Error,
    waivable: false,
    summary: "A macOS bundle's Info.plist or PkgInfo is missing, unreadable or wrong.",
    explanation: "\
macOS finds the library through `CFBundleExecutable`, and signing needs `CFBundleIdentifier`. One bare \
`&` makes the whole file unreadable. Pro Tools refuses a bundle whose PkgInfo is not `TDMwPTul`.",
    example: None,
};

pub static COMPILER_DLL: Rule = Rule {
    name: "compiler-dll",
    severity: Severity::Warning,
    waivable: true,
    summary: "A Windows plug-in needs a DLL that only its compiler installs.",
    explanation: "\
It loads on the machine that built it and on no user's. Link MinGW's libraries statically, with \
`-static`; with Visual C++, ship a release build.",
    example: None,
};

pub static SKIPPED: Rule = Rule {
    name: "skipped",
    severity: Severity::Note,
    waivable: true,
    summary: "A format or a package was left out.",
    explanation: "\
The format does not exist on the target system, or a library with no manifest exports no plug-in. \
Asking for the format with `--format` makes this an error.",
    example: None,
};

pub static STRAY_FILE: Rule = Rule {
    name: "stray-file",
    severity: Severity::Warning,
    waivable: true,
    summary: "A bundle holds a `._` or `.DS_Store` file.",
    explanation: "Finder and some archivers leave them. They are not covered by the signature, and so break it.",
    example: None,
};

pub static UNCONFIRMED_CLASS_ID: Rule = Rule {
    name: "unconfirmed-class-id",
    severity: Severity::Warning,
    waivable: true,
    summary: "moduleinfo.json gives a class ID that the library may not have.",
    explanation: "\
A host that trusts moduleinfo.json asks the library for the class named there. A plug-in on Plugwright's \
runtime takes its class ID from the manifest; any other has one in its own code. Put that in `ids.vst3`, \
or turn the file off with `vst3: { module-info: false }`.",
    example: None,
};

pub static UNSIGNED_BUNDLE: Rule = Rule {
    name: "unsigned-bundle",
    severity: Severity::Warning,
    waivable: true,
    summary: "A macOS bundle is not signed.",
    explanation: "\
The linker's own signature does not cover Info.plist, and hosts on Apple silicon may skip such a bundle \
without a word. An ad hoc signature is enough on your own machine; one that is downloaded needs a \
Developer ID.",
    example: None,
};

pub fn check_needed_dlls(library: &Binary, findings: &mut Diagnostics) {
    const PREFIXES: &[&str] = &[
        "libgcc_s_",
        "libstdc++-",
        "libwinpthread-",
        "libc++.",
        "libunwind.",
        "msvcp140d.",
        "ucrtbased.",
        "vcruntime140d.",
    ];
    let needed = library.slices.iter().flat_map(|slice| &slice.needed_dlls);
    let absent: Vec<_> =
        needed.filter(|dll| PREFIXES.iter().any(|prefix| dll.starts_with(prefix))).collect();
    if !absent.is_empty() {
        let fault = COMPILER_DLL.at(
            input::shown(&library.path),
            format!(
                "the library needs {}, which Windows does not have",
                quoted_list(absent, "and")
            ),
        );
        findings.push(fault.help("link the compiler's libraries statically"));
    }
}
