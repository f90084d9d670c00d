use plugwright_diagnostics::Diagnostics;

use crate::cargo::BuildFlags;
use crate::generate::{self, Files, STALE};
use crate::project::Project;
use crate::report::Report;
use crate::workspace::{self, Workspace};
use crate::{Outcome, input};

#[derive(clap::Args)]
pub struct Args {
    /// Cargo packages [default: the plug-in here, or every one in the workspace]
    #[arg(value_name = "PACKAGE")]
    packages: Vec<String>,
    /// Write nothing, and fail if anything is out of date
    #[arg(long)]
    check: bool,
    /// Also replace the project's copy of the runtime with this tool's
    #[arg(long)]
    update_runtime: bool,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let flags = BuildFlags::default();
    let workspace = Workspace::require(&flags)?;
    let mut selected = workspace.select(&args.packages, &flags)?;
    selected.retain(|member| member.project.as_ref().is_none_or(generate::has_generated_files));
    report.check(workspace.check(&selected, report.levels()))?;

    let projects: Vec<_> = selected.iter().filter_map(|member| member.project.as_ref()).collect();
    if projects.is_empty() {
        return Err(workspace::no_plug_in(
            "no plug-in here depends on plugwright-runtime, or has a generated src/Manifest.h"
                .into(),
        ));
    }
    let mut findings = Diagnostics::new();
    for project in projects {
        let stale = generate::stale_files(project, args.update_runtime)?;
        if args.check {
            findings.extend(out_of_date(project, stale));
            continue;
        }
        for path in generate::write(project, stale)? {
            report.status("Generated", input::shown(&path).display());
        }
    }
    report.check(findings)
}

fn out_of_date(project: &Project, stale: Files) -> Diagnostics {
    let finding = |(path, _): (String, String)| {
        let fault =
            STALE.at(input::shown(&project.path(&path)), format!("`{path}` is out of date"));
        fault.help("run this command without `--check`")
    };
    stale.into_iter().map(finding).collect()
}
