use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;

use crate::base::Outcome;
use crate::base::report::Report;
use crate::tasks::validate;

#[derive(clap::Args)]
pub struct Args {
    /// CLAP, VST2 or VST3 plug-ins, built for this machine
    #[arg(value_name = "BUNDLE", required = true)]
    bundles: Vec<PathBuf>,
    #[command(flatten)]
    options: validate::Options,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let faults: Vec<Diagnostics> = args
        .bundles
        .iter()
        .filter_map(|it| validate::bundle(it, &args.options, report).err())
        .collect();
    if faults.is_empty() { Ok(()) } else { Err(faults.into_iter().flatten().collect()) }
}
