//! Other people's validators, which go deeper where they are installed.

use std::path::{self, Path};
use std::process::{Command, ExitStatus};
use std::time::Duration;
use std::{io, iter};

use plugwright_diagnostics::Diagnostics;

use crate::base::report::Report;
use crate::base::{input, process};
use crate::model::format;
use crate::model::hosted::quoting;
use crate::model::hosted::rules::{EXTERNAL_VALIDATOR, NOT_CHECKED};

/// On the whole run. Neither tells us which call it is in.
const TIME_LIMIT: Duration = Duration::from_secs(600);
const SHOWN_LINES: usize = 40;

pub struct Validator {
    program: &'static str,
    /// The bundle follows these.
    arguments: &'static [&'static str],
    home: &'static str,
    flaw: Option<Flaw>,
}

/// Tests that one version fails through no fault of the plug-in.
struct Flaw {
    /// As `--version` prints it.
    version: &'static str,
    arguments: &'static [&'static str],
    note: &'static str,
}

static CLAP_VALIDATOR: Validator = Validator {
    program: "clap-validator",
    arguments: &["validate", "--only-failed"],
    home: "https://github.com/free-audio/clap-validator",
    flaw: Some(Flaw {
        version: "clap-validator 0.4.1",
        arguments: &["--exclude", "preset-discovery-(crawl|load)"],
        note: "two tests were left out, in which clap-validator 0.4.1 deadlocks on a second preset",
    }),
};

static PLUGINVAL: Validator = Validator {
    program: "pluginval",
    arguments: &["--strictness-level", "5", "--skip-gui-tests", "--validate"],
    home: "https://github.com/Tracktion/pluginval",
    flaw: None,
};

pub fn of(validator: format::Validator) -> &'static Validator {
    match validator {
        format::Validator::ClapValidator => &CLAP_VALIDATOR,
        format::Validator::Pluginval => &PLUGINVAL,
    }
}

impl Validator {
    pub fn run(&self, bundle: &Path, report: &Report, findings: &mut Diagnostics) {
        let (name, shown) = (self.program, input::shown(bundle));
        let Some(program) = process::find(name) else {
            let note = NOT_CHECKED.at(shown, format!("{name} is not installed, so it was not run"));
            findings
                .push(note.help(format!("get it from {}, and put it on the `PATH`", self.home)));
            return;
        };
        report.status("Running", name);
        let mut command = Command::new(&program);
        plugwright_host::hide_cargo_libraries(&mut command);
        command.args(self.arguments).arg(path::absolute(bundle).unwrap_or(bundle.into()));
        if let Some(flaw) = self.flaw.as_ref().filter(|flaw| has_version(&program, flaw.version)) {
            command.args(flaw.arguments);
            findings.push(NOT_CHECKED.at(&*shown, flaw.note));
        }
        let words = iter::once(command.get_program()).chain(command.get_args());
        let shown_command = Vec::from_iter(words.map(|it| format!("{it:?}"))).join(" ");
        let (message, printed) = match run_within_limit(&mut command) {
            Ok((Some(status), _)) if status.success() => return,
            Ok((Some(status), printed)) => {
                (format!("{name} failed the plug-in ({status})"), printed)
            }
            Ok((None, printed)) => {
                (format!("{name} took over {} s", TIME_LIMIT.as_secs()), printed)
            }
            Err(error) => (format!("cannot run {name}: {error}"), String::new()),
        };
        let finding = quoting(EXTERNAL_VALIDATOR.at(shown, message), &printed, SHOWN_LINES);
        findings.push(finding.help(format!("for all of it, run {shown_command}")));
    }
}

fn has_version(program: &Path, version: &str) -> bool {
    let printed = process::output(Command::new(program).arg("--version"), "");
    printed.is_ok_and(|printed| printed.trim_ascii() == version.as_bytes())
}

/// How it ended, or `None` if it had to be stopped; and its report, or failing that its log.
fn run_within_limit(command: &mut Command) -> io::Result<(Option<ExitStatus>, String)> {
    let process::Ended { status, stdout, stderr } = process::run_within(command, TIME_LIMIT)?;
    let printed = [stdout, stderr].map(|text| without_colour(&text));
    Ok((status, printed.into_iter().find(|it| !it.is_empty()).unwrap_or_default()))
}

fn without_colour(text: &str) -> String {
    let mut parts = text.split("\x1b[");
    let first = parts.next();
    first
        .into_iter()
        .chain(parts.map(|part| part.split_once('m').map_or(part, |it| it.1)))
        .collect()
}
