use std::path::PathBuf;

use crate::base::Outcome;
use crate::base::report::Report;
use crate::tasks::validate;

#[derive(clap::Args)]
pub struct Args {
    /// CLAP, VST2 or VST3 plug-ins, built for this machine, or folders to search for them
    #[arg(value_name = "BUNDLE", required = true)]
    bundles: Vec<PathBuf>,
    #[command(flatten)]
    options: validate::Options,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    validate::bundles(&args.bundles, &args.options, report)
}
