//! Puts each plug-in's bundles into a zip archive.

use std::collections::BTreeSet;
use std::path::Path;

use plugwright_diagnostics::Place;
use plugwright_zip::{Entry, Kind};

use super::bundle::{self, Bundled, Request};
use crate::base::faults::FILE_TOO_LARGE;
use crate::base::output::{self, Contents, Existing, Plan};
use crate::base::report::Report;
use crate::base::{Outcome, checksum, input};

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
    for product in products {
        let parts = [product.stem.clone(), product.version.to_string()]
            .into_iter()
            .chain(product.platforms.iter().cloned());
        let name = format!("{}.zip", parts.collect::<Vec<_>>().join("-"));
        let zip = archive(&product)?;
        let mut plan = Plan { modified: output::source_date_epoch()?, ..Plan::default() };
        plan.file(format!("{name}.sha256"), format!("{}  {name}\n", checksum::of_bytes(&zip)));
        plan.file(name, zip);
        let out_dir = out_dir.clone().unwrap_or_else(|| product.out_dir.with_file_name("dist"));
        for written in plan.write(&out_dir, Existing::Replace)? {
            report.status(
                if written.changed { "Packaged" } else { "Fresh" },
                input::shown(&written.path).display(),
            );
        }
    }
    Ok(())
}

/// The bundles, in an order that no file system has a say in.
fn archive(product: &Bundled) -> Outcome<Vec<u8>> {
    let mut paths = BTreeSet::new();
    for output in &product.paths {
        let on_disk = product.out_dir.join(output);
        if on_disk.is_dir() {
            paths.extend(
                input::files_below(&on_disk)?.iter().map(|file| format!("{output}/{file}")),
            );
        } else {
            paths.insert(output.clone());
        }
    }
    paths.retain(|path| !crate::model::built::is_stray(path));
    let read = |path: &String| contents(&product.out_dir.join(path));
    let files: Vec<(Vec<u8>, bool)> = paths.iter().map(read).collect::<Outcome<_>>()?;

    let folders: BTreeSet<&str> = paths
        .iter()
        .flat_map(|path| path.match_indices('/').map(|(end, _)| &path[..end]))
        .collect();
    let folders = folders.into_iter().map(|path| (path, Kind::Folder));
    let files = paths.iter().zip(&files).map(|(path, (bytes, runs))| {
        (path.as_str(), if *runs { Kind::Executable(bytes) } else { Kind::File(bytes) })
    });
    let entries: Vec<Entry> = folders
        .chain(files)
        .map(|(path, kind)| Entry { path: path.as_bytes(), kind, extra: &[] })
        .collect();
    plugwright_zip::write(&entries)
        .map_err(|cause| FILE_TOO_LARGE.at(Place::Nowhere, cause.to_string()).into())
}

/// A file's bytes, and whether it may be run.
fn contents(path: &Path) -> Outcome<(Vec<u8>, bool)> {
    match Contents::of_file(path)? {
        Contents::Bytes(bytes) => Ok((bytes, false)),
        Contents::Executable(_) | Contents::CopyOf(_) => {
            Ok((input::bytes(path, input::LIBRARY_LIMIT)?, true))
        }
    }
}
