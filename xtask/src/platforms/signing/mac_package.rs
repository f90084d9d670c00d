//! Signing a Mac package, having Apple notarize it, and stapling the ticket to it.

use std::path::{Path, PathBuf};
use std::process::Command;

use clap::builder::NonEmptyStringValueParser as Text;
use plugwright_diagnostics::Place;
use serde_json::Value;

use super::runner::{self, Job, Runner, SecretFile};
use super::{LEFT_UNSIGNED, P12_FLAG, P12_PASSWORD_FLAG, PEM_FLAG, key_file_flag};
use crate::base::faults::{MISSING_TOOL, WRONG_CALL};
use crate::base::input::{self, IoContext, MIB};
use crate::base::report::Report;
use crate::base::{Outcome, process};

const HOW_TO_INSTALL: &str = "install Xcode's command line tools, or on any system run \
    `cargo install apple-codesign` for `rcodesign`, which takes its keys as files";

#[derive(clap::Args)]
#[group(id = "package-signing")]
pub struct Args {
    /// Sign the .pkg: a keychain identity for productsign, or a .p12 or .pem file for rcodesign
    #[arg(long, value_name = "IDENTITY", value_parser = Text::new())]
    sign_installer: Option<String>,
    /// Have Apple notarize the signed .pkg, and staple the ticket to it
    #[arg(long, requires = "sign_installer")]
    pub notarize: bool,
    /// The .p8 file of an App Store Connect key
    #[arg(long, value_name = "FILE", requires_all = ["notarize", "notary_key_id", "notary_issuer"])]
    notary_key: Option<PathBuf>,
    /// That key's ID
    #[arg(long, value_name = "ID", requires = "notary_key", value_parser = Text::new())]
    notary_key_id: Option<String>,
    /// That key's issuer
    #[arg(long, value_name = "ID", requires = "notary_key", value_parser = Text::new())]
    notary_issuer: Option<String>,
    /// In place of a key, a profile from `notarytool store-credentials`
    #[arg(long, value_name = "NAME", requires = "notarize", conflicts_with = "notary_key", value_parser = Text::new())]
    notary_profile: Option<String>,
}

impl Args {
    pub fn signs(&self) -> bool {
        self.sign_installer.is_some()
    }

    /// Fails early, so that no build is wasted on a signer that cannot work.
    pub fn check(&self) -> Outcome {
        let Some(identity) = &self.sign_installer else { return Ok(()) };
        if self.notarize && self.notary_key.is_none() && self.notary_profile.is_none() {
            let help = "give `--notary-key`, `--notary-key-id` and `--notary-issuer`, or `--notary-profile`";
            let fault = WRONG_CALL.at(Place::Nowhere, "`--notarize` needs an account with Apple");
            return Err(fault.help(help).into());
        }
        match key_file_flag(identity) {
            Some(PEM_FLAG) => super::require_private_key(Path::new(identity))?,
            Some(_) => drop(input::open(Path::new(identity), MIB)?),
            None => {}
        }
        self.notary_key.iter().try_for_each(|key| input::open(key, MIB).map(drop))?;
        let signer = key_file_flag(identity).map_or("productsign", |_| "rcodesign");
        let programs = [Some(signer), self.notarize.then(|| self.notary())];
        match programs.into_iter().flatten().find(|program| process::find(program).is_none()) {
            Some(missing) => {
                let fault = MISSING_TOOL.at(Place::Nowhere, format!("`{missing}` was not found"));
                Err(fault.help(HOW_TO_INSTALL).into())
            }
            None => Ok(()),
        }
    }

    fn notary(&self) -> &'static str {
        let is_apples = self.notary_profile.is_some() || process::find("xcrun").is_some();
        if is_apples { "xcrun" } else { "rcodesign" }
    }

    /// Signs and notarizes as the flags ask, and gives the path of the result. `package` lies
    /// alone in a scratch folder.
    pub fn finish(
        &self,
        package: PathBuf,
        runner: &Runner,
        report: &mut Report,
    ) -> Outcome<PathBuf> {
        let Some(identity) = &self.sign_installer else { return Ok(package) };
        let name = runner::file_name(&package);
        let signed = runner::argument(&package.with_extension("signed.pkg"));
        let limit = runner.signing_limit();
        let job = Job { action: "sign", file: &package, limit, how_to_install: HOW_TO_INSTALL };
        sign(identity, runner.timestamp_url().is_some(), &signed, job)?;
        let file = input::open(&signed, u64::MAX)?;
        if !plugwright_archives::xar::has_signature(file).cannot("read", Path::new(&name))? {
            let message =
                format!("the signer reported success for `{name}`, but it has no signature");
            report.check(LEFT_UNSIGNED.at(Place::Nowhere, message))?;
        }
        report.status("Signed", &name);
        if self.notarize {
            report.status("Notarizing", format_args!("{name}, which may take some minutes"));
            let job = Job { action: "notarize", limit: runner.notary_limit(), ..job };
            match self.notary() {
                "xcrun" => self.notarize_with_xcode(&signed, job)?,
                _ => self.notarize_with_rcodesign(&signed, job)?,
            }
            report.status("Notarized", name);
        }
        Ok(signed)
    }

    fn notarize_with_xcode(&self, package: &Path, job: Job) -> Outcome {
        let notarytool = |subcommand: &str| {
            let mut command = Command::new("xcrun");
            command.args(["notarytool", subcommand]);
            command.args(self.notary_profile.iter().flat_map(|name| ["--keychain-profile", name]));
            if let Some(key) = &self.notary_key {
                command.arg("--key").arg(runner::argument(key));
            }
            command.args(self.notary_key_id.iter().flat_map(|id| ["--key-id", id]));
            command.args(self.notary_issuer.iter().flat_map(|id| ["--issuer", id]));
            command
        };
        let mut submit = notarytool("submit");
        let mut ended =
            job.run_to_end(submit.args(["--wait", "--output-format", "json"]).arg(package))?;
        // Its exit code is 0 even when Apple refuses the package.
        let answer: Value = serde_json::from_str(&ended.stdout).unwrap_or_default();
        match (answer["status"].as_str(), answer["id"].as_str()) {
            (Some("Accepted"), _) => {}
            (Some(status), Some(id)) => {
                let log = job.run_to_end(notarytool("log").arg(id));
                ended.stdout = log.map_or(ended.stdout, |log| log.stdout);
                let how = format!("gives the submission {id} the status `{status}`");
                return Err(job.failure(&submit, &how, &ended));
            }
            _ => return Err(job.failure(&submit, "got no verdict", &ended)),
        }
        let job = Job { action: "staple the ticket to", ..job };
        job.run(Command::new("xcrun").args(["stapler", "staple"]).arg(package))
    }

    fn notarize_with_rcodesign(&self, package: &Path, job: Job) -> Outcome {
        // It takes the three parts of a key only as one file, which it writes itself.
        let joined = SecretFile::new("")?;
        let mut encode = Command::new("rcodesign");
        encode.args(["encode-app-store-connect-api-key", "--output-path"]).arg(&joined.path);
        encode.arg("--").args(&self.notary_issuer).args(&self.notary_key_id);
        job.run(encode.args(&self.notary_key))?;

        let mut submit = Command::new("rcodesign");
        submit.args(["notary-submit", "--staple", "--api-key-file"]).arg(&joined.path);
        submit.arg("--max-wait-seconds").arg(job.limit.as_secs().to_string());
        job.run(submit.arg(package))
    }
}

fn sign(identity: &str, has_timestamp: bool, signed: &Path, job: Job) -> Outcome {
    let files = [&*runner::argument(job.file), signed];
    let Some(flag) = key_file_flag(identity) else {
        let timestamp = if has_timestamp { "--timestamp" } else { "--timestamp=none" };
        return job
            .run(Command::new("productsign").args(["--sign", identity, timestamp]).args(files));
    };
    let mut command = Command::new("rcodesign");
    command.args(["sign", flag]).arg(runner::argument(Path::new(identity)));
    // With no password file it would ask, and it takes an empty one for a file with no line.
    let password = || SecretFile::new(&(runner::password().unwrap_or_default() + "\n"));
    let password = (flag == P12_FLAG).then(password).transpose()?;
    command.args(password.iter().flat_map(|it| [P12_PASSWORD_FLAG.as_ref(), &*it.path]));
    command.args((!has_timestamp).then_some("--timestamp-url=none"));
    job.run(command.args(files))
}
