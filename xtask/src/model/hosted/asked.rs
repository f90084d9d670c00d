//! `--from`: a built plug-in as the source of its own parameters.

use std::path::PathBuf;

use plugwright_host::Description;

use super::{HostArgs, Hosted};
use crate::base::faults::NOTHING_FOUND;
use crate::base::{Outcome, input};
use crate::model::built::Built;

/// The flags that take a plug-in's parameters from a build of it.
#[derive(clap::Args)]
pub struct FromArg {
    /// Take the parameters from this built CLAP, VST3 or VST2 plug-in
    #[arg(long, value_name = "BUNDLE")]
    from: Option<PathBuf>,
    #[command(flatten)]
    host: HostArgs,
}

/// What a built plug-in says about itself.
pub struct Asked {
    pub path: PathBuf,
    pub description: Description,
}

impl FromArg {
    pub fn load(&self) -> Outcome<Option<Asked>> {
        let Some(path) = &self.from else { return Ok(None) };
        let description = Hosted::open(&Built::open(path)?, &self.host)?.describe(&self.host)?;
        let path = input::shown(path);
        if description.parameters.is_empty() {
            return Err(NOTHING_FOUND.at(path, "the plug-in has no parameters").into());
        }
        Ok(Some(Asked { path, description }))
    }
}
