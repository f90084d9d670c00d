//! Runs a built plug-in, and checks what it does.
//!
//! Each check has a new instance in a new process, so that a crash in one spoils no other. They all
//! judge from this process, out of the plug-in's reach.

mod audio;
mod description;
mod external;
mod impulse;
mod latency;
mod manifest;
mod overruns;
mod signal;
mod state;
mod trial;

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_host::{Breach, Description, Entry, Fault, Plugin};

use self::trial::{Check, Subject};
use crate::base::report::{Report, count};
use crate::base::{Outcome, input};
use crate::catalogue::checks;
use crate::model::built::{self, Built};
use crate::model::format::Format;
use crate::model::hosted::rules::{NOT_CHECKED, PLUGIN_HANG};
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

/// Validates one bundle, and reports what it finds.
pub fn bundle(path: &Path, options: &Options, report: &mut Report) -> Outcome {
    let built = Built::open(path)?;
    built.native_library()?;
    let projects = Projects::find(options.manifest.as_deref(), path)?;
    let mut run = Run { options, report, findings: Diagnostics::new(), project: None };

    let was_loaded = run.bundle(&built, &projects)?;

    let Run { mut findings, project, .. } = run;
    findings.dedup();
    if let Some(project) = project {
        findings = project.manifest.lints.apply(findings, report.levels());
    }
    report.check(findings)?;
    if was_loaded {
        report.status("Passed", input::shown(path).display());
    }
    Ok(())
}

struct Run<'a> {
    options: &'a Options,
    report: &'a Report,
    findings: Diagnostics,
    /// The one that the bundle was built from.
    project: Option<Project>,
}

impl Run<'_> {
    /// Runs our checks, then someone else's. False if neither could load it.
    fn bundle(&mut self, built: &Built, projects: &Projects) -> Outcome<bool> {
        let format = hosted::format_of(built);
        let promised = built::format_of(&built.path).map(Format::facts);
        let is_left_to_others =
            promised.is_some_and(|facts| facts.interface.is_none() && facts.validator.is_some());
        if !is_left_to_others || format.is_some() {
            let outcome = self.library(&Hosted::open(built, &self.options.host)?, projects);
            self.findings.keep(outcome);
        }
        let loaded_as =
            || Format::ALL.iter().map(|it| it.facts()).find(|it| it.interface == format);
        let validator = promised.or_else(loaded_as).and_then(|facts| facts.validator);
        let validator = validator.filter(|_| !self.options.no_external && !self.has_hung());
        let has_run = validator
            .is_some_and(|it| external::of(it).run(&built.path, self.report, &mut self.findings));
        if is_left_to_others && !has_run {
            let (severity, done) = match format {
                Some(_) => (Severity::Note, "only the CLAP plug-in inside it was checked"),
                None => (Severity::Warning, "nothing was loaded"),
            };
            let message = format!("VST3 takes pluginval, so {done}");
            self.findings
                .push(NOT_CHECKED.at(input::shown(&built.path), message).severity(severity));
        }
        Ok(format.is_some() || has_run)
    }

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

    fn plugin(&self, hosted: &Hosted, entry: &Entry, project: Option<&Project>) -> Diagnostics {
        let (mut findings, mut breaches) = (Diagnostics::new(), Vec::new());
        let described = describe(hosted, entry, &mut breaches);
        if let Some(description) = findings.keep(described.map_err(|fault| hosted.fault(fault))) {
            let (Description { name, id, .. }, path) = (&description, hosted.path.display());
            let parameters = count(description.parameters.len(), "parameter");
            self.report.status("Validating", format_args!("{name} ({id}, {parameters}) in {path}"));

            let subject = Subject { hosted, entry, description: &description };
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
) -> Result<Description, Fault> {
    let mut plugin = hosted.library.load(entry)?;
    let description = plugin.describe();
    breaches.extend(plugin.take_breaches());
    description
}
