//! CLAP's fields of a generated descriptor.

use crate::model::manifest::{Category, Manifest};

pub fn fields(manifest: &Manifest) -> String {
    let (features, id) = (features(manifest).join(", "), manifest.clap_id());
    format!("    features: &[{features}],\n    clap_id: {id:?},\n")
}

/// The categories in CLAP's words, each once, as C string literals.
fn features(manifest: &Manifest) -> Vec<String> {
    let width = match manifest.outputs().first().map(|bus| bus.channels) {
        Some(1) => Some("mono"),
        Some(2) => Some("stereo"),
        Some(4 | 6 | 8) => Some("surround"),
        _ => None,
    };
    let mut features = Vec::new();
    for word in manifest.categories.iter().map(|&category| feature(category)).chain(width) {
        let literal = format!("c{word:?}");
        if !features.contains(&literal) {
            features.push(literal);
        }
    }
    features
}

fn feature(category: Category) -> &'static str {
    match category {
        Category::Eq => "equalizer",
        Category::Dynamics => "compressor",
        Category::PitchShift => "pitch-shifter",
        // CLAP has no word for modulation as a whole. VST3 files a chorus under it.
        Category::Modulation => "chorus",
        Category::Harmonic => "distortion",
        Category::NoiseReduction => "restoration",
        Category::Dither => "mastering",
        Category::SoundField => "mixing",
        Category::HardwareGenerator | Category::Generator | Category::WrappedPlugin => "utility",
        Category::Effect => "multi-effects",
        // The rest have the same word in both.
        _ => category.name(),
    }
}
