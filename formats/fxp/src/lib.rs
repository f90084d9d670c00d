//! VST2 program (`.fxp`) and bank (`.fxb`) files.
//!
//! All numbers are big-endian and have 32 bits. A file starts with `CcnK`, the length of the rest,
//! its form, the form's version, the plug-in's ID and version, and a count. Then comes:
//!
//! | Form | Counts | Rest |
//! |---|---|---|
//! | `FxCk` | parameters | a name of 28 bytes, and a float for each parameter |
//! | `FPCh` | parameters | a name of 28 bytes, a length, and the plug-in's own bytes |
//! | `FxBk` | programs | the current program, 124 spare bytes, and a whole `FxCk` file for each |
//! | `FBCh` | programs | the current program, 124 spare bytes, a length, and the plug-in's own bytes |

mod read;
mod write;

use plugwright_diagnostics::{Example, Rule, Severity};
use plugwright_ids::FourCc;
pub use read::Error;

/// How both kinds of file start.
pub const MAGIC: &[u8; 4] = b"CcnK";

const NAME_BYTES: usize = 28;
const SPARE_BYTES: usize = 124;

/// The rules that this crate's errors belong to.
pub static RULES: &[&Rule] = &[&INVALID_FXP];

/// For an [`Error`].
pub static INVALID_FXP: Rule = Rule {
    name: "invalid-fxp",
    severity: Severity::Error,
    waivable: false,
    summary: "A VST2 program or bank file is damaged.",
    explanation: "The message gives the byte at which it stops making sense. Save it again from a host.",
    example: Some(Example { command: "inspect Lead.fxp", files: &[("Lead.fxp", "CcnK")] }),
};

/// A program or a bank, and the plug-in that it is for.
#[derive(Clone, Debug, PartialEq)]
pub struct File {
    /// The plug-in's unique ID.
    pub plugin_id: FourCc,
    /// The plug-in's version.
    pub plugin_version: i32,
    /// What was saved.
    pub contents: Contents,
}

/// The four forms.
#[derive(Clone, Debug, PartialEq)]
pub enum Contents {
    /// `FxCk`.
    Program(Program),
    /// `FPCh`.
    ProgramChunk {
        /// The program's name.
        name: String,
        /// How many parameters the plug-in has.
        parameters: u32,
        /// What the plug-in saved.
        chunk: Vec<u8>,
    },
    /// `FxBk`.
    Bank {
        /// The program in use.
        current: u32,
        /// Every program.
        programs: Vec<Program>,
    },
    /// `FBCh`.
    BankChunk {
        /// The program in use.
        current: u32,
        /// How many programs the plug-in has.
        programs: u32,
        /// What the plug-in saved.
        chunk: Vec<u8>,
    },
}

/// A program that is saved as plain values.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    /// Its name. A file holds the first 27 bytes.
    pub name: String,
    /// Each parameter's position, from 0 to 1.
    pub values: Vec<f32>,
}
