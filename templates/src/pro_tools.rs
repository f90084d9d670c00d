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

/// What every project has.
pub const COMMON: Files = &[(".gitignore", include_str!("../pro-tools/gitignore"))];

/// All else that an AAX project has.
pub const AAX: Files = &[
    ("README.md", include_str!("../pro-tools/README-aax.md")),
    ("plugin.yaml", manifest!("common", "aax")),
];

/// A gain in C++, on the Effect Layer.
pub const EFFECT_LAYER: Files = files![
    "CMakeLists.txt",
    "README.md",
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
        (false, true) => manifest!("common", "dpm", "memory", "dsp", "mush"),
        (true, true) => manifest!("common", "dpm", "memory", "dsp", "tdm", "mush"),
    }
}
