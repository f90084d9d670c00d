//! All that the tool prints: findings, progress and a command's own output.

use std::cell::LazyCell;
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use clap::ValueEnum;
use plugwright_diagnostics::{Diagnostic, Diagnostics, Location, Place, Severity, render};

use super::faults::{IO_ERROR, WRONG_CALL};
use super::levels::Levels;
use super::{Outcome, repository};

#[derive(clap::Args)]
#[group(id = "reporting")]
pub struct Options {
    /// How findings are printed
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
    /// When to print in colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: Colour,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Short,
    #[value(aliases = ["json-render-diagnostics", "json-diagnostic-short", "json-diagnostic-rendered-ansi"])]
    Json,
    Sarif,
    Github,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Colour {
    Auto,
    Always,
    Never,
}

pub struct Report {
    options: Options,
    levels: Levels,
    reported: Diagnostics,
    failure_code: Option<fn(&Diagnostics) -> u8>,
}

impl Report {
    pub fn new(options: Options, levels: Levels) -> Self {
        Self { options, levels, reported: Diagnostics::new(), failure_code: None }
    }

    /// For a command that stands in for another program, and must fail with that program's codes.
    pub fn set_failure_code(&mut self, code: fn(&Diagnostics) -> u8) {
        self.failure_code = Some(code);
    }

    pub fn format(&self) -> MessageFormat {
        self.options.message_format
    }

    /// Whether people read standard output, and not a program.
    pub fn is_for_people(&self) -> bool {
        matches!(self.format(), MessageFormat::Human | MessageFormat::Short)
    }

    /// The overrides on the command line.
    pub fn levels(&self) -> &Levels {
        &self.levels
    }

    pub fn colour(&self) -> bool {
        let is_unwanted = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        match self.options.color {
            Colour::Auto => io::stderr().is_terminal() && !is_unwanted,
            choice => choice == Colour::Always,
        }
    }

    /// Reports `findings`, and fails if any is an error once the user's overrides are applied.
    pub fn check(&mut self, findings: impl Into<Diagnostics>) -> Outcome {
        let findings = self.levels.apply(findings.into());
        let failed = findings.has_errors();
        self.show(findings);
        if failed { Err(Diagnostics::new()) } else { Ok(()) }
    }

    /// A line of progress on standard error, in Cargo's manner.
    pub fn status(&self, verb: &str, what: impl Display) {
        let (bold, plain) = if self.colour() { ("\x1b[1;32m", "\x1b[0m") } else { ("", "") };
        tell(format_args!("{bold}{verb:>12}{plain} {}", render::printable(&what.to_string())));
    }

    /// A command's own output, on standard output. A reader that stops early is no fault.
    pub fn print(&self, output: impl AsRef<[u8]>) -> Outcome {
        let mut stdout = io::stdout().lock();
        match stdout.write_all(output.as_ref()).and_then(|()| stdout.flush()) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                Err(IO_ERROR.at(Place::Nowhere, format!("cannot write the output: {error}")).into())
            }
            _ => Ok(()),
        }
    }

    /// Reports what the command left unreported, and gives the exit code.
    pub fn finish(mut self, outcome: Outcome) -> ExitCode {
        let stopped = outcome.is_err();
        if let Err(faults) = outcome {
            // What stopped the command is shown even if it was allowed.
            let adjusted = self.levels.apply(faults.clone());
            self.show(if adjusted.has_errors() { adjusted } else { faults });
        }
        let mut delivered = true;
        match self.format() {
            MessageFormat::Human | MessageFormat::Short => self.summarise(),
            MessageFormat::Sarif => {
                let log = repository::here().sarif(&self.reported, env!("CARGO_PKG_VERSION"));
                delivered = self.print(log + "\n").is_ok();
            }
            MessageFormat::Json | MessageFormat::Github => {}
        }
        let failed = stopped || !delivered || self.reported.has_errors();
        if let Some(code) = self.failure_code.filter(|_| failed) {
            ExitCode::from(code(&self.reported))
        } else if self.reported.iter().any(|found| found.rule.name == WRONG_CALL.name) {
            ExitCode::from(2)
        } else {
            ExitCode::from(u8::from(failed))
        }
    }

    fn show(&mut self, mut findings: Diagnostics) {
        findings.sort();
        findings.iter_mut().for_each(super::pasted::explain);
        let colour = self.colour();
        let mut lines = String::new();
        let repository = LazyCell::new(repository::here);
        for found in findings.iter() {
            match self.format() {
                MessageFormat::Human => tell(format_args!("{}\n", render::human(found, colour))),
                MessageFormat::Short => tell(one_line(found)),
                MessageFormat::Json => lines += &(render::json(found) + "\n"),
                MessageFormat::Github => lines += &(repository.github(found) + "\n"),
                MessageFormat::Sarif => {}
            }
        }
        if let Err(lost) = self.print(lines) {
            lost.iter().for_each(|fault| tell(render::human(fault, colour)));
            findings.extend(lost);
        }
        self.reported.extend(findings);
    }

    fn summarise(&self) {
        let Some(worst) = self.reported.iter().rev().max_by_key(|found| found.severity) else {
            return;
        };
        let totals: Vec<String> = [Severity::Error, Severity::Warning, Severity::Note]
            .into_iter()
            .filter(|&severity| self.reported.count(severity) > 0)
            .map(|severity| count(self.reported.count(severity), &severity.to_string()))
            .collect();
        tell(format_args!(
            "{}. For more, run `plugwright explain {}`.",
            totals.join(", "),
            worst.rule.name
        ));
    }
}

/// A finding as `rustc --error-format short` shows one.
fn one_line(found: &Diagnostic) -> String {
    let at = found.place.location().map(Location::start);
    let at = at.map_or(String::new(), |at| format!(":{}:{}", at.line, at.column));
    let place = found.place.path().map_or(String::new(), |it| format!("{}{at}: ", it.display()));
    let message = found.message.lines().next().unwrap_or_default();
    render::printable(&format!("{place}{}[{}]: {message}", found.severity, found.rule.name))
}

/// "1 file" or "2 files".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// If standard error is closed, the exit code is all that is left to say it with.
fn tell(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}
