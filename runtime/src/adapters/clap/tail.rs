//! The tail. Hosts ask for it on either thread, and clack's own extension would lend the audio
//! thread's processor to both.

use std::ffi::CStr;

use clack_extensions::tail::{PluginTail, TailLength};
use clack_plugin::extensions::prelude::*;

use super::Adapter;
use crate::{Plugin, Tail};

#[derive(Clone, Copy)]
pub(super) struct SharedTail;

/// `clap_plugin_tail`.
#[repr(C)]
struct Table {
    get: unsafe extern "C" fn(*const clap_plugin) -> u32,
}

// SAFETY: this is only ever registered, and never made from another's table.
unsafe impl Extension for SharedTail {
    const IDENTIFIERS: &[&CStr] = PluginTail::IDENTIFIERS;
    type ExtensionSide = PluginExtensionSide;

    unsafe fn from_raw(_raw: RawExtension<PluginExtensionSide>) -> Self {
        Self
    }
}

// SAFETY: `Table` has the layout that the identifier stands for.
unsafe impl<P: Plugin> ExtensionImplementation<Adapter<P>> for SharedTail {
    const IMPLEMENTATION: RawExtensionImplementation =
        RawExtensionImplementation::new(&Table { get: get::<P> });
}

unsafe extern "C" fn get<P: Plugin>(plugin: *const clap_plugin) -> u32 {
    // SAFETY: the host passes the instance that it got this table from.
    let tail = unsafe {
        PluginWrapper::<Adapter<P>>::handle(plugin, |plugin| Ok(plugin.shared().instance.tail()))
    };
    match tail.unwrap_or(Tail::Unknown) {
        Tail::Unknown => 0,
        Tail::Frames(frames) => TailLength::from_raw(frames).to_raw(),
        Tail::Infinite => TailLength::Infinite.to_raw(),
    }
}
