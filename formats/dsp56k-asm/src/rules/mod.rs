//! The assembler's and the linker's rules.

mod errors;
mod pipeline;
mod warnings;

pub use errors::*;
pub use pipeline::*;
use plugwright_diagnostics::{Example, Rule};
pub use warnings::*;

/// The rules of this crate.
pub static RULES: &[&Rule] = &[
    &SYNTAX,
    &UNKNOWN_OPERATION,
    &OPERANDS,
    &NOT_ON_CHIP,
    &VALUE,
    &UNDEFINED_SYMBOL,
    &REDEFINED,
    &INCLUDE,
    &LIMIT,
    &FAIL,
    &LINK,
    &PIPELINE,
    &LOOP_END,
    &REPEAT,
    &SEQUENCE,
    &FAST_INTERRUPT,
    &STALL,
    &NOP_INSERTED,
    &SUBSTITUTED,
    &FRACTION,
    &WRONG_SPACE,
    &BUFFER_SIZE,
    &MEMORY_BOUND,
    &HIDDEN,
    &IGNORED,
    &WARN,
    &MESSAGE,
];

type Files = &'static [(&'static str, &'static str)];

const fn on_56000(files: Files) -> Option<Example> {
    Some(Example { command: "dsp asm a.asm --chip 56000 -o a.lod", files })
}

const fn on_56300(files: Files) -> Option<Example> {
    Some(Example { command: "dsp asm a.asm --chip 56300 -o a.lod", files })
}

const fn linked(files: Files) -> Option<Example> {
    Some(Example { command: "dsp asm a.asm --chip 56000 --relocatable -o a.lod", files })
}
