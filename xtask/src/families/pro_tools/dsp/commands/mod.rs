//! What each `dsp` command takes and does.

pub mod asm;
pub mod budget;
pub mod build;
mod chip;
pub mod convert;
pub mod disasm;
pub mod motorola;
pub mod run;
