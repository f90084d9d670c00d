//! Generated from plugin.yaml by `cargo xtask generate`. Do not edit.
#![cfg_attr(rustfmt, rustfmt::skip)]
#![allow(unused, non_camel_case_types, long_running_const_eval, clippy::all, clippy::pedantic)]

use plugwright_runtime::{Bus, Descriptor, Kind, Layout, Parameter, Preset, Scale, Speakers};

const _: () = assert!(
    plugwright_runtime::fingerprint(include_bytes!("../plugin.yaml")) == 0x3EA3A5FD155AC493,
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
    /// "Drive"
    pub const DRIVE: runtime::Param<f32> = runtime::Param::at(1);
    /// "Ceiling"
    pub const CEILING: runtime::Param<f32> = runtime::Param::at(2);
    /// "Release"
    pub const RELEASE: runtime::Param<f32> = runtime::Param::at(3);
}

/// What hosts are told.
pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "Ceiling",
    vendor: "Plugwright Examples",
    url: "",
    email: c"",
    description: "A limiter that looks ahead",
    version: env!("CARGO_PKG_VERSION"),
    kind: Kind::Effect,
    features: &[c"compressor", c"mastering", c"stereo"],
    clap_id: "com.example.Ceil",
    vst3_id: 0x9F499CD5FBC95FE8A8F340F71A10D17A,
    vst3_categories: c"Fx|Dynamics|Mastering",
    vst2_id: 0x4365696C,
    layouts: &[
        Layout { inputs: &[Bus { name: "Input", speakers: Speakers::Stereo }], outputs: &[Bus { name: "Output", speakers: Speakers::Stereo }] },
        Layout { inputs: &[Bus { name: "Input", speakers: Speakers::Mono }], outputs: &[Bus { name: "Output", speakers: Speakers::Mono }] },
    ],
    midi_in: false,
    midi_out: false,
    parameters: &[
        Parameter { id: 0x62797061, name: "Master Bypass", scale: Scale::Toggle("Off", "On"), default: 0.0, bypass: true, ..Parameter::EMPTY },
        Parameter { id: 0x64726976, name: "Drive", short_names: &["Drv"], unit: "dB", scale: Scale::Linear(0.0, 24.0), default: 0.0, ..Parameter::EMPTY },
        Parameter { id: 0x6365696C, name: "Ceiling", short_names: &["Ceil"], unit: "dB", scale: Scale::Linear(-24.0, 0.0), default: 0.0, ..Parameter::EMPTY },
        Parameter { id: 0x72656C73, name: "Release", short_names: &["Rel"], unit: "ms", scale: Scale::Log(10.0, 1000.0), default: 100.0, ..Parameter::EMPTY },
    ],
    presets: &[
        Preset { name: "Loud", values: &[(0x64726976, 9.0), (0x6365696C, -0.3), (0x72656C73, 40.0)] },
    ],
    ..Descriptor::EMPTY
};
