//! Runs a built plug-in, and checks what it does.
//!
//! Each check has a new instance in a new process, so that a crash in one spoils no other. They all
//! judge from this process, out of the plug-in's reach.

mod audio;
mod description;
mod external;
mod habits;
mod impulse;
mod latency;
mod manifest;
mod overruns;
mod session;
mod signal;
mod state;
mod tail;
mod together;
mod trial;

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Severity};
use plugwright_host::{Breach, Description, Details, Entry, Fault, Plugin};

use self::together::Together;
use self::trial::{Check, Subject};
use super::lint;
use crate::base::faults::NOTHING_FOUND;
use crate::base::report::{Report, count};
use crate::base::{Outcome, input};
use crate::catalogue::{self, checks};
use crate::model::built::rules::SKIPPED;
use crate::model::built::{self, Built};
use crate::model::hosted::rules::{NON_FINITE_OUTPUT, NOT_CHECKED, PLUGIN_HANG};
use crate::model::hosted::{self, HostArgs, Hosted, Projects};
use crate::model::project::Project;
use crate::model::toolkit::Loaded;

static CHECKS: &[Check] = &[
    description::check_values,
    state::check,
    audio::check_rates_and_blocks,
    audio::check_settings,
    latency::check,
];

/// These only run on a plug-in that gets through the others, or each would find its fault again.
static HARSH_CHECKS: &[Check] = &[
    description::check_format,
    description::check_defaults,
    description::check_texts,
    state::check_bypass,
    state::check_damaged,
    tail::check,
    audio::check_rare_rates,
    habits::check,
    habits::check_minimal_host,
    habits::check_null_pointers,
    session::check_orders,
    session::check_automation,
    session::check_midi,
    session::check_programs,
    session::check_layouts,
];

#[derive(clap::Args)]
#[group(id = "validation")]
pub struct Options {
    /// Compare with this manifest [default: one nearby that has the plug-in's name or ID]
    #[arg(long, value_name = "FILE")]
    manifest: Option<PathBuf>,
    /// Compare with this page table [default: the one that the manifest names]
    #[arg(long, value_name = "FILE")]
    pages: Option<PathBuf>,
    /// Do not run pluginval or clap-validator
    #[arg(long)]
    no_external: bool,
    #[command(flatten)]
    host: HostArgs,
}

/// Validates each bundle, and reports what it finds as it goes.
pub fn bundles(paths: &[PathBuf], options: &Options, report: &mut Report) -> Outcome {
    let mut together = Together::default();
    let mut failures = Vec::new();
    for path in paths {
        match plug_ins_at(path, report) {
            Ok(found) => failures.extend(
                found.iter().filter_map(|it| bundle(it, options, &mut together, report).err()),
            ),
            Err(faults) => failures.push(faults),
        }
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.into_iter().flatten().collect()) }
}

/// The plug-in at `path`, or those in the folder that our host has an interface for.
fn plug_ins_at(path: &Path, report: &mut Report) -> Outcome<Vec<PathBuf>> {
    if !path.is_dir() || built::is_bundle(path) || path.join("Contents").is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut found = Vec::new();
    for plug_in in lint::search(&[path.to_owned()], &Default::default(), report.levels())?.plug_ins
    {
        if built::format_of(&plug_in).is_none_or(|it| it.facts().hosting.is_none())
            && Built::open(&plug_in).is_ok_and(|built| hosted::format_of(&built).is_none())
        {
            let shown = input::shown(&plug_in);
            let message = format!("`validate` has no host for `{}`", shown.display());
            report.check(SKIPPED.at(shown, message))?;
        } else {
            found.push(plug_in);
        }
    }
    if found.is_empty() {
        let message = format!("`{}` holds no plug-in that `validate` can load", path.display());
        return Err(NOTHING_FOUND.at(Place::Nowhere, message).into());
    }
    Ok(found)
}

fn bundle(path: &Path, options: &Options, together: &mut Together, report: &mut Report) -> Outcome {
    let mut emulators = catalogue::families().filter_map(|family| family.backend);
    if emulators.any(|backend| (backend.recognises)(path)) {
        // Its family's linter runs it in the emulator.
        report.check(lint::file(path, report.levels())?)?;
        report.status("Passed", input::shown(path).display());
        return Ok(());
    }
    let built = Built::open(path)?;
    if let Some(finding) = unchecked(&built) {
        return report.check(finding);
    }
    let hosted = Hosted::open(&built, &options.host)?;
    let projects = Projects::find(options.manifest.as_deref(), path)?;
    let mut run = Run { options, report, together, findings: Diagnostics::new(), project: None };

    let outcome = run.library(&hosted, &projects);
    run.findings.keep(outcome);
    if !run.findings.has_errors() {
        let project = run.project.as_ref();
        let compared = super::lock::check_bundle(project, path, &options.host, run.report);
        run.findings.extend(compared.unwrap_or_else(|faults| faults));
    }
    let validator = hosted.format.facts().validator;
    if let Some(validator) = validator.filter(|_| !options.no_external && !run.has_hung()) {
        external::of(validator).run(path, run.report, &mut run.findings);
    }

    let Run { mut findings, project, .. } = run;
    findings.dedup();
    if let Some(project) = project {
        findings = project.manifest.lints.apply(findings, report.levels());
    }
    report.check(findings)?;
    report.status("Passed", hosted.path.display());
    Ok(())
}

/// The finding for a plug-in that this machine cannot load, through no fault of the plug-in's.
fn unchecked(built: &Built) -> Option<Diagnostic> {
    let path = input::shown(&built.path);
    if hosted::format_of(built).is_some() {
        let mut fault = built.native_library().err()?.into_iter().next()?;
        fault.message += ", so it is unchecked";
        return Some(fault);
    }
    let format = built.formats().into_iter().find(|it| it.facts().hosting.is_none())?;
    let message = format!(
        "`validate` has no host for the format {format}, so `{}` is unchecked",
        path.display()
    );
    let finding = NOT_CHECKED.at(path, message).severity(Severity::Error);
    Some(finding.help("`lint` checks what can be read without loading it"))
}

struct Run<'a> {
    options: &'a Options,
    report: &'a Report,
    together: &'a mut Together,
    findings: Diagnostics,
    /// The one that the bundle was built from.
    project: Option<Project>,
}

impl Run<'_> {
    fn library(&mut self, hosted: &Hosted, projects: &Projects) -> Outcome {
        let (entries, breaches) = hosted.library.list().map_err(|fault| hosted.fault(fault))?;
        self.findings.extend(description::check_entries(&hosted.path, &entries));
        let selected = hosted.select(&entries, &self.options.host)?;
        let (project, described) = projects.matching(&hosted.path, &entries)?.unzip();
        project.map(|project| checks::rule_names(&project.manifest)).transpose()?;
        self.project = project.cloned();
        if project.is_none() {
            let note = NOT_CHECKED.at(&*hosted.path, "no manifest was found to compare it with");
            self.findings.push(note.help("if it has one, name it with `--manifest`"));
        }
        self.findings.extend(overruns::findings(&hosted.path, &breaches, false));
        for entry in selected {
            let project = project.filter(|_| described.is_some_and(|it| it.id == entry.id));
            let mut findings = self.plugin(hosted, entry, project);
            for finding in findings.iter_mut().filter(|_| entries.len() > 1) {
                finding.message.insert_str(0, &format!("in `{}`, ", entry.id));
            }
            self.findings.extend(findings);
        }
        Ok(())
    }

    fn plugin(&mut self, hosted: &Hosted, entry: &Entry, project: Option<&Project>) -> Diagnostics {
        let (mut findings, mut breaches) = (Diagnostics::new(), Vec::new());
        let described = describe(hosted, entry, &mut breaches);
        if let Some((description, details)) =
            findings.keep(described.map_err(|fault| hosted.fault(fault)))
        {
            let (Description { name, id, .. }, path) = (&description, hosted.path.display());
            let parameters = count(description.parameters.len(), "parameter");
            self.report.status("Validating", format_args!("{name} ({id}, {parameters}) in {path}"));

            let subject = Subject { hosted, entry, description: &description, details: &details };
            findings.extend(self.together.add(hosted, &description));
            description::check(&subject, &mut findings);
            if let Some(project) = project {
                manifest::compare(&subject, project, &mut findings);
            }
            let (bundle, pages) = (&hosted.path, self.options.pages.as_deref());
            checks::loaded(
                &Loaded { bundle, description: &description, project, pages },
                &mut findings,
            );
            subject.run(CHECKS, &mut findings, &mut breaches);
            let is_broken = |it: &Diagnostic| !it.rule.waivable || *it.rule == NON_FINITE_OUTPUT;
            if !findings.iter().any(is_broken) {
                subject.run(HARSH_CHECKS, &mut findings, &mut breaches);
            }
        }
        findings.extend(overruns::findings(&hosted.path, &breaches, project.is_none()));
        findings
    }

    fn has_hung(&self) -> bool {
        self.findings.iter().any(|found| found.rule.name == PLUGIN_HANG.name)
    }
}

fn describe(
    hosted: &Hosted,
    entry: &Entry,
    breaches: &mut Vec<Breach>,
) -> Result<(Description, Details), Fault> {
    let mut plugin = hosted.library.load(entry)?;
    let description = plugin.describe().and_then(|it| Ok((it, plugin.details()?)));
    breaches.extend(plugin.take_breaches());
    description
}
