//! The text load file, after appendix G of the DSP56000 Macro Assembler Reference Manual.

mod read;
mod write;

pub use read::read;
pub use write::write;
