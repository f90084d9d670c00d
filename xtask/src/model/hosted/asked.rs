//! `--from`: a built plug-in as the source of its own parameters.

use std::path::PathBuf;

use plugwright_host::{Description, Details, Fault, Plugin};

use super::{FrameworkArg, HostArgs, Hosted, Origin};
use crate::base::faults::NOTHING_FOUND;
use crate::base::report::Report;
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
    pub details: Details,
    pub origin: Origin,
}

impl FromArg {
    pub fn load(&self, framework: &FrameworkArg, report: &Report) -> Outcome<Option<Asked>> {
        let Some(path) = &self.from else { return Ok(None) };
        let built = Built::open(path)?;
        let hosted = Hosted::open(&built, &self.host)?;
        let entry = hosted.only_entry(&self.host)?;
        let ask = || -> Result<_, Fault> {
            let mut plugin = hosted.library.load(&entry)?;
            Ok((plugin.describe()?, plugin.details()?))
        };
        let (description, details) = ask().map_err(|fault| hosted.fault(fault))?;
        let path = input::shown(path);
        if description.parameters.is_empty() {
            return Err(NOTHING_FOUND.at(path, "the plug-in has no parameters").into());
        }
        let origin = Origin::of(&description, &built.native_library()?.path, framework, report);
        Ok(Some(Asked { path, description, details, origin }))
    }
}
