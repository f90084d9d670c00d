//! The `pro-tools` section, in the terms of the Digidesign Plug-In SDK 7.3.

mod dsp;
mod features;
mod gestalt;
mod layouts;
mod platform;
mod stem;
mod types;

pub use dsp::{Cycles, Memory, MemorySpace, ReadyMadeCode};
pub use features::{AuxOutput, Chunk, Meter, MeterKind, MidiNode, NodeKind, Orientation};
pub use gestalt::Gestalt;
pub use layouts::{CodeLayout, Layouts, SettingsKeys};
pub use platform::{Card, Platform, SampleRate};
use plugwright_yaml::{Entries, Spanned, record};
pub use stem::Stem;
pub use types::{PluginType, TypeEntry};

use super::{Code, Manifest};

record! {
    /// What only Pro Tools asks of a plug-in.
    pub struct ProTools {
        /// Shorter forms of the plug-in's name, longest first.
        pub short_names: Vec<Spanned<String>>,
        /// Shorter forms of the vendor's name, longest first.
        pub vendor_short_names: Vec<Spanned<String>>,
        /// The forms that the plug-in takes. A format with none here gets them from `audio`.
        pub types: Vec<Spanned<TypeEntry>>,
        /// Gestalts for every type that they apply to.
        pub gestalts: Vec<Spanned<Gestalt>>,
        /// Gestalts to leave out, of those that are set by default.
        pub without_gestalts: Vec<Spanned<Gestalt>>,
        /// The highest sample rate of a session that it works in. Default: `192k`.
        pub sample_rate: SampleRate = SampleRate::Quadruple,
        /// By how many samples the algorithm delays the audio. MultiShell's own two are added.
        pub latency: u32 = 0,
        /// For a plug-in of several categories, the ID of the toggle that bypasses each, such as
        /// `{ eq: eqby }`. Default: the master bypass, for all of them.
        pub category_bypasses: Entries<Spanned<String>>,
        /// The meters, in the order that a control surface shows them.
        pub meters: Vec<Meter>,
        /// Where MIDI enters and leaves. Default: a `direct` node for `midi.input`, and an `output`
        /// node for `midi.output`.
        pub midi_nodes: Option<Vec<Spanned<MidiNode>>>,
        /// Saved state apart from the controls.
        pub chunks: Vec<Chunk>,
        /// The blocks of DSP memory that MultiShell types get, at most four. Default: one in Y, with
        /// the `WordsPerChannel` of the 56k code for each channel.
        pub memory: Vec<Spanned<Memory>>,
        /// DSP code to ship as it is.
        pub ready_made_code: Vec<ReadyMadeCode>,
        /// `.tfx` files to ship beside those that are made from `presets`.
        pub settings: Vec<Spanned<String>>,
        /// Other choices for the layouts that are assumed.
        pub layouts: Layouts,
    }
}

impl ProTools {
    /// Every four-character ID that the section gives, with what messages call it.
    pub(super) fn codes(&self) -> impl Iterator<Item = (&'static str, Option<&Code>)> {
        let of_types = self.types.iter().flat_map(|entry| {
            [
                ("type ID", entry.id.as_ref()),
                ("product ID", entry.product_id.as_ref()),
                ("relation ID", entry.relation_id.as_ref()),
            ]
        });
        let of_chunks = self.chunks.iter().map(|chunk| ("chunk ID", Some(&chunk.id)));
        let page_tables = self.layouts.page_tables.as_ref().map(|resource| &resource.mac_type);
        let of_meters = self.meters.iter().map(|meter| ("view ID", meter.view.as_ref()));
        of_types.chain(of_chunks).chain(of_meters).chain([("resource type", page_tables)])
    }
}

impl Manifest {
    /// Whether any of its formats ships as a `.dpm`.
    pub fn has_dpm(&self) -> bool {
        Platform::IN_DPM.iter().any(|platform| self.format_entry(platform.format()).is_some())
    }

    /// The plug-in's names in Pro Tools, longest first.
    pub fn pro_tools_names(&self) -> Vec<&Spanned<String>> {
        [&self.name].into_iter().chain(&self.pro_tools.short_names).collect()
    }

    /// The vendor's names in Pro Tools, longest first.
    pub fn pro_tools_vendor_names(&self) -> Vec<&Spanned<String>> {
        [&self.vendor.name].into_iter().chain(&self.pro_tools.vendor_short_names).collect()
    }
}
