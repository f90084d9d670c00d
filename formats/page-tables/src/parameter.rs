//! What page tables need to know about a plug-in's parameters, wherever that came from.

use std::fmt;

use plugwright_diagnostics::Place;
use plugwright_text::composed;

/// The most characters in a parameter's identifier.
pub(crate) const LONGEST_IDENTIFIER: usize = 31;

/// One parameter. Start from [`Parameter::new`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parameter {
    /// The ID that the plug-in registers. May be empty.
    pub id: String,
    /// The long name.
    pub name: String,
    /// `None` if it is not known: a table's `DiscCtrls` is then believed.
    pub kind: Option<Kind>,
    /// Whether it is the master bypass.
    pub bypass: bool,
    /// Whether the host may automate it.
    pub automatable: bool,
    /// Parameters of one group share a page.
    pub group: Option<String>,
    /// Names for narrow displays. A token such as `<!HiPk!>` is one symbol.
    pub short: Vec<String>,
    /// What it does in an EQ or a dynamics processor.
    pub role: Option<Role>,
    /// The filter band that its role is in.
    pub band: Option<Band>,
    /// The part of the plug-in that it belongs to.
    pub section: Option<Section>,
    /// The one channel that it affects. Left and right are also told from the name.
    pub channel: Option<Channel>,
    /// Higher comes sooner, and nearer the operator.
    pub priority: i32,
    /// For a switch: the ID of the parameter whose encoder it sits beside.
    pub beside: Option<String>,
    /// Whether to repeat it on pages that have room. By default input and output levels are.
    pub repeat: Option<bool>,
    /// Where it is defined, for messages.
    pub place: Place,
    /// Whether its steps are whole numbers, which JUCE and iPlug2 register as continuous.
    pub integer: bool,
    /// Whether only the plug-in sets it. Generated tables leave it out.
    pub meter: bool,
    /// The number that a VST3 or CLAP build knows it by, from which a framework's ID may follow.
    pub number: Option<u32>,
    /// What a list or a switch shows at each of its positions. May be empty.
    pub values: Vec<String>,
    /// A text for each of them on narrow displays. May be empty.
    pub short_values: Vec<String>,
    /// Whether it is the bypass only by its name.
    pub(crate) bypass_is_guess: bool,
    /// The ID that its author gave it, once a framework's is in `id`.
    pub(crate) declared_id: Option<String>,
}

impl Parameter {
    /// An automatable parameter about which nothing more is known.
    pub fn new(id: impl Into<String>, name: impl Into<String>, kind: Option<Kind>) -> Self {
        Self {
            id: composed(&id.into()).into_owned(),
            name: composed(&name.into()).into_owned(),
            kind,
            bypass: false,
            automatable: true,
            group: None,
            short: Vec::new(),
            role: None,
            band: None,
            section: None,
            channel: None,
            priority: 0,
            beside: None,
            repeat: None,
            place: Place::Nowhere,
            integer: false,
            meter: false,
            number: None,
            values: Vec::new(),
            short_values: Vec::new(),
            bypass_is_guess: false,
            declared_id: None,
        }
    }

    /// The long name as the host has it: no more than 31 characters.
    pub(crate) fn host_name(&self) -> &str {
        let name = self.name.trim();
        name.char_indices().nth(LONGEST_IDENTIFIER).map_or(name, |(end, _)| name[..end].trim_end())
    }

    /// The ID by which pins and other parameters refer to it.
    pub(crate) fn declared_id(&self) -> &str {
        self.declared_id.as_ref().unwrap_or(&self.id)
    }

    pub(crate) fn is_discrete(&self) -> bool {
        matches!(self.kind, Some(Kind::Toggle | Kind::Stepped))
    }

    pub(crate) fn is_toggle(&self) -> bool {
        self.kind == Some(Kind::Toggle) && !self.integer
    }
}

/// Whether the identifier is one that plug-in frameworks give to the master bypass.
pub(crate) fn names_bypass(identifier: &str) -> bool {
    ["MasterBypassID", "Master Bypass", "MasterBypass", "Bypass"]
        .iter()
        .any(|name| name.eq_ignore_ascii_case(identifier))
}

/// How many values a parameter has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// A range. It can only be on an encoder.
    Continuous,
    /// Two. It belongs on a switch.
    Toggle,
    /// A few. It may be on either.
    Stepped,
}

/// An enum whose values users write as words.
macro_rules! word_enum {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $(#[doc = concat!("`", $word, "`")] $variant,)*
        }

        impl $name {
            /// How each value is written.
            pub const WORDS: &[&str] = &[$($word),*];

            /// The value that is written as `word`.
            pub fn from_word(word: &str) -> Option<Self> {
                match word {
                    $($word => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(Self::WORDS[*self as usize])
            }
        }
    };
}
pub(crate) use word_enum;

word_enum! {
    /// A function that the centre section has a dedicated control for. A band's roles are in
    /// their order on a rack unit, from the left.
    Role {
        Enable = "enable",
        Type = "type",
        Q = "q",
        Slope = "slope",
        Frequency = "frequency",
        Gain = "gain",
        Threshold = "threshold",
        Ratio = "ratio",
        Range = "range",
        Attack = "attack",
        Release = "release",
        Knee = "knee",
        Makeup = "makeup",
        Hysteresis = "hysteresis",
        Hold = "hold",
        Depth = "depth",
        ExternalKey = "external-key",
        KeyListen = "key-listen",
        Input = "input",
        Output = "output",
        Link = "link",
    }
}

word_enum! {
    /// A band of the centre section's EQ, from the lowest, or a filter in a dynamics key.
    Band {
        HighPass = "high-pass",
        Low = "low",
        LowMid = "low-mid",
        Mid = "mid",
        HighMid = "high-mid",
        High = "high",
        LowPass = "low-pass",
        KeyHighPass = "key-high-pass",
        KeyLowPass = "key-low-pass",
    }
}

word_enum! {
    /// A kind of processing. Each is in one of Pro Tools' plug-in categories.
    Section {
        Eq = "eq",
        Compressor = "compressor",
        Gate = "gate",
        PitchShift = "pitch-shift",
        Reverb = "reverb",
        Delay = "delay",
        Modulation = "modulation",
        Harmonic = "harmonic",
        NoiseReduction = "noise-reduction",
        Dither = "dither",
        SoundField = "sound-field",
        Generator = "generator",
    }
}

word_enum! {
    /// A channel, in the order of the centre section's channel buttons.
    Channel {
        Left = "left",
        LeftCentre = "left-centre",
        Centre = "centre",
        RightCentre = "right-centre",
        Right = "right",
        LeftSurround = "left-surround",
        Surround = "surround",
        RightSurround = "right-surround",
        Lfe = "lfe",
    }
}

impl Role {
    /// Whether the role is part of a filter band.
    pub(crate) fn is_in_band(self) -> bool {
        self <= Self::Gain
    }

    /// Whether the centre section has a button for it, and not a knob.
    pub(crate) fn is_switch(self) -> bool {
        matches!(self, Self::Enable | Self::Type | Self::ExternalKey | Self::KeyListen | Self::Link)
    }
}

impl Band {
    /// The bands that have a gain.
    pub(crate) const PARAMETRIC: [Self; 5] =
        [Self::Low, Self::LowMid, Self::Mid, Self::HighMid, Self::High];

    pub(crate) fn is_key(self) -> bool {
        self >= Self::KeyHighPass
    }
}

impl Section {
    /// The `FirstPg` categories that the editor lists: none, then one bit each.
    pub(crate) const CATEGORIES: [usize; 13] =
        [0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048];

    /// A section in the Pro Tools category that has this bit. Dynamics gives the compressor.
    pub fn of_category(bit: u32) -> Option<Self> {
        let mut all = Self::WORDS.iter().filter_map(|word| Self::from_word(word));
        all.find(|section| section.category() == bit as usize)
    }

    /// Its category's bit.
    pub(crate) fn category(self) -> usize {
        match self {
            Self::Eq => 1,
            Self::Compressor | Self::Gate => 2,
            Self::PitchShift => 4,
            Self::Reverb => 8,
            Self::Delay => 16,
            Self::Modulation => 32,
            Self::Harmonic => 64,
            Self::NoiseReduction => 128,
            Self::Dither => 256,
            Self::SoundField => 512,
            Self::Generator => 2048,
        }
    }
}
