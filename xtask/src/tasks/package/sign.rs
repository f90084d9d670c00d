//! Signs copies of what is about to ship. The originals never change.

use plugwright_diagnostics::{Diagnostics, Place, Severity};

use super::release::{self, Release};
use crate::base::output::{Contents, Scratch};
use crate::base::report::Report;
use crate::base::{Outcome, input, paths};
use crate::model::built::Built;
use crate::model::built::rules::SKIPPED;
use crate::platforms::installers::Target;
use crate::platforms::later_signatures::has_certificate;
use crate::platforms::signing::windows::{self, Signer};
use crate::platforms::signing::{LEFT_UNSIGNED, Signing, UNSIGNED_BUNDLE};

/// Signs each program and library for Windows that has no signature yet.
pub fn windows_binaries(
    releases: &mut [Release],
    signer: &Signer,
    scratch: &mut Scratch,
    report: &mut Report,
) -> Outcome {
    let mut has_any = false;
    for part in releases.iter_mut().flat_map(|release| &mut release.parts) {
        // A Mac bundle's seal covers any DLL in it.
        let is_sealed = part.built.as_ref().is_some_and(Built::is_mac_bundle);
        for (path, contents) in part.files.clone().files().filter(|_| !is_sealed) {
            let Some(original) = contents.original() else { continue };
            let Some(is_signed) = windows::is_signed(original)? else { continue };
            has_any = true;
            if is_signed {
                report.status(
                    "Kept",
                    format_args!("the signature of {}", input::shown(original).display()),
                );
            } else {
                let copy = signer.signed_copy(original, scratch, report)?;
                part.files.insert(path, Some(Contents::CopyOf(copy.into())));
            }
        }
    }
    if has_any { Ok(()) } else { report.check(nothing_to_sign("Windows")) }
}

/// Signs each finished Mac bundle that has no certificate yet.
pub fn mac_bundles(
    releases: &mut [Release],
    signing: &Signing,
    scratch: &mut Scratch,
    report: &mut Report,
) -> Outcome {
    let mut has_any = false;
    for part in releases.iter_mut().flat_map(|release| &mut release.parts) {
        let Some(bundle) = part.built.as_ref().filter(|it| it.is_mac_bundle()) else { continue };
        has_any = true;
        if has_certificate(bundle) {
            report.status(
                "Kept",
                format_args!("the signature of {}", input::shown(&part.path).display()),
            );
            continue;
        }
        let name = paths::to_text(part.path.file_name().unwrap_or_default());
        let mut findings = Diagnostics::new();
        let step = signing.last_step(&name, &mut findings)?;
        report.check(findings)?;
        let Some(sign) = step else { continue };
        let copy = paths::within(&scratch.fill(part.files.files())?, &name);
        sign(&copy)?;
        release::add(&copy, &name, &mut part.files)?;
        let signed = Built::open(&copy)?;
        if signing.has_identity() && !has_certificate(&signed) {
            let message =
                format!("the signer reported success for `{name}`, but it has no certificate");
            report.check(LEFT_UNSIGNED.at(Place::Nowhere, message))?;
        }
        part.built = Some(signed);
        report.status("Signed", name);
    }
    if has_any { Ok(()) } else { report.check(nothing_to_sign("macOS")) }
}

fn nothing_to_sign(system: &str) -> Diagnostics {
    let message = format!("nothing was signed for {system}, since no plug-in is built for it");
    SKIPPED.at(Place::Nowhere, message).severity(Severity::Warning).into()
}

/// Apple would take some minutes to say the same.
pub fn lacking_certificates(target: &Target) -> Diagnostics {
    let bundles = target.components.iter().flat_map(|component| &component.bundles);
    let fault = |bundle: &&Built| {
        let name = bundle.path.file_name().unwrap_or_default().display();
        let message =
            format!("`{name}` is not signed with a certificate, so Apple will not notarize it");
        let help = "pass `--sign` with your Developer ID Application identity";
        UNSIGNED_BUNDLE.at(Place::Nowhere, message).severity(Severity::Error).help(help)
    };
    bundles.filter(|bundle| !has_certificate(bundle)).map(fault).collect()
}
