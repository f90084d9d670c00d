//! What macOS asks of a finished bundle.

use plist::Dictionary;
use plugwright_diagnostics::{Diagnostics, Place, Severity, Source};
use serde_json::Value;

use super::audio_components;
use super::values::{self, EXECUTABLE, ICON, IDENTIFIER, INFO_PLIST_VALUE};
use crate::base::input::{self, MIB};
use crate::base::{Outcome, paths};
use crate::model::binary::{Arch, Binary, System};
use crate::model::built::check::check_place;
use crate::model::built::identity::Identity;
use crate::model::built::rules::INFO_PLIST;
use crate::model::built::{self, Built, INFO_PLIST_FILE};
use crate::model::manifest::MacOsVersion;
use crate::model::plist::text;
use crate::platforms::signature::{MacBundle, Verdict};
use crate::platforms::signing::UNSIGNED_BUNDLE;

pub fn check(built: &Built, findings: &mut Diagnostics) {
    if !built.is_mac_bundle() {
        return;
    }
    let libraries = built.main_libraries().filter(|library| library.system == System::MacOs);
    for library in libraries.filter(|_| built::format_of(&built.path).is_some()) {
        // Info.plist gives the name.
        let name = library.path.file_name().unwrap_or_default().to_string_lossy();
        check_place(built, library, &["MacOS".into()], &name, findings);
    }
    let outcome = check_info_plist(built, findings);
    findings.keep(outcome);
}

fn check_info_plist(built: &Built, findings: &mut Diagnostics) -> Outcome {
    let missing =
        || INFO_PLIST.at(built.path.join(INFO_PLIST_FILE), "the bundle has no Info.plist");
    let keys = built.info_plist()?.ok_or_else(missing)?;
    let at = |key| place_of(built, key);
    for (key, value) in keys.iter().filter(|(key, _)| *key != EXECUTABLE) {
        let fault = values::fault_in(key, value);
        findings
            .extend(fault.map(|fault| INFO_PLIST_VALUE.at(place_of(built, key), fault.message)));
    }
    if keys.get(IDENTIFIER).is_none_or(|value| value.as_string() == Some("")) {
        let fault = INFO_PLIST.at(at(IDENTIFIER), format!("`{IDENTIFIER}` is missing or empty"));
        findings.push(fault.severity(Severity::Warning));
    }
    let is_shipped = |icon: &&str| {
        let paths = ["", ".icns"].map(|extension| format!("Contents/Resources/{icon}{extension}"));
        built.files.iter().any(|file| paths.iter().any(|path| file.eq_ignore_ascii_case(path)))
    };
    if let Some(icon) = text(&keys, ICON).filter(|icon| !is_shipped(icon) && !icon.contains('$')) {
        let message = format!("`{ICON}` names `{icon}`, which is not in Contents/Resources");
        findings.push(INFO_PLIST_VALUE.at(at(ICON), message));
    }

    let name = executable_name(built, &keys);
    let wrong = |cause| {
        INFO_PLIST.at(at(EXECUTABLE), format!("`{EXECUTABLE}` stands for `{name}`, {cause}"))
    };
    let library =
        executable(built, &keys).ok_or_else(|| wrong("which is not in Contents/MacOS"))?;
    if !built.main_libraries().any(|main| main.path == library.path) {
        findings.push(wrong("which is not the plug-in's library"));
    } else if !library.path.ends_with(&name) {
        findings
            .push(wrong("which only a disk that ignores case finds").severity(Severity::Warning));
    }
    if built::is_component(&built.path) {
        audio_components::check(built, &keys, library, &at(audio_components::KEY), findings);
    }
    Ok(())
}

/// Without the key, macOS falls back on the bundle's name.
fn executable_name(built: &Built, keys: &Dictionary) -> String {
    text(keys, EXECUTABLE).map_or_else(|| built.stem(), str::to_owned)
}

/// The file that macOS loads or runs.
pub fn executable<'a>(built: &'a Built, keys: &Dictionary) -> Option<&'a Binary> {
    let path = built.path.join("Contents/MacOS").join(executable_name(built, keys));
    let is_like = |library: &&Binary| library.path.as_os_str().eq_ignore_ascii_case(&path);
    let libraries = || built.libraries.iter();
    libraries().find(|library| library.path == path).or_else(|| libraries().find(is_like))
}

/// The key's line, where Info.plist is XML.
fn place_of(built: &Built, key: &str) -> Place {
    let path = built.path.join(INFO_PLIST_FILE);
    let in_text = |source: Source| {
        let start = source.text().find(&format!("<key>{key}</key>"))? + "<key>".len();
        Some(source.at(start..start + key.len()).into())
    };
    input::text(&path, MIB).ok().and_then(in_text).unwrap_or_else(|| input::shown(&path).into())
}

/// The oldest system that the bundle says it runs on.
pub fn promised_system(keys: &Dictionary) -> Option<MacOsVersion> {
    text(keys, values::MINIMUM_SYSTEM).and_then(MacOsVersion::parse)
}

/// `None` if the bundle has no executable that macOS would find.
pub fn verify(built: &Built) -> Outcome<Option<Verdict>> {
    let keys = built.info_plist().ok().flatten().unwrap_or_default();
    // A signed Info.plist that was edited may no longer lead to the library.
    let only = || built.main_libraries().next().filter(|it| it.system == System::MacOs);
    let Some(library) = executable(built, &keys).or_else(only) else { return Ok(None) };
    let root = &built.path.join("Contents");
    let Ok(within) = library.path.strip_prefix(root) else { return Ok(None) };
    let executable = &paths::to_text(within).replace('\\', "/");
    let mut verdict =
        Verdict::of_bundle(&MacBundle { root, executable, info_plist: "Info.plist" })?;
    let is_outside = |file: &&String| !file.starts_with("Contents/") && !built::is_stray(file);
    // Finder keeps a folder's own icon in this file.
    verdict.add_uncovered(built.files.iter().filter(is_outside).filter(|file| *file != "Icon\r"));
    Ok(Some(verdict))
}

/// Reports a bundle that was never signed as a whole.
pub fn check_sealed(built: &Built, verdict: &Verdict, findings: &mut Diagnostics) {
    if verdict.is_sealed() || !verdict.is_whole() {
        return;
    }
    let path = input::shown(&built.path);
    let mut fault = UNSIGNED_BUNDLE.at(path.clone(), format!("`{}` is unsigned", path.display()));
    if verdict.unsigned().any(|arch| arch == Arch::Arm64) {
        fault.message += ", and Apple silicon runs no code without a signature";
        if built.main_libraries().flat_map(|it| &it.slices).all(|slice| slice.arch == Arch::Arm64) {
            fault.severity = Severity::Error;
        }
    }
    findings.push(fault.help("sign it with `codesign`, or on any system with `rcodesign`"));
}

pub fn identify(built: &Built, identity: &mut Identity) {
    let Ok(Some(keys)) = built.info_plist() else { return };
    if let Some(identifier) = text(&keys, IDENTIFIER) {
        // macOS ignores its case.
        identity.add_id(
            "bundle identifier",
            identifier.to_lowercase(),
            place_of(built, IDENTIFIER),
        );
    }
    // `CFBundleVersion` may count builds.
    if let Some(version) = text(&keys, values::SHORT_VERSION) {
        identity.add_version("Info.plist", version, place_of(built, values::SHORT_VERSION));
    }
    audio_components::identify(&keys, &place_of(built, audio_components::KEY), identity);
}

/// Adds the signature to what `inspect` says of a bundle.
pub fn add_facts(built: &Built, facts: &mut Value) -> Outcome {
    if let Some(verdict) = built.is_mac_bundle().then(|| verify(built)).transpose()?.flatten() {
        facts["signed"] = (verdict.is_sealed() && !verdict.is_broken()).into();
        facts["signature"] = verdict.facts();
    }
    Ok(())
}
