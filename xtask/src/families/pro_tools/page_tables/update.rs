//! `pages update`.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place, Severity};
use plugwright_page_tables::{self as tables, Change, Hints, Parameter};

use super::linter::Plugin;
use super::{encoded, hand_made_file, stale};
use crate::base::faults::WRONG_CALL;
use crate::base::levels::Levels;
use crate::base::report::Report;
use crate::base::{Outcome, input, output, paths};
use crate::model::lock;
use crate::model::project::Project;
use crate::model::toolkit::Given;

#[derive(clap::Args)]
pub struct Args {
    /// The XML file to change [default: the manifest's `page-tables.file`]
    file: Option<PathBuf>,
    /// Give the slots of OLD, which is in the file, to the parameter NEW
    #[arg(long, value_name = "OLD=NEW", value_parser = rename)]
    rename: Vec<(String, String)>,
    /// Take NAME out, and never guess that it was renamed
    #[arg(long, value_name = "NAME")]
    remove: Vec<String>,
    /// Change nothing, and fail if the file would change
    #[arg(long)]
    check: bool,
}

fn rename(text: &str) -> Result<(String, String), &'static str> {
    let (old, new) = text.split_once('=').ok_or("expected two names with `=` between them")?;
    Ok((old.into(), new.into()))
}

pub fn run(args: &Args, given: &Given, report: &mut Report) -> Outcome {
    let project = if let Given::Project(project) = given { Some(&**project) } else { None };
    let Some(path) = args.file.clone().or_else(|| hand_made_file(project?)) else {
        let fault = WRONG_CALL.at(Place::Nowhere, "no page table was named");
        return Err(fault.help("name it here, or as `page-tables.file` in the manifest").into());
    };
    let (file, plugin) = (super::read(&path)?, Plugin::given(given));
    if let Some(project) = project.filter(|_| !plugin.owns(&file)) {
        let message = format!("no `Plugin` in the file has the codes of {}", project.manifest.name);
        let help = "if it is this plug-in's, name it as `page-tables.file` in the manifest";
        return Err(WRONG_CALL.at(&file.source, message).help(help).into());
    }
    let mut hints = project.map(hints).transpose()?.unwrap_or_default();
    (hints.renamed, hints.removed) = (args.rename.clone(), args.remove.clone());
    let updated = tables::update(&file, plugin.known(), &hints)?;
    if updated.changes.is_empty() {
        report.status("Fresh", input::shown(&path).display());
        return Ok(());
    }
    if args.check {
        let fault = stale::finding(&path, &updated.changes);
        return report.check(fault.help("run this command without `--check`"));
    }
    let bytes = encoded(&file, &updated.text)?;
    // Of all that `lint` would say, this alone is about something that the update could not do.
    let findings = plugin.lint(&tables::decode(file.source.path(), &bytes)?, report.levels());
    let left_out = findings.into_iter().filter(|it| it.rule.name == "surface-full");
    report.check(left_out.collect::<Diagnostics>())?;
    Refreshed { xml: bytes, changes: updated.changes, path }.save(report)
}

/// The lock knows what each ID was called when the plug-in last shipped.
fn hints(project: &Project) -> Outcome<Hints> {
    let shipped = lock::read(project)?.into_iter().flat_map(|lock| lock.parameters);
    let mut hints = Hints::default();
    hints.earlier = shipped.map(|it| Parameter::new(it.id.value, it.name, None)).collect();
    Ok(hints)
}

fn announce(changes: &[Change], report: &Report) {
    for change in changes {
        match change {
            Change::Added(name) => report.status("Added", format_args!("`{name}`")),
            Change::Removed(name) => report.status("Removed", format_args!("`{name}`")),
            Change::Renamed { from, to, is_guess } => {
                let doubt = if *is_guess { ", as a guess from spelling or order" } else { "" };
                report.status("Renamed", format_args!("`{from}` to `{to}`{doubt}"));
            }
            other => report.status("Needed", format_args!("to {other}")),
        }
    }
}

/// Hand-kept tables as they would be once updated.
pub struct Refreshed {
    pub xml: Vec<u8>,
    changes: Vec<Change>,
    path: PathBuf,
}

impl Refreshed {
    /// `None` unless the project has such tables, and `lint` fails them for their parameters.
    pub fn of(project: &Project, levels: &Levels) -> Option<Self> {
        const STALE: [&str; 2] = ["missing-from-automation-table", "unknown-page-parameter"];
        let (path, plugin) = (hand_made_file(project)?, Plugin::of(project));
        let file = super::read(&path).ok()?;
        let findings = levels.apply(plugin.lint(&file, levels));
        findings
            .iter()
            .find(|it| it.severity == Severity::Error && STALE.contains(&it.rule.name))?;
        let updated = tables::update(&file, plugin.known(), &hints(project).ok()?).ok()?;
        let xml = encoded(&file, &updated.text).ok()?;
        (!updated.changes.is_empty()).then_some(Self { xml, changes: updated.changes, path })
    }

    pub fn is_at(&self, path: &Path) -> bool {
        path.is_file() && paths::are_same(path, &self.path)
    }

    /// What is still wrong with them as `output`, and that the kept file is stale if it is another.
    pub fn findings(&self, project: &Project, output: &Path) -> Outcome<Diagnostics> {
        let file = tables::decode(&input::shown(output), &self.xml)?;
        let mut findings = tables::lint(&file, Plugin::of(project).known());
        if !self.is_at(output) {
            let help = "the output has these changes; `pages update` makes them in this file";
            let fault = stale::finding(&self.path, &self.changes).help(help);
            findings.push(fault.severity(Severity::Warning));
        }
        Ok(findings)
    }

    pub fn save(self, report: &Report) -> Outcome {
        output::edit_file(&self.path, self.xml)?;
        announce(&self.changes, report);
        report.status("Updated", input::shown(&self.path).display());
        Ok(())
    }
}
