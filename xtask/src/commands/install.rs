use crate::base::report::Report;
use crate::base::{Outcome, paths};
use crate::model::format::Format;
use crate::tasks::bundle::Request;
use crate::tasks::install::{self, Destination};

#[derive(clap::Args)]
#[command(mut_args(with_paths))]
pub struct Args {
    #[command(flatten)]
    destination: Destination,
    /// Replace a plug-in that Plugwright did not install
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    request: Request,
}

#[derive(clap::Args)]
pub struct UninstallArgs {
    /// Packages, or the names of bundles [default: the plug-in here, or every one in the workspace]
    #[arg(value_name = "NAME", value_parser = paths::text_parser())]
    names: Vec<String>,
    /// Remove only these formats
    #[arg(long = "format", value_name = "FORMAT", value_delimiter = ',')]
    formats: Vec<Format>,
    #[command(flatten)]
    destination: Destination,
}

/// Says that `install` takes more in the place of packages than `bundle` does.
fn with_paths(arg: clap::Arg) -> clap::Arg {
    if arg.get_id() != "packages" {
        return arg;
    }
    arg.value_name("PACKAGE|PATH").help(
        "Cargo packages, or finished plug-ins and folders to search for them \
         [default: the plug-in here, or every one in the workspace]",
    )
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    install::install(&args.request, &args.destination, args.force, report)
}

pub fn uninstall(args: &UninstallArgs, report: &mut Report) -> Outcome {
    install::uninstall(&args.names, &args.formats, &args.destination, report)
}
