use std::ops::Range;
use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_asm::Layout;
use plugwright_dsp56k_cards as cards;
use plugwright_dsp56k_isa::Space;

use super::chip::{Chip, SourceFlags, in_space, number};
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
    /// The load file: .cld, .p56, .srec or .56k by its name, and otherwise .lod text. May be repeated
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
    /// Check that the program fits this memory, such as p:1280,x:1024,y:$2000..$3fff
    #[arg(long, value_name = "SPACE:WORDS", value_delimiter = ',', value_parser = memory)]
    memory: Vec<(Space, Range<u32>)>,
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
    let mut program = dsp::assemble(&sources, &options, &layout, &mut findings);
    if let (Some(program), Some(target)) = (&program, target) {
        cards::check(program, &target, &mut findings);
    }
    if let Some(program) = program.as_ref().filter(|_| !args.memory.is_empty()) {
        cards::check_fit(program, &args.memory, &mut findings);
    }
    let mut files = Vec::new();
    if let Some(program) = &mut program {
        files.extend(args.listing.clone().map(|path| (path, program.listing().into_bytes())));
        files.extend(args.map.clone().map(|path| (path, program.map().into_bytes())));
        if args.strip {
            program.image.strip();
        }
        for path in &args.outputs {
            let bytes = load_file::bytes_for(path, &program.image, &mut findings);
            files.extend(findings.keep(bytes).map(|bytes| (path.clone(), bytes)));
        }
    }
    report.check(findings)?;
    program.ok_or_else(Diagnostics::new)?;
    disk::write(files, Some(report))
}

/// `p:1280` is that many words from 0, and `x:$2000..$3fff` is a range with both of its ends.
fn memory(text: &str) -> Result<(Space, Range<u32>), String> {
    let read = || {
        let (space, rest) = in_space(text).filter(|it| it.0 != Space::L)?;
        match rest.split_once("..") {
            Some((first, last)) => Some((space, number(first)?..number(last)?.checked_add(1)?)),
            None => Some((space, 0..number(rest)?)),
        }
    };
    read().ok_or_else(|| {
        "expected `p`, `x` or `y`, a colon, and a number of words or FIRST..LAST".into()
    })
}
