//! What is said to a plug-in and about it, in words that fit every format.

use crate::wire::records;

/// The interface of a [`Library`](crate::Library). [`Interface`](crate::Interface) has them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// CLAP 1.
    Clap,
    /// VST 2.4, and earlier versions that can replace their output.
    Vst2,
}

records! {
    /// One of the plug-ins in a library.
    pub struct Entry {
        /// The CLAP ID; the VST3 class ID as moduleinfo.json writes it; or the VST2 unique ID as four
        /// characters, or else as a number.
        pub id: String,
        /// The name that hosts list.
        pub name: String,
        /// The unique ID, for a plug-in inside a VST2 shell.
        pub shell_id: Option<u32>,
    }

    /// What a plug-in says about itself.
    pub struct Description {
        /// As in [`Entry::id`].
        pub id: String,
        /// The VST2 unique ID as a number.
        pub unique_id: Option<u32>,
        /// Its name.
        pub name: String,
        /// Its maker.
        pub vendor: String,
        /// The version's text, or VST2's number in decimal.
        pub version: String,
        /// Whether it files itself among effects that delay the sound on purpose.
        pub is_echoing: bool,
        /// The channels of each input bus. VST2 has at most one bus.
        pub inputs: Vec<usize>,
        /// The channels of each output bus.
        pub outputs: Vec<usize>,
        /// Whether it takes notes.
        pub takes_midi: bool,
        /// In the plug-in's order. Calls know them by their index here.
        pub parameters: Vec<Parameter>,
        /// The names of its VST2 or VST3 programs.
        pub programs: Vec<String>,
    }

    /// One control.
    pub struct Parameter {
        /// The CLAP or VST3 ID. VST2 has only the index.
        pub id: Option<u32>,
        /// Its name, or with VST2 the longer label if it has one.
        pub name: String,
        /// A name for narrow displays, or nothing.
        pub short_name: String,
        /// Its heading, or nothing.
        pub group: String,
        /// The lowest value: 0 with VST2 and VST3.
        pub min: f64,
        /// The highest value: 1 with VST2 and VST3.
        pub max: f64,
        /// With VST2, the value that a new instance has.
        pub default: f64,
        /// How many values it has, if it says that it moves in steps.
        pub positions: Option<u32>,
        /// Whether it is the CLAP or VST3 bypass.
        pub is_bypass: bool,
        /// Whether hosts may automate it.
        pub is_automatable: bool,
        /// Whether it is a meter, which only the plug-in sets.
        pub is_read_only: bool,
        /// Whether hosts should keep it from users.
        pub is_hidden: bool,
    }

    /// How audio will come.
    pub struct Setup {
        /// In hertz.
        pub sample_rate: f64,
        /// The most frames in one block.
        pub max_block: usize,
        /// Whether to say that the work is not in real time.
        pub is_offline: bool,
    }

    /// Audio to process, in as many blocks as it takes.
    pub struct Stretch {
        /// Its length.
        pub frames: usize,
        /// The input channels, bus after bus. What is missing is silent.
        pub channels: Vec<Vec<f32>>,
        /// In order of time.
        pub midi: Vec<Midi>,
        /// Block sizes to take in turn. With none, every block is as large as the setup allows.
        pub blocks: Vec<usize>,
        /// In beats a minute. Default: 120. The transport is playing, in 4/4.
        pub tempo: Option<f64>,
    }

    /// A MIDI message.
    pub struct Midi {
        /// From the start of its stretch.
        pub frame: usize,
        /// A channel message, or a whole system exclusive one.
        pub bytes: Vec<u8>,
    }
}

impl Parameter {
    /// The nearest value that it takes to `position`, which runs from 0 to 1.
    pub fn value_at(&self, position: f64) -> f64 {
        let steps = self.positions.filter(|&count| count > 1).map(|count| f64::from(count - 1));
        let position = steps.map_or(position, |steps| (position * steps).round() / steps);
        let value = self.min + (self.max - self.min) * position;
        // CLAP's steps are whole numbers, and the others' are fractions of 1.
        let is_whole = steps.is_some() && self.id.is_some() && (self.min, self.max) != (0.0, 1.0);
        let value = if is_whole { value.round() } else { value };
        value.min(self.max).max(self.min)
    }

    /// Where `value` is in its range, from 0 to 1.
    pub fn position_of(&self, value: f64) -> f64 {
        if self.max > self.min { (value - self.min) / (self.max - self.min) } else { 0.0 }
    }
}
