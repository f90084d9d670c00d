use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;

use crate::base::Outcome;
use crate::base::report::Report;
use crate::families::pro_tools::dsp::disk;
use crate::families::pro_tools::dsp::load_file::{self, Reading};

#[derive(clap::Args)]
pub struct Args {
    /// The load file
    file: PathBuf,
    /// The new one: .cld, .p56, .srec or .56k by its name, and otherwise .lod text
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let (image, mut findings) = (args.reading.read(&args.file)?, Diagnostics::new());
    let bytes = load_file::bytes_for(&args.output, &image, &mut findings)?;
    report.check(findings)?;
    disk::write(vec![(args.output.clone(), bytes)], Some(report))
}
