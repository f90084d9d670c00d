//! Generated from plugin.yaml by `cargo xtask generate`. Do not edit.
#![cfg_attr(rustfmt, rustfmt::skip)]
#![allow(unused, non_camel_case_types, long_running_const_eval, clippy::all, clippy::pedantic)]

use plugwright_runtime::{Bus, Descriptor, Kind, Layout, Parameter, Preset, Scale, Speakers};

const _: () = assert!(
    plugwright_runtime::fingerprint(include_bytes!("../plugin.yaml")) == 0x9C5A0D131F7614DA,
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
    /// "Pick"
    pub const PICK: runtime::Param<Pick> = runtime::Param::at(1);
    /// "Decay"
    pub const DECAY: runtime::Param<f32> = runtime::Param::at(2);
    /// "Level"
    pub const LEVEL: runtime::Param<f32> = runtime::Param::at(3);

    /// The choices for "Pick".
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Pick {
        #[doc = "Thumb"] Thumb,
        #[doc = "Plectrum"] Plectrum,
    }

    impl runtime::Value for Pick {
        fn from_number(number: f64) -> Self {
            [Self::Thumb, Self::Plectrum][number as usize]
        }

        fn to_number(self) -> f64 {
            self as u32 as f64
        }
    }
}

/// What hosts are told.
pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "Pluck",
    vendor: "Plugwright Examples",
    url: "",
    email: c"",
    description: "Plucked strings",
    version: env!("CARGO_PKG_VERSION"),
    kind: Kind::Instrument,
    features: &[c"synthesizer", c"stereo"],
    clap_id: "com.example.Plck",
    vst3_id: 0x5EC7ADE680B4577F82CE71787011B1E1,
    vst3_categories: c"Instrument|Synth",
    vst2_id: 0x506C636B,
    layouts: &[
        Layout { inputs: &[], outputs: &[Bus { name: "Output", speakers: Speakers::Stereo }] },
    ],
    midi_in: true,
    midi_out: false,
    parameters: &[
        Parameter { id: 0x62797061, name: "Master Bypass", scale: Scale::Toggle("Off", "On"), default: 0.0, bypass: true, ..Parameter::EMPTY },
        Parameter { id: 0x7069636B, name: "Pick", group: "String", scale: Scale::List(&["Thumb", "Plectrum"]), default: 1.0, ..Parameter::EMPTY },
        Parameter { id: 0x64636179, name: "Decay", unit: "s", group: "String", scale: Scale::Log(0.1, 10.0), default: 3.0, ..Parameter::EMPTY },
        Parameter { id: 0x6C65766C, name: "Level", unit: "dB", scale: Scale::Linear(-48.0, 0.0), default: -6.0, ..Parameter::EMPTY },
    ],
    presets: &[
        Preset { name: "Harp", values: &[(0x7069636B, 0.0), (0x64636179, 8.0)] },
    ],
    ..Descriptor::EMPTY
};
