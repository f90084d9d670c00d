//! What goes into a TDM plug-in's `SACD` resources on the Mac, and its `DSPCODE` ones on Windows.
//!
//! Digidesign never published that layout. A [`Payload`] is either read from a `.56k` file that
//! their tools made, or laid out as [`assumed`].

pub mod assumed;
mod payload;
mod script;

pub use payload::{ByteOrder, Payload};
use plugwright_diagnostics::{Example, Rule, Severity};

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[&DSP_RESOURCE];

/// DSP code cannot be made into a resource.
pub static DSP_RESOURCE: Rule = Rule {
    name: "dsp-resource",
    severity: Severity::Error,
    waivable: false,
    summary: "DSP code cannot be made into a resource of a Pro Tools plug-in.",
    explanation: "\
A `.56k` file is the body of a resource in a Windows resource script: numbers with commas or blanks \
between them, each of 32 bits if it ends in `L` and else of 16. A resource holds at most 16 MiB, and \
the layout `words` holds only one run of P memory.",
    example: Some(Example {
        command: "lint",
        files: &[
            (
                "plugin.yaml",
                "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\nformats: [mush]\npro-tools:\n  \
                 ready-made-code: [{ file: Wobble.56k, id: 3, chip: onyx, format: mush }]\n",
            ),
            ("Wobble.56k", "0x0AF080L, move\n"),
        ],
    }),
};
