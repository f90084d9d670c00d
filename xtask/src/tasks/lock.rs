//! Writes plugin.lock, or checks projects against it.

use plugwright_diagnostics::{Diagnostics, Severity};

use crate::base::cargo::BuildFlags;
use crate::base::faults::NOTHING_FOUND;
use crate::base::report::Report;
use crate::base::{Outcome, input, output};
use crate::catalogue::checks;
use crate::model::lock::{self, LOCK_FILE, rules};
use crate::model::workspace::{self, Workspace};

#[derive(clap::Args)]
pub struct Args {
    /// Cargo packages [default: the plug-in here, or every one in the workspace]
    #[arg(value_name = "PACKAGE")]
    packages: Vec<String>,
    /// Write nothing; fail if a change would break saved projects
    #[arg(long)]
    check: bool,
    /// Record the plug-in as it is, even though that breaks saved projects
    #[arg(long, conflicts_with = "check")]
    accept_breaks: bool,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let flags = BuildFlags::default();
    let workspace = Workspace::require(&flags)?;
    let mut selected = workspace.select(&args.packages, &flags)?;
    selected.retain(|member| member.has_manifest());
    if selected.is_empty() {
        return Err(workspace::no_plug_in("there is no plugin.yaml to lock".into()));
    }
    let findings = checks::members(&workspace, &selected, report.levels());
    report.check(if args.check { findings } else { for_writing(findings, args.accept_breaks) })?;

    let mut faults = Diagnostics::new();
    for project in selected.iter().filter_map(|member| member.project.as_ref()) {
        let path = input::shown(&lock::path(project));
        if !args.check {
            let mut unrecorded = Diagnostics::new();
            let current = checks::current_lock(project, &mut unrecorded);
            if !unrecorded.is_empty() {
                return Err(unrecorded);
            }
            let changed = output::edit_file(&path, current.to_string())?;
            report.status(if changed { "Locked" } else { "Fresh" }, path.display());
        } else if path.exists() {
            report.status("Checked", path.display());
        } else {
            let message =
                format!("`{}` has no {LOCK_FILE} to check against", project.manifest.name);
            faults.push(
                NOTHING_FOUND.at(path, message).help("run `plugwright lock` when you release it"),
            );
        }
    }
    report.check(faults)
}

/// Writing the lock is the cure for its being behind. Accepted breaks are still listed.
fn for_writing(findings: Diagnostics, accepts_breaks: bool) -> Diagnostics {
    let kept = findings.into_iter().filter(|found| *found.rule != rules::LOCK_BEHIND);
    kept.map(|mut found| {
        if accepts_breaks && rules::RULES.contains(&found.rule) {
            found.severity = Severity::Note;
            found.help.clear();
        }
        found
    })
    .collect()
}
