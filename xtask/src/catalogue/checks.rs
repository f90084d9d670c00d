//! Runs the checks of every toolkit.

use plugwright_diagnostics::{Diagnostics, Severity};
use plugwright_yaml::INVALID_VALUE;

use super::{families, rules, toolkits};
use crate::base::levels::Levels;
use crate::base::{Outcome, input};
use crate::model::built::Built;
use crate::model::lock::{self, Lock};
use crate::model::manifest::{Manifest, MinimumSystems};
use crate::model::project::Project;
use crate::model::rules::id_collision;
use crate::model::toolkit::Loaded;
use crate::model::workspace::{Member, Workspace};
use crate::platforms;

/// The rules that need nothing but the manifest's own keys.
pub fn manifest(project: &Project) -> Diagnostics {
    let mut findings = project.doubts.clone();
    findings.keep(rule_names(&project.manifest));
    findings.keep(project.checked_version());
    for (_, check) in toolkits().flat_map(|toolkit| toolkit.manifest_rules) {
        check(&project.manifest, &mut findings);
    }
    findings
}

/// Checks that `lints` names only rules that exist, and waives only those that can be waived.
pub fn rule_names(manifest: &Manifest) -> Outcome {
    let lints = &manifest.lints;
    let waived = lints.allow.iter().chain(&lints.warn).map(|it| (&it.0.at, rules::waivable(&it.0)));
    let denied = lints.deny.iter().map(|it| (&it.0.at, rules::deniable(&it.0)));
    let faults: Diagnostics = (waived.chain(denied))
        .filter_map(|(at, checked)| Some(INVALID_VALUE.at(at, checked.err()?)))
        .collect();
    if faults.is_empty() { Ok(()) } else { Err(faults) }
}

/// Runs every check on `projects`, at the levels that their manifests set. The `others` are their
/// neighbours in a workspace, whose IDs they must not share.
pub fn projects(projects: &[&Project], others: &[&Project], command_line: &Levels) -> Diagnostics {
    let mut all = Diagnostics::new();
    for (project, collisions) in projects.iter().zip(id_collision::check(projects, others)) {
        let adjust = |findings| project.manifest.lints.apply(findings, command_line);
        let mut findings = manifest(project);
        if project.is_whole && !command_line.apply(adjust(findings.clone())).has_errors() {
            for check in toolkits().flat_map(|toolkit| toolkit.project_checks) {
                check(project, &mut findings);
            }
            // What a family cannot record has been reported by its own check.
            lock::check(project, || current_lock(project, &mut Diagnostics::new()), &mut findings);
        }
        findings.extend(collisions);
        all.extend(adjust(findings));
    }
    all
}

/// Checks the manifests of `selected`, and their IDs against every other member's.
pub fn members(workspace: &Workspace, selected: &[&Member], levels: &Levels) -> Diagnostics {
    let mut findings: Diagnostics =
        selected.iter().flat_map(|member| member.faults.clone()).collect();
    let is_selected = |member: &&Member| selected.iter().any(|it| std::ptr::eq(*it, *member));
    let (checked, others): (Vec<&Member>, _) = workspace.members.iter().partition(is_selected);
    findings.extend(projects(&projects_of(&checked), &projects_of(&others), levels));
    findings
}

/// The same for a command that makes no bundle. A fault in a file that only bundles hold is then a
/// warning, so that the code can be brought up to date before that file is.
pub fn members_for_code(
    workspace: &Workspace,
    selected: &[&Member],
    levels: &Levels,
) -> Diagnostics {
    let mut findings = members(workspace, selected, levels);
    for project in projects_of(selected) {
        let files = toolkits().flat_map(|toolkit| toolkit.shipped_files);
        for path in files.filter_map(|file| file(project)).map(|path| input::shown(&path)) {
            let within = findings.iter_mut().filter(|found| found.place.path() == Some(&path));
            within.for_each(|found| found.severity = found.severity.min(Severity::Warning));
        }
    }
    findings
}

fn projects_of<'a>(members: &[&'a Member]) -> Vec<&'a Project> {
    members.iter().filter_map(|member| member.project.as_ref()).collect()
}

/// The lock that would record the project as it is now.
pub fn current_lock(project: &Project, faults: &mut Diagnostics) -> Lock {
    let mut lock = Lock::of(project);
    for record in families().filter_map(|family| family.record) {
        faults.keep(record(project, &mut lock));
    }
    lock
}

/// Checks a built plug-in without loading it. Gives the number of its signatures that are whole.
pub fn built(built: &Built, minimum: MinimumSystems, findings: &mut Diagnostics) -> usize {
    toolkits().flat_map(|toolkit| toolkit.built_checks).for_each(|check| check(built, findings));
    platforms::release::check(built, minimum, findings)
}

pub fn loaded(loaded: &Loaded, findings: &mut Diagnostics) {
    toolkits().flat_map(|toolkit| toolkit.loaded_checks).for_each(|check| check(loaded, findings));
}
