//! What a plug-in says, and is told, beyond the records of [`model`](crate::model), whose fields
//! are fixed.

use crate::Format;
use crate::wire::{choices, records};

choices! {
    /// An interface that we can host.
    pub enum Interface {
        /// CLAP 1.
        Clap,
        /// VST 2.4, and earlier versions that can replace their output.
        Vst2,
        /// VST 3.
        Vst3,
    }

    /// Something that the specifications leave open to a host, and that ours does only when asked.
    /// One that means nothing in a plug-in's format has no effect.
    pub enum Habit {
        /// It runs in a locale that writes a half as `0,5`.
        DecimalComma,
        /// Each main output has the same memory as its input, if [`Details::works_in_place`].
        InPlace,
        /// Samples have 64 bits, if [`Details::takes_doubles`].
        Doubles,
        /// Output buffers come filled with samples of 1,000.
        StaleOutputs,
        /// Inputs that are silent are flagged so.
        SilenceFlags,
        /// It says nothing of tempo or position.
        NoTransport,
        /// The transport jumps, stops and changes tempo between blocks.
        RestlessTransport,
        /// It offers no optional service, and binds every symbol of the library as it loads it.
        Minimal,
        /// It passes null for CLAP's cookies, and for each of VST3's lists that it has no use for.
        NullPointers,
        /// A VST3's buses after the first are inactive, and are left out of each block.
        MainBusesOnly,
        /// A VST3 has no component handler until it is first started.
        LateHandler,
        /// A CLAP stream moves a few bytes at a time, and a VST3 stream fails at its end.
        ShortStreams,
        /// Audio has a thread of its own, while the main one reads values and saves the state.
        AudioThread,
        /// Another instance is made first, and is destroyed once this one has been made.
        Sibling,
    }
}

impl From<Format> for Interface {
    fn from(format: Format) -> Self {
        match format {
            Format::Clap => Self::Clap,
            Format::Vst2 => Self::Vst2,
        }
    }
}

records! {
    /// What a plug-in says about itself, beyond its [`Description`](crate::Description).
    #[non_exhaustive]
    pub struct Details {
        /// CLAP's features or VST3's subcategories, as it spells them.
        pub categories: Vec<String>,
        /// Whether it files itself among instruments.
        pub is_instrument: bool,
        /// Whether it puts out notes.
        pub sends_midi: bool,
        /// Whether it can process samples of 64 bits.
        pub takes_doubles: bool,
        /// Whether a host may give an output the same memory as an input.
        pub works_in_place: bool,
        /// One for each parameter of the description, in the same order.
        pub parameters: Vec<ParameterDetails>,
        /// The parameters by which a VST3 receives MIDI controllers and changes of program. They
        /// are no controls of its own, so the description omits them.
        pub omitted_parameters: Vec<ParameterDetails>,
    }

    /// More about one control.
    #[non_exhaustive]
    pub struct ParameterDetails {
        /// Its place in the plug-in's own list, from 0.
        pub index: usize,
        /// Its CLAP or VST3 ID, or its VST2 index.
        pub id: u32,
        /// Its CLAP or VST3 flags.
        pub flags: u32,
        /// How many steps lie between its ends, or 0 if it has none.
        pub steps: u32,
        /// Its unit. CLAP does not say.
        pub unit: String,
        /// Whether it chooses a VST3's program, and so sets other parameters.
        pub is_program_change: bool,
    }

    /// A point of automation.
    #[non_exhaustive]
    pub struct Change {
        /// From the start of its stretch.
        pub frame: usize,
        /// The parameter's index in the description.
        pub index: usize,
        /// Its new value.
        pub value: f64,
    }

    /// Something that a plug-in did against its format's specification, and that the host survived.
    #[non_exhaustive]
    pub struct Violation {
        /// What it did.
        pub text: String,
        /// Whether its users would notice in most hosts.
        pub is_serious: bool,
    }
}

impl Change {
    /// The parameter at `index` takes `value` at `frame`.
    pub fn new(frame: usize, index: usize, value: f64) -> Self {
        Self { frame, index, value }
    }
}
