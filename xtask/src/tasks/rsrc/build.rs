use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_fork::{Container, Fork, MacFile};

use super::Destination;
use crate::base::report::Report;
use crate::base::{Outcome, output};
use crate::model::project::Project;
use crate::resources::file::{self, FORK_LOST};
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
        if !rez::is_source(path) {
            output::allow_edit(path);
        }
        if let Some(fork) = rez::compile_or_open(path, &options, &mut findings) {
            merge.add_fork(fork, path, &mut findings);
        }
    }
    report.check(findings)?;
    let destination = &args.destination;
    let Some((path, mut whole)) = enclosing(args, report)? else {
        return destination.write_fork(merge.fork(), report);
    };
    whole.resource_fork = merge.fork().to_bytes().map_err(|error| file::fault(&error, path))?;
    destination.write_whole(whole, path, report)
}

/// The file whose other parts go with the merged resources: the one that is merged into, or else the
/// first that has a data fork, if there is room for that.
fn enclosing<'a>(args: &'a Merge, report: &mut Report) -> Outcome<Option<(&'a Path, MacFile)>> {
    let destination = &args.destination;
    let open = |path: &'a PathBuf| Some((path.as_path(), file::open(path).ok()?));
    let (edited, others): (Vec<_>, Vec<_>) =
        args.files.iter().partition(|it| destination.is_also(it));
    // A raw fork has no other parts, and a Rez source does not open.
    let edited =
        edited.into_iter().filter_map(open).find(|(_, it)| it.container != Some(Container::Raw));
    let others = others.into_iter().filter(|_| destination.container().holds_data_fork());
    let mut with_data = others.filter_map(open).filter(|(_, it)| !it.file.data_fork.is_empty());
    let Some((path, kept)) = edited.or_else(|| with_data.next()) else { return Ok(None) };
    for (other, _) in with_data.filter(|(_, it)| it.file.data_fork != kept.file.data_fork) {
        let message =
            format!("its data fork is left out, since that of `{}` is kept", path.display());
        report.check(FORK_LOST.at(other, message).severity(Severity::Warning))?;
    }
    Ok(Some((path, kept.file)))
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
