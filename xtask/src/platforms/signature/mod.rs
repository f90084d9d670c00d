//! Whether a signed library or Mac bundle is still what was signed.

mod seal;

use std::path::Path;

use plugwright_binary::signature::{self, Breach, Signature, Signer};
use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use serde_json::{Value, json};

use crate::base::faults::INVALID_BINARY;
use crate::base::input::{self, MIB};
use crate::base::{Outcome, paths};
use crate::model::binary::Arch;

pub static RULES: &[&Rule] = &[&BROKEN_SIGNATURE, &UNVERIFIED_SIGNATURE];

pub static BROKEN_SIGNATURE: Rule = Rule {
    name: "broken-signature",
    severity: Severity::Error,
    waivable: true,
    summary: "A library or a Mac bundle was changed after it was signed.",
    explanation: "\
macOS ends a host that runs a changed page of signed code, and refuses a downloaded bundle whose \
Info.plist or resources are not those that were signed. Windows treats a changed DLL as tampered with. \
Signing must be the last step: after `strip`, `install_name_tool`, writing `moduleinfo.json`, adding \
resources and any edit of Info.plist. A copy that changes line ends or drops links breaks it too.

The digests are verified. Whether the certificate is genuine and trusted, and whether Apple has \
notarised the bundle, are not: for those, run `spctl` on a Mac or `signtool verify /pa` on Windows.",
    example: None,
};

pub static UNVERIFIED_SIGNATURE: Rule = Rule {
    name: "unverified-signature",
    severity: Severity::Warning,
    waivable: true,
    summary: "A part of a signature could not be verified.",
    explanation: "\
A file that is not Mach-O, in a folder that is meant for code such as `Contents/MacOS`, has its \
signature in extended attributes, which most archives drop. Move it to `Contents/Resources`. Code inside \
a bundle that was signed again afterwards can only be judged by `codesign --verify --deep --strict`.",
    example: None,
};

/// Where a Mac bundle keeps the digests of its files, from its `Contents` folder.
const SEAL_FILE: &str = "_CodeSignature/CodeResources";
/// Where Apple's tools put the signature of code that they cannot embed it in.
const DETACHED_FILE: &str = "_CodeSignature/CodeDirectory";
/// That of a bundle with some 200,000 files.
const SEAL_LIMIT: u64 = 64 * MIB;
/// A message names this many changes, and counts the rest.
const MOST_SHOWN: usize = 5;

/// What is known of the signature of one library or bundle.
#[derive(Default)]
pub struct Verdict {
    slices: Vec<Signature>,
    /// What is not as it was signed, each as a clause.
    changes: Vec<String>,
    /// What could not be checked, each as a clause.
    doubts: Vec<String>,
}

/// The parts of a Mac bundle that its signature is made of.
pub struct MacBundle<'a> {
    /// `Contents`, or a framework's current version.
    pub root: &'a Path,
    /// Both from `root`.
    pub executable: &'a str,
    pub info_plist: &'a str,
}

impl Verdict {
    pub fn of_file(path: &Path) -> Outcome<Self> {
        Self::new(path, signature::verify(&input::open(path, input::LIBRARY_LIMIT)?))
    }

    pub fn of_bundle(bundle: &MacBundle) -> Outcome<Self> {
        Self::of_nested_bundle(bundle, 0)
    }

    fn of_nested_bundle(bundle: &MacBundle, depth: usize) -> Outcome<Self> {
        let read = |file: &str, limit| {
            let path = bundle.root.join(file);
            path.is_file().then(|| input::bytes(&path, limit)).transpose()
        };
        let (info_plist, seal) = (read(bundle.info_plist, MIB)?, read(SEAL_FILE, SEAL_LIMIT)?);
        let path = paths::within(bundle.root, bundle.executable);
        let code = input::open(&path, input::LIBRARY_LIMIT)?;
        let slices = signature::verify_in_bundle(&code, info_plist.as_deref(), seal.as_deref());
        let mut verdict = Self::new(&path, slices)?;
        let Some(seal) = seal else { return Ok(verdict) };
        if verdict.signer().is_none() && bundle.root.join(DETACHED_FILE).is_file() {
            verdict.doubts.push("it is kept apart from the code, in an old way".into());
        } else if !verdict.is_sealed() {
            verdict.changes.push("the code was replaced".into());
        } else if !verdict.slices.iter().any(|slice| slice.breaches.contains(&Breach::Seal)) {
            seal::compare(&seal, bundle, depth, &mut verdict)?;
        }
        Ok(verdict)
    }

    fn new(path: &Path, slices: Result<Vec<Signature>, plugwright_binary::Error>) -> Outcome<Self> {
        let slices =
            slices.map_err(|cause| INVALID_BINARY.at(input::shown(path), cause.to_string()))?;
        let (mut changes, mut doubts) = (Vec::new(), Vec::new());
        for breach in slices.iter().flat_map(|slice| &slice.breaches) {
            let (list, clause) = match breach {
                Breach::Unsupported(what) => (&mut doubts, format!("it uses {what}")),
                Breach::InfoPlist => (&mut changes, "Info.plist was changed".into()),
                Breach::Seal => (&mut changes, format!("`{SEAL_FILE}` was changed or removed")),
                Breach::Damaged(cause) => {
                    (&mut changes, format!("the signature is damaged ({cause})"))
                }
                _ => (&mut changes, "the code was changed".into()),
            };
            if !list.contains(&clause) {
                list.push(clause);
            }
        }
        Ok(Self { slices, changes, doubts })
    }

    /// Notes the files beside `Contents`, which no signature covers and notarisation refuses.
    pub fn add_uncovered<'a>(&mut self, files: impl Iterator<Item = &'a String>) {
        if self.is_sealed() {
            self.doubts.extend(
                files.map(|file| format!("`{file}` is outside `Contents`, and so is not covered")),
            );
        }
    }

    /// The weakest of the slices' signers.
    pub fn signer(&self) -> Option<Signer> {
        self.slices.iter().map(|slice| slice.signer).min().flatten()
    }

    /// Whether the signature covers a bundle, and not only its code.
    pub fn is_sealed(&self) -> bool {
        self.slices.iter().all(|slice| slice.seals_resources)
    }

    pub fn is_broken(&self) -> bool {
        !self.changes.is_empty()
    }

    /// Whether all of it was verified, and nothing has changed.
    pub fn is_whole(&self) -> bool {
        self.changes.is_empty() && self.doubts.is_empty()
    }

    /// The architectures whose code has no signature at all.
    pub fn unsigned(&self) -> impl Iterator<Item = Arch> {
        self.slices.iter().filter(|slice| slice.signer.is_none()).map(|slice| slice.arch)
    }

    /// At most one finding for the changes, and one for the doubts.
    pub fn report(&self, path: &Path, findings: &mut Diagnostics) {
        let path = input::shown(path);
        if self.is_broken() {
            let message =
                format!("`{}` is not as it was signed: {}", path.display(), clauses(&self.changes));
            let help = "sign it again, after every other step of the build";
            findings.push(BROKEN_SIGNATURE.at(path, message).help(help));
        } else if !self.doubts.is_empty() {
            let message = format!(
                "the signature of `{}` is verified only in part: {}",
                path.display(),
                clauses(&self.doubts)
            );
            findings.push(UNVERIFIED_SIGNATURE.at(path, message));
        }
    }

    /// For `inspect`. It is null if nothing is signed.
    pub fn facts(&self) -> Value {
        let signer = match self.signer() {
            None if !self.is_broken() => return Value::Null,
            None => "none",
            Some(Signer::Linker) => "linker",
            Some(Signer::AdHoc) => "ad hoc",
            Some(_) => "certificate",
        };
        let has_certificate = self.signer() == Some(Signer::Certificate);
        json!({
            "signer": signer,
            "team": self.slices.iter().find_map(|slice| slice.team.as_ref()),
            "intact": !self.is_broken(),
            "changes": self.changes,
            "unverified": self.doubts,
            "trust": has_certificate.then_some("not checked"),
        })
    }
}

fn clauses(all: &[String]) -> String {
    match all.split_at_checked(MOST_SHOWN) {
        Some((shown, rest)) if !rest.is_empty() => {
            format!("{}; and {} more", shown.join("; "), rest.len())
        }
        _ => all.join("; "),
    }
}
