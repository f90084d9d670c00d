use std::ffi::CStr;

use crate::{ComServer, Layout, MeterInfo, Parameter};

/// Ties a type to its [`Descriptor`]. The generated `export!` macro implements it.
#[diagnostic::on_unimplemented(note = "add `manifest::export!({Self});` to src/lib.rs")]
pub trait Described {
    /// What the manifest says about the plug-in.
    const DESCRIPTOR: &'static Descriptor;

    /// The manifest's meters.
    const METERS: &'static [MeterInfo] = &[];

    /// The window that the manifest asks for. It is not behind the `editor` feature, which another
    /// plug-in in the same workspace may turn on.
    #[doc(hidden)]
    const WINDOW: Option<Window> = None;
}

/// A plug-in's window, as generated code describes it.
#[doc(hidden)]
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Window {
    #[cfg(feature = "drawing")]
    pub(crate) design: &'static crate::editor::design::Design,
    #[cfg(feature = "drawing")]
    pub(crate) makers: &'static [crate::editor::design::Maker],
}

/// What the manifest says about a plug-in.
///
/// Fields will be added, so end a literal with `..Descriptor::EMPTY`.
#[derive(Clone, Copy, Debug)]
pub struct Descriptor {
    /// The product's name.
    pub name: &'static str,
    /// The maker's name.
    pub vendor: &'static str,
    /// The product's web address, or nothing.
    pub url: &'static str,
    /// Where users can write for help, or nothing.
    pub email: &'static CStr,
    /// One line about the product, or nothing.
    pub description: &'static str,
    /// `MAJOR.MINOR.PATCH`.
    pub version: &'static str,
    /// What it takes in and gives out.
    pub kind: Kind,
    /// Categories, in CLAP's words. Other adapters translate them.
    pub features: &'static [&'static CStr],
    /// The CLAP ID.
    pub clap_id: &'static str,
    /// The VST3 class ID, with the digits in the order that hosts show them.
    pub vst3_id: u128,
    /// Categories in VST3's words, such as `Fx|Delay`. If empty, `kind` decides.
    pub vst3_categories: &'static CStr,
    /// The class IDs of plug-ins whose place the VST3 takes in saved projects, such as the one that
    /// hosts derive for its VST2.
    pub vst3_replaces: &'static [u128],
    /// The VST2 unique ID.
    pub vst2_id: u32,
    /// The class IDs and registry keys of MFX, DXi and DirectX.
    pub com_server: ComServer,
    /// The audio buses that a host may choose from. There is at least one layout.
    pub layouts: &'static [Layout],
    /// Whether it takes MIDI.
    pub midi_in: bool,
    /// Whether it sends MIDI.
    pub midi_out: bool,
    /// The parameters, in the order that hosts list them.
    pub parameters: &'static [Parameter],
    /// The factory presets.
    pub presets: &'static [Preset],
}

impl Descriptor {
    /// A descriptor with nothing filled in.
    pub const EMPTY: Self = Self {
        name: "",
        vendor: "",
        url: "",
        email: c"",
        description: "",
        version: "0.0.0",
        kind: Kind::Effect,
        features: &[],
        clap_id: "",
        vst3_id: 0,
        vst3_categories: c"",
        vst3_replaces: &[],
        vst2_id: 0,
        com_server: ComServer::EMPTY,
        layouts: &[Layout::NONE],
        midi_in: false,
        midi_out: false,
        parameters: &[],
        presets: &[],
    };

    pub(crate) fn index_of(&self, id: u32) -> Option<usize> {
        self.parameters.iter().position(|parameter| parameter.id == id)
    }
}

/// What a plug-in takes in and gives out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Audio in, audio out.
    Effect,
    /// MIDI in, audio out.
    Instrument,
    /// MIDI in, MIDI out.
    MidiEffect,
}

/// A named set of parameter values.
#[derive(Clone, Copy, Debug)]
pub struct Preset {
    /// Its name.
    pub name: &'static str,
    /// Parameter IDs, each with its value. The other parameters take their defaults.
    pub values: &'static [(u32, f64)],
}

/// A hash of a manifest (64-bit FNV-1a), by which generated code notices that it is stale.
/// Carriage returns do not count, since a checkout may add them.
pub const fn fingerprint(mut bytes: &[u8]) -> u64 {
    let mut hash = 0xCBF2_9CE4_8422_2325_u64;
    while let [byte, rest @ ..] = bytes {
        if *byte != b'\r' {
            hash = (hash ^ *byte as u64).wrapping_mul(0x100_0000_01B3);
        }
        bytes = rest;
    }
    hash
}

/// A version as VST2's one number, with a byte for each part: `1.2.3` gives `0x01_02_03`. Hosts
/// read a small number as decimal digits, so `0.2.3` gives 230.
pub fn version_number(version: &str) -> i32 {
    let mut parts = version.split(['.', '-', '+']).map(|part| part.parse().unwrap_or(0_u32));
    match std::array::from_fn(|_| parts.next().unwrap_or(0).min(255) as i32) {
        [0, minor @ ..10, patch @ ..10] => minor * 100 + patch * 10,
        [major, minor, patch] => major << 16 | minor << 8 | patch,
    }
}
