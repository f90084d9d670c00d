//! Projects for Pro Tools, whose library the user's own build makes.

use super::Files;

macro_rules! files {
    ($($path:literal),+ $(,)?) => { &[$(($path, include_str!(concat!("../pro-tools/", $path)))),+] };
}

macro_rules! manifest {
    ($($part:literal),+) => { concat!($(include_str!(concat!("../pro-tools/manifest/", $part, ".yaml"))),+) };
}

/// How the generated `src/Manifest.h` starts: the types of its tables.
pub const DESCRIPTION: &str = include_str!("../pro-tools/description.h");

/// How the later part of that header starts.
pub const DETAILS: &str = include_str!("../pro-tools/details.h");

/// What every project has.
pub const COMMON: Files = &[(".gitignore", include_str!("../pro-tools/gitignore"))];

/// All else that an AAX project has.
pub const AAX: Files = &[
    ("README.md", include_str!("../pro-tools/README-aax.md")),
    ("plugin.yaml", manifest!("common", "aax")),
];

/// The same without the manifest, which [`aax_manifest`] gives.
pub const AAX_README: Files = AAX.split_at(1).0;

/// The manifest of an AAX project.
pub fn aax_manifest(is_instrument: bool) -> &'static str {
    if is_instrument { manifest!("common", "instrument", "aax") } else { AAX[1].1 }
}

/// What a synthesizer for RTAS has in place of the gain.
pub const INSTRUMENT: Files = &[
    ("plugin.yaml", manifest!("common", "instrument", "dpm", "keys")),
    ("src/PlugIn.cpp", include_str!("../pro-tools/src/Instrument.cpp")),
];

/// What a normaliser for AudioSuite has in place of the gain.
pub const ANALYSIS: Files = &[
    ("plugin.yaml", manifest!("common", "dpm", "analysis")),
    ("src/PlugIn.cpp", include_str!("../pro-tools/src/Analysis.cpp")),
];

/// A gain in C++, on the Effect Layer.
pub const EFFECT_LAYER: Files = files![
    "CMakeLists.txt",
    "README.md",
    "effect-layer/Chunks.h",
    "effect-layer/Controls.h",
    "effect-layer/DspProcess.h",
    "effect-layer/Exports.def",
    "effect-layer/Group.h",
    "effect-layer/HostProcess.h",
    "effect-layer/Meters.h",
    "effect-layer/Midi.h",
    "effect-layer/PlugIn.cmake",
    "effect-layer/PlugIn.h",
    "effect-layer/Process.h",
    "effect-layer/Sdk.h",
    "effect-layer/Surfaces.h",
    "effect-layer/Type.h",
    "effect-layer/Views.h",
    "src/PlugIn.cpp",
];

/// The same gain in 56k code, with its shells for plain TDM and for MultiShell.
pub const DSP: Files = files![
    "dsp/algorithm.asm",
    "effect-layer/card.asm",
    "effect-layer/mush.asm",
    "effect-layer/tdm.asm",
];

/// The manifest of an [`EFFECT_LAYER`] project.
pub fn manifest(has_tdm: bool, has_multishell: bool) -> &'static str {
    match (has_tdm, has_multishell) {
        (false, false) => manifest!("common", "dpm"),
        (true, false) => manifest!("common", "dpm", "dsp", "tdm"),
        (false, true) => manifest!("common", "dpm", "dsp", "mush"),
        (true, true) => manifest!("common", "dpm", "dsp", "tdm", "mush"),
    }
}
