//! Copies bundles to where hosts look, and takes them away again.

mod choose;
mod destination;
mod folders;
mod receipt;
mod renamed;
mod uninstall;

use std::collections::HashSet;
use std::path::PathBuf;

pub use choose::given_paths;
pub use destination::Destination;
use plugwright_diagnostics::{Diagnostics, Place};
use receipt::{Checksums, Receipt, Receipts};
pub use uninstall::uninstall;

use self::choose::Chosen;
use super::bundle::Request;
use crate::base::faults::{NOTHING_FOUND, OUTPUT_CONFLICT};
use crate::base::output::{Body, Existing, Output, Plan};
use crate::base::report::Report;
use crate::base::{Outcome, paths, repeats};
use crate::model::built::{self, Built};

/// One file or folder on its way to a plug-in folder.
struct Item {
    source: PathBuf,
    receipt: Receipt,
}

/// Installs the bundles that `request` names or makes. Nothing is copied unless all of them can be.
pub fn install(
    request: &Request,
    destination: &Destination,
    force: bool,
    report: &mut Report,
) -> Outcome {
    let bundles = choose::bundles(request, report)?;
    let receipts = destination.receipts()?;
    destination.sweep(&[])?;
    let mut findings = Diagnostics::new();
    let mut planned = Vec::new();
    for bundle in &bundles {
        for item in items(bundle, destination, &mut findings)? {
            planned.extend(findings.keep(plan(&item, &receipts, force)).map(|plan| (item, plan)));
        }
    }
    for ((first, _), (again, _)) in repeats(&planned, |(item, _)| &item.receipt.path) {
        let [first, second] = [first, again].map(|item| item.source.display());
        let message = format!("`{first}` and `{second}` would be installed under one name");
        findings
            .push(OUTPUT_CONFLICT.at(&*again.receipt.path, message).help("name only one of them"));
    }
    report.check(findings)?;
    let installed: Vec<Receipt> = planned.iter().map(|(item, _)| item.receipt.clone()).collect();
    if planned.is_empty() {
        return Err(NOTHING_FOUND
            .at(Place::Nowhere, "there is nothing that can be installed here")
            .help("register a Cakewalk DLL with `regsvr32`, and unzip a StudioSound plug-in on RISC OS")
            .into());
    }
    for (Item { receipt, .. }, (plan, replaced)) in planned {
        // A run that is killed may leave either, and the next must know both for ours.
        receipts.store(&Receipt { replaced, ..receipt.clone() })?;
        let written = plan.write(receipt.path.parent().unwrap_or(&receipt.path), Existing::Edit)?;
        receipts.store(&receipt)?;
        let changed = written.iter().any(|output| output.changed);
        report.status(if changed { "Installed" } else { "Fresh" }, receipt.path.display());
    }
    renamed::remove_earlier_copies(&installed, destination, report)
}

/// The bundle and the files that go beside it, or nothing if it has no place on this system.
fn items(
    chosen: &Chosen,
    destination: &Destination,
    findings: &mut Diagnostics,
) -> Outcome<Vec<Item>> {
    let bundle = &chosen.path;
    let built = Built::open(bundle)?;
    let (format, folder) = match destination.folder_for(&built)? {
        Ok(found) => found,
        Err(skipped) => {
            findings.push(skipped);
            return Ok(Vec::new());
        }
    };
    let ids = renamed::ids_of(&built, format, chosen, destination);
    let item = |source: PathBuf| {
        let path = folder.join(source.file_name().unwrap_or_default());
        let mut files = receipt::checksums(&source)?;
        files.retain(|file, _| !built::is_stray(file));
        Ok(Item {
            source,
            receipt: Receipt {
                name: built.stem(),
                format: format.name().into(),
                path,
                files,
                ids: Some(ids.clone()),
                replaced: Checksums::new(),
            },
        })
    };
    [bundle.to_owned()].into_iter().chain(built::companions(bundle)).map(item).collect()
}

/// What to write, and the files of ours that it replaces.
fn plan(
    Item { source, receipt }: &Item,
    receipts: &Receipts,
    force: bool,
) -> Outcome<(Plan, Checksums)> {
    let mut replaced = Checksums::new();
    let mut body = Body::copy_of(source)?;
    if let Body::Folder(files) = &mut body {
        files.retain(|file, _| receipt.files.contains_key(file));
    }
    if receipt.path.exists() && !force {
        let present = receipt::checksums(&receipt.path)?;
        let earlier = receipts.find(&receipt.path)?;
        let both = || earlier.iter().chain([receipt]);
        let known: HashSet<&String> = both().flat_map(Receipt::all_files).collect();
        let is_known = |file: &String| known.contains(file);
        let is_ours = |(file, sum): (&String, &String)| both().any(|it| it.vouches_for(file, sum));
        let is_foreign = match earlier {
            None => present != receipt.files,
            Some(_) => !present.iter().filter(|(file, _)| is_known(file)).all(is_ours),
        };
        if is_foreign {
            let message = format!(
                "`{}` was not installed by Plugwright, or has been changed since",
                receipt.path.display()
            );
            return Err(OUTPUT_CONFLICT
                .at(receipt.path.clone(), message)
                .help("pass `--force` to replace it")
                .into());
        }
        replaced.extend(
            present.iter().filter(|it| is_ours(*it)).map(|(file, sum)| (file.clone(), sum.clone())),
        );
        // Whatever the user added to the bundle, such as presets, stays.
        if let (Body::Folder(files), Body::Folder(old)) = (&mut body, Body::copy_of(&receipt.path)?)
        {
            files.extend(old.into_iter().filter(|(file, _)| !is_known(file)));
        }
    }
    let path = paths::to_text(receipt.path.file_name().unwrap_or_default());
    Ok((Plan { outputs: vec![Output { path, body, finish: None }], modified: None }, replaced))
}
