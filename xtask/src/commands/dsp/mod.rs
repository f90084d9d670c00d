//! The `dsp` commands.

mod asm;
mod budget;
mod build;
mod chip;
mod motorola;

use std::path::PathBuf;

use chip::Chip;
pub use motorola::expand_link_name;
use plugwright_dsp56k_image::disassemble;
use plugwright_dsp56k_isa::Core;

use crate::Outcome;
use crate::dsp::disk::Disk;
use crate::dsp::load_file;
use crate::report::Report;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Assemble and link sources in Motorola's language
    Asm(Box<asm::Args>),
    /// Turn a .lod or .cld file back into source
    Disasm {
        /// The load file
        file: PathBuf,
        /// The instruction set, if not the one that the file names
        #[arg(long)]
        chip: Option<Chip>,
        /// Write to a file, and not to standard output
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Count the cycles of a sample period, and the instances that fit on each card
    Budget(Box<budget::Args>),
    /// Build the manifest's DSP sources for each of their chips
    Build(build::Args),
    /// Take the flags of Motorola's DSP56000 assembler
    Asm56000(motorola::Args),
    /// Take the flags of Motorola's DSP56300 assembler
    Asm56300(motorola::Args),
    /// Take the flags of Motorola's linker
    Dsplnk(motorola::Args),
    /// Print a .cld file as a .lod file, as Motorola's tool does
    Cldlod(motorola::Args),
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    match &args.action {
        Action::Asm(args) => asm::run(args, report),
        Action::Disasm { file, chip, output } => {
            let mut disk = Disk::default();
            let mut image = load_file::read(file, &mut disk)?;
            image.core = chip.map_or(image.core, Chip::core);
            match output {
                Some(path) => {
                    disk.write(vec![(path.clone(), disassemble(&image).into())], Some(report))
                }
                None => report.print(disassemble(&image)),
            }
        }
        Action::Budget(args) => budget::run(args, report),
        Action::Build(args) => build::run(args, report),
        Action::Asm56000(args) => motorola::assemble(args, Core::Dsp56000, report),
        Action::Asm56300(args) => motorola::assemble(args, Core::Dsp56300, report),
        Action::Dsplnk(args) => motorola::link(args, report),
        Action::Cldlod(args) => motorola::convert(args, report),
    }
}
