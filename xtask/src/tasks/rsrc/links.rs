//! `rsrc links`: puts the program in a folder under the names of Apple's tools.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};

use super::APPLE_NAMES;
use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::input::IoContext;
use crate::base::report::Report;
use crate::base::{Outcome, output, paths};

#[derive(clap::Args)]
pub struct Links {
    /// The folder to put them in. Add it to the PATH of the builds that should use them
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// Make copies, which go on working if this program is moved. On Windows they always are
    #[arg(long)]
    copy: bool,
    /// Make `rez`, `derez` and `resmerger` too, for builds that count on a Mac to ignore case
    #[arg(long)]
    lower_case: bool,
    /// Replace other programs of those names
    #[arg(long)]
    force: bool,
}

pub fn run(args: &Links, report: &mut Report) -> Outcome {
    let program = std::env::current_exe().cannot("find", Path::new("plugwright"))?;
    let program = paths::resolved(&program);
    let lower = APPLE_NAMES.map(str::to_lowercase).into_iter().filter(|_| args.lower_case);
    let names = APPLE_NAMES.map(str::to_owned).into_iter().chain(lower);
    let links = Vec::from_iter(names.map(|name| args.folder.join(name + EXE_SUFFIX)));

    let is_other = |link: &&PathBuf| {
        link.symlink_metadata().is_ok() && !output::same_files(&program, &paths::resolved(link))
    };
    if let Some(other) = links.iter().find(is_other).filter(|_| !args.force) {
        let message = format!("`{}` is there already, and is not this program", other.display());
        let help = "choose another folder, or pass `--force` to replace it";
        return Err(OUTPUT_CONFLICT.at(other.as_path(), message).help(help).into());
    }
    let is_copied = args.copy || cfg!(not(unix));
    for link in &links {
        output::link_or_copy(&program, link, is_copied)?;
        report.status(if is_copied { "Copied" } else { "Linked" }, link.display());
    }
    Ok(())
}
