//! One module for each host interface. All of the runtime's `unsafe` code is below here.

#![allow(unsafe_code)]

mod buffers;
#[cfg(feature = "clap")]
pub mod clap;
#[cfg(feature = "vst2")]
pub mod vst2;

/// Stands in for the export macro of an adapter that was left out, to say how to put it in.
#[allow(unused_macros, reason = "unused when every adapter is in")]
macro_rules! left_out {
    ($name:ident, $feature:literal) => {
        #[doc = concat!("Needs the `", $feature, "` feature.")]
        #[macro_export]
        macro_rules! $name {
            ($plugin:ty) => {
                compile_error!(concat!(
                    "plugin.yaml needs the ",
                    $feature,
                    " adapter: in Cargo.toml, add \"",
                    $feature,
                    "\" to the `features` of the plugwright-runtime dependency"
                ));
            };
        }
    };
}

#[cfg(not(feature = "clap"))]
left_out!(export_clap, "clap");
#[cfg(not(feature = "vst3"))]
left_out!(export_vst3, "vst3");
#[cfg(not(feature = "vst2"))]
left_out!(export_vst2, "vst2");
