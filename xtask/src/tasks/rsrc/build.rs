use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;
use plugwright_fork::Fork;

use super::Destination;
use crate::base::Outcome;
use crate::base::report::Report;
use crate::model::project::Project;
use crate::resources::merge::{self, OnClash};
use crate::resources::{self, rez};
use crate::tasks::select::ProjectArg;

#[derive(clap::Args)]
pub struct Merge {
    /// Resource files in any container, and Rez sources that end in `.r`
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[command(flatten)]
    destination: Destination,
    /// Which to keep of two resources that clash [default: fail]
    #[arg(long, value_name = "WHICH")]
    keep: Option<OnClash>,
}

#[derive(clap::Args)]
pub struct Build {
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    project: ProjectArg,
}

pub fn merge(args: &Merge, report: &mut Report) -> Outcome {
    let mut merge = merge::Merge::new(args.keep.unwrap_or(OnClash::Error));
    let (options, mut findings) = (rez::options()?, Diagnostics::new());
    for path in &args.files {
        if let Some(fork) = rez::compile_or_open(path, &options, &mut findings) {
            merge.add_fork(fork, path, &mut findings);
        }
    }
    report.check(findings)?;
    args.destination.write_fork(merge.fork(), report)
}

pub fn build(args: &Build, report: &mut Report) -> Outcome {
    let project = args.project.load(report)?;
    args.destination.write_fork(&project_fork(&project, report)?, report)
}

/// The project's fork, once its findings have been reported at the manifest's levels.
pub fn project_fork(project: &Project, report: &mut Report) -> Outcome<Fork> {
    let mut findings = Diagnostics::new();
    let fork = resources::checked_fork(project, &mut findings);
    report.check(project.manifest.lints.apply(findings, report.levels()))?;
    Ok(fork)
}
