use std::path::PathBuf;

use plugwright_fork::Container;

use super::Destination;
use crate::base::report::Report;
use crate::base::{Outcome, input, output};
use crate::resources::file::{self, FILE_LIMIT};
use crate::resources::swap::{self, Side};

#[derive(clap::Args)]
pub struct Convert {
    /// A resource file, in any container
    file: PathBuf,
    #[command(flatten)]
    destination: Destination,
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
    [&args.file].into_iter().chain(&owner).for_each(|path| output::allow_edit(path));
    args.destination.write_whole(whole, &args.file, report)
}

pub fn swap(args: &Swap, report: &mut Report) -> Outcome {
    swap::swap(&args.file, args.to, args.force)?;
    report.status("Swapped", args.file.display());
    Ok(())
}
