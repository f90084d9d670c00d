//! An interpreter for the DSP56000 and DSP56300 cores, after their manuals.
//!
//! It has the core and a host port. Other peripherals are plain memory, and the modes that it lacks
//! stop it with a [`Fault`]. It is a crate of its own so that a debug build can optimise it.

mod address;
mod alu;
mod control;
mod fault;
mod machine;
mod memory;
mod moves;
mod operation;
mod registers;

pub use fault::Fault;
pub use machine::{Counts, Ended, Machine, Traced};
pub use memory::{HostPort, Memory};
