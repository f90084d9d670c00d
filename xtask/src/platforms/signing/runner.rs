//! Running a signer: within a time limit, and with no secret in what is reported.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place};

use super::SIGNING_FAILED;
use crate::base::Outcome;
use crate::base::output::Scratch;
use crate::base::process::{self, Ended};

pub const PASSWORD_VARIABLE: &str = "PLUGWRIGHT_SIGN_PASSWORD";
const SIGNING_LIMIT: Duration = Duration::from_secs(300);
const NOTARY_LIMIT: Duration = Duration::from_secs(3600);
/// A variable or a flag whose name holds one of these has a secret for its value.
const SECRET_NAMES: [&str; 6] = ["pass", "secret", "token", "api_key", "api-key", "credential"];
/// The flags for a password, a PIN or a token of signtool, AzureSignTool and osslsigncode.
const SECRET_FLAGS: [&str; 6] = ["/p", "-p", "-kvs", "-kva", "-pin", "--pin"];
/// A shorter value of some other variable is a switch, and hiding it would garble the message.
const LEAST_SECRET_BYTES: usize = 4;

/// The flags that all signers of `package` share.
#[derive(clap::Args)]
pub struct Runner {
    /// The time-stamp server for Windows, or `none` for no time stamp on any installer
    #[arg(long, value_name = "URL", default_value = "http://timestamp.digicert.com")]
    timestamp_url: String,
    /// How long a signer or the notary may take for one file [default: 300, and 3600 to notarize]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..))]
    sign_timeout: Option<u32>,
}

impl Runner {
    pub(super) fn timestamp_url(&self) -> Option<&str> {
        Some(self.timestamp_url.as_str()).filter(|url| *url != "none")
    }

    pub(super) fn signing_limit(&self) -> Duration {
        self.sign_timeout.map_or(SIGNING_LIMIT, |seconds| Duration::from_secs(seconds.into()))
    }

    pub(super) fn notary_limit(&self) -> Duration {
        self.sign_timeout.map_or(NOTARY_LIMIT, |_| self.signing_limit())
    }
}

/// One run of a signer.
#[derive(Clone, Copy)]
pub(super) struct Job<'a> {
    /// Such as "sign".
    pub action: &'a str,
    pub file: &'a Path,
    pub limit: Duration,
    pub how_to_install: &'a str,
}

impl Job<'_> {
    /// Fails unless the program reports success.
    pub fn run(&self, command: &mut Command) -> Outcome {
        let ended = self.run_to_end(command)?;
        match ended.status.filter(|status| !status.success()) {
            Some(status) => Err(self.failure(command, &format!("failed ({status})"), &ended)),
            None => Ok(()),
        }
    }

    /// Fails only if the program does not start, or does not end in time.
    pub fn run_to_end(&self, command: &mut Command) -> Outcome<Ended> {
        let ended = process::run_within(command, self.limit)
            .map_err(|error| process::not_started(command, &error, self.how_to_install))?;
        if ended.status.is_some() {
            return Ok(ended);
        }
        let how = format!("was stopped after {} s", self.limit.as_secs());
        let faults = self.failure(command, &how, &ended).into_iter();
        Err(faults.map(|it| it.help("if it is only slow, raise `--sign-timeout`")).collect())
    }

    pub fn failure(&self, command: &Command, how: &str, ended: &Ended) -> Diagnostics {
        let said = [ended.stdout.trim(), ended.stderr.trim()].join("\n");
        let (action, file, program) = (self.action, file_name(self.file), process::name(command));
        let message = format!("cannot {action} `{file}`: `{program}` {how}\n{}", said.trim());
        without_secrets(SIGNING_FAILED.at(Place::Nowhere, message.trim_end()).into(), command)
    }
}

/// Signers work on copies in a hidden folder, whose path would mean nothing to the user.
pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// An absolute path cannot be taken for a flag.
pub(super) fn argument(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

/// The password of the user's key file. CI sets a secret that does not exist to the empty text.
pub(super) fn password() -> Option<String> {
    std::env::var(PASSWORD_VARIABLE).ok().filter(|password| !password.is_empty())
}

/// Hands a secret to a program, since every user of a machine can read a command line. The file
/// is removed when this is dropped.
pub(super) struct SecretFile {
    pub path: PathBuf,
    _folder: Scratch,
}

impl SecretFile {
    pub fn new(secret: &str) -> Outcome<Self> {
        let mut folder = Scratch::private()?;
        let path = folder.write("secret", |file| file.write_all(secret.as_bytes()))?;
        Ok(Self { path, _folder: folder })
    }
}

/// Hides each secret that `command` was given, since programs echo their arguments when they fail.
pub(super) fn without_secrets(faults: Diagnostics, command: &Command) -> Diagnostics {
    let text = |word: &std::ffi::OsStr| word.to_string_lossy().into_owned();
    let variables = std::env::vars_os().map(|(name, value)| (text(&name), text(&value)));
    let mut secrets = secrets_in(&Vec::from_iter(command.get_args().map(text)));
    secrets.extend(password());
    secrets.extend(variables.filter_map(|(name, value)| {
        (names_secret(&name) && value.len() >= LEAST_SECRET_BYTES).then_some(value)
    }));
    // One secret may be a part of another.
    secrets.sort_by_key(|secret| std::cmp::Reverse(secret.len()));
    let hide = |mut fault: Diagnostic| {
        for secret in secrets.iter().map(|it| it.trim()).filter(|it| !it.is_empty()) {
            fault.message = fault.message.replace(secret, "***");
        }
        fault
    };
    faults.into_iter().map(hide).collect()
}

fn names_secret(name: &str) -> bool {
    let name = name.to_lowercase();
    SECRET_NAMES.iter().any(|part| name.contains(part)) || SECRET_FLAGS.contains(&&*name)
}

fn secrets_in(args: &[String]) -> Vec<String> {
    let is_flag = |word: &str| word.starts_with('-') || word.rfind('/') == Some(0);
    let following = args.windows(2).map(|pair| (pair[0].as_str(), pair[1].as_str()));
    let following = following.filter(|(flag, _)| is_flag(flag) && !flag.contains('='));
    let joined = args.iter().filter_map(|arg| arg.split_once('='));
    let named = following.chain(joined).filter(|(name, _)| names_secret(name));
    named.map(|(_, value)| value.to_owned()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_value_of_a_flag_that_names_a_secret_is_one() {
        let args = "sign /p one --storepass=two /f key.pfx -kvs three /tmp/compass/a.dll b.dll";
        let args = Vec::from_iter(args.split(' ').map(str::to_owned));
        assert_eq!(secrets_in(&args), ["one", "three", "two"]);
    }
}
