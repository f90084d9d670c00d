use plugwright_dsp56k_isa::Core;

use crate::base::Outcome;
use crate::base::report::Report;
pub use crate::families::pro_tools::dsp::commands::motorola::expand_link_name;
use crate::families::pro_tools::dsp::commands::{
    asm, budget, build, convert, disasm, motorola, run,
};
use crate::tasks::select::WithProject;

#[derive(clap::Args)]
pub struct Args {
    #[command(subcommand)]
    action: Action,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Assemble and link sources in Motorola's language
    Asm(Box<asm::Args>),
    /// Turn a load file back into source
    Disasm(disasm::Args),
    /// Write a load file in another format
    Convert(convert::Args),
    /// Play a WAV file through TDM or MultiShell code, with no card
    Run(Box<WithProject<run::Args>>),
    /// Count the cycles of a sample period, and the instances that fit on each card
    Budget(Box<WithProject<budget::Args>>),
    /// Build the manifest's DSP sources for each of their chips
    Build(WithProject<build::Args>),
    /// Take the flags of Motorola's DSP56000 assembler
    Asm56000(motorola::Args),
    /// Take the flags of Motorola's DSP56300 assembler
    Asm56300(motorola::Args),
    /// Take the flags of Motorola's linker
    Dsplnk(motorola::Args),
    /// Print a .cld file as a .lod file, as Motorola's tool does
    Cldlod(motorola::Args),
    /// Write S-records, with the flags of Motorola's tool
    Srec(motorola::Args),
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    match &args.action {
        Action::Asm(args) => asm::run(args, report),
        Action::Disasm(args) => disasm::run(args, report),
        Action::Convert(args) => convert::run(args, report),
        Action::Run(args) => args.run(run::run, report),
        Action::Srec(args) => motorola::srec(args, report),
        Action::Budget(args) => args.run(budget::run, report),
        Action::Build(args) => args.run(build::run, report),
        Action::Asm56000(args) => motorola::assemble(args, Core::Dsp56000, report),
        Action::Asm56300(args) => motorola::assemble(args, Core::Dsp56300, report),
        Action::Dsplnk(args) => motorola::link(args, report),
        Action::Cldlod(args) => motorola::convert(args, report),
    }
}
