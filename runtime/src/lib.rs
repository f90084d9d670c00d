//! One plug-in trait, with an adapter for each host interface.
//!
//! Implement [`Plugin`], and pass the type to the `export!` macro in the `manifest.rs` that
//! `cargo xtask generate` writes. Each adapter is a Cargo feature: `clap`, `vst3`, `vst2` and
//! `cakewalk`. So is the window, as `editor`.
//!
//! The runtime never allocates or waits on the audio thread, and stops every panic before it
//! reaches the host.

// The core serves every adapter, so a build with fewer of them leaves some of it unused.
#![cfg_attr(
    not(all(
        feature = "vst3",
        feature = "vst2",
        feature = "cakewalk",
        feature = "editor",
        windows
    )),
    allow(dead_code, unused_imports)
)]

mod adapters;
mod block;
mod com_server;
mod descriptor;
#[cfg(feature = "drawing")]
pub mod editor;
mod engine;
mod host;
mod layout;
mod meter;
mod midi;
mod note;
mod panics;
mod parameter;
mod plugin;
mod sample;
pub mod saved;
mod smoothing;
#[cfg(feature = "sources")]
pub mod sources;
pub mod testing;
mod text;
mod transport;

#[cfg(feature = "cakewalk")]
pub use adapters::cakewalk;
#[cfg(feature = "clap")]
#[doc(hidden)]
pub use adapters::clap;
#[cfg(feature = "vst2")]
pub use adapters::vst2;
#[cfg(feature = "vst3")]
#[doc(hidden)]
pub use adapters::vst3;
pub use block::Block;
pub use com_server::{ComServer, RegistryData};
pub use descriptor::{Described, Descriptor, Kind, Preset, Window, fingerprint, version_number};
pub use host::{Host, HostInfo};
pub use layout::{Bus, Layout, Speakers};
pub use meter::{Meter, MeterInfo, MeterKind};
pub use midi::{Midi, key_to_hertz};
pub use note::{Expression, NoteChange, NoteEvent, NoteId};
pub use parameter::{Param, Parameter, Scale, Value};
pub use plugin::{Plugin, Setup, State, Tail};
pub use sample::{Sample, decibels_to_gain, gain_to_decibels};
pub use smoothing::Smoothed;
pub use transport::Transport;
