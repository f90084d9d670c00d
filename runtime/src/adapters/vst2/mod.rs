//! VST 2.4, and the parts of it that other formats lack.
//!
//! Most plug-ins need nothing from here. One that does returns an [`Extension`] from
//! [`Plugin::vst2`], and is then handed a [`Vst2Host`] to call.

mod abi;
mod clock;
mod dispatch;
#[cfg(feature = "editor")]
mod editor;
mod effect;
mod events;
mod extension;
mod file_selector;
mod folder;
mod host;
mod lifecycle;
mod midi_names;
mod parameters;
mod pins;
mod processor;
mod programs;
mod variable_io;

pub use clock::{Clocks, Smpte};
#[doc(hidden)]
pub use effect::main;
pub use extension::{Category, Extension, PanLaw, PatchInfo, ShellEntry, Steps};
pub use file_selector::{FileAction, FileSelector, FileType};
pub use host::{Automation, Language, ProcessLevel, Vst2Host};
pub use midi_names::{MidiCategory, MidiProgram};
pub use variable_io::{Progress, VariableIo};
#[doc(hidden)]
pub use vst2_sys as sys;

#[cfg(doc)]
use crate::Plugin;

/// Exports `VSTPluginMain` for a [`Plugin`].
#[macro_export]
macro_rules! export_vst2 {
    ($plugin:ty) => {
        const _: () = {
            use $crate::vst2::sys::{AEffect, HostCallbackProc};

            #[unsafe(export_name = "VSTPluginMain")]
            extern "C" fn main(callback: Option<HostCallbackProc>) -> *mut AEffect {
                $crate::vst2::main::<$plugin>(callback)
            }

            // Older Mac hosts look for this name.
            #[cfg(target_os = "macos")]
            #[unsafe(no_mangle)]
            extern "C" fn main_macho(callback: Option<HostCallbackProc>) -> *mut AEffect {
                main(callback)
            }
        };
    };
}
