//! `plugin.lock`: what has shipped, and so what users' saved projects now depend on.

mod compare;
mod file;
pub mod rules;

use std::path::PathBuf;

pub use file::{Lock, PageTables};
use plugwright_diagnostics::{Diagnostics, Place};

use super::project::Project;
use crate::base::Outcome;
use crate::base::input::{self, MIB};

pub const LOCK_FILE: &str = "plugin.lock";

/// The lock beside the project's manifest, if there is one.
pub fn read(project: &Project) -> Outcome<Option<Lock>> {
    let path = path(project);
    if path.exists() { Lock::read(&input::text(&path, 16 * MIB)?).map(Some) } else { Ok(None) }
}

pub fn path(project: &Project) -> PathBuf {
    project.path(LOCK_FILE)
}

/// Reports each change since the lock was written that would break a saved project. `current` gives
/// the lock that would record the project as it is now.
pub fn check(project: &Project, current: impl FnOnce() -> Lock, findings: &mut Diagnostics) {
    let Some(Some(shipped)) = findings.keep(read(project)) else { return };
    let (current, before) = (current(), findings.len());
    compare::breaks(&shipped, &current, &project.manifest, findings);
    if findings.len() == before && shipped.to_string() != current.to_string() {
        let behind = rules::LOCK_BEHIND.at(
            Place::File(input::shown(&path(project))),
            "the plug-in has changed, in ways that break nothing",
        );
        findings.push(behind.help("run `plugwright lock` when you release it"));
    }
}
