//! What a type runs on.

use plugwright_yaml::choice;

use crate::model::format::Format;

choice! {
    /// The engine that runs a type.
    pub enum Platform {
        Rtas = "rtas",
        AudioSuite = "audiosuite",
        Tdm = "tdm",
        MultiShell = "mush",
        AaxNative = "aax",
        AaxAudioSuite = "aax-audiosuite",
        AaxDsp = "aax-dsp",
    }

    /// A kind of DSP on Digidesign's cards.
    pub enum Card {
        Merle = "merle",
        Onyx = "onyx",
        Presto = "presto",
        Accel = "56321",
    }

    /// A sample rate, which also stands for its neighbour in the 44.1 kHz family.
    pub enum SampleRate {
        Single = "48k",
        Double = "96k",
        Quadruple = "192k",
    }
}

impl Platform {
    pub const IN_DPM: [Self; 4] = [Self::Rtas, Self::AudioSuite, Self::Tdm, Self::MultiShell];

    /// The entry of `formats` that it belongs to.
    pub fn format(self) -> Format {
        match self {
            Self::Rtas => Format::Rtas,
            Self::AudioSuite => Format::AudioSuite,
            Self::Tdm => Format::Tdm,
            Self::MultiShell => Format::MultiShell,
            Self::AaxNative | Self::AaxAudioSuite | Self::AaxDsp => Format::Aax,
        }
    }

    pub fn is_aax(self) -> bool {
        self.format() == Format::Aax
    }

    /// Whether it runs on a DSP card.
    pub fn is_dsp(self) -> bool {
        matches!(self, Self::Tdm | Self::MultiShell | Self::AaxDsp)
    }

    /// Whether it processes files, and not a track as it plays.
    pub fn is_offline(self) -> bool {
        matches!(self, Self::AudioSuite | Self::AaxAudioSuite)
    }

    /// What Pro Tools and its page-table editor call it.
    pub fn title(self) -> &'static str {
        match self {
            Self::Rtas => "RTAS",
            Self::AudioSuite => "AudioSuite",
            Self::Tdm | Self::MultiShell => "TDM",
            Self::AaxNative => "AAX Native",
            Self::AaxAudioSuite => "AAX AudioSuite",
            Self::AaxDsp => "AAX DSP",
        }
    }

    /// How a derived type ID starts. This can never change.
    pub(super) fn letters(self) -> [u8; 2] {
        *match self {
            Self::Rtas => b"RT",
            Self::AudioSuite => b"AS",
            Self::Tdm => b"TD",
            Self::MultiShell => b"MS",
            Self::AaxNative => b"AX",
            Self::AaxAudioSuite => b"AO",
            Self::AaxDsp => b"AD",
        }
    }
}

impl Card {
    /// Only the HD cards go above 48 kHz.
    pub fn top_rate(self) -> SampleRate {
        match self {
            Self::Merle | Self::Onyx => SampleRate::Single,
            Self::Presto | Self::Accel => SampleRate::Quadruple,
        }
    }
}
