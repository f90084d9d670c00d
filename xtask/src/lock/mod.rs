//! `plugin.lock`: what has shipped, and so what users' saved projects now depend on.

mod compare;
mod file;
pub mod rules;

use std::path::{Path, PathBuf};

pub use file::Lock;
use plugwright_diagnostics::{Diagnostics, Place};

use crate::input::{self, MIB};
use crate::project::Project;
use crate::{Outcome, page_tables};

pub const LOCK_FILE: &str = "plugin.lock";

/// The lock beside the project's manifest, if there is one.
pub fn read(project: &Project) -> Outcome<Option<Lock>> {
    let path = path(project);
    if path.exists() { Lock::read(&input::text(&path, 16 * MIB)?).map(Some) } else { Ok(None) }
}

pub fn path(project: &Project) -> PathBuf {
    project.path(LOCK_FILE)
}

/// The lock that would record the project as it is now.
pub fn current(project: &Project) -> Outcome<Lock> {
    let edition = edition(project)?;
    Ok(Lock::of(&project.manifest, edition.as_ref()))
}

/// Reports each change since the lock was written that would break a saved project.
pub fn check(project: &Project, findings: &mut Diagnostics) {
    let Some(Some(shipped)) = findings.keep(read(project)) else { return };
    // Faulty page tables are reported by their own check.
    let edition = edition(project).unwrap_or_default();
    let before = findings.len();
    compare::breaks(&shipped, &project.manifest, edition.as_ref(), findings);
    if findings.len() == before
        && shipped.to_string() != Lock::of(&project.manifest, edition.as_ref()).to_string()
    {
        let behind = rules::LOCK_BEHIND.at(
            Place::File(input::shown(&path(project))),
            "the plug-in has changed, in ways that break nothing",
        );
        findings.push(behind.help("run `plugwright lock` when you release it"));
    }
}

/// The revision that generated tables need in place of their own to outrank those that shipped.
/// Appending a parameter changes them, and must not force a new version on the plug-in.
pub fn raised_revision(project: &Project, generated: &[u8]) -> Option<[u32; 4]> {
    let shipped = read(project).ok()??.page_tables?;
    let edition = edition_of(Path::new(""), generated).ok()?;
    let mut needed = shipped.revision();
    if shipped.digest != file::digest(&edition) {
        needed[3] = needed[3].saturating_add(1);
    }
    (edition.revision < needed).then_some(needed)
}

fn edition(project: &Project) -> Outcome<Option<plugwright_page_tables::Edition>> {
    let hand_made = page_tables::hand_made_file(project);
    if hand_made.is_none() && !project.manifest.formats().iter().any(|format| format.is_pro_tools())
    {
        return Ok(None);
    }
    let xml = page_tables::xml(project, &mut Diagnostics::new())?;
    let mut edition = edition_of(&input::shown(&hand_made.clone().unwrap_or_default()), &xml)?;
    if hand_made.is_none() {
        edition.at = project.manifest.name.at.clone();
    }
    Ok(Some(edition))
}

fn edition_of(path: &Path, xml: &[u8]) -> Outcome<plugwright_page_tables::Edition> {
    plugwright_page_tables::edition(&plugwright_page_tables::decode(path, xml)?)
}
