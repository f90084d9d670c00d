//! What macOS asks of a finished bundle.

use plugwright_diagnostics::Diagnostics;

use crate::base::Outcome;
use crate::model::binary::System;
use crate::model::built::check::check_place;
use crate::model::built::rules::INFO_PLIST;
use crate::model::built::{self, Built};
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
    let outcome = check_contents(built, findings);
    findings.keep(outcome);
}

fn check_contents(built: &Built, findings: &mut Diagnostics) -> Outcome {
    let contents = built.path.join("Contents");
    if !contents.join("_CodeSignature").is_dir() {
        findings.push(
            UNSIGNED_BUNDLE
                .at(built.path.clone(), format!("`{}` is unsigned", built.path.display())),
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
