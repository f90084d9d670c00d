use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_asm::Layout;
use plugwright_dsp56k_cards as cards;

use super::chip::{Chip, SourceFlags};
use crate::base::Outcome;
use crate::base::report::Report;
use crate::families::pro_tools::dsp::disk::{self};
use crate::families::pro_tools::dsp::{self, load_file};

#[derive(clap::Args)]
pub struct Args {
    /// The sources. Each is a module, and they are linked in this order
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The instruction set, or a card to check the code against as well
    #[arg(long)]
    chip: Chip,
    /// The load file: COFF if its name ends in .cld, and otherwise .lod text. May be repeated
    #[arg(short, long = "output", value_name = "FILE", required = true)]
    outputs: Vec<PathBuf>,
    /// Write a listing. `opt cc` adds cycle counts to it
    #[arg(short, long, value_name = "FILE")]
    listing: Option<PathBuf>,
    /// Write a map of the memory and the symbols
    #[arg(long, value_name = "FILE")]
    map: Option<PathBuf>,
    /// Place relocatable sections as this linker control file says
    #[arg(long, value_name = "FILE")]
    control_file: Option<PathBuf>,
    /// Leave the symbols out of the load file
    #[arg(long)]
    strip: bool,
    #[command(flatten)]
    source: SourceFlags,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let target = args.source.target(args.chip.card(), &[])?;
    let mut options = args.source.options(args.chip.core(), args.chip.card(), args.files.len());
    options.listing = args.listing.is_some();
    let (mut layout, mut findings) = (Layout::default(), Diagnostics::new());
    let sources = disk::sources(&args.files)?;
    if let Some(path) = &args.control_file {
        options.relocatable = true;
        layout.read_control_file(&disk::text(path)?, &mut findings);
    }
    let program = dsp::assemble(&sources, &options, &layout, &mut findings);
    if let (Some(program), Some(target)) = (&program, target) {
        cards::check(program, &target, &mut findings);
    }
    let coff = args
        .outputs
        .iter()
        .filter(|path| program.is_some() && load_file::has_extension(path, "cld"));
    findings.extend(coff.map(|path| load_file::assumed_coff(path)));
    report.check(findings)?;
    let mut program = program.ok_or_else(Diagnostics::new)?;

    let mut files = Vec::new();
    files.extend(args.listing.clone().map(|path| (path, program.listing().into_bytes())));
    files.extend(args.map.clone().map(|path| (path, program.map().into_bytes())));
    if args.strip {
        program.image.strip();
    }
    files.extend(
        args.outputs.iter().map(|path| (path.clone(), load_file::bytes_for(path, &program.image))),
    );
    disk::write(files, Some(report))
}
