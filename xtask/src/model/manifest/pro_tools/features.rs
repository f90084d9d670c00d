//! Meters, MIDI nodes, chunks and auxiliary outputs.

use plugwright_yaml::{Spanned, choice, record};

use super::Stem;
use crate::model::manifest::{Code, Manifest};

record! {
    /// A level that a control surface can show.
    pub struct Meter {
        /// What it is called.
        pub name: Spanned<String>,
        /// What it measures: a level, or by how much the gain is reduced. Default: `output`.
        pub kind: MeterKind = MeterKind::Output,
        /// The channel that it measures, from 1. A type with fewer channels lacks the meter. Default: 1.
        pub channel: Option<Spanned<u8>>,
        /// The `id` of a `GainMeterView` that shows it in the plug-in's window.
        pub view: Option<Code>,
        /// Where its bar starts. Default: `bottom` for a level, and `top` for a reduction.
        orientation: Option<Orientation>,
    }

    /// A place where MIDI enters or leaves.
    pub struct MidiNode {
        /// What MIDI tracks list it as. Default: the plug-in's name.
        pub name: Option<Spanned<String>>,
        /// `direct` gets each message as it comes. `buffered` gets them with each block of audio, and
        /// `output` sends them so; these two are for RTAS. Default: `direct`.
        pub kind: NodeKind = NodeKind::Direct,
        /// Whether it gets the session's click and clocks, and not a track's MIDI.
        pub global: bool,
        /// The MIDI channels that it offers, from 1 to 16. Default: all.
        pub channels: Vec<Spanned<u8>>,
    }

    /// A block of saved state that the plug-in's own code fills.
    pub struct Chunk {
        /// Four characters. `midi` is saved with the session, and not with a setting.
        pub id: Code,
        /// What it holds.
        pub name: Spanned<String>,
        /// The number of bytes after its header. Default: it varies.
        pub size: Option<u32>,
    }

    /// An output beside the main one, which other tracks can take as their input.
    pub struct AuxOutput {
        /// What the input menus list it as.
        pub name: Spanned<String>,
        /// `mono` or `stereo`. Default: `stereo`.
        pub stem: Stem = Stem::Stereo,
        /// The number of its first channel, counting the main output from 1. Default: the next free one.
        pub port: Option<Spanned<u16>>,
    }
}

choice! {
    pub enum MeterKind {
        Input = "input",
        Output = "output",
        Compressor = "compressor",
        Gate = "gate",
    }

    pub enum Orientation {
        Bottom = "bottom",
        Top = "top",
        Centre = "centre",
        PhaseDot = "phase-dot",
    }

    pub enum NodeKind {
        Direct = "direct",
        Buffered = "buffered",
        Output = "output",
    }
}

impl Meter {
    pub fn channel(&self) -> u8 {
        self.channel.as_deref().copied().unwrap_or(1)
    }

    pub fn orientation(&self) -> Orientation {
        self.orientation.unwrap_or(match self.kind {
            MeterKind::Input | MeterKind::Output => Orientation::Bottom,
            MeterKind::Compressor | MeterKind::Gate => Orientation::Top,
        })
    }
}

impl MidiNode {
    /// One bit for each channel, the first lowest.
    pub fn channel_mask(&self) -> u16 {
        let bit = |channel: &Spanned<u8>| 1_u16.checked_shl(channel.checked_sub(1)?.into());
        self.channels.iter().filter_map(bit).reduce(|mask, bit| mask | bit).unwrap_or(u16::MAX)
    }
}

impl Manifest {
    /// The MIDI nodes, given or derived.
    pub fn midi_nodes(&self) -> Vec<Spanned<MidiNode>> {
        let node = |(is_wanted, kind): (bool, NodeKind)| {
            let value = MidiNode { name: None, kind, global: false, channels: Vec::new() };
            is_wanted.then(|| Spanned { value, at: self.name.at.clone() })
        };
        let wanted = [(self.takes_midi(), NodeKind::Direct), (self.sends_midi(), NodeKind::Output)];
        let derive = || wanted.into_iter().filter_map(node).collect();
        self.pro_tools.midi_nodes.clone().unwrap_or_else(derive)
    }
}
