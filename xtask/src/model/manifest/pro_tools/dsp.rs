//! What the host's side must know of a type's DSP code, beyond the `dsp` section.

use plugwright_yaml::{Spanned, choice, record};

use super::Card;
use crate::model::manifest::dsp::{DspFormat, DspRam};

record! {
    /// DSP code that Digidesign's own tools have built.
    pub struct ReadyMadeCode {
        /// A `.56k` file.
        pub file: Spanned<String>,
        /// The ID of its resource. It takes the place of any code of `dsp` with that ID.
        pub id: Spanned<i16>,
        /// The card's DSP.
        pub chip: Card,
        /// Default: that of the code that it replaces, else `mush` if `formats` lists it, else `tdm`.
        pub format: Option<DspFormat>,
        /// For TDM, how many channels one DSP takes: at 48, then 96, then 192 kHz. Default: those of
        /// the code that it replaces.
        pub channels: Vec<u16>,
    }

    /// The cycles of the code that runs once a sample, counted from its start.
    pub struct Cycles {
        /// Up to the `do` of the loop that runs once for each output.
        pub loop_start: u16,
        /// Up to the end of that loop's first round.
        pub loop_end: u16,
        /// Up to the last instruction.
        pub end: u16,
        /// For TDM, the cycles that each sample takes outside the interrupt. Default: 0.
        pub background: u16 = 0,
    }

    /// A block of DSP memory that MultiShell gives a type. Sizes are in words.
    pub struct Memory {
        /// The memory space.
        pub space: MemorySpace,
        /// For each channel of an instance's main output. Default: 0.
        pub per_channel: u32 = 0,
        /// For each instance, beyond those. Default: 0.
        pub per_instance: u32 = 0,
        /// For all instances together, at the block's start. Default: 0.
        pub shared: u32 = 0,
        /// For modulo addressing, the power of two to align it to. Default: 0.
        pub modulo_bits: u8 = 0,
        /// Default: `internal`.
        pub ram: DspRam = DspRam::Internal,
    }
}

choice! {
    pub enum MemorySpace {
        X = "x",
        Y = "y",
        L = "l",
    }
}
