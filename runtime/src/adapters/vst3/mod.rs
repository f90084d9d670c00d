//! VST3, on the `vst3` crate's bindings.
//!
//! One object is both component and controller. Saved projects depend on that, and on the IDs,
//! order, flags and normalised values of its parameters: docs/vst3.md lists what may never change.

#![allow(non_snake_case, reason = "methods and parameters have their names from the bindings")]
#![allow(clippy::unnecessary_cast, reason = "the bindings' enums have another type on Windows")]

mod abi;
mod buses;
mod compatibility;
mod component;
mod controller;
#[cfg(feature = "editor")]
mod editor;
mod events;
mod expressions;
mod factory;
mod parameters;
mod process;
mod requests;
mod state;
mod timeline;
mod timer;
mod units;

pub use factory::factory;

/// Exports the VST3 entry points for a [`Plugin`](crate::Plugin).
#[macro_export]
macro_rules! export_vst3 {
    ($plugin:ty) => {
        const _: () = {
            use ::core::ffi::c_void;

            #[unsafe(export_name = "GetPluginFactory")]
            extern "system" fn factory() -> *mut c_void {
                $crate::vst3::factory::<$plugin>()
            }

            #[cfg_attr(windows, unsafe(export_name = "InitDll"))]
            #[cfg_attr(target_os = "macos", unsafe(export_name = "bundleEntry"))]
            #[cfg_attr(not(any(windows, target_os = "macos")), unsafe(export_name = "ModuleEntry"))]
            extern "C" fn enter(#[cfg(not(windows))] _library: *mut c_void) -> bool {
                true
            }

            #[cfg_attr(windows, unsafe(export_name = "ExitDll"))]
            #[cfg_attr(target_os = "macos", unsafe(export_name = "bundleExit"))]
            #[cfg_attr(not(any(windows, target_os = "macos")), unsafe(export_name = "ModuleExit"))]
            extern "C" fn exit() -> bool {
                true
            }
        };
    };
}
