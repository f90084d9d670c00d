use plugwright_byte_order::{Reader, Truncated};
use plugwright_diagnostics::{Diagnostic, Place, Rule, Severity};

/// Every rule of this crate.
pub static RULES: &[&Rule] = &[&MIDI_FILE];

/// A file cannot be read as MIDI.
pub static MIDI_FILE: Rule = Rule {
    name: "midi-file",
    severity: Severity::Error,
    waivable: false,
    summary: "A file is not a Standard MIDI File, or is a damaged one.",
    explanation: "\
Formats 0 and 1 are read, timed in beats or in SMPTE frames, alone or inside a RIFF `.rmi` file. \
Format 2 holds separate patterns with no order to play them in: export the one that you want.",
    example: None,
};

/// Why a file cannot be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("at byte {offset} of the MIDI file, {cause}")]
#[non_exhaustive]
pub struct Error {
    /// Where in the file, from 0.
    pub offset: usize,
    /// What is wrong there.
    pub cause: &'static str,
}

impl From<Truncated> for Error {
    fn from(cut: Truncated) -> Self {
        Self { offset: cut.offset, cause: "the data is cut short" }
    }
}

impl Error {
    /// A fault in what `reader` is about to read.
    pub(crate) fn ahead(reader: &Reader, cause: &'static str) -> Self {
        Self { offset: reader.offset(), cause }
    }

    /// The error as a finding about the file at `place`.
    pub fn at(&self, place: impl Into<Place>) -> Diagnostic {
        MIDI_FILE.at(place, self.to_string())
    }
}
