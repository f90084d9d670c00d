//! A plug-in's types: one for each engine and arrangement of channels that it offers.

use std::collections::BTreeSet;

use plugwright_diagnostics::Location;
use plugwright_ids::FourCc;
use plugwright_yaml::{Spanned, record};

use super::{
    AuxOutput, Card, Cycles, Gestalt, Memory, Meter, MeterKind, Platform, SampleRate, Stem,
};
use crate::model::manifest::{Bus, Category, Code, Manifest};

record! {
    /// One entry in Pro Tools' plug-in menus.
    pub struct TypeEntry {
        /// The engine that runs it.
        pub format: Spanned<Platform>,
        /// Four characters, which sessions store. Default: derived from `format`, `input` and `output`.
        pub id: Option<Code>,
        /// Default: `output`, else the main input of `audio`.
        pub input: Option<Stem>,
        /// Default: `input`, else the main output of `audio`.
        pub output: Option<Stem>,
        /// Its names, longest first. Default: the plug-in's.
        pub names: Vec<Spanned<String>>,
        /// Types with the same product ID share their settings. Default: the plug-in's.
        pub product_id: Option<Code>,
        /// Pro Tools swaps a type for another with the same relation ID when a track changes its
        /// width or its engine. Default: the type's product ID.
        pub relation_id: Option<Code>,
        /// Default: the plug-in's.
        pub categories: Option<Vec<Category>>,
        /// Gestalts for this type alone.
        pub gestalts: Vec<Spanned<Gestalt>>,
        /// Gestalts that this type lacks.
        pub without_gestalts: Vec<Spanned<Gestalt>>,
        /// Whether it has a mono key input. Default: whether `audio` has a second input.
        pub sidechain: Option<bool>,
        /// Default: the outputs of `audio` after the first, or none for AudioSuite.
        pub aux_outputs: Option<Vec<Spanned<AuxOutput>>>,
        /// Whether Pro Tools may run a copy on each channel of a wider track. Default: true, unless it
        /// has auxiliary outputs.
        pub multi_mono: Option<Spanned<bool>>,
        /// Default: that of `pro-tools`.
        pub sample_rate: Option<SampleRate>,
        /// For TDM and MultiShell, the cards whose highest sample rate is not the type's.
        pub cards: Vec<CardEntry>,
        /// Default: that of `pro-tools`.
        pub latency: Option<u32>,
        /// The ID of its window. Default: the lowest.
        pub dialog: Option<Spanned<i16>>,
        /// The resource IDs of its DSP code. Default: the first code of its format for each chip.
        pub code: Vec<Spanned<i16>>,
        /// Default: those that `dsp budget` works out for each chip.
        pub cycles: Option<Spanned<Cycles>>,
        /// Default: that of `pro-tools`.
        pub memory: Option<Vec<Spanned<Memory>>>,
    }

    /// What a type can do on one card.
    pub struct CardEntry {
        /// The card's DSP.
        pub chip: Spanned<Card>,
        /// The highest sample rate there.
        pub sample_rate: Spanned<SampleRate>,
    }
}

/// A type with its defaults filled in.
#[derive(Clone, Copy)]
pub struct PluginType<'a> {
    pub platform: Platform,
    pub input: Stem,
    pub output: Stem,
    /// `None` for a derived type.
    pub entry: Option<&'a TypeEntry>,
    /// Its entry, or its format in `formats`.
    pub at: &'a Location,
    manifest: &'a Manifest,
}

impl Manifest {
    /// The types of every Pro Tools format in `formats`: those listed, then those derived.
    pub fn plugin_types(&self) -> Vec<PluginType<'_>> {
        let (main_input, main_output) = self.main_stems();
        let listed = self.pro_tools.types.iter().map(|entry| PluginType {
            platform: entry.format.value,
            input: entry.input.or(entry.output).unwrap_or(main_input),
            output: entry.output.or(entry.input).unwrap_or(main_output),
            entry: Some(entry),
            at: &entry.at,
            manifest: self,
        });
        let mut types: Vec<_> =
            listed.filter(|it| self.format_entry(it.platform.format()).is_some()).collect();
        for platform in Platform::IN_DPM.into_iter().chain([Platform::AaxNative]) {
            if types.iter().all(|it| it.platform.format() != platform.format()) {
                types.extend(self.derived_types(platform));
            }
        }
        types
    }

    /// The types that ship in the `.dpm`.
    pub fn dpm_types(&self) -> Vec<PluginType<'_>> {
        self.plugin_types().into_iter().filter(|it| !it.platform.is_aax()).collect()
    }

    /// The gestalts of the `.dpm` as a whole.
    pub fn group_gestalts(&self) -> BTreeSet<Gestalt> {
        let types = self.dpm_types();
        let changes_decks = types.iter().any(|it| it.platform == Platform::Rtas)
            && types.iter().any(|it| it.platform.is_dsp());
        let defaults = [(Gestalt::IsCacheable, true), (Gestalt::SupportsDeckChange, changes_decks)];
        let mut gestalts = self.shared_gestalts(&defaults);
        gestalts.retain(|gestalt| gestalt.is_of_group());
        gestalts
    }

    /// A stereo plug-in also gets a mono type, without which no mono track could take it.
    fn derived_types(&self, platform: Platform) -> Vec<PluginType<'_>> {
        let Some(format) = self.format_entry(platform.format()) else { return Vec::new() };
        let main = self.main_stems();
        let mono = (main == (Stem::Stereo, Stem::Stereo)).then_some((Stem::Mono, Stem::Mono));
        let at = &format.at;
        let derive = |(input, output)| PluginType {
            platform,
            input,
            output,
            entry: None,
            at,
            manifest: self,
        };
        mono.into_iter().chain([main]).map(derive).collect()
    }

    /// Every plug-in is an insert, so even an instrument has an input.
    fn main_stems(&self) -> (Stem, Stem) {
        let stem = |buses: Vec<Bus>| Stem::with_channels(buses.first()?.channels);
        let (input, output) = (stem(self.inputs()), stem(self.outputs()));
        (input.or(output).unwrap_or(Stem::Stereo), output.or(input).unwrap_or(Stem::Stereo))
    }

    fn shared_gestalts(&self, defaults: &[(Gestalt, bool)]) -> BTreeSet<Gestalt> {
        let mut gestalts = defaults.iter().filter(|(_, is_set)| *is_set).map(|it| it.0).collect();
        adjust(&mut gestalts, &self.pro_tools.gestalts, &self.pro_tools.without_gestalts);
        gestalts
    }
}

fn adjust(set: &mut BTreeSet<Gestalt>, with: &[Spanned<Gestalt>], without: &[Spanned<Gestalt>]) {
    set.extend(with.iter().map(|gestalt| gestalt.value));
    set.retain(|gestalt| without.iter().all(|left_out| left_out.value != *gestalt));
}

impl<'a> PluginType<'a> {
    /// The rule for a derived ID can never change: two letters for the engine, and one character for
    /// each stem.
    pub fn id(&self) -> FourCc {
        let [first, second] = self.platform.letters();
        let derived = FourCc([first, second, self.input.letter(), self.output.letter()]);
        self.given(|entry| entry.id.as_ref()).map_or(derived, Code::four_cc)
    }

    pub fn product_id(&self) -> FourCc {
        self.given(|entry| entry.product_id.as_ref()).unwrap_or(&self.manifest.product_id).four_cc()
    }

    pub fn relation_id(&self) -> FourCc {
        let given = self.given(|entry| entry.relation_id.as_ref());
        given.map_or_else(|| self.product_id(), Code::four_cc)
    }

    /// Longest first.
    pub fn names(&self) -> Vec<&'a Spanned<String>> {
        match self.entry {
            Some(entry) if !entry.names.is_empty() => entry.names.iter().collect(),
            _ => self.manifest.pro_tools_names(),
        }
    }

    pub fn categories(&self) -> &'a [Category] {
        self.given(|entry| entry.categories.as_ref()).unwrap_or(&self.manifest.categories)
    }

    pub fn gestalts(&self) -> BTreeSet<Gestalt> {
        let mut gestalts = self.manifest.shared_gestalts(&[
            (Gestalt::CanBypass, self.manifest.bypass().is_some()),
            (Gestalt::SupportsClipMeter, !self.meters().is_empty()),
            (Gestalt::SupportsVariableQuanta, true),
        ]);
        if let Some(entry) = self.entry {
            adjust(&mut gestalts, &entry.gestalts, &entry.without_gestalts);
        }
        gestalts.retain(|gestalt| gestalt.applies_to(self.platform));
        gestalts
    }

    pub fn has_sidechain(&self) -> bool {
        self.given(|entry| entry.sidechain).unwrap_or(self.manifest.inputs().len() > 1)
    }

    /// Each auxiliary output, with the number that its first channel must have.
    pub fn aux_outputs(&self) -> Vec<(Spanned<AuxOutput>, u16)> {
        let given = self.given(|entry| entry.aux_outputs.clone());
        let mut next_port = u16::from(self.output.channels()) + 1;
        let number = |output: Spanned<AuxOutput>| {
            let port = next_port;
            next_port = port.saturating_add(output.stem.channels().into());
            (output, port)
        };
        given.unwrap_or_else(|| self.derived_aux_outputs()).into_iter().map(number).collect()
    }

    pub fn allows_multi_mono(&self) -> bool {
        let given = self.given(|entry| entry.multi_mono.as_deref().copied());
        given.unwrap_or_else(|| self.aux_outputs().is_empty())
    }

    /// The meters of the channels that it has.
    pub fn meters(&self) -> Vec<&'a Meter> {
        let is_present = |meter: &&Meter| {
            let stem = if meter.kind == MeterKind::Input { self.input } else { self.output };
            meter.channel() <= stem.channels()
        };
        self.manifest.pro_tools.meters.iter().filter(is_present).collect()
    }

    pub fn sample_rate(&self) -> SampleRate {
        self.given(|entry| entry.sample_rate).unwrap_or(self.manifest.pro_tools.sample_rate)
    }

    pub fn sample_rate_on(&self, card: Card) -> SampleRate {
        let given = self.given(|entry| entry.cards.iter().find(|it| it.chip.value == card));
        given.map_or_else(|| self.sample_rate().min(card.top_rate()), |it| it.sample_rate.value)
    }

    /// The samples of delay that it reports.
    pub fn latency(&self) -> u32 {
        const OF_MULTISHELL: u32 = 2;
        let own = self.given(|entry| entry.latency).unwrap_or(self.manifest.pro_tools.latency);
        own.saturating_add(if self.platform == Platform::MultiShell { OF_MULTISHELL } else { 0 })
    }

    /// The DSP memory of a MultiShell type.
    pub fn memory(&self) -> &'a [Spanned<Memory>] {
        let memory = self.given(|entry| entry.memory.as_ref());
        let memory = memory.unwrap_or(&self.manifest.pro_tools.memory);
        if self.platform == Platform::MultiShell { memory } else { &[] }
    }

    fn given<T>(&self, key: impl FnOnce(&'a TypeEntry) -> Option<T>) -> Option<T> {
        self.entry.and_then(key)
    }

    fn derived_aux_outputs(&self) -> Vec<Spanned<AuxOutput>> {
        let derive = |bus: &Spanned<Bus>| {
            let name = Spanned { value: bus.name.clone(), at: bus.at.clone() };
            // A bus too wide for any stem is left for the rules to find as one that is not stereo.
            let stem = Stem::with_channels(bus.channels).unwrap_or(Stem::SevenOne);
            Spanned { value: AuxOutput { name, stem, port: None }, at: bus.at.clone() }
        };
        let buses = self.manifest.audio.outputs.iter().flatten().skip(1);
        buses.filter(|_| !self.platform.is_offline()).map(derive).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn manifest(keys: &str) -> Manifest {
        Manifest::from_text(&format!("name: A\nvendor: B\nproduct-id: Wobl\n{keys}"))
    }

    fn ids(keys: &str) -> String {
        let ids: Vec<_> =
            manifest(keys).plugin_types().iter().map(|it| it.id().to_string()).collect();
        ids.join(" ")
    }

    #[test]
    fn derived_type_ids_never_change() {
        assert_eq!(
            ids("formats: [clap, aax, mush, tdm, audiosuite, rtas]"),
            "RT11 RT22 AS11 AS22 TD11 TD22 MS11 MS22 AX11 AX22"
        );
        assert_eq!(ids("formats: [rtas]\naudio: {inputs: [{name: I, channels: 1}]}"), "RT12");
        assert_eq!(
            ids("formats: [rtas]\nkind: instrument\naudio: {outputs: [{name: O, channels: 6}]}"),
            "RT66"
        );
        assert_eq!(
            ids(
                "formats: [aax]\npro-tools:\n  types: [{format: aax-dsp}, {format: aax-audiosuite}]"
            ),
            "AD22 AO22"
        );
        let letters: Vec<u8> = Stem::ALL.iter().map(|stem| stem.letter()).collect();
        assert_eq!(letters, b"1234a56bc78");
    }

    #[test]
    fn listed_types_replace_the_derived_ones_of_their_format_only() {
        let keys = "formats: [rtas, tdm]\npro-tools:\n  types:\n  - {format: tdm, id: Old1}\n  \
                    - {format: tdm, input: 5.1}\n  - {format: mush}";
        assert_eq!(ids(keys), "Old1 TD66 RT11 RT22");
    }

    #[test]
    fn aux_outputs_are_numbered_after_the_main_one() {
        let manifest = manifest(
            "formats: [rtas, audiosuite]\naudio:\n  \
             outputs: [{name: M, channels: 6}, {name: A}, {name: B, channels: 1}, {name: C}]",
        );
        let types = manifest.plugin_types();
        assert_eq!(Vec::from_iter(types[0].aux_outputs().iter().map(|it| it.1)), [7, 9, 10]);
        assert!(!types[0].allows_multi_mono() && types[1].aux_outputs().is_empty());
    }

    #[test]
    fn a_shared_gestalt_goes_to_the_types_that_it_applies_to() {
        let manifest = manifest(
            "formats: [rtas, audiosuite, mush]\npro-tools:\n  gestalts: [disable-preview]\n  \
             without-gestalts: [is-cacheable]",
        );
        let types = manifest.plugin_types();
        assert_eq!(types[0].gestalts(), [Gestalt::SupportsVariableQuanta].into());
        assert_eq!(types[2].gestalts(), [Gestalt::DisablePreview].into());
        assert_eq!(manifest.group_gestalts(), [Gestalt::SupportsDeckChange].into());
    }
}
