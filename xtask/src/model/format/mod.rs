//! The plug-in formats, and what is only data about each.

mod facts;
mod table;

pub use facts::{Automation, Facts, Folders, Hosting, NameLimit, Shape, StoredIds, Validator};
use plugwright_yaml::choice;

use super::binary::{Binary, System};

choice! {
    pub enum Format {
        Clap = "clap",
        Vst3 = "vst3",
        Vst2 = "vst2",
        Mfx = "mfx",
        Dxi = "dxi",
        DirectX = "directx",
        Rtas = "rtas",
        AudioSuite = "audiosuite",
        Tdm = "tdm",
        MultiShell = "mush",
        Aax = "aax",
        StudioSound = "studiosound",
    }
}

/// The entry points of formats that the tool does not make, each with its format's name.
pub const OTHER_ENTRIES: &[(&str, &str)] = &[
    ("lv2_descriptor", "LV2"),
    ("lv2_lib_descriptor", "LV2"),
    ("ladspa_descriptor", "LADSPA"),
    ("dssi_descriptor", "DSSI"),
    ("GetPluginFactoryAUV2", "Audio Unit"),
];

impl Format {
    pub const DEFAULT: [Self; 2] = [Self::Clap, Self::Vst3];

    /// The formats that a library with no manifest is searched for.
    pub fn detectable() -> Vec<Self> {
        Self::ALL.iter().copied().filter(|format| !format.facts().needs_manifest).collect()
    }

    pub fn needs_library(self) -> bool {
        let Facts { linux, macos, windows, .. } = self.facts();
        [linux, macos, windows].iter().any(|system| system.is_some())
    }

    /// Whether it ships in the one `.dpm` that the formats before AAX share.
    pub fn is_in_dpm(self) -> bool {
        self.facts().ships_as == Self::Rtas
    }

    pub fn is_pro_tools(self) -> bool {
        self.is_in_dpm() || self == Self::Aax
    }

    /// The symbols that a library of this format must export on `system`.
    pub fn exports(self, system: System) -> Option<&'static [&'static str]> {
        Some(self.facts().on(system)?.exports)
    }

    /// Whether `binary` has this format's entry point.
    pub fn is_in(self, binary: &Binary) -> bool {
        self.exports(binary.system)
            .and_then(<[_]>::first)
            .is_some_and(|entry| binary.exports(entry))
    }

    /// Whether `binary` has an entry point from an earlier version of the format.
    pub fn was_in(self, binary: &Binary) -> bool {
        self.facts().older_entries.iter().any(|entry| binary.exports(entry))
    }
}

impl clap::ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<clap::builder::PossibleValue> {
        Some(self.name().into())
    }
}
