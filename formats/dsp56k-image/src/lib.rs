//! What a 56k program loads into memory, and the two files that hold it: [`lod`] and [`cld`].

pub mod cld;
mod disassemble;
mod image;
pub mod lod;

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
    summary: "A `.lod` or `.cld` file is damaged, or is not a 56k load file.",
    explanation: "\
A `.lod` file is text: records such as `_DATA P 0040`, each followed by hexadecimal words, and a \
last `_END`. A `.cld` file is Motorola's absolute COFF. An empty or cut-off file is usually what \
a failed build left behind: build it again.",
    example: Some(Example {
        command: "dsp disasm cut.lod",
        files: &[("cut.lod", "_DATA P 0000\n0C00G0\n_END 0000\n")],
    }),
};

/// A `.cld` file is written.
pub static ASSUMED_COFF: Rule = Rule {
    name: "dsp-assumed-coff",
    severity: Severity::Note,
    waivable: true,
    summary: "A `.cld` file has fields that Motorola's manual does not give.",
    explanation: "\
The layout is the manual's, but the magic numbers (0x2C5 for the DSP56000 and 0x2C8 for the \
DSP56300) and the form of a symbol that is not an address are assumed. No file or tool of \
Motorola's was at hand to check them. A `.lod` file has no such doubt.",
    example: Some(Example {
        command: "dsp asm a.asm --chip 56000 -o a.cld",
        files: &[("a.asm", " nop\n")],
    }),
};
