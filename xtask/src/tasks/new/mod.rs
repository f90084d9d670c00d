//! Starts a project, from a family's [`Scaffold`] or from that for Rust.

mod blanks;
mod rust;

use std::path::Path;

use plugwright_diagnostics::{Diagnostics, Place, Source, quoted_list};

use super::generate;
use crate::base::Outcome;
use crate::base::faults::WRONG_CALL;
use crate::base::output::Plan;
use crate::base::quoting::for_shell;
use crate::base::report::Report;
use crate::catalogue::{self, checks};
use crate::families::scaffold::{Files, Request, Scaffold};
use crate::model::format::Format;
use crate::model::project::{MANIFEST_FILE, Project};
use crate::model::rules::file_name;

pub fn run(request: &Request, report: &mut Report) -> Outcome {
    if let Some(cause) = file_name::fault_in(request.name) {
        let help = "NAME also names the bundles; to choose the folder, use `--path`";
        return Err(file_name::RULE.at(Place::Nowhere, cause).help(help).into());
    }
    let scaffold = scaffold_for(&request.formats)?;
    let values = [blanks::values(request), (scaffold.blanks)(request)].concat();
    let fill = |(path, template): (&str, &str)| {
        (path.to_owned(), plugwright_templates::fill(template, &values))
    };
    let mut files: Files = (scaffold.templates)(request)?.into_iter().map(fill).collect();
    let (project, warnings) = checked_project(request, &files)?;
    files.extend((scaffold.derived)(&project)?);

    // Before the write, so that `--deny warnings` leaves nothing behind.
    report.check(warnings)?;
    let mut plan = Plan::default();
    files.into_iter().for_each(|(path, text)| plan.file(path, text));
    // Some generated files are made from others, which must be on disk first.
    let finish =
        |staged: &Path| generate::refresh(&Project::load_whole(&staged.join(MANIFEST_FILE))?);
    plan.create_folder(&request.dir, MANIFEST_FILE, finish).map_err(fewer)?;

    let (kind, dir) = (project.manifest.kind, request.dir.to_string_lossy());
    report.status("Created", format!("{kind} `{}` in `{dir}`", request.name));
    report.status("Next", format!("cd {}", for_shell(&dir)));
    scaffold.next_steps.iter().for_each(|step| report.status("", step));
    Ok(())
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

/// The project that the files would make, and its warnings.
fn checked_project(request: &Request, files: &Files) -> Outcome<(Project, Diagnostics)> {
    let yaml = files.iter().find(|(path, _)| path == MANIFEST_FILE).map(|(_, text)| text.as_str());
    let source = Source::new(request.dir.join(MANIFEST_FILE), yaml.unwrap_or_default());
    let mut findings = Diagnostics::new();
    let project = Project::read(&request.dir, source, &mut findings);
    findings.extend(project.iter().flat_map(checks::manifest));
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
