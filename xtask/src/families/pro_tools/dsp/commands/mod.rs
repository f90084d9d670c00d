//! What each `dsp` command takes and does.

pub mod asm;
pub mod budget;
pub mod build;
mod chip;
pub mod disasm;
pub mod motorola;
