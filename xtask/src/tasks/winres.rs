//! Writes a manifest's Windows resources for a build that is not ours.

use std::path::PathBuf;

use plugwright_pe_resources::res;

use super::select::ProjectArg;
use crate::base::faults::INVALID_RESOURCE;
use crate::base::report::Report;
use crate::base::{Outcome, output};
use crate::platforms::windows;

#[derive(clap::Args)]
pub struct Args {
    /// Add the resources to this linked DLL, and write that in place of a .res file
    #[arg(long, value_name = "DLL")]
    into: Option<PathBuf>,
    /// The file to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    #[command(flatten)]
    project: ProjectArg,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let project = args.project.load(report)?;
    let bytes = match &args.into {
        Some(dll) => {
            output::allow_edit(dll);
            let file_name = args.output.file_name().unwrap_or_default().to_string_lossy();
            windows::with_resources(dll, &windows::resources(&project, &file_name)?)?
        }
        None => res::write(&windows::resources(
            &project,
            &format!("{}.dll", project.manifest.file_stem()),
        )?)
        .map_err(|cause| INVALID_RESOURCE.at(&project.source, cause.to_string()))?,
    };
    output::write_file(&args.output, bytes)?;
    report.status("Wrote", args.output.display());
    Ok(())
}
