//! Generated from plugin.yaml by `cargo xtask generate`. Do not edit.
#![cfg_attr(rustfmt, rustfmt::skip)]
#![allow(unused, non_camel_case_types, long_running_const_eval, clippy::all, clippy::pedantic)]

use plugwright_runtime::{Bus, Descriptor, Kind, Layout, Parameter, Preset, Scale, Speakers};

const _: () = assert!(
    plugwright_runtime::fingerprint(include_bytes!("../plugin.yaml")) == 0x8FB1DDC32ACA11B8,
    "plugin.yaml has changed: run `cargo xtask generate`"
);

/// Makes a type that implements `Plugin` into this library's plug-in.
macro_rules! export {
    ($plugin:ty) => {
        impl plugwright_runtime::Described for $plugin {
            const DESCRIPTOR: &'static plugwright_runtime::Descriptor = &$crate::manifest::DESCRIPTOR;
        }
        plugwright_runtime::export_clap!($plugin);
        plugwright_runtime::export_vst2!($plugin);
        plugwright_runtime::export_vst3!($plugin);
    };
}
pub(crate) use export;

/// The parameters, for `Block::get` and `Block::smoothed`.
pub mod param {
    use plugwright_runtime as runtime;

    /// "Master Bypass"
    pub const MASTER_BYPASS: runtime::Param<bool> = runtime::Param::at(0);
    /// "Step"
    pub const STEP: runtime::Param<Step> = runtime::Param::at(1);
    /// "Direction"
    pub const DIRECTION: runtime::Param<bool> = runtime::Param::at(2);
    /// "Gate"
    pub const GATE: runtime::Param<f32> = runtime::Param::at(3);

    /// The choices for "Step".
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Step {
        #[doc = "Quarter"] Quarter,
        #[doc = "Eighth"] Eighth,
        #[doc = "Sixteenth"] Sixteenth,
    }

    impl runtime::Value for Step {
        fn from_number(number: f64) -> Self {
            [Self::Quarter, Self::Eighth, Self::Sixteenth][number as usize]
        }

        fn to_number(self) -> f64 {
            self as u32 as f64
        }
    }
}

/// What hosts are told.
pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "Arpeggio",
    vendor: "Plugwright Examples",
    url: "",
    email: c"",
    description: "Plays the held keys one after another",
    version: env!("CARGO_PKG_VERSION"),
    kind: Kind::MidiEffect,
    features: &[c"utility", c"stereo"],
    clap_id: "com.example.Arpg",
    vst3_id: 0x8B17D305964E5483A17674121CEB2320,
    vst3_categories: c"Instrument|Tools",
    vst2_id: 0x41727067,
    layouts: &[
        Layout { inputs: &[Bus { name: "Input", speakers: Speakers::Stereo }], outputs: &[Bus { name: "Output", speakers: Speakers::Stereo }] },
    ],
    midi_in: true,
    midi_out: true,
    parameters: &[
        Parameter { id: 0x62797061, name: "Master Bypass", scale: Scale::Toggle("Off", "On"), default: 0.0, bypass: true, ..Parameter::EMPTY },
        Parameter { id: 0x73746570, name: "Step", scale: Scale::List(&["Quarter", "Eighth", "Sixteenth"]), default: 2.0, ..Parameter::EMPTY },
        Parameter { id: 0x6469726E, name: "Direction", short_names: &["Dir"], scale: Scale::Toggle("Up", "Down"), default: 0.0, ..Parameter::EMPTY },
        Parameter { id: 0x67617465, name: "Gate", unit: "%", scale: Scale::Linear(10.0, 100.0), default: 50.0, decimals: Some(0), ..Parameter::EMPTY },
    ],
    presets: &[
    ],
    ..Descriptor::EMPTY
};
