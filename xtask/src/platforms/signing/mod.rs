//! Signing with the user's own keys and programs. This file signs macOS bundles, which must come
//! last, since the signature covers every file.

pub mod mac_package;
pub mod runner;
pub mod windows;

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use plugwright_diagnostics::{Diagnostics, Place, Rule, Severity};

use crate::base::faults::{BUILD_FAILED, MISSING_TOOL};
use crate::base::input::{self, MIB};
use crate::base::output::Finish;
use crate::base::{Outcome, process};

pub static RULES: &[&Rule] = &[&LEFT_UNSIGNED, &SIGNING_FAILED, &UNSIGNED_BUNDLE];

pub static LEFT_UNSIGNED: Rule = Rule {
    name: "left-unsigned",
    severity: Severity::Error,
    waivable: true,
    summary: "A signer reported success, and the file has no sound signature.",
    explanation: "\
Each file is read again after it was signed. A command of your own must sign the file that it is given \
in place, and not write a signed copy beside it.",
    example: None,
};

pub static SIGNING_FAILED: Rule = Rule {
    name: "signing-failed",
    severity: Severity::Error,
    waivable: false,
    summary: "A signer or Apple's notary service refused a file, or took too long.",
    explanation: "\
The message quotes the program, with passwords hidden. No archive or installer of that run is written, \
so an unsigned one cannot ship by mistake. `--sign-timeout` gives a slow service more time.",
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

pub const HOW_TO_INSTALL: &str = "install Xcode's command line tools for `codesign`, or on any system \
    run `cargo install apple-codesign` for `rcodesign`";

/// codesign's word for a signature with no certificate.
const AD_HOC: &str = "-";
const P12_FLAG: &str = "--p12-file";
const P12_PASSWORD_FLAG: &str = "--p12-password-file";
const PEM_FLAG: &str = "--pem-file";

#[derive(Clone, Default, clap::Args)]
pub struct Signing {
    /// A keychain identity for codesign, or a .p12 or .pem file for rcodesign [default: ad hoc]
    #[arg(long, value_name = "IDENTITY", allow_hyphen_values = true)]
    sign: Option<String>,
    /// One more argument for the signer
    #[arg(long, value_name = "ARG", allow_hyphen_values = true)]
    sign_arg: Vec<OsString>,
    /// Leave macOS bundles unsigned
    #[arg(long, conflicts_with_all = ["sign", "sign_arg"])]
    no_sign: bool,
}

/// The first signer that is installed.
pub fn signer() -> Option<&'static str> {
    ["codesign", "rcodesign"].into_iter().find(|program| process::find(program).is_some())
}

impl Signing {
    /// Whether bundles get a certificate, and not only an ad hoc signature.
    pub fn has_identity(&self) -> bool {
        self.sign.as_deref().is_some_and(|identity| identity != AD_HOC)
    }

    /// Whether the user asked for a signature of any kind.
    pub fn is_asked_for(&self) -> bool {
        self.sign.is_some() || !self.sign_arg.is_empty()
    }

    /// The step that signs the staged bundle. With no signer, ad hoc signing is left out with a warning.
    pub fn last_step(&self, bundle: &str, findings: &mut Diagnostics) -> Outcome<Option<Finish>> {
        if self.no_sign {
            return Ok(None);
        }
        let Some(program) = self.key_file_flag().map(|_| "rcodesign").or_else(signer) else {
            let rule = if self.sign.is_some() { &MISSING_TOOL } else { &UNSIGNED_BUNDLE };
            let message =
                format!("`{bundle}` is unsigned, because neither codesign nor rcodesign was found");
            findings.push(rule.at(Place::Nowhere, message).help(HOW_TO_INSTALL));
            return Ok(None);
        };
        let args = [self.args(program)?, self.sign_arg.clone()].concat();
        // The user's own arguments may already say where the password is.
        let says_password = |arg: &OsString| arg.to_string_lossy().starts_with("--p12-password");
        let needs_password =
            self.key_file_flag() == Some(P12_FLAG) && !args.iter().any(says_password);
        let sign = move |staged: &Path| {
            let mut command = Command::new(program);
            command.args(&args);
            let password = runner::password().filter(|_| needs_password);
            let password = password.map(|it| runner::SecretFile::new(&it)).transpose()?;
            command.args(password.iter().flat_map(|it| [P12_PASSWORD_FLAG.as_ref(), &*it.path]));
            let signed = process::output(command.arg(runner::argument(staged)), HOW_TO_INSTALL);
            signed.map(drop).map_err(|faults| runner::without_secrets(faults, &command))
        };
        Ok(Some(Box::new(sign)))
    }

    /// A certificate also gets the hardened runtime and a time stamp, which notarisation needs.
    fn args(&self, program: &str) -> Outcome<Vec<OsString>> {
        let identity = self.sign.as_deref().unwrap_or(AD_HOC);
        if self.key_file_flag() == Some(PEM_FLAG) {
            require_private_key(Path::new(identity))?;
        }
        let args = match (program, identity, self.key_file_flag()) {
            ("codesign", AD_HOC, _) => vec!["--force", "--sign", AD_HOC],
            ("codesign", ..) => {
                vec!["--force", "--sign", identity, "--timestamp", "--options", "runtime"]
            }
            (_, AD_HOC, _) => vec!["sign"],
            (_, _, Some(flag)) => vec!["sign", flag, identity, "--code-signature-flags", "runtime"],
            (_, _, None) => {
                let message =
                    format!("signing as `{identity}` needs codesign, which was not found");
                return Err(MISSING_TOOL
                    .at(Place::Nowhere, message)
                    .help("for rcodesign, give a .p12 or .pem file")
                    .into());
            }
        };
        Ok(args.into_iter().map(Into::into).collect())
    }

    fn key_file_flag(&self) -> Option<&'static str> {
        key_file_flag(self.sign.as_ref()?)
    }
}

/// rcodesign's flag for an identity that is a file.
fn key_file_flag(identity: &str) -> Option<&'static str> {
    match identity.rsplit_once('.')?.1 {
        "p12" | "pfx" => Some(P12_FLAG),
        "pem" => Some(PEM_FLAG),
        _ => None,
    }
}

/// Given no key, rcodesign signs ad hoc and reports success.
fn require_private_key(pem: &Path) -> Outcome {
    if String::from_utf8_lossy(&input::bytes(pem, MIB)?).contains("PRIVATE KEY-----") {
        return Ok(());
    }
    let help = "name the key's file; a separate certificate goes in `--sign-arg=--pem-file=FILE`";
    Err(BUILD_FAILED.at(pem, "the file holds no private key to sign with").help(help).into())
}
