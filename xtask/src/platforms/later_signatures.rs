//! Signatures that were added to bundles after `bundle` wrote them, as Authenticode's and PACE's are.

use std::path::Path;

use plugwright_binary::signature::{Signer, build_digest};
use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::macos;
use super::signature::Verdict;
use super::signing::Signing;
use crate::base::output::{Body, Contents, Plan};
use crate::base::{input, paths, quoting};
use crate::model::binary::System;
use crate::model::built::{self, Built};

pub static DROPPED_SIGNATURE: Rule = Rule {
    name: "dropped-signature",
    severity: Severity::Error,
    waivable: true,
    summary: "`package` would replace a signed bundle with an unsigned one.",
    explanation: "\
With no paths, `package` builds and bundles again. A bundle that you signed in the meantime is kept if it \
still holds the same build. One that differs is either out of date, or was changed by its signer, as PACE's \
wraptool does. To ship what you signed, name it or its folder: `package target/bundled` changes nothing.",
    example: None,
};

/// The signer's own files in a Mac bundle: the seal, and a stapled ticket.
const SIGNATURE_FILES: [&str; 2] = ["Contents/_CodeSignature/", "Contents/CodeResources"];

/// Takes out of `plan` each bundle that is already in `out_dir` as the same build with a
/// certificate. Any other that would lose its certificate is a finding.
pub fn keep(plan: &mut Plan, out_dir: &Path, signing: &Signing) -> Diagnostics {
    // The earlier bundles are no inputs, so the plan may still replace them.
    input::peeking(|| keep_those_signed(plan, out_dir, signing))
}

fn keep_those_signed(plan: &mut Plan, out_dir: &Path, signing: &Signing) -> Diagnostics {
    let mut findings = Diagnostics::new();
    plan.outputs.retain(|output| {
        let path = paths::within(out_dir, &output.path);
        let earlier = Built::open(&path).ok();
        let Some(earlier) = earlier.filter(|it| !(it.is_mac_bundle() && signing.has_identity()))
        else {
            return true;
        };
        let signed = signed_verdicts(&earlier);
        if signed.is_empty() || is_planned_signed(&output.body) {
            return true;
        }
        if signed.iter().all(|it| !it.is_broken()) && is_same_build(&output.body, &earlier) {
            return false;
        }
        let (path, folder) = (input::shown(&path), input::shown(out_dir));
        let message =
            format!("`{}` is signed, and differs from the new build, which is not", path.display());
        let folder = quoting::for_shell(&folder.to_string_lossy());
        let fault = DROPPED_SIGNATURE.at(path, message);
        let fault = fault.help(format!("to ship it as it is, run `package {folder}`"));
        findings.push(fault.help("to ship the new build, run `bundle --release` and sign that"));
        true
    });
    findings
}

/// Whether a Mac bundle is signed as a whole, with a certificate.
pub fn has_certificate(bundle: &Built) -> bool {
    let verdict = macos::built::verify(bundle).ok().flatten();
    verdict.is_some_and(|it| {
        it.is_sealed() && !it.is_broken() && it.signer() == Some(Signer::Certificate)
    })
}

fn signed_verdicts(built: &Built) -> Vec<Verdict> {
    let mut verdicts = match built.is_mac_bundle() {
        true => Vec::from_iter(macos::built::verify(built).ok().flatten()),
        false => (built.libraries.iter().filter(|library| library.system == System::Windows))
            .filter_map(|library| Verdict::of_file(&library.path).ok())
            .collect(),
    };
    verdicts.retain(|verdict| verdict.signer() == Some(Signer::Certificate));
    verdicts
}

/// A library that the user's own build has signed keeps its signature wherever it is only copied.
fn is_planned_signed(body: &Body) -> bool {
    let is_signed = |contents: &Contents| {
        let verdict = contents.original().and_then(|path| Verdict::of_file(path).ok());
        verdict.is_some_and(|it| it.signer() == Some(Signer::Certificate))
    };
    match body {
        Body::File(contents) => is_signed(contents),
        Body::Folder(files) => !macos::is_bundle(body) && files.values().any(is_signed),
    }
}

fn is_same_build(planned: &Body, earlier: &Built) -> bool {
    let is_same = |contents: &Contents, path: &Path| {
        let old = || build_digest(input::open_earlier(path, input::LIBRARY_LIMIT).ok()?).ok();
        let new = || build_digest(contents.reader().ok()?).ok();
        contents.matches(path) || old().is_some_and(|old| Some(old) == new())
    };
    let is_added = |file: &&String| {
        built::is_stray(file) || SIGNATURE_FILES.iter().any(|start| file.starts_with(start))
    };
    match planned {
        Body::File(contents) => is_same(contents, &earlier.path),
        Body::Folder(files) => {
            earlier.files.iter().filter(|file| !is_added(file)).count() == files.len()
                && files.iter().all(|(file, it)| is_same(it, &paths::within(&earlier.path, file)))
        }
    }
}
