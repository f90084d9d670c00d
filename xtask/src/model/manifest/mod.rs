//! `plugin.yaml`. These types are its one definition: the reader, the JSON Schema and the manual's
//! table of keys all come from them.
//!
//! Reading only checks shapes. The methods here assume that the [rules](crate::model::rules) have passed,
//! and give some harmless value where they have not.

mod audio;
mod cakewalk;
pub mod dsp;
pub mod editor;
mod ids;
mod lints;
mod meter;
mod page_tables;
mod parameter;
mod platforms;
mod preset;
pub mod pro_tools;
mod resources;
mod stored_ids;
mod studiosound;
mod systems;
mod vendor;
mod version;
pub mod views;
mod vst3;

pub use audio::{Audio, Bus, Midi};
pub use ids::{Code, Ids};
pub use lints::Lints;
pub use meter::{Measure, Meter};
pub use page_tables::{Identifiers, PageTables, PinnedPage};
pub use parameter::{Parameter, ParameterKind, derived_number};
pub use platforms::{Build, Linux, MacOs, Resource, Windows};
use plugwright_yaml::{Spanned, choice, record};
pub use preset::Preset;
pub use stored_ids::StoredId;
pub use studiosound::StudioSound;
pub use systems::{Distribution, MacOsVersion, MinimumSystemArg, MinimumSystems, WindowsVersion};
pub use vendor::Vendor;
pub use version::Version;
pub use vst3::Vst3;

use super::format::Format;

/// What `import` calls a plug-in, a vendor or a parameter that gives no name.
pub const UNNAMED: &str = "Unnamed";

record! {
    /// What a plug-in is. Every ID, resource and bundle is made from this.
    pub struct Manifest {
        /// The name that hosts show.
        pub name: Spanned<String>,
        /// The name of the bundles, without an extension. Default: `name`.
        pub file_name: Option<Spanned<String>>,
        /// Who makes it: a name alone, or the keys below.
        pub vendor: Vendor,
        /// Four characters that no other product of this vendor has. Never change them after a release.
        pub product_id: Code,
        /// One to four numbers with dots between them. Default: the version in Cargo.toml, else 0.1.0.
        pub version: Option<Spanned<Version>>,
        /// One sentence for a host's browser.
        pub description: Option<String>,
        /// The product's web page.
        pub url: Option<String>,
        /// The copyright line for version resources.
        pub copyright: Option<Spanned<String>>,
        /// What it does with audio and MIDI. Default: `effect`.
        pub kind: Kind = Kind::Effect,
        /// Where hosts file it.
        pub categories: Vec<Category>,
        /// What to bundle. Default: `[clap, vst3]`.
        formats: Vec<Spanned<Format>>,
        /// IDs to use as they are, for a plug-in that has already shipped.
        pub ids: Ids,
        /// The audio buses.
        pub audio: Audio,
        /// The MIDI ports.
        pub midi: Midi,
        /// The controls, in the order that hosts list them. After a release, only add to the end.
        pub parameters: Vec<Parameter>,
        /// Values that the audio thread reports, such as levels.
        pub meters: Vec<Meter>,
        /// The plug-in's window: `true`, or the keys below. Default: it has none.
        editor: Option<editor::EditorKey>,
        /// What only Pro Tools asks of it.
        pub pro_tools: pro_tools::ProTools,
        /// How Pro Tools maps the parameters to control surfaces.
        pub page_tables: PageTables,
        /// The 56k code of a TDM or MultiShell plug-in.
        pub dsp: dsp::Dsp,
        /// How to get the libraries, for a plug-in that Cargo does not build.
        pub build: Build,
        /// What Linux libraries are held to.
        pub linux: Linux,
        /// What macOS bundles hold.
        pub macos: MacOs,
        /// What Windows DLLs hold.
        pub windows: Windows,
        /// What VST3 bundles hold.
        pub vst3: Vst3,
        /// What only a StudioSound plug-in has.
        pub studiosound: StudioSound,
        /// The Mac resources of a Pro Tools plug-in.
        pub resources: resources::Resources,
        /// Windows whose views are placed by hand, for Pro Tools and for the `editor`.
        pub views: views::Views,
        /// Factory settings. They become VST2 programs and files, and CLAP presets.
        pub presets: Vec<Preset>,
        /// Changes to the severity of rules, for this plug-in.
        pub lints: Lints,
    }
}

choice! {
    pub enum Kind {
        Effect = "effect",
        Instrument = "instrument",
        MidiEffect = "midi-effect",
    }

    /// Pro Tools' categories, then those that only other formats have.
    pub enum Category {
        Eq = "eq",
        Dynamics = "dynamics",
        PitchShift = "pitch-shift",
        Reverb = "reverb",
        Delay = "delay",
        Modulation = "modulation",
        Harmonic = "harmonic",
        NoiseReduction = "noise-reduction",
        Dither = "dither",
        SoundField = "sound-field",
        HardwareGenerator = "hardware-generator",
        Generator = "generator",
        WrappedPlugin = "wrapped-plugin",
        Effect = "effect",
        Analyzer = "analyzer",
        Distortion = "distortion",
        Drum = "drum",
        Filter = "filter",
        Mastering = "mastering",
        Sampler = "sampler",
        Synthesizer = "synthesizer",
        Utility = "utility",
    }
}

impl Manifest {
    /// The formats to bundle, each once.
    pub fn formats(&self) -> Vec<Format> {
        if self.formats.is_empty() {
            return Format::DEFAULT.to_vec();
        }
        let is_listed = |format: &Format| self.format_entry(*format).is_some();
        Format::ALL.iter().copied().filter(is_listed).collect()
    }

    /// Where the manifest lists `format`.
    pub fn format_entry(&self, format: Format) -> Option<&Spanned<Format>> {
        self.formats.iter().find(|entry| entry.value == format)
    }

    /// What the bundles are called.
    pub fn file_stem(&self) -> &Spanned<String> {
        self.file_name.as_ref().unwrap_or(&self.name)
    }

    /// The parameter that bypasses the plug-in.
    pub fn bypass(&self) -> Option<&Parameter> {
        self.parameters.iter().find(|parameter| parameter.bypass)
    }
}

impl Category {
    /// The category's bit in Pro Tools, or that of the nearest one there. Zero for none.
    pub fn pro_tools_bit(self) -> u32 {
        match self {
            Self::Eq | Self::Filter => 1,
            Self::Dynamics => 2,
            Self::PitchShift => 4,
            Self::Reverb => 8,
            Self::Delay => 16,
            Self::Modulation => 32,
            Self::Harmonic | Self::Distortion => 64,
            Self::NoiseReduction => 128,
            Self::Dither => 256,
            Self::SoundField => 512,
            Self::HardwareGenerator => 1024,
            Self::Generator | Self::Drum | Self::Sampler | Self::Synthesizer => 2048,
            Self::WrappedPlugin => 4096,
            Self::Effect => 8192,
            Self::Analyzer | Self::Mastering | Self::Utility => 0,
        }
    }
}

#[cfg(test)]
impl Manifest {
    /// Reads a manifest that must have no fault of shape.
    pub fn from_text(text: &str) -> Self {
        let mut faults = plugwright_diagnostics::Diagnostics::new();
        let manifest = plugwright_yaml::read(
            &plugwright_diagnostics::Source::new("plugin.yaml", text),
            &mut faults,
        );
        assert!(faults.is_empty(), "{faults:?}");
        manifest.unwrap()
    }
}
