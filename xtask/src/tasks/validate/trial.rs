//! One check's instance of the plug-in.

use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule};
use plugwright_host::{
    Breach, Description, Entry, Fault, Parameter, Plugin, Remote, Setup, Stretch,
};

use crate::model::hosted::Hosted;

/// The rate and block size that no plug-in may decline.
pub const USUAL_RATE: f64 = 48_000.0;
pub const USUAL_BLOCK: usize = 512;

pub type Check = fn(&mut Trial) -> Result<(), Fault>;

/// Each parameter's index, with a value for it.
pub type Settings = Vec<(usize, f64)>;

/// The plug-in that is being validated.
pub struct Subject<'a> {
    pub hosted: &'a Hosted,
    pub entry: &'a Entry,
    pub description: &'a Description,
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

    /// Runs the checks until one hangs, since each further hang would cost the time limit again.
    pub fn run(&self, checks: &[Check], findings: &mut Diagnostics, breaches: &mut Vec<Breach>) {
        for &check in checks {
            let Err((fault, circumstances)) = self.try_one(check, findings, breaches) else {
                continue;
            };
            let has_hung = matches!(fault, Fault::Hung { .. });
            let mut finding = self.hosted.fault(fault);
            finding.help.splice(..0, circumstances.map(|it| format!("this was {it}")));
            findings.push(finding);
            if has_hung {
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
        trial.breaches.extend(trial.plugin.take_breaches());
        outcome.map_err(|fault| (fault, trial.circumstances))
    }
}

impl Trial<'_> {
    pub fn report(&mut self, rule: &'static Rule, message: impl Into<String>) {
        self.findings.push(self.subject.finding(rule, message));
    }

    /// Swaps the plug-in for a new instance in a new process.
    pub fn renew(&mut self) -> Result<(), Fault> {
        self.breaches.extend(self.plugin.take_breaches());
        self.plugin = self.subject.hosted.library.load(self.subject.entry)?;
        Ok(())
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
