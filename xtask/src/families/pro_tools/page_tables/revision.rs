//! What the lock records of page tables, and the revision that new ones need to outrank them.

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_page_tables::{self as tables, Edition};
use plugwright_yaml::Spanned;

use crate::base::{Outcome, checksum, input};
use crate::model::lock::{self, Lock, PageTables};
use crate::model::project::Project;

/// The edition of the generator's layout. Raise it when the same manifest gives other tables.
const LAYOUT: u32 = 2;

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
    let is_fixed = hand_made.is_none() && project.manifest.page_tables.revision.is_some();
    let layout = is_fixed.then_some(LAYOUT);
    lock.page_tables = Some(PageTables { vers, digest: digest(&edition), layout });
    Ok(())
}

/// The revision that generated tables need in place of their own to outrank those that shipped.
/// Appending a parameter changes them, and must not force a new version on the plug-in.
///
/// A manifest that fixes the revision answers for its own changes, but not for the generator's.
pub fn raised(project: &Project, generated: &[u8]) -> Option<[u32; 4]> {
    let lock = lock::read(project).ok()??;
    let shipped = lock.page_tables.as_ref()?;
    let edition = edition_of(Path::new(""), generated).ok()?;
    let mut needed = shipped.revision();
    if shipped.digest != digest(&edition) {
        let is_generator_s = shipped.layout < Some(LAYOUT) && has_same_controls(&lock, project);
        if project.manifest.page_tables.revision.is_some() && !is_generator_s {
            return None;
        }
        needed[3] = needed[3].saturating_add(1);
    }
    (edition.revision < needed).then_some(needed)
}

fn has_same_controls(shipped: &Lock, project: &Project) -> bool {
    let now = project.manifest.parameters.iter().map(|it| (&*it.id, &*it.name, it.kind));
    now.eq(shipped.parameters.iter().map(|it| (&*it.id, &it.name, it.kind)))
}

fn edition_of(path: &Path, xml: &[u8]) -> Outcome<Edition> {
    tables::edition(&tables::decode(path, xml)?)
}

fn digest(edition: &Edition) -> String {
    checksum::of_bytes(edition.meaning.as_bytes())
}
