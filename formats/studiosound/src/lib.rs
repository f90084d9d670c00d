//! Plug-ins for StudioSound on RISC OS, after *StudioSound DSP Interface v1.00*.
//!
//! A plug-in is one Data file: a header of 32 words, then position-independent ARM code, parameter
//! definitions and strings. [`link`] takes the code from an assembler's object file, [`write`] lays
//! out the file, and [`read`] takes it apart and checks it.

pub mod arm;
pub mod charset;
mod check;
mod date;
pub mod drawfile;
mod file_system;
mod layout;
pub mod link;
mod plug_in;
mod read;
pub mod rules;
mod write;

pub use check::{Field, allocated_to, check};
pub use date::Date;
pub use file_system::{DATA_SUFFIX, FOLDER, MAX_LEAF_CHARS, leaf_name, zip_extra_field};
pub use layout::{
    HEADER_BYTES, MAX_COPYRIGHT_CHARS, MAX_FILE_BYTES, MAX_PARAMETERS, MAX_SHOWN_CHARS, MAX_VALUE,
    RESERVED_WORDS,
};
pub use plug_in::{Description, Entries, Parameter, PlugIn};
pub use read::{read, recognises};
pub use rules::RULES;
pub use write::{WriteError, write};
