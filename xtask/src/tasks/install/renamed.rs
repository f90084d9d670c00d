//! Finds the copies that were installed under a plug-in's earlier name. They have its IDs, and a host
//! that finds both loads either.

use plugwright_diagnostics::{Diagnostics, Severity};

use super::choose::Chosen;
use super::receipt::Receipt;
use super::{Destination, uninstall};
use crate::base::Outcome;
use crate::base::report::Report;
use crate::model::built::Built;
use crate::model::format::Format;
use crate::model::hosted::{self, HostArgs, Hosted};
use crate::model::manifest::{Manifest, StoredId};
use crate::model::rules::id_collision;

/// Those of the manifest that it has just been made from, or else those that it gives itself.
pub fn ids_of(
    built: &Built,
    format: Format,
    chosen: &Chosen,
    destination: &Destination,
) -> Vec<String> {
    let by_manifest = || Some(ids_by(chosen.manifest.as_deref()?, format));
    by_manifest().or_else(|| asked_ids(built, destination)).unwrap_or_default()
}

pub fn ids_by(manifest: &Manifest, format: Format) -> Vec<String> {
    if let Some((id, ..)) = hosted::id_by(manifest, format) {
        return vec![id];
    }
    let is_in_file = |key: &str| {
        let mut sharing = Format::ALL.iter().filter(|it| it.facts().ships_as == format);
        sharing.any(|&it| StoredId::is_stored_by(key, it))
    };
    manifest.stored_ids().into_iter().filter(|id| is_in_file(&id.key)).map(|id| id.value).collect()
}

/// With `--system` nothing is loaded, since a plug-in's code should not get an administrator's rights.
fn asked_ids(built: &Built, destination: &Destination) -> Option<Vec<String>> {
    if destination.is_for_all_users() {
        return None;
    }
    let (entries, _) = Hosted::open(built, &HostArgs::default()).ok()?.library.list().ok()?;
    Some(entries.into_iter().map(|entry| entry.id).filter(|id| !id.is_empty()).collect())
}

/// Whether all the plug-ins that `receipt` is for have one of these `ids`.
pub fn has_only(receipt: &Receipt, ids: &[String], destination: &Destination) -> bool {
    let asked = || asked_ids(&Built::open(&receipt.path).ok()?, destination);
    let own = receipt.ids.clone().or_else(|| receipt.is_unchanged().then(asked)?);
    own.is_some_and(|own| !own.is_empty() && own.iter().all(|id| ids.contains(id)))
}

pub fn remove_earlier_copies(
    installed: &[Receipt],
    destination: &Destination,
    report: &mut Report,
) -> Outcome {
    let (receipts, mut findings) = (destination.receipts()?, Diagnostics::new());
    for old in receipts.all()? {
        let is_successor = |new: &&Receipt| {
            (new.path.parent(), &new.format) == (old.path.parent(), &old.format)
                && has_only(&old, new.ids.as_deref().unwrap_or_default(), destination)
        };
        let is_earlier = old.path.exists() && installed.iter().all(|new| new.path != old.path);
        let Some(new) = installed.iter().filter(|_| is_earlier).find(is_successor) else {
            continue;
        };
        if old.is_unchanged() {
            uninstall::remove(&old, &receipts, report)?;
            continue;
        }
        let message = format!(
            "`{}` has the IDs of `{}`, and was left because it has changed since it was installed",
            old.path.display(),
            new.name
        );
        let help = "save what you need from it and delete it, or hosts may load it in place of the new one";
        findings.push(
            id_collision::RULE.at(&*old.path, message).severity(Severity::Warning).help(help),
        );
    }
    report.check(findings)
}
