/// One way to connect a plug-in's audio. The first bus on each side is the main one.
#[derive(Debug, PartialEq, Eq)]
pub struct Layout {
    /// The main input, then any side chains.
    pub inputs: &'static [Bus],
    /// The main output, then any others.
    pub outputs: &'static [Bus],
}

/// A named group of channels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bus {
    /// The name that hosts show.
    pub name: &'static str,
    /// Its channels.
    pub speakers: Speakers,
}

/// The channels of a bus, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Speakers {
    /// One channel.
    Mono,
    /// Left, right.
    Stereo,
    /// Left, right, back left, back right.
    Quad,
    /// Left, right, centre, low frequency, back left, back right.
    Surround51,
    /// As 5.1, then side left and side right.
    Surround71,
    /// This many channels, with no positions.
    Discrete(u8),
}

impl Layout {
    /// No audio.
    pub const NONE: Self = Self { inputs: &[], outputs: &[] };
    /// The number of channels in the main output, which [`Block::channels`](crate::Block::channels)
    /// gives.
    pub fn channels(&self) -> usize {
        channels_in(self.outputs.iter().take(1))
    }

    pub(crate) fn input_channels(&self) -> usize {
        channels_in(self.inputs)
    }

    pub(crate) fn output_channels(&self) -> usize {
        channels_in(self.outputs)
    }

    /// How many input channels go to the main output. The rest are side inputs.
    pub(crate) fn paired_channels(&self) -> usize {
        channels_in(self.inputs.iter().take(1)).min(self.channels())
    }

    /// The input channel that an output channel starts with. A mono input fills the main output.
    pub(crate) fn source_of(&self, output: usize) -> Option<usize> {
        match self.paired_channels() {
            1 => (output < self.channels()).then_some(0),
            paired => (output < paired).then_some(output),
        }
    }
}

impl Speakers {
    /// The number of channels.
    pub const fn count(self) -> usize {
        match self {
            Self::Mono => 1,
            Self::Stereo => 2,
            Self::Quad => 4,
            Self::Surround51 => 6,
            Self::Surround71 => 8,
            Self::Discrete(count) => count as usize,
        }
    }
}

pub(crate) fn channels_in<'a>(buses: impl IntoIterator<Item = &'a Bus>) -> usize {
    buses.into_iter().map(|bus| bus.speakers.count()).sum()
}
