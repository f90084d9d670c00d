//! VST3's fields of a generated descriptor.

use crate::model::manifest::{Category, Kind, Manifest};

/// Any ten fit the 128 bytes that a library has for them.
const MOST_SUBCATEGORIES: usize = 10;

pub fn fields(manifest: &Manifest) -> String {
    let (id, categories) = (manifest.vst3_id().to_u128(), subcategories(manifest).join("|"));
    // A runtime from before this field still compiles a manifest that does not use it.
    let replaces =
        manifest.replaced_class().map(|it| format!("    vst3_replaces: &[0x{:032X}],\n", it.value));
    let replaces = replaces.unwrap_or_default();
    format!("    vst3_id: 0x{id:032X},\n    vst3_categories: c{categories:?},\n{replaces}")
}

/// VST3 has no kind for MIDI effects, and hosts only send MIDI to instruments.
pub fn subcategories(manifest: &Manifest) -> Vec<&'static str> {
    let mut names = vec![if manifest.kind == Kind::Effect { "Fx" } else { "Instrument" }];
    for category in &manifest.categories {
        let name = match category {
            Category::Analyzer => "Analyzer",
            Category::Delay => "Delay",
            Category::Distortion | Category::Harmonic => "Distortion",
            Category::Dither | Category::Mastering => "Mastering",
            Category::Drum => "Drum",
            Category::Dynamics => "Dynamics",
            Category::Eq => "EQ",
            Category::Filter => "Filter",
            Category::Generator | Category::HardwareGenerator => "Generator",
            Category::Modulation => "Modulation",
            Category::NoiseReduction => "Restoration",
            Category::PitchShift => "Pitch Shift",
            Category::Reverb => "Reverb",
            Category::Sampler => "Sampler",
            Category::SoundField => "Spatial",
            Category::Synthesizer => "Synth",
            Category::Utility => "Tools",
            Category::Effect | Category::WrappedPlugin => continue,
        };
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names.truncate(MOST_SUBCATEGORIES);
    names
}
