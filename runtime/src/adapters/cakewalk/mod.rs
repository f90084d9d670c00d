//! Cakewalk's MFX and DXi, and DirectX audio effects.
//!
//! Any [`Plugin`] runs in them as it is. A MIDI effect does better with a [`Filter`] from
//! [`Plugin::mfx`], which sees whole notes and can write into the future. A synthesizer names its
//! patches in the [`Instrument`] from [`Plugin::dxi_instrument`].
//!
//! Events, timing and audio are plain Rust, so they can be tested on any system. Only the COM
//! objects around them need Windows.

#![cfg_attr(not(windows), allow(dead_code))]

#[cfg(test)]
mod allocation_tests;
mod bridge;
mod envelope;
mod event;
mod filter;
mod instrument;
mod raw;
mod renderer;
mod sequencer;
mod song;
mod time;
mod wave;
#[cfg(windows)]
mod windows;

// Only the tool's own copy of this crate has the suite.
#[cfg(all(test, feature = "sources"))]
include!("../../../tests/runtime/conformance/cakewalk.rs");

pub use event::{BankMethod, Event, Message, Text, TrackChange};
pub use filter::{Filter, LiveOutput, Output};
pub use instrument::{Instrument, NameList, Patch};
pub use raw::Unknown;
pub use song::{KeySignature, Marker, MarkerTime, Meter, NameKind, Selection, Song, Tempo};
pub use time::{FrameRate, Time, TimeFormat, Timecode};
#[cfg(windows)]
#[doc(hidden)]
pub use windows::server;

#[cfg(doc)]
use crate::Plugin;

/// Exports a COM server's functions for a [`Plugin`]. It does nothing off Windows.
#[macro_export]
macro_rules! export_cakewalk {
    ($plugin:ty) => {
        // Elsewhere nothing is exported, and the whole plug-in would be reported as dead code.
        const _: fn(&$crate::Setup<<$plugin as $crate::Plugin>::State>) -> $plugin =
            <$plugin as $crate::Plugin>::new;

        #[cfg(windows)]
        const _: () = {
            use ::core::ffi::c_void;
            use $crate::cakewalk::server;

            #[unsafe(export_name = "DllGetClassObject")]
            unsafe extern "system" fn get_class_object(
                class: *const c_void,
                interface: *const c_void,
                object: *mut *mut c_void,
            ) -> i32 {
                // SAFETY: COM passes two IDs, and a place for the answer.
                unsafe { server::get_class_object::<$plugin>(class, interface, object) }
            }

            #[unsafe(export_name = "DllCanUnloadNow")]
            extern "system" fn can_unload_now() -> i32 {
                server::can_unload_now()
            }

            #[unsafe(export_name = "DllRegisterServer")]
            extern "system" fn register() -> i32 {
                server::install_for_machine::<$plugin>(true)
            }

            #[unsafe(export_name = "DllUnregisterServer")]
            extern "system" fn unregister() -> i32 {
                server::install_for_machine::<$plugin>(false)
            }

            #[unsafe(export_name = "DllInstall")]
            unsafe extern "system" fn install(wanted: i32, scope: *const u16) -> i32 {
                // SAFETY: regsvr32 passes the text after its `/i:`, or null.
                unsafe { server::install::<$plugin>(wanted != 0, scope) }
            }
        };
    };
}
