//! Removes what a receipt lists, and nothing else.

use plugwright_diagnostics::{Place, quoted_list};

use super::receipt::{self, Receipt, Receipts};
use super::{Destination, choose, renamed};
use crate::base::report::Report;
use crate::base::{Outcome, output, paths};
use crate::model::built::rules::SKIPPED;
use crate::model::format::Format;

/// Removes the plug-ins of these `names`, and those that their projects installed under other names.
pub fn uninstall(
    names: &[String],
    formats: &[Format],
    destination: &Destination,
    report: &mut Report,
) -> Outcome {
    let (names, manifests) = choose::names(names)?;
    let receipts = destination.receipts()?;
    let all = receipts.all()?;
    destination.sweep(&all)?;
    let mut chosen = Vec::new();
    for receipt in all {
        let is_format = |format: &Format| receipt.format == format.facts().ships_as.name();
        let is_renamed = || {
            let Some(&format) = Format::ALL.iter().find(|it| is_format(it)) else { return false };
            let ids = Vec::from_iter(manifests.iter().flat_map(|it| renamed::ids_by(it, format)));
            !ids.is_empty() && renamed::has_only(&receipt, &ids, destination)
        };
        if (formats.is_empty() || formats.iter().any(is_format))
            && destination.holds(&receipt)?
            && (names.contains(&receipt.name) || is_renamed())
        {
            chosen.push(receipt);
        }
    }
    chosen.sort_by(|a, b| a.path.cmp(&b.path));
    if chosen.is_empty() {
        let message = format!("Plugwright has not installed {}", quoted_list(names, "or"));
        return report.check(SKIPPED.at(Place::Nowhere, message));
    }
    chosen.iter().try_for_each(|receipt| remove(receipt, &receipts, report))
}

/// Removes the files that are still as they were installed, and the receipt.
pub fn remove(receipt: &Receipt, receipts: &Receipts, report: &mut Report) -> Outcome {
    for file in receipt.all_files() {
        let path = paths::within(&receipt.path, file);
        if (path.is_file() || (path.is_symlink() && !file.is_empty()))
            && receipt::checksum_of(&receipt.path, file)
                .is_ok_and(|it| receipt.vouches_for(file, &it))
        {
            output::remove_file(&path)?;
        }
    }
    output::remove_empty_folders(&receipt.path);
    receipts.discard(receipt)?;
    let path = receipt.path.display();
    if receipt.path.exists() {
        let message =
            format!("`{path}` holds something that Plugwright did not install, which was left");
        return report.check(SKIPPED.at(&*receipt.path, message));
    }
    report.status("Removed", path);
    Ok(())
}
