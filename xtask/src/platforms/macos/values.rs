//! What the values of an Info.plist may be, by Apple's Information Property List reference.

use plist::Value;
use plugwright_diagnostics::{Example, Rule, Severity};

use crate::model::manifest::MacOsVersion;

pub static INFO_PLIST_VALUE: Rule = Rule {
    name: "info-plist-value",
    severity: Severity::Warning,
    waivable: true,
    summary: "A value in Info.plist is not what Apple specifies.",
    explanation: "\
Hosts, installers and notarisation read these values, and some of them crash or refuse the bundle where \
others carry on. Versions are strings of numbers with dots between, even a version that is one number. An \
identifier has only letters, digits, `-` and `.`. Where the manifest gives such a value, `bundle` writes \
the nearest right one.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("macos:\n  plist: { CFBundleVersion: 7 }\n")],
    }),
};

pub const EXECUTABLE: &str = "CFBundleExecutable";
pub const IDENTIFIER: &str = "CFBundleIdentifier";
pub const MINIMUM_SYSTEM: &str = "LSMinimumSystemVersion";
pub const SHORT_VERSION: &str = "CFBundleShortVersionString";
pub const VERSION: &str = "CFBundleVersion";
pub const ICON: &str = "CFBundleIconFile";
const PACKAGE_TYPE: &str = "CFBundlePackageType";

const STRINGS: [&str; 14] = [
    EXECUTABLE,
    ICON,
    IDENTIFIER,
    MINIMUM_SYSTEM,
    PACKAGE_TYPE,
    SHORT_VERSION,
    VERSION,
    "CFBundleDevelopmentRegion",
    "CFBundleDisplayName",
    "CFBundleGetInfoString",
    "CFBundleInfoDictionaryVersion",
    "CFBundleName",
    "CFBundleSignature",
    "NSHumanReadableCopyright",
];

pub struct Fault {
    pub message: String,
    /// The nearest right value, if there is one.
    pub corrected: Option<String>,
}

pub fn fault_in(key: &str, value: &Value) -> Option<Fault> {
    if !STRINGS.contains(&key) {
        return None;
    }
    let Some(text) = value.as_string() else {
        let number = value.as_signed_integer().map(|number| number.to_string());
        return Some(Fault { message: format!("`{key}` must be a string"), corrected: number });
    };
    let is_in_identifier = |it: char| it.is_ascii_alphanumeric() || "-.".contains(it);
    let numbers = || {
        let end = text.find(|it: char| !it.is_ascii_digit() && it != '.').unwrap_or(text.len());
        let numbers: Vec<&str> =
            text[..end].split('.').take_while(|it| !it.is_empty()).take(3).collect();
        (!numbers.is_empty()).then(|| numbers.join("."))
    };
    let (cause, corrected) = match key {
        // Build systems leave these empty where they have nothing to say.
        _ if text.is_empty() => return None,
        _ if has_variable(text) => ("has a variable of the build that was never filled in", None),
        IDENTIFIER if !text.chars().all(is_in_identifier) => (
            "may only have letters, digits, `-` and `.`",
            Some(text.replace(|it| !is_in_identifier(it), "-")),
        ),
        IDENTIFIER if text.split('.').any(str::is_empty) => ("has an empty part", None),
        MINIMUM_SYSTEM if MacOsVersion::parse(text).is_none() => {
            ("must be one to three numbers, such as `10.13`", numbers())
        }
        VERSION | SHORT_VERSION if !is_version(text) => {
            ("must be numbers, such as `1.2.3`", numbers())
        }
        PACKAGE_TYPE if text.chars().count() != 4 => {
            ("must be four characters, such as `BNDL`", None)
        }
        _ => return None,
    };
    Some(Fault { message: format!("`{key}` is `{text}`, and {cause}"), corrected })
}

/// As Xcode and CMake write one.
fn has_variable(text: &str) -> bool {
    let is_name =
        |it: &str| !it.is_empty() && it.bytes().all(|it| it.is_ascii_uppercase() || it == b'_');
    let between_signs = text.strip_prefix('@').and_then(|rest| rest.strip_suffix('@'));
    text.contains("${") || text.contains("$(") || between_signs.is_some_and(is_name)
}

/// Apple also allows a stage and its number at the end, as in `1.2b3`.
fn is_version(text: &str) -> bool {
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let staged = ["d", "a", "b", "fc"].iter().find_map(|stage| text.split_once(stage));
    let (dotted, build) = staged.unwrap_or((text, "0"));
    is_number(build) && dotted.split('.').all(is_number)
}
