use plugwright_yaml::choice;

choice! {
    /// An arrangement of channels.
    pub enum Stem {
        Mono = "mono",
        Stereo = "stereo",
        Lcr = "lcr",
        Quad = "quad",
        Lcrs = "lcrs",
        FiveZero = "5.0",
        FiveOne = "5.1",
        SixZero = "6.0",
        SixOne = "6.1",
        SevenZero = "7.0",
        SevenOne = "7.1",
    }
}

impl Stem {
    /// The usual stem of that width.
    pub fn with_channels(channels: u8) -> Option<Self> {
        use Stem::{FiveOne, FiveZero, Lcr, Mono, Quad, SevenOne, SevenZero, Stereo};
        let usual = [Mono, Stereo, Lcr, Quad, FiveZero, FiveOne, SevenZero, SevenOne];
        usual.into_iter().find(|stem| stem.channels() == channels)
    }

    pub fn channels(self) -> u8 {
        self.facts().0
    }

    /// Its character in a derived type ID. This can never change.
    pub(super) fn letter(self) -> u8 {
        self.facts().1
    }

    /// The SDK's name for it.
    pub fn constant(self) -> String {
        format!("ePlugIn_StemFormat_{}", self.facts().2)
    }

    fn facts(self) -> (u8, u8, &'static str) {
        match self {
            Self::Mono => (1, b'1', "Mono"),
            Self::Stereo => (2, b'2', "Stereo"),
            Self::Lcr => (3, b'3', "LCR"),
            Self::Quad => (4, b'4', "Quad"),
            Self::Lcrs => (4, b'a', "LCRS"),
            Self::FiveZero => (5, b'5', "5dot0"),
            Self::FiveOne => (6, b'6', "5dot1"),
            Self::SixZero => (6, b'b', "6dot0"),
            Self::SixOne => (7, b'c', "6dot1"),
            Self::SevenZero => (7, b'7', "7dot0"),
            Self::SevenOne => (8, b'8', "7dot1"),
        }
    }
}
