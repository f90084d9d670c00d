//! `plugin.lock`: what has shipped, and so what users' saved projects now depend on.
//!
//! One part records what the manifest says. The other records [builds](Build), as they answered a host.

mod build;
mod compare;
pub mod compare_builds;
mod file;
mod of_project;
mod outline;
pub mod rules;
mod write;

use std::path::{Path, PathBuf};

pub use build::{Build, Control, Session, Sound};
pub use file::{Lock, PageTables, Stored};
pub use of_project::doubts;
pub use outline::Outline;
use plugwright_diagnostics::Diagnostics;

use super::project::Project;
use crate::base::Outcome;
use crate::base::input::{self, MIB};

pub const LOCK_FILE: &str = "plugin.lock";
const LIMIT: u64 = 16 * MIB;

/// The lock beside the project's manifest, if there is one.
pub fn read(project: &Project) -> Outcome<Option<Lock>> {
    open(&path(project))
}

pub fn open(path: &Path) -> Outcome<Option<Lock>> {
    path.exists().then(|| Lock::read(&input::text(path, LIMIT)?)).transpose()
}

pub fn path(project: &Project) -> PathBuf {
    project.path(LOCK_FILE)
}

/// Reports each change since the lock was written that would break a saved project. `current` gives
/// the lock that would record the project as it is now.
pub fn check(project: &Project, current: impl FnOnce() -> Lock, findings: &mut Diagnostics) {
    let Some(Some(shipped)) = findings.keep(read(project)) else { return };
    let (mut current, before) = (current(), findings.len());
    compare::breaks(&shipped, &current, &project.manifest, findings);
    current.leave_out_guesses(project, &shipped.builds);
    if findings.len() == before && !shipped.says_the_same_as(current) {
        let message = if shipped.formats.is_empty() {
            "the lock records builds, and not yet this manifest"
        } else {
            "the plug-in has changed, in ways that break nothing"
        };
        let behind = rules::LOCK_BEHIND.at(input::shown(&path(project)), message);
        findings.push(behind.help("run `plugwright lock` when you release it"));
    }
}
