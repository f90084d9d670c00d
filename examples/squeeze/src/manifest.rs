//! Generated from plugin.yaml by `cargo xtask generate`. Do not edit.
#![cfg_attr(rustfmt, rustfmt::skip)]
#![allow(unused, non_camel_case_types, long_running_const_eval, clippy::all, clippy::pedantic)]

use plugwright_runtime::{Bus, Descriptor, Kind, Layout, Parameter, Preset, Scale, Speakers};

const _: () = assert!(
    plugwright_runtime::fingerprint(include_bytes!("../plugin.yaml")) == 0x1BB7A76194EA3A32,
    "plugin.yaml has changed: run `cargo xtask generate`"
);

/// Makes a type that implements `Plugin` into this library's plug-in.
macro_rules! export {
    ($plugin:ty) => {
        impl plugwright_runtime::Described for $plugin {
            const DESCRIPTOR: &'static plugwright_runtime::Descriptor = &$crate::manifest::DESCRIPTOR;
            const METERS: &'static [plugwright_runtime::MeterInfo] = $crate::manifest::METERS;
            const WINDOW: Option<plugwright_runtime::Window> =
                plugwright_runtime::window!($plugin, &$crate::manifest::window::DESIGN, Graph);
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
    /// "Threshold"
    pub const THRESHOLD: runtime::Param<f32> = runtime::Param::at(1);
    /// "Ratio"
    pub const RATIO: runtime::Param<f32> = runtime::Param::at(2);
    /// "Knee"
    pub const KNEE: runtime::Param<f32> = runtime::Param::at(3);
    /// "Attack"
    pub const ATTACK: runtime::Param<f32> = runtime::Param::at(4);
    /// "Release"
    pub const RELEASE: runtime::Param<f32> = runtime::Param::at(5);
    /// "Detector"
    pub const DETECTOR: runtime::Param<Detector> = runtime::Param::at(6);
    /// "Gain"
    pub const GAIN: runtime::Param<f32> = runtime::Param::at(7);
    /// "Mix"
    pub const MIX: runtime::Param<f32> = runtime::Param::at(8);
    /// "Auto Gain"
    pub const AUTO_GAIN: runtime::Param<bool> = runtime::Param::at(9);

    /// The choices for "Detector".
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub enum Detector {
        #[doc = "Peak"] Peak,
        #[doc = "RMS"] Rms,
    }

    impl runtime::Value for Detector {
        fn from_number(number: f64) -> Self {
            [Self::Peak, Self::Rms][number as usize]
        }

        fn to_number(self) -> f64 {
            self as u32 as f64
        }
    }
}

/// What hosts are told.
pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "Squeeze",
    vendor: "Plugwright Examples",
    url: "",
    email: c"",
    description: "A compressor with a soft knee.",
    version: env!("CARGO_PKG_VERSION"),
    kind: Kind::Effect,
    features: &[c"compressor", c"stereo"],
    clap_id: "com.example.Sqze",
    vst3_id: 0x9DC42E2C63CC5708AC6468B5E9952C06,
    vst3_categories: c"Fx|Dynamics",
    vst2_id: 0x53717A65,
    layouts: &[
        Layout { inputs: &[Bus { name: "Input", speakers: Speakers::Stereo }], outputs: &[Bus { name: "Output", speakers: Speakers::Stereo }] },
        Layout { inputs: &[Bus { name: "Input", speakers: Speakers::Mono }], outputs: &[Bus { name: "Output", speakers: Speakers::Mono }] },
    ],
    midi_in: false,
    midi_out: false,
    parameters: &[
        Parameter { id: 0x62797061, name: "Master Bypass", scale: Scale::Toggle("Off", "On"), default: 0.0, bypass: true, ..Parameter::EMPTY },
        Parameter { id: 0x74687273, name: "Threshold", unit: "dB", group: "Curve", scale: Scale::Linear(-60.0, 0.0), default: -18.0, decimals: Some(1), ..Parameter::EMPTY },
        Parameter { id: 0x7261746F, name: "Ratio", group: "Curve", scale: Scale::Log(1.0, 20.0), default: 4.0, decimals: Some(1), ..Parameter::EMPTY },
        Parameter { id: 0x6B6E6565, name: "Knee", unit: "dB", group: "Curve", scale: Scale::Linear(0.0, 24.0), default: 6.0, decimals: Some(1), ..Parameter::EMPTY },
        Parameter { id: 0x6174746B, name: "Attack", unit: "ms", group: "Timing", scale: Scale::Log(0.1, 100.0), default: 10.0, decimals: Some(1), ..Parameter::EMPTY },
        Parameter { id: 0x72656C73, name: "Release", unit: "ms", group: "Timing", scale: Scale::Log(10.0, 1000.0), default: 120.0, decimals: Some(0), ..Parameter::EMPTY },
        Parameter { id: 0x64746374, name: "Detector", group: "Timing", scale: Scale::List(&["Peak", "RMS"]), default: 0.0, ..Parameter::EMPTY },
        Parameter { id: 0x6761696E, name: "Gain", unit: "dB", group: "Output", scale: Scale::Linear(0.0, 24.0), default: 0.0, decimals: Some(1), ..Parameter::EMPTY },
        Parameter { id: 0x578F5B61, name: "Mix", unit: "%", group: "Output", scale: Scale::Linear(0.0, 100.0), default: 100.0, decimals: Some(0), ..Parameter::EMPTY },
        Parameter { id: 0x6175746F, name: "Auto Gain", group: "Output", scale: Scale::Toggle("Off", "On"), default: 0.0, ..Parameter::EMPTY },
    ],
    presets: &[
        Preset { name: "Vocal", values: &[(0x74687273, -24.0), (0x7261746F, 3.0), (0x6B6E6565, 12.0), (0x6174746B, 5.0), (0x72656C73, 80.0), (0x64746374, 1.0), (0x6761696E, 6.0), (0x6175746F, 1.0)] },
        Preset { name: "Drum Bus", values: &[(0x74687273, -20.0), (0x7261746F, 6.0), (0x6B6E6565, 3.0), (0x6174746B, 30.0), (0x72656C73, 60.0), (0x6761696E, 6.0), (0x578F5B61, 60.0)] },
        Preset { name: "Glue", values: &[(0x74687273, -12.0), (0x7261746F, 2.0), (0x6174746B, 30.0), (0x72656C73, 300.0), (0x64746374, 1.0), (0x6761696E, 2.0)] },
    ],
    ..Descriptor::EMPTY
};

/// The meters, for `Host::report`.
pub mod meter {
    use plugwright_runtime::Meter;

    #[doc = "In"] pub const IN: Meter = Meter::at(0);
    #[doc = "Reduction"] pub const REDUCTION: Meter = Meter::at(1);
    #[doc = "Out"] pub const OUT: Meter = Meter::at(2);
}

pub const METERS: &[plugwright_runtime::MeterInfo] = &[
    plugwright_runtime::MeterInfo::new("In", plugwright_runtime::MeterKind::Input, -60.0, 6.0).with_text("dB", 1).with_place("", false),
    plugwright_runtime::MeterInfo::new("Reduction", plugwright_runtime::MeterKind::Reduction, 0.0, 24.0).with_text("dB", 1).with_place("", false),
    plugwright_runtime::MeterInfo::new("Out", plugwright_runtime::MeterKind::Output, -60.0, 6.0).with_text("dB", 1).with_place("", false),
];

/// The editor.
pub mod window {
    use plugwright_runtime::editor::{Align, Color, Rect, Theme, design::*};

    pub static DESIGN: Design = Design {
        theme: Theme::new(Color::rgb(0x15171C), Color::rgb(0x202229), Color::rgb(0xECEFF4), Color::rgb(0x3FD8B0)),
        classes: &[
            "Graph",
        ],
        panels: &[
            Panel { class: 0, title: "Response", size: [260.0, 114.0] },
        ],
        ..Design::EMPTY
    };
}
