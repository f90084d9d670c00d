//! Starts a project, from a family's [`Scaffold`] or from that for Rust.

mod blanks;
mod rust;
mod suite;

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Place, Source, quoted_list};

use self::rust::Runtime;
use self::suite::Suite;
use super::generate::{self, workflow, xtask};
use crate::base::faults::WRONG_CALL;
use crate::base::output::{Existing, Plan};
use crate::base::quoting::for_shell;
use crate::base::report::Report;
use crate::base::{Outcome, input};
use crate::catalogue::{self, checks};
use crate::families::scaffold::{Files, Request, Scaffold};
use crate::model::format::Format;
use crate::model::pin::{Pin, PinArgs};
use crate::model::project::{MANIFEST_FILE, Project};
use crate::model::rules::{file_name, id_collision};

/// Where a project gets the tool and the runtime from.
#[derive(clap::Args)]
pub struct Sourcing {
    #[command(flatten)]
    pin: PinArgs,
    /// Copy the runtime into the project, even where git could supply it
    #[arg(long)]
    vendor_runtime: bool,
    /// Make a workspace of its own, even inside another
    #[arg(long)]
    standalone: bool,
}

pub fn run(request: &Request, sourcing: &Sourcing, report: &mut Report) -> Outcome {
    if let Some(cause) = file_name::fault_in(request.name) {
        let help = "NAME also names the bundles; to choose the folder, use `--path`";
        return Err(file_name::RULE.at(Place::Nowhere, cause).help(help).into());
    }
    let scaffold = scaffold_for(&request.formats)?;
    let templates = (scaffold.templates)(request)?;
    let is_rust = request.formats.iter().copied().all(rust::has_adapter);
    let given = sourcing.pin.resolve()?;

    let mut outer = Suite::around(&request.dir)?;
    let mut suite = outer.take_if(|it| is_rust && !sourcing.standalone && it.takes_members());
    let pin = match &suite {
        Some(suite) => suite.pin(given, sourcing.pin.names_a_revision())?,
        None => given.or_else(Pin::of_this_tool),
    };
    let siblings = suite.as_ref().map_or(Vec::new(), Suite::projects);
    let mut blanks = blanks::of(request, siblings.first());
    blanks.values.extend((scaffold.blanks)(request));
    blanks.state("pinned", pin.is_some());
    blanks.state("member", suite.is_some());

    let yaml = templates.iter().find(|(path, _)| *path == MANIFEST_FILE).map_or("", |it| it.1);
    let (project, mut warnings) = checked_project(request, blanks.fill(yaml), &siblings)?;
    warnings.extend(pin.iter().flat_map(Pin::mismatch));
    let mut files = (scaffold.derived)(&project)?;
    // What a workspace has once, by paths from its root.
    let mut shared = xtask::files(pin.as_ref(), is_rust);
    if is_rust {
        let runtime =
            Runtime::choose(request, suite.as_ref(), pin.as_ref(), sourcing.vendor_runtime)?;
        files.push(runtime.code(&project));
        runtime.add_blanks(&project, &mut blanks);
        match &mut suite {
            Some(suite) => suite.provide(&runtime.source, runtime.copied_files(&project)?)?,
            None => shared.extend(runtime.copied_files(&project)?),
        }
    }
    let ci = workflow::render(&request.formats, !files.is_empty(), pin.is_some());
    shared.push((workflow::PATH.into(), ci));
    files.extend(templates.iter().map(|(path, text)| ((*path).into(), blanks.fill(text))));

    // Before any write, so that `--deny warnings` leaves nothing behind.
    report.check(warnings)?;
    let (edits, remarks) = match (&mut suite, outer) {
        (Some(suite), _) => suite.join(&blanks::package_name(request.name), &mut files, shared)?,
        (None, outer) => {
            files.extend(shared);
            outer.map(Suite::leave_out).transpose()?.unwrap_or_default()
        }
    };
    create(&request.dir, files, edits, report)?;

    let (kind, dir) = (project.manifest.kind, request.dir.to_string_lossy());
    report.status("Created", format!("{kind} `{}` in `{dir}`", request.name));
    let remarks = remarks.into_iter().chain(remark_on(pin.as_ref()).map(Into::into));
    remarks.for_each(|remark: String| report.status("Note", remark));
    report.status("Next", format!("cd {}", for_shell(&dir)));
    scaffold.next_steps.iter().for_each(|step| report.status("", step));
    Ok(())
}

/// The workspace comes first: its edits can be made twice, so a run that is killed can be repeated.
fn create(dir: &Path, files: Files, workspace_edits: generate::Edits, report: &Report) -> Outcome {
    let mut plan = Plan::default();
    files.into_iter().for_each(|(path, text)| plan.file(path, text));
    if !workspace_edits.is_empty() {
        plan.check(dir, Existing::Refuse).map_err(fewer)?;
        let edited = Vec::from_iter(workspace_edits.keys().filter(|it| it.exists()).cloned());
        for path in generate::write(workspace_edits)?.iter().filter(|it| edited.contains(it)) {
            report.status("Updated", input::shown(path).display());
        }
    }
    // Some generated files are made from others, which must be on disk first.
    let finish = |staged: &Path| {
        generate::refresh_other_languages(&Project::load_whole(&staged.join(MANIFEST_FILE))?)
    };
    plan.create_folder(dir, MANIFEST_FILE, finish).map_err(fewer)
}

fn remark_on(pin: Option<&Pin>) -> Option<&'static str> {
    match pin {
        None => Some(
            "no git source of Plugwright is known, so CI and other machines cannot build it; \
             name one with `--tool-git URL`, here or later to `generate`",
        ),
        Some(pin) if pin.is_local() => {
            Some("Plugwright's git source is a local folder, which other machines may not have")
        }
        Some(_) => None,
    }
}

/// The first that takes all of the formats.
fn scaffold_for(formats: &[Format]) -> Outcome<&'static Scaffold> {
    let takes_all = |scaffold: &&Scaffold| formats.iter().all(|&format| (scaffold.takes)(format));
    let of_families = catalogue::families().flat_map(|family| family.scaffolds).copied();
    [&rust::FOR_WINDOWS, &rust::SCAFFOLD].into_iter().chain(of_families).find(takes_all).ok_or_else(
        || {
            let message = format!("one project cannot hold {}", quoted_list(formats, "and"));
            WRONG_CALL.at(Place::Nowhere, message).help("start a project for each").into()
        },
    )
}

/// The project that the manifest would make, and its warnings.
fn checked_project(
    request: &Request,
    yaml: String,
    siblings: &[Project],
) -> Outcome<(Project, Diagnostics)> {
    let source = Source::new(request.dir.join(MANIFEST_FILE), yaml);
    let mut findings = Diagnostics::new();
    let project = Project::read(&request.dir, source, &mut findings);
    findings.extend(project.iter().flat_map(checks::manifest));
    let collisions = id_collision::check(&Vec::from_iter(&project), &Vec::from_iter(siblings));
    findings.extend(collisions.into_iter().flatten());
    match project {
        Some(project) if !findings.has_errors() => Ok((project, findings)),
        _ => Err(findings),
    }
}

/// A second `new` in one folder meets every file of the first, and a few of them make the point.
fn fewer(faults: Diagnostics) -> Diagnostics {
    faults.into_iter().take(3).collect()
}

#[test]
fn every_format_has_a_scaffold() {
    for &format in Format::ALL {
        assert!(scaffold_for(&[format]).is_ok(), "{format}");
    }
}
