//! What a 56k program loads into memory, and the files that hold it: [`lod`], [`cld`], [`p56`] and
//! [`srec`].

pub mod cld;
mod disassemble;
mod image;
pub mod lod;
pub mod p56;
pub mod srec;

pub use disassemble::disassemble;
pub use image::{Block, Content, Ident, Image, MAX_BLOCKS, Symbol, SymbolValue};
use plugwright_diagnostics::{Example, Rule, Severity};

/// The rules of this crate.
pub static RULES: &[&Rule] = &[&ASSUMED_COFF, &LOAD_FILE];

/// A load file cannot be read.
pub static LOAD_FILE: Rule = Rule {
    name: "dsp-load-file",
    severity: Severity::Error,
    waivable: false,
    summary: "A 56k load file is damaged, or cannot hold the program.",
    explanation: "\
A `.lod` file is text: records such as `_DATA P 0040`, each followed by hexadecimal words, and a \
last `_END`. A `.cld` file is Motorola's absolute COFF, a `.p56` file is the Atari Falcon's blocks \
of three-byte words, and S-records are lines with a checksum each. An empty or cut-off file is \
usually what a failed build left behind: build it again.",
    example: Some(Example {
        command: "dsp disasm cut.lod",
        files: &[("cut.lod", "_DATA P 0000\n0C00G0\n_END 0000\n")],
    }),
};

/// A `.cld` file is written with a symbol of more than 32 bits.
pub static ASSUMED_COFF: Rule = Rule {
    name: "dsp-assumed-coff",
    severity: Severity::Note,
    waivable: true,
    summary: "A `.cld` file has a symbol whose form Motorola's manual does not give.",
    explanation: "\
An integer of more than 32 bits is stored with its high half first. No file of Motorola's that was \
at hand has one, so that is assumed. The words that load are not in doubt.",
    example: Some(Example {
        command: "dsp asm a.asm --chip 56000 -o a.cld",
        files: &[("a.asm", "big equ $123456789a\n nop\n")],
    }),
};
