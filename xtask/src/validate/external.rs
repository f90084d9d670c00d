//! Other people's validators, which go deeper where they are installed.

use std::io::{self, Read};
use std::path::{self, Path};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::{Duration, Instant};

use plugwright_diagnostics::Diagnostics;

use crate::hosted::quoting;
use crate::hosted::rules::{EXTERNAL_VALIDATOR, NOT_CHECKED};
use crate::report::Report;
use crate::{input, process};

/// On the whole run. Neither tells us which call it is in.
const TIME_LIMIT: Duration = Duration::from_secs(600);
const POLL: Duration = Duration::from_millis(20);
const KEPT_BYTES: u64 = 16 * input::MIB;

pub struct Validator {
    program: &'static str,
    /// The bundle follows these.
    arguments: &'static [&'static str],
    home: &'static str,
}

pub static CLAP_VALIDATOR: Validator = Validator {
    program: "clap-validator",
    arguments: &["validate", "--only-failed"],
    home: "https://github.com/free-audio/clap-validator",
};

pub static PLUGINVAL: Validator = Validator {
    program: "pluginval",
    arguments: &["--strictness-level", "5", "--skip-gui-tests", "--validate"],
    home: "https://github.com/Tracktion/pluginval",
};

impl Validator {
    /// False if it is not installed.
    pub fn run(&self, bundle: &Path, report: &Report, findings: &mut Diagnostics) -> bool {
        let (name, shown) = (self.program, input::shown(bundle));
        let Some(program) = process::find(name) else {
            let note = NOT_CHECKED.at(shown, format!("{name} is not installed, so it was not run"));
            findings
                .push(note.help(format!("get it from {}, and put it on the `PATH`", self.home)));
            return false;
        };
        report.status("Running", name);
        let mut command = Command::new(program);
        command.args(self.arguments).arg(path::absolute(bundle).unwrap_or(bundle.into()));
        let (message, printed) = match run_within_limit(command) {
            Ok((Some(status), _)) if status.success() => return true,
            Ok((Some(status), printed)) => {
                (format!("{name} failed the plug-in ({status})"), printed)
            }
            Ok((None, printed)) => {
                (format!("{name} took over {} s", TIME_LIMIT.as_secs()), printed)
            }
            Err(error) => (format!("cannot run {name}: {error}"), String::new()),
        };
        let again = format!("for all of it, run `{name} {} {:?}`", self.arguments.join(" "), shown);
        findings.push(quoting(EXTERNAL_VALIDATOR.at(shown, message), &printed).help(again));
        true
    }
}

/// How it ended, or `None` if it had to be stopped; and what it printed.
fn run_within_limit(mut command: Command) -> io::Result<(Option<ExitStatus>, String)> {
    let (mut pipe, writer) = io::pipe()?;
    command.env("NO_COLOR", "1").stdin(Stdio::null()).stderr(writer.try_clone()?).stdout(writer);
    let mut child = command.spawn()?;
    // It holds our copies of the pipe open.
    drop(command);
    let (sender, printed) = mpsc::channel();
    thread::spawn(move || -> io::Result<()> {
        let mut kept = Vec::new();
        pipe.by_ref().take(KEPT_BYTES).read_to_end(&mut kept)?;
        io::copy(&mut pipe, &mut io::sink())?;
        sender.send(kept).map_err(io::Error::other)
    });
    let start = Instant::now();
    while child.try_wait()?.is_none() && start.elapsed() < TIME_LIMIT {
        thread::sleep(POLL);
    }
    let status = child.try_wait()?;
    child.kill()?;
    child.wait()?;
    // Its own children may keep the pipe open.
    let printed = printed.recv_timeout(100 * POLL).unwrap_or_default();
    Ok((status, String::from_utf8_lossy(&printed).into()))
}
