//! The interfaces of MFX 11.

mod abi;
mod event_filter;
mod names;
mod queues;
mod soft_synth;
mod song;

pub(super) use event_filter::EventFilter;
pub(super) use soft_synth::Synth;
