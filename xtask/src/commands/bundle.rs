use std::path::PathBuf;

use crate::Outcome;
use crate::bundle::{self, Format, Request};
use crate::cargo::BuildFlags;
use crate::report::Report;

#[derive(clap::Args)]
pub struct Args {
    /// Cargo packages [default: the plug-in here, or every one in the workspace]
    #[arg(value_name = "PACKAGE")]
    packages: Vec<String>,
    /// Bundle only these formats
    #[arg(long = "format", value_name = "FORMAT", value_delimiter = ',')]
    formats: Vec<Format>,
    /// Where bundles go [default: `bundled` in Cargo's target folder]
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,
    #[command(flatten, next_help_heading = "Cargo's build flags")]
    cargo: BuildFlags,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let request = Request {
        packages: [args.packages.as_slice(), &args.cargo.packages].concat(),
        formats: &args.formats,
        out_dir: args.out_dir.as_deref(),
        cargo: &args.cargo,
    };
    bundle::run(&request, report).map(drop)
}
