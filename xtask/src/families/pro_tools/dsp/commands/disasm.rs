use std::path::PathBuf;

use plugwright_dsp56k_image::disassemble;

use super::chip::Chip;
use crate::base::Outcome;
use crate::base::report::Report;
use crate::families::pro_tools::dsp::disk::{self};
use crate::families::pro_tools::dsp::load_file;

#[derive(clap::Args)]
pub struct Args {
    /// The load file
    file: PathBuf,
    /// The instruction set, if not the one that the file names
    #[arg(long)]
    chip: Option<Chip>,
    /// Write to a file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let mut image = load_file::read(&args.file)?;
    image.core = args.chip.map_or(image.core, Chip::core);
    match &args.output {
        Some(path) => disk::write(vec![(path.clone(), disassemble(&image).into())], Some(report)),
        None => report.print(disassemble(&image)),
    }
}
