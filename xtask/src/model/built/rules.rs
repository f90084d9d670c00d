//! Rules on built plug-ins, which `bundle` and `lint` share.

use plugwright_diagnostics::{Example, Rule, Severity};

pub static RULES: &[&Rule] =
    &[&BUNDLE_LAYOUT, &INFO_PLIST, &LOST_FROM_ARCHIVE, &SKIPPED, &STRAY_FILE];

pub static BUNDLE_LAYOUT: Rule = Rule {
    name: "bundle-layout",
    severity: Severity::Error,
    waivable: false,
    summary: "A bundle's library, or a file that goes with it, is not where hosts look for it.",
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

pub static LOST_FROM_ARCHIVE: Rule = Rule {
    name: "lost-from-archive",
    severity: Severity::Warning,
    waivable: true,
    summary: "A new archive takes the place of one that held more.",
    explanation: "\
An archive is named after its plug-in, version and platform, and not after its formats. So a run of \
`package` with other formats or features replaces that of the run before. With `--deny \
lost-from-archive` the earlier archive is kept.",
    example: None,
};

pub static SKIPPED: Rule = Rule {
    name: "skipped",
    severity: Severity::Note,
    waivable: true,
    summary: "A format or a package was left out.",
    explanation: "\
The format does not exist on the target system or is not one that the command serves, a library with \
no manifest exports no plug-in, or there is no lock to check yet. \
Asking for the format with `--format` makes this an error.",
    example: None,
};

pub static STRAY_FILE: Rule = Rule {
    name: "stray-file",
    severity: Severity::Warning,
    waivable: true,
    summary: "A bundle holds a `._` or `.DS_Store` file.",
    explanation: "Finder and some archivers leave them. A `._` file that is left on a Mac breaks the bundle's signature.",
    example: None,
};
