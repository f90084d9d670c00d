//! Copies bundles to where hosts look, and takes them away again.

mod choose;
mod folders;
mod receipt;

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use folders::Scope;
use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, quoted_list};
use receipt::{Checksums, Receipt, Receipts};

use super::bundle::Request;
use crate::base::faults::{NOTHING_FOUND, OUTPUT_CONFLICT};
use crate::base::input::IoContext;
use crate::base::output::{self, Body, Existing, Output, Plan};
use crate::base::report::Report;
use crate::base::{Outcome, paths};
use crate::model::binary::{Arch, System};
use crate::model::built::rules::SKIPPED;
use crate::model::built::{self, Built};
use crate::model::format::{Format, Shape};

#[derive(clap::Args)]
pub struct Destination {
    /// Use the folders for all users, which needs an administrator's rights
    #[arg(long)]
    system: bool,
    /// Use this folder in place of the standard ones
    #[arg(long, value_name = "DIR", conflicts_with = "system")]
    dest: Option<PathBuf>,
}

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
    report.check(findings)?;
    if planned.is_empty() {
        return Err(NOTHING_FOUND
            .at(Place::Nowhere, "there is nothing that can be installed here")
            .help("register a Cakewalk DLL with `regsvr32`, and unzip a StudioSound plug-in on RISC OS")
            .into());
    }
    for (Item { receipt, .. }, plan) in planned {
        // A run that is killed may leave either, and the next must know both for ours.
        let mut replaced = Checksums::new();
        if let Some(earlier) = receipts.find(&receipt.path)?.filter(|_| receipt.path.exists()) {
            replaced = receipt::checksums(&receipt.path).unwrap_or_default();
            replaced.retain(|file, sum| earlier.vouches_for(file, sum));
        }
        receipts.store(&Receipt { replaced, ..receipt.clone() })?;
        let written = plan.write(receipt.path.parent().unwrap_or(&receipt.path), Existing::Edit)?;
        receipts.store(&receipt)?;
        let changed = written.iter().any(|output| output.changed);
        report.status(if changed { "Installed" } else { "Fresh" }, receipt.path.display());
    }
    Ok(())
}

/// The bundle and the files that go beside it, or nothing if it has no place on this system.
fn items(
    bundle: &Path,
    destination: &Destination,
    findings: &mut Diagnostics,
) -> Outcome<Vec<Item>> {
    let built = Built::open(bundle)?;
    let (format, folder) = match destination.folder_for(&built)? {
        Ok(found) => found,
        Err(skipped) => {
            findings.push(skipped);
            return Ok(Vec::new());
        }
    };
    let item = |source: PathBuf| {
        let path = folder.join(source.file_name().unwrap_or_default());
        let files = receipt::checksums(&source)?;
        Ok(Item {
            source,
            receipt: Receipt {
                name: built.stem(),
                format: format.name().into(),
                path,
                files,
                replaced: Checksums::new(),
            },
        })
    };
    [bundle.to_owned()].into_iter().chain(built::companions(bundle)).map(item).collect()
}

fn plan(Item { source, receipt }: &Item, receipts: &Receipts, force: bool) -> Outcome<Plan> {
    let mut body = Body::copy_of(source)?;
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
        // Whatever the user added to the bundle, such as presets, stays.
        if let (Body::Folder(files), Body::Folder(old)) = (&mut body, Body::copy_of(&receipt.path)?)
        {
            files.extend(old.into_iter().filter(|(file, _)| !is_known(file)));
        }
    }
    let path = paths::to_text(receipt.path.file_name().unwrap_or_default());
    Ok(Plan { outputs: vec![Output { path, body, finish: None }], modified: None })
}

/// Removes the files that were installed for the plug-ins of these `names` and are still unchanged.
pub fn uninstall(
    names: &[String],
    formats: &[Format],
    destination: &Destination,
    report: &mut Report,
) -> Outcome {
    let names = choose::names(names)?;
    let receipts = destination.receipts()?;
    let folder = destination.given_folder()?;
    let mut chosen = receipts.all()?;
    destination.sweep(&chosen)?;
    chosen.retain(|receipt| {
        let is_format = |format: &Format| receipt.format == format.facts().ships_as.name();
        names.contains(&receipt.name)
            && (formats.is_empty() || formats.iter().any(is_format))
            && folder.as_deref().is_none_or(|folder| receipt.path.parent() == Some(folder))
    });
    chosen.sort_by(|a, b| a.path.cmp(&b.path));
    if chosen.is_empty() {
        let message = format!("Plugwright has not installed {}", quoted_list(names, "or"));
        return report.check(SKIPPED.at(Place::Nowhere, message));
    }
    for receipt in chosen {
        for file in receipt.all_files() {
            let path = paths::within(&receipt.path, file);
            if (path.is_file() || (path.is_symlink() && !file.is_empty()))
                && receipt.vouches_for(file, &receipt::checksum_of(&receipt.path, file)?)
            {
                output::remove_file(&path)?;
            }
        }
        output::remove_empty_folders(&receipt.path);
        receipts.discard(&receipt)?;
        if receipt.path.exists() {
            let message = format!(
                "`{}` holds something that Plugwright did not install, which was left",
                receipt.path.display()
            );
            report.check(SKIPPED.at(receipt.path, message))?;
        } else {
            report.status("Removed", receipt.path.display());
        }
    }
    Ok(())
}

impl Destination {
    fn scope(&self) -> Scope {
        if self.system { Scope::AllUsers } else { Scope::User }
    }

    fn receipts(&self) -> Outcome<Receipts> {
        folders::receipts(self.scope()).resolve().map(Receipts)
    }

    /// Clears away what killed runs left, where hosts would find an old plug-in in it.
    fn sweep(&self, receipts: &[Receipt]) -> Outcome {
        let standard = |&format: &Format| {
            [Arch::X86, Arch::X86_64]
                .map(|arch| folders::standard(format, System::HOST, arch, self.scope()))
        };
        let standard = Format::ALL.iter().flat_map(standard).flatten().flat_map(|it| it.resolve());
        let mut all: HashSet<PathBuf> = standard.filter(|_| self.dest.is_none()).collect();
        all.extend(self.given_folder()?);
        all.extend(receipts.iter().filter_map(|receipt| Some(receipt.path.parent()?.to_owned())));
        all.insert(self.receipts()?.0);
        all.iter().for_each(|folder| output::sweep(folder));
        Ok(())
    }

    fn given_folder(&self) -> Outcome<Option<PathBuf>> {
        self.dest
            .as_ref()
            .map(|folder| std::path::absolute(folder).cannot("find", folder))
            .transpose()
    }

    /// The plug-in's format and folder, or the note that says why it has none.
    fn folder_for(&self, built: &Built) -> Outcome<Result<(Format, PathBuf), Diagnostic>> {
        let skipped = |why: String| {
            Ok(Err(SKIPPED.at(
                built.path.clone(),
                format!("`{}` {why}", crate::base::input::shown(&built.path).display()),
            )))
        };
        // A plain library is installed as a format that has that shape, whatever else it exports.
        let (formats, system) = (built.formats(), built.libraries[0].system);
        let is_plain = |format: &&Format| {
            format.facts().on(system).is_some_and(|there| there.shape == Shape::PlainLibrary)
        };
        let Some(&format) = formats.iter().find(is_plain).or(formats.first()) else {
            return skipped("is not a plug-in".into());
        };
        if let Some(folder) = self.given_folder()? {
            return Ok(Ok((format, folder)));
        }
        let for_host = built.libraries.iter().filter(|library| library.system == System::HOST);
        let Some(arch) = for_host.map(|library| library.arch()).max() else {
            return skipped(format!("is not for {}", System::HOST));
        };
        let folder = |scope| folders::standard(format, System::HOST, arch, scope);
        match (folder(self.scope()), folder(Scope::AllUsers)) {
            (Some(folder), _) => Ok(Ok((format, folder.resolve()?))),
            (None, Some(_)) => {
                skipped(format!("needs `--system`, since {format} has no folder for one user"))
            }
            (None, None) => {
                skipped(format!("needs `--dest`, since {format} has no standard folder"))
            }
        }
    }
}
