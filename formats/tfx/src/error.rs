use plugwright_diagnostics::{Example, Rule, Severity};

/// Why settings cannot be read or written.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file has no bytes.
    #[error("the file holds no chunk")]
    Empty,
    /// The file ends inside the header that starts at this offset.
    #[error("the chunk at byte {0} ends inside its header")]
    ShortHeader(usize),
    /// A chunk's size is less than its header, or more than the rest of the file.
    #[error(
        "the chunk at byte {offset} gives its size as {size}, which is not from 56 to the {left} bytes left"
    )]
    Size {
        /// Where the chunk starts.
        offset: usize,
        /// What its header says.
        size: usize,
        /// How much of the file there is from its start.
        left: usize,
    },
    /// The record of a control, at this offset in its chunk's data, is cut short or of no known type.
    #[error("the control at byte {0} of the chunk's data is cut short, or of no known type")]
    Control(usize),
    /// A chunk's name has over 31 characters, or one that is not printable MacRoman.
    #[error("`{0}` cannot name a chunk, which takes up to 31 printable MacRoman characters")]
    Name(String),
    /// A control's ID or text holds a NUL, which would end it early.
    #[error("the control `{0}` holds a NUL character")]
    Nul(String),
    /// A chunk's size does not fit in its header.
    #[error("a chunk holds at most 2 GiB")]
    TooLarge,
    /// There are more chunks or controls than are read.
    #[error("the settings are past the limit of 65,536 chunks, or of 16 MiB of controls")]
    Limit,
}

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[&SETTINGS_FILE];

/// A settings file cannot be read, or is of no use to the plug-in.
pub static SETTINGS_FILE: Rule = Rule {
    name: "settings-file",
    severity: Severity::Error,
    waivable: false,
    summary: "A Pro Tools settings file is damaged, or belongs to another plug-in.",
    explanation: "\
A `.tfx` file is a run of chunks, each with a header of 56 bytes that gives its size and its \
plug-in's IDs. Pro Tools lists a file only for the product that those IDs name. Save the setting \
again from the plug-in, or describe it under `presets`.",
    example: Some(Example { command: "lint Warm.tfx", files: &[("Warm.tfx", "Too short.\n")] }),
};
