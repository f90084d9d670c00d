//! The manifest's `dsp` section.

use plugwright_yaml::{Entries, Spanned, choice, record};

use super::pro_tools::Card;

record! {
    /// The 56k code of a TDM or MultiShell plug-in. See [56k DSP code](dsp.md).
    pub struct Dsp {
        /// The assembler sources. Each is built for each of its chips.
        pub sources: Vec<DspSource>,
        /// The chips of a source that has no `cards`. Default: those of the makefile, else
        /// `[onyx, presto, 56321]`.
        pub chips: Vec<Card>,
        /// An SDK makefile that names more sources. Default: `DSP/makefile_plug.gmk`, if it is there
        /// and `sources` is empty.
        pub makefile: Option<Spanned<String>>,
        /// Folders to search for included files, after the source's own.
        pub include: Vec<String>,
        /// Names and their text, as if by `define`.
        pub defines: Entries<String>,
    }

    /// One piece of DSP code.
    pub struct DspSource {
        /// The assembler source.
        pub file: Spanned<String>,
        /// Default: whichever of the two `formats` lists, or else what the code looks like.
        pub format: Option<DspFormat>,
        /// The label of the routine that runs once a sample. Default: for TDM, where IRQA's vector
        /// leads; for MultiShell, the first instruction.
        pub entry: Option<Spanned<String>>,
        /// A label at the `do`, or at the end, of each loop that goes round once for each channel.
        /// Default: the outermost loops whose count is not a constant.
        pub instance_loops: Vec<Spanned<String>>,
        /// The only spaces in which a pointer of unknown value reaches the external bus, which has wait
        /// states. Default: any that has the TDM chip or external memory.
        pub external: Vec<DspSpace>,
        /// More names and their text.
        pub defines: Entries<String>,
        /// The chips to build it for, with what differs on each.
        pub cards: Vec<DspCard>,
    }

    /// A piece of DSP code on one chip.
    pub struct DspCard {
        /// The card's DSP.
        pub chip: Spanned<Card>,
        /// The ID of the code's resource. Default: 2 for Merle, 3 for Onyx, 4 for Presto and 5 for
        /// the 56321, plus 10 for each source before this one.
        pub id: Option<Spanned<i16>>,
        /// How many channels the plug-in claims for one DSP: at 48, then 96, then 192 kHz.
        pub channels: Vec<Spanned<u16>>,
        /// The memory that the DSP must have. Default: `sram` if the code takes any external memory.
        pub ram: Option<Spanned<DspRam>>,
        /// More names and their text.
        pub defines: Entries<String>,
        /// Where the Standard Shell starts in P memory, if not where the card's map has it.
        pub shell_address: Option<u16>,
        /// The wait states of external memory, if not those of the card's map.
        pub wait_states: Option<u8>,
    }
}

choice! {
    #[derive(clap::ValueEnum)]
    pub enum DspFormat {
        Tdm = "tdm",
        Mush = "mush",
    }

    #[derive(clap::ValueEnum)]
    pub enum DspRam {
        Internal = "internal",
        Sram = "sram",
        Dram = "dram",
    }

    #[derive(clap::ValueEnum)]
    pub enum DspSpace {
        X = "x",
        Y = "y",
    }
}
