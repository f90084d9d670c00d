//! Starts a project. Each kind of project is a module with a [`Scaffold`].

mod blanks;
mod pro_tools;
mod rust;
mod studiosound;

use std::path::PathBuf;

use plugwright_diagnostics::{Diagnostics, Place, Source, quoted_list};

use crate::Outcome;
use crate::bundle::Format;
use crate::generate::Files;
use crate::manifest::Kind;
use crate::output::{Existing, Plan};
use crate::project::{MANIFEST_FILE, Project};
use crate::report::Report;
use crate::rules::faults::WRONG_CALL;
use crate::rules::{self, file_name};

/// The first that takes all of the formats is used.
static SCAFFOLDS: &[&Scaffold] = &[
    &rust::FOR_WINDOWS,
    &rust::SCAFFOLD,
    &studiosound::SCAFFOLD,
    &pro_tools::EFFECT_LAYER,
    &pro_tools::AAX,
];

/// A file's path in the project, and its text with blanks.
type Template = (&'static str, &'static str);

/// One kind of project.
struct Scaffold {
    takes: fn(Format) -> bool,
    /// The templates, plugin.yaml among them. Their blanks are those of [`blanks::values`].
    templates: fn(&Request) -> Outcome<Vec<Template>>,
    /// The files that are made from the manifest, once it has passed the rules.
    derived: fn(&Project) -> Outcome<Files>,
    /// The commands to try first.
    next_steps: &'static [&'static str],
}

pub struct Request<'a> {
    pub name: &'a str,
    /// `None` leaves it to the scaffold.
    pub kind: Option<Kind>,
    /// Each once, and at least one.
    pub formats: Vec<Format>,
    pub vendor: Option<&'a str>,
    pub dir: PathBuf,
}

pub fn run(request: &Request, report: &mut Report) -> Outcome {
    if let Some(cause) = file_name::fault_in(request.name) {
        let help = "NAME also names the bundles; to choose the folder, use `--path`";
        return Err(file_name::RULE.at(Place::Nowhere, cause).help(help).into());
    }
    let scaffold = scaffold_for(&request.formats)?;
    let values = blanks::values(request);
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
    plan.write(&request.dir, Existing::Refuse).map_err(fewer)?;
    // Some generated files are made from others, which must be on disk first.
    crate::generate::refresh(&project)?;

    let (kind, dir) = (project.manifest.kind, request.dir.to_string_lossy());
    report.status("Created", format!("{kind} `{}` in `{dir}`", request.name));
    report.status("Next", format!("cd {}", blanks::for_shell(&dir)));
    scaffold.next_steps.iter().for_each(|step| report.status("", step));
    Ok(())
}

fn scaffold_for(formats: &[Format]) -> Outcome<&'static Scaffold> {
    let takes_all = |scaffold: &&&Scaffold| formats.iter().all(|&format| (scaffold.takes)(format));
    SCAFFOLDS.iter().find(takes_all).copied().ok_or_else(|| {
        let message = format!("one project cannot hold {}", quoted_list(formats, "and"));
        WRONG_CALL.at(Place::Nowhere, message).help("start a project for each").into()
    })
}

/// The project that the files would make, and its warnings.
fn checked_project(request: &Request, files: &Files) -> Outcome<(Project, Diagnostics)> {
    let yaml = files.iter().find(|(path, _)| path == MANIFEST_FILE).map(|(_, text)| text.as_str());
    let source = Source::new(request.dir.join(MANIFEST_FILE), yaml.unwrap_or_default());
    let mut findings = Diagnostics::new();
    let project = Project::read(&request.dir, source, &mut findings);
    findings.extend(project.iter().flat_map(rules::check_manifest));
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
