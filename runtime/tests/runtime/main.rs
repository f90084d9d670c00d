//! The runtime, through its test host and through each adapter's C interface.
#![cfg(test)]
#![allow(unsafe_code, clippy::undocumented_unsafe_blocks, unreachable_pub)]

mod allocation;
mod clap;
mod clap_host;
mod conformance;
mod editor;
mod engine;
#[path = "../../src/adapters/heap_counter.rs"]
mod heap_counter;
mod notes;
mod probe;
mod sources;
mod state;
mod text;
mod vst2;
mod vst2_extension;
mod vst2_host;
mod vst3;
mod vst3_host;
