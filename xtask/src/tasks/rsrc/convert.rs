use std::path::PathBuf;

use plugwright_diagnostics::Severity;
use plugwright_fork::Container;

use super::Destination;
use crate::base::report::Report;
use crate::base::{Outcome, input};
use crate::resources::file::{self, FILE_LIMIT, FORK_LOST};
use crate::resources::swap::{self, Side};

#[derive(clap::Args)]
pub struct Convert {
    /// A resource file, in any container
    file: PathBuf,
    #[command(flatten)]
    destination: Destination,
    /// Leave out a data fork that the container has no room for, even in place
    #[arg(long)]
    force: bool,
}

#[derive(clap::Args)]
pub struct Swap {
    /// The file to change
    file: PathBuf,
    /// The fork to move the resources into
    #[arg(long, value_name = "FORK")]
    to: Side,
    /// Write over what that fork holds
    #[arg(long)]
    force: bool,
}

pub fn convert(args: &Convert, report: &mut Report) -> Outcome {
    let opened = file::open(&args.file)?;
    let (mut whole, container) = (opened.file, args.destination.container());
    let owner =
        file::owner(&args.file).filter(|_| opened.container == Some(Container::AppleDouble));
    if let Some(owner) = owner.as_ref().filter(|_| container.holds_data_fork()) {
        whole.data_fork = input::bytes(owner, FILE_LIMIT)?;
    }
    if whole.name.is_empty() {
        whole.name = owner
            .as_ref()
            .unwrap_or(&args.file)
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into();
    }
    if !(args.force || container.holds_data_fork() || whole.data_fork.is_empty()) {
        let size = whole.data_fork.len();
        let message = format!("a {container} file has no room for the data fork's {size} bytes");
        let lost = FORK_LOST.at(args.file.as_path(), message);
        if args.destination.output.canonicalize().ok() == args.file.canonicalize().ok() {
            return Err(lost.help("write to another file, or pass `--force`").into());
        }
        report.check(lost.severity(Severity::Warning))?;
    }
    args.destination.write_file(whole, report)
}

pub fn swap(args: &Swap, report: &mut Report) -> Outcome {
    swap::swap(&args.file, args.to, args.force)?;
    report.status("Swapped", args.file.display());
    Ok(())
}
