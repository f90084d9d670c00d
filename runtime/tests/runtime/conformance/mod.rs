//! One suite for every adapter. Cakewalk's COM objects need Windows, so its rig (cakewalk.rs) drives
//! the renderer below them, and is built with the crate's unit tests, which can reach that.

mod clap;
mod suite;
mod vst2;
mod vst3;

use plugwright_runtime as runtime;

use crate::heap_counter::heap_uses;
