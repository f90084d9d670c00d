//! One check's instance of the plug-in.

use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule, Severity};
use plugwright_host::{
    Breach, Description, Details, Entry, Fault, Habit, Parameter, Plugin, Remote, Setup, Stretch,
};

use super::signal;
use crate::model::hosted::rules::{NON_FINITE_OUTPUT, SPEC_VIOLATION};
use crate::model::hosted::{self, Hosted};

/// The rate and block size that no plug-in may decline.
pub const USUAL_RATE: f64 = 48_000.0;
pub const USUAL_BLOCK: usize = 512;

/// Long enough for a burst to have silence, sound and a tail over several blocks.
pub const BURST_FRAMES: usize = 8192;

pub type Check = fn(&mut Trial) -> Result<(), Fault>;

/// Each parameter's index, with a value for it.
pub type Settings = Vec<(usize, f64)>;

/// The plug-in that is being validated.
pub struct Subject<'a> {
    pub hosted: &'a Hosted,
    pub entry: &'a Entry,
    pub description: &'a Description,
    pub details: &'a Details,
}

pub struct Trial<'a> {
    pub subject: &'a Subject<'a>,
    pub plugin: Remote,
    pub findings: &'a mut Diagnostics,
    /// What is being tried, to go with any fault.
    pub circumstances: Option<String>,
    breaches: &'a mut Vec<Breach>,
}

impl Subject<'_> {
    pub fn finding(&self, rule: &'static Rule, message: impl Into<String>) -> Diagnostic {
        rule.at(&*self.hosted.path, message)
    }

    /// Every parameter that a user can move, other than the bypass, at the position given for it.
    pub fn settings(&self, mut position: impl FnMut(&Parameter) -> f64) -> Settings {
        let is_free = |it: &Parameter| !it.is_read_only && !it.is_bypass && it.min < it.max;
        let free = self.description.parameters.iter().enumerate().filter(|(_, it)| is_free(it));
        free.map(|(index, it)| (index, it.value_at(position(it)))).collect()
    }

    /// Runs the checks until one hangs or panics. The rest would only cost the time limit again, or
    /// say the same in other words.
    pub fn run(&self, checks: &[Check], findings: &mut Diagnostics, breaches: &mut Vec<Breach>) {
        for &check in checks {
            let Err((fault, circumstances)) = self.try_one(check, findings, breaches) else {
                continue;
            };
            let is_last = matches!(fault, Fault::Hung { .. }) || fault.is_panic();
            let mut finding = self.hosted.fault(fault);
            finding.help.splice(..0, circumstances.map(|it| format!("this was {it}")));
            findings.push(finding);
            if is_last {
                break;
            }
        }
    }

    fn try_one(
        &self,
        check: Check,
        findings: &mut Diagnostics,
        breaches: &mut Vec<Breach>,
    ) -> Result<(), (Fault, Option<String>)> {
        let plugin = self.hosted.library.load(self.entry).map_err(|fault| (fault, None))?;
        let mut trial = Trial { subject: self, plugin, findings, circumstances: None, breaches };
        let outcome = check(&mut trial).and_then(|()| trial.plugin.close());
        trial.collect();
        outcome.map_err(|fault| (fault, trial.circumstances))
    }
}

impl Trial<'_> {
    pub fn report(&mut self, rule: &'static Rule, message: impl Into<String>) {
        self.findings.push(self.subject.finding(rule, message));
    }

    /// Takes what the host has noticed of this instance.
    fn collect(&mut self) {
        self.breaches.extend(self.plugin.take_breaches());
        for violation in self.plugin.take_violations() {
            let severity = if violation.is_serious { Severity::Error } else { Severity::Warning };
            let finding = self.subject.finding(&SPEC_VIOLATION, violation.text);
            self.findings.push(finding.severity(severity));
        }
    }

    /// Swaps the plug-in for a new instance in a new process.
    pub fn renew(&mut self) -> Result<(), Fault> {
        self.renew_with(&[])
    }

    pub fn renew_with(&mut self, habits: &[Habit]) -> Result<(), Fault> {
        self.collect();
        self.plugin = self.subject.hosted.library.load_with(self.subject.entry, habits)?;
        Ok(())
    }

    /// Says what is about to be tried, in words that can follow "this was".
    pub fn now(&mut self, circumstances: impl Into<String>) {
        self.circumstances = Some(circumstances.into());
    }

    pub fn burst(&self) -> Stretch {
        signal::burst(self.subject.description, BURST_FRAMES)
    }

    /// The output, or `None` once it has been reported as not finite.
    pub fn play(&mut self, stretch: Stretch) -> Result<Option<Vec<Vec<f32>>>, Fault> {
        let output = self.plugin.process(stretch)?;
        let Some((frame, what)) = hosted::first_non_finite(&output) else {
            return Ok(Some(output));
        };
        let when = self.circumstances.as_ref().map(|it| format!(", {it}")).unwrap_or_default();
        self.report(&NON_FINITE_OUTPUT, format!("{what} at frame {frame}{when}"));
        Ok(None)
    }

    /// False if the plug-in declines.
    pub fn start_at(&mut self, sample_rate: f64, max_block: usize) -> Result<bool, Fault> {
        self.plugin.start(Setup { sample_rate, max_block, is_offline: false })
    }

    pub fn start(&mut self) -> Result<(), Fault> {
        if self.start_at(USUAL_RATE, USUAL_BLOCK)? {
            return Ok(());
        }
        Err(Fault::Refused(format!("the plug-in will not start at {USUAL_RATE} Hz")))
    }

    pub fn play_silence(&mut self, frames: usize) -> Result<Vec<Vec<f32>>, Fault> {
        self.plugin.process(Stretch { frames, ..Stretch::default() })
    }

    /// The parameters' values, after some audio. Many plug-ins take changes only with that.
    pub fn settled_values(&mut self) -> Result<Vec<f64>, Fault> {
        self.play_silence(2 * USUAL_BLOCK)?;
        self.plugin.values()
    }
}
