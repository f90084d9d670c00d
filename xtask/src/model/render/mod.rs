//! What `render` asks of a format that it can run.

mod setting;
mod wav;

use std::path::Path;

use plugwright_diagnostics::{Rule, Severity};
use plugwright_midi::Song;
pub use setting::Setting;
pub use wav::{Input, Output};

use super::hosted::HostArgs;
use crate::base::Outcome;
use crate::base::report::Report;

/// One format that `render` runs.
pub struct Backend {
    /// Whether this file or folder is a plug-in of the format.
    pub recognises: fn(&Path) -> bool,
    /// The result has the channels and encoding that suit the format, and only needs finishing.
    pub render: fn(&Request, &mut Input, &mut Report) -> Outcome<Output>,
}

pub struct Request<'a> {
    pub bundle: &'a Path,
    pub output: &'a Path,
    /// In the order given. A later one for the same parameter wins.
    pub settings: &'a [Setting],
    pub song: Option<&'a Song>,
    pub tail_seconds: f64,
    pub host: &'a HostArgs,
}

pub static CLIPPING: Rule = Rule {
    name: "clipping",
    severity: Severity::Warning,
    waivable: true,
    summary: "Rendered sound went past full scale and was cut off.",
    explanation: "The output is still written. Lower the input's level or the plug-in's gain.",
    example: None,
};
