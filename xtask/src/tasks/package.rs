//! Puts each plug-in's bundles into a zip archive.

use std::collections::BTreeSet;
use std::io::{self, Seek};
use std::path::Path;

use plugwright_diagnostics::{Diagnostics, quoted_list};
use plugwright_zip::{Directory, Mode};

use super::bundle::{self, Bundled, Request};
use crate::base::faults::FILE_TOO_LARGE;
use crate::base::input::{self, IoContext, LIBRARY_LIMIT};
use crate::base::output::{self, Contents, Existing, Plan, Scratch};
use crate::base::report::Report;
use crate::base::{Outcome, checksum, paths};
use crate::model::built;
use crate::model::built::rules::LOST_FROM_ARCHIVE;

#[derive(clap::Args)]
#[command(mut_arg("out_dir", |arg| arg.help("Where archives go [default: `dist` in Cargo's target folder]")))]
pub struct Args {
    #[command(flatten)]
    request: Request,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let mut request = args.request.for_release();
    let out_dir = request.out_dir.take();
    let mut products = bundle::run(&request, report)?;
    products.retain(|product| !product.paths.is_empty());
    for product in &products {
        super::lock::check_bundled(product, &Default::default(), report)?;
    }
    for product in products {
        let parts = [product.stem.clone(), product.version.clone()?.to_string()];
        let name = format!(
            "{}.zip",
            Vec::from_iter(parts.into_iter().chain(product.platforms.clone())).join("-")
        );
        let out_dir = out_dir.clone().unwrap_or_else(|| product.out_dir.with_file_name("dist"));
        let files = files_of(&product)?;
        report.check(losses(&out_dir.join(&name), &files))?;

        let mut scratch = Scratch::new(&product.out_dir)?;
        let zip = scratch.next_path();
        let sum = archive(&product.out_dir, &files, &zip)?;
        let mut plan = Plan { modified: output::source_date_epoch()?, ..Plan::default() };
        plan.file(format!("{name}.sha256"), format!("{sum}  {name}\n"));
        plan.file(name, Contents::DataOf(zip));
        for written in plan.write(&out_dir, Existing::Replace)? {
            let verb = if written.changed { "Packaged" } else { "Fresh" };
            report.status(verb, input::shown(&written.path).display());
        }
    }
    Ok(())
}

/// The files of the bundles, in an order that no file system has a say in.
fn files_of(product: &Bundled) -> Outcome<BTreeSet<String>> {
    let mut files = BTreeSet::new();
    for output in &product.paths {
        let on_disk = product.out_dir.join(output);
        if on_disk.is_dir() {
            files.extend(
                input::files_below(&on_disk)?.iter().map(|file| format!("{output}/{file}")),
            );
        } else {
            files.insert(output.clone());
        }
    }
    files.retain(|path| !built::is_stray(path));
    Ok(files)
}

/// An archive's name does not say which formats it holds, so one with fewer takes the same name.
fn losses(earlier: &Path, files: &BTreeSet<String>) -> Diagnostics {
    let zip = earlier.is_file().then(|| input::open_earlier(earlier, u64::MAX).ok()).flatten();
    let held = zip.and_then(|zip| plugwright_zip::paths(zip).ok()).unwrap_or_default();
    let outermost = |path: &str| path.split('/').next().unwrap_or(path).to_owned();
    let held =
        BTreeSet::from_iter(held.iter().map(|path| outermost(&String::from_utf8_lossy(path))));
    let lost = &held - &files.iter().map(|path| outermost(path)).collect();
    let message =
        format!("the archive takes the place of one that also held {}", quoted_list(&lost, "and"));
    let help = "to keep both, package all formats in one run, or give each run its own `--out-dir`";
    let warning = || LOST_FROM_ARCHIVE.at(input::shown(earlier), message).help(help);
    (!lost.is_empty()).then(warning).into_iter().collect()
}

/// Writes the `files` of `folder` into the new file `zip`, and gives its checksum.
fn archive(folder: &Path, files: &BTreeSet<String>, zip: &Path) -> Outcome<String> {
    let failed = |error: io::Error| match error.kind() {
        io::ErrorKind::FileTooLarge => Err(FILE_TOO_LARGE.at(folder, error.to_string()).into()),
        _ => Err(error).cannot("write an archive in", folder),
    };
    let mut new = output::NewFile::create(zip)?;
    let (archive, mut directory) = (new.file(), Directory::default());
    let folders =
        files.iter().flat_map(|path| path.match_indices('/').map(|(end, _)| &path[..end]));
    for name in BTreeSet::from_iter(folders) {
        let has_icon = files.contains(&format!("{name}/{}", output::DESKTOP_INI));
        let mode = if has_icon { Mode::SystemFolder } else { Mode::Folder };
        directory.append(archive, name.as_bytes(), &[], mode, io::empty()).or_else(failed)?;
    }
    for name in files {
        let runs = matches!(Contents::of_file(folder, name)?, Contents::CopyOf(_));
        let mode = if runs { Mode::Executable } else { Mode::File };
        let contents = input::open(&paths::within(folder, name), LIBRARY_LIMIT)?;
        directory.append(archive, name.as_bytes(), &[], mode, contents).or_else(failed)?;
    }
    let ended = directory.finish(archive).and_then(|size| archive.set_len(size));
    ended.and_then(|()| archive.rewind()).or_else(failed)?;
    let sum = checksum::of_reader(archive).cannot("read", zip)?;
    new.finish().map(|_| sum)
}
