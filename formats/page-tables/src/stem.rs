//! Arrangements of channels, as far as type IDs depend on them.

/// Each stem's word and its channels, in the order that JUCE numbers them.
#[rustfmt::skip]
const STEMS: [(&str, u32); 35] = [
    ("none", 0), ("mono", 1), ("stereo", 2), ("lcr", 3), ("lcrs", 4), ("quad", 4),
    ("5.0", 5), ("5.1", 6), ("6.0", 6), ("6.1", 7), ("7.0", 7), ("7.1", 8),
    ("7.0sdds", 7), ("7.1sdds", 8), ("7.0.2", 9), ("7.1.2", 10),
    ("ambi1", 4), ("ambi2", 9), ("ambi3", 16),
    ("5.0.2", 7), ("5.1.2", 8), ("5.0.4", 9), ("5.1.4", 10), ("7.0.4", 11), ("7.1.4", 12),
    ("7.0.6", 13), ("7.1.6", 14), ("9.0.4", 13), ("9.1.4", 14), ("9.0.6", 15), ("9.1.6", 16),
    ("ambi4", 25), ("ambi5", 36), ("ambi6", 49), ("ambi7", 64),
];

/// The channels of a plug-in's main input or output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stem(usize);

impl Stem {
    /// How each is written.
    pub const WORDS: [&str; STEMS.len()] = {
        let (mut words, mut index) = ([""; STEMS.len()], 0);
        while index < STEMS.len() {
            words[index] = STEMS[index].0;
            index += 1;
        }
        words
    };
    /// No channel, as for an instrument's input.
    pub const NONE: Self = Self(0);
    /// One channel.
    pub const MONO: Self = Self(1);
    /// Left and right.
    pub const STEREO: Self = Self(2);
    /// The inputs and outputs of most effects.
    pub const USUAL_LAYOUTS: [[Self; 2]; 2] = [[Self::MONO; 2], [Self::STEREO; 2]];

    /// The stem that is written as `word`, or as a number of channels.
    pub fn from_word(word: &str) -> Option<Self> {
        let named = Self::WORDS.iter().position(|it| it.eq_ignore_ascii_case(word));
        named.map(Self).or_else(|| Self::with_channels(word.parse().ok()?))
    }

    /// The usual stem of that width.
    pub fn with_channels(channels: u32) -> Option<Self> {
        let is_usual = |word| !["lcrs", "6.1"].contains(&word);
        STEMS.iter().position(|&(word, count)| count == channels && is_usual(word)).map(Self)
    }

    /// How many channels it has.
    pub fn channels(self) -> u32 {
        STEMS[self.0].1
    }

    pub(crate) fn index(self) -> usize {
        self.0
    }
}
