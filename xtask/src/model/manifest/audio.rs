use plugwright_yaml::{Spanned, record};

use super::{Kind, Manifest};

record! {
    /// The audio buses. In each direction the first is the main one.
    pub struct Audio {
        /// Any after the first is a sidechain. Default: one stereo bus for an effect, else none.
        pub inputs: Option<Vec<Spanned<Bus>>>,
        /// Any after the first is an auxiliary output. Default: one stereo bus, or none for a MIDI effect.
        pub outputs: Option<Vec<Spanned<Bus>>>,
    }

    /// A group of channels that a host connects together.
    pub struct Bus {
        /// The name that hosts show.
        pub name: String,
        /// From 1 to 32. Default: 2.
        pub channels: u8 = 2,
    }

    /// The MIDI ports.
    pub struct Midi {
        /// Whether it takes MIDI. Default: true, except for an effect.
        input: Option<bool>,
        /// Whether it sends MIDI. Default: true for a MIDI effect only.
        output: Option<bool>,
    }
}

impl Manifest {
    pub fn inputs(&self) -> Vec<Bus> {
        buses(self.audio.inputs.as_deref(), "Input", self.kind == Kind::Effect)
    }

    pub fn outputs(&self) -> Vec<Bus> {
        buses(self.audio.outputs.as_deref(), "Output", self.kind != Kind::MidiEffect)
    }

    pub fn takes_midi(&self) -> bool {
        self.midi.input.unwrap_or(self.kind != Kind::Effect)
    }

    pub fn sends_midi(&self) -> bool {
        self.midi.output.unwrap_or(self.kind == Kind::MidiEffect)
    }
}

fn buses(given: Option<&[Spanned<Bus>]>, name: &str, has_one_by_default: bool) -> Vec<Bus> {
    match given {
        Some(buses) => buses.iter().map(|bus| bus.value.clone()).collect(),
        None => Vec::from_iter(has_one_by_default.then(|| Bus { name: name.into(), channels: 2 })),
    }
}
