//! Runs a StudioSound plug-in on an emulated ARM, and holds it to *StudioSound DSP Interface v1.00*.
//!
//! [`Host::start`] loads a plug-in, [`Host::text`] shows a value, and [`Host::create`] gives an
//! [`Effect`] to put sound through. Every access to memory is checked, and the first [`Breach`]
//! ends the call. The plug-in reaches nothing outside the emulator.

mod effect;
mod host;
mod machine;
mod memory;
mod os;
mod processor;
mod rules;

pub use effect::{BLOCK_FRAMES, Clipping, Effect, Frame};
pub use host::{Host, RATES, Values};
pub use machine::MAX_INSTRUCTIONS;
use plugwright_diagnostics::{Diagnostic, Place, Rule};
pub use rules::RULES;

/// Something that a plug-in did and must not do.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Breach {
    /// The rule that it broke.
    pub rule: &'static Rule,
    /// What it did, and where in its code.
    pub message: String,
}

impl Breach {
    fn new(rule: &'static Rule, message: impl Into<String>) -> Self {
        Self { rule, message: message.into() }
    }

    /// The finding, for the plug-in at `place`.
    pub fn at(self, place: impl Into<Place>) -> Diagnostic {
        self.rule.at(place, self.message)
    }
}
