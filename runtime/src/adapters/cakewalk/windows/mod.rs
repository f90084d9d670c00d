//! The COM objects that hosts see.

#[macro_use]
mod com;

mod controls;
mod graph;
mod media_params;
mod mfx;
mod page;
mod registry;
pub mod server;
mod shared;
mod text;
