//! One module for each host interface. All of the runtime's `unsafe` code is below here.

#![allow(unsafe_code)]

mod buffers;
#[cfg(feature = "cakewalk")]
pub mod cakewalk;
#[cfg(feature = "clap")]
pub mod clap;
pub(crate) mod denormals;
#[cfg(feature = "editor")]
mod editor;
mod exclusive;
#[cfg(test)]
mod heap_counter;
pub(crate) mod lifecycle;
#[cfg(any(feature = "clap", feature = "vst2", feature = "vst3", feature = "cakewalk"))]
mod panic_report;
mod stereo;
#[cfg(feature = "vst2")]
pub mod vst2;
#[cfg(feature = "vst3")]
pub mod vst3;

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::panics::guard;

/// Locks a mutex whose value is whole between any two statements, so that poison means nothing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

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

#[cfg(not(feature = "cakewalk"))]
left_out!(export_cakewalk, "cakewalk");
#[cfg(not(feature = "clap"))]
left_out!(export_clap, "clap");
#[cfg(not(feature = "vst3"))]
left_out!(export_vst3, "vst3");
#[cfg(not(feature = "vst2"))]
left_out!(export_vst2, "vst2");

/// Describes a plug-in's window, with the types of its own views.
#[cfg(feature = "editor")]
#[doc(hidden)]
#[macro_export]
macro_rules! window {
    ($plugin:ty, $design:expr $(, $view:ty)*) => {
        Some($crate::Window::new($design, &[$($crate::editor::design::maker::<$plugin, $view>()),*]))
    };
}

/// Needs the `editor` feature.
#[cfg(not(feature = "editor"))]
#[doc(hidden)]
#[macro_export]
macro_rules! window {
    ($($any:tt)*) => {
        compile_error!(
            "plugin.yaml asks for an editor: in Cargo.toml, add \"editor\" to the `features` of the \
             plugwright-runtime dependency"
        )
    };
}
