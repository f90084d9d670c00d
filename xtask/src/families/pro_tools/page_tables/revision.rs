//! What the lock records of page tables, and the revision that new ones need to outrank them.

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_page_tables::{self as tables, Edition};
use plugwright_yaml::Spanned;

use crate::base::{Outcome, checksum, input};
use crate::model::lock::{self, Lock, PageTables};
use crate::model::project::Project;

pub fn record(project: &Project, lock: &mut Lock) -> Outcome {
    let hand_made = super::hand_made_file(project);
    if hand_made.is_none() && !project.manifest.formats().iter().any(|format| format.is_pro_tools())
    {
        return Ok(());
    }
    let xml = super::xml(project, &mut Diagnostics::new())?;
    let edition = edition_of(&input::shown(&hand_made.clone().unwrap_or_default()), &xml)?;
    let vers = Spanned {
        value: edition.revision.map(|field| field.to_string()).join("."),
        at: if hand_made.is_some() { &edition.at } else { &project.manifest.name.at }.clone(),
    };
    lock.page_tables = Some(PageTables { vers, digest: digest(&edition) });
    Ok(())
}

/// The revision that generated tables need in place of their own to outrank those that shipped.
/// Appending a parameter changes them, and must not force a new version on the plug-in.
pub fn raised(project: &Project, generated: &[u8]) -> Option<[u32; 4]> {
    let shipped = lock::read(project).ok()??.page_tables?;
    let edition = edition_of(Path::new(""), generated).ok()?;
    let mut needed = shipped.revision();
    if shipped.digest != digest(&edition) {
        needed[3] = needed[3].saturating_add(1);
    }
    (edition.revision < needed).then_some(needed)
}

fn edition_of(path: &Path, xml: &[u8]) -> Outcome<Edition> {
    tables::edition(&tables::decode(path, xml)?)
}

fn digest(edition: &Edition) -> String {
    checksum::of_bytes(edition.meaning.as_bytes())
}
