//! A plug-in's resource fork, and resource files in general.

pub mod byte_order;
pub mod file;
pub mod inspect;
mod legacy_pages;
mod lint;
pub mod merge;
pub mod rez;
pub mod swap;
pub mod target;
pub mod views;

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_fork::Fork;

use self::merge::{Merge, OnClash};
use crate::base::{Outcome, input};
use crate::model::project::Project;
use crate::model::toolkit::Toolkit;

pub static TOOLKIT: Toolkit = Toolkit {
    rules: &[
        &[&merge::RULE, &byte_order::RULE, &byte_order::ASSUMED, &file::FORK_LOST],
        &[&legacy_pages::RULE, &rez::FLAG_IGNORED],
        views::RULES,
        &[&views::editor::RULE],
        plugwright_byte_order::RULES,
        plugwright_fork::RULES,
        plugwright_pict::RULES,
        plugwright_rez::RULES,
    ],
    project_checks: &[check, views::editor::check],
    linters: &[&lint::LINTER],
    ..Toolkit::EMPTY
};

/// The plug-in's whole resource fork: its dialogs, pictures and strings, and the `.r` and `.rsr`
/// files that its manifest names. With none of those it is the empty fork that Pro Tools asks for.
///
/// It fails only on what cannot be waived. Every other finding is for [`check`] to report.
pub fn fork(project: &Project) -> Outcome<Fork> {
    let mut findings = Diagnostics::new();
    let fork = assemble(project, &mut findings).0.finish();
    let fatal = findings
        .into_iter()
        .filter(|found| found.severity == Severity::Error && !found.rule.waivable);
    let fatal: Diagnostics = fatal.collect();
    if fatal.is_empty() { Ok(fork) } else { Err(fatal) }
}

/// Builds and lints the fork of a plug-in that has one.
fn check(project: &Project, findings: &mut Diagnostics) {
    let manifest = &project.manifest;
    if needs_fork(project) || !manifest.resources.is_empty() || !manifest.views.is_empty() {
        checked_fork(project, findings);
    }
}

/// The fork as far as it can be built, with every finding about it.
pub fn checked_fork(project: &Project, findings: &mut Diagnostics) -> Fork {
    let mut faults = Diagnostics::new();
    let (merge, places) = assemble(project, &mut faults);
    // What failed to build would also show as missing.
    if !faults.iter().any(|found| found.severity == Severity::Error && !found.rule.waivable) {
        views::check(&merge, &places, Some(&project.manifest), &mut faults);
        legacy_pages::check(&merge, &mut faults);
        byte_order::check(project, &merge, &mut faults);
    }
    findings.extend(faults);
    merge.finish()
}

fn needs_fork(project: &Project) -> bool {
    project.manifest.formats().iter().any(|format| format.is_in_dpm())
}

fn assemble(project: &Project, findings: &mut Diagnostics) -> (Merge, views::ItemPlaces) {
    let mut merge = Merge::new(OnClash::Error);
    let options = findings.keep(rez::options_of(project)).unwrap_or_default();
    for name in &project.manifest.resources.files {
        let path = input::shown(&project.path(name));
        let mut faults = Diagnostics::new();
        if let Some(fork) = rez::compile_or_open(&path, &options, &mut faults) {
            merge.add_fork(fork, &path, findings);
        }
        findings.extend(faults.into_iter().map(|fault| match fault.place.location() {
            Some(_) => fault,
            None => fault.related(name.at.clone(), "named here"),
        }));
    }
    let places = views::compile(project, &mut merge, findings);
    if let Err(error) = merge.fork().to_bytes() {
        findings.push(error.at(&project.source));
    }
    (merge, places)
}
