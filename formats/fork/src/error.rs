use plugwright_diagnostics::{Diagnostic, Place};

use crate::{Container, RESOURCE_FILE, RESOURCE_LIMIT, Truncated};

/// Why a fork or its container cannot be read or written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file has no bytes at all.
    #[error("the file is empty, so it holds no resource fork")]
    Empty,
    /// The file starts like none of the containers.
    #[error("not a resource fork, nor an AppleSingle, AppleDouble, MacBinary or BinHex file")]
    Unrecognised,
    /// The fork has the Apple IIgs layout.
    #[error("this is an Apple IIgs resource fork, which has another layout than the Mac's")]
    AppleIIgs,
    /// A part runs past the end of what holds it.
    #[error("{part} is cut short: {cause}")]
    Truncated {
        /// The part, in words.
        part: String,
        /// How far it runs.
        cause: Truncated,
    },
    /// A container breaks its own format.
    #[error("damaged {container} file: {cause}")]
    Damaged {
        /// The container.
        container: Container,
        /// What is wrong with it.
        cause: String,
    },
    /// The fork has this many bytes, which its 24-bit offsets cannot reach.
    #[error("the fork needs {0} bytes, but a resource fork holds at most 16 MiB")]
    TooLarge(usize),
    /// The map's 16-bit offsets cannot reach this many resources, or their names.
    #[error("{0} resources and their names do not fit the 64 KiB that a resource map can address")]
    MapFull(usize),
    /// The name of this resource is over 255 bytes.
    #[error("the name of {0} is longer than 255 bytes")]
    NameTooLong(String),
    /// The file would be too large to be read again.
    #[error("the {0} file would be larger than the limit of 256 MiB")]
    ContainerTooLarge(Container),
}

impl Error {
    pub(crate) fn truncated(part: impl Into<String>, cause: Truncated) -> Self {
        Self::Truncated { part: part.into(), cause }
    }

    /// The error as a finding about the file at `place`.
    pub fn at(&self, place: impl Into<Place>) -> Diagnostic {
        match self {
            Self::TooLarge(_)
            | Self::MapFull(_)
            | Self::NameTooLong(_)
            | Self::ContainerTooLarge(_) => RESOURCE_LIMIT.at(place, self.to_string()),
            Self::Empty => RESOURCE_FILE
                .at(place, self.to_string())
                .help("git and zip drop resource forks; look for a `._` file of the same name"),
            _ => RESOURCE_FILE.at(place, self.to_string()),
        }
    }
}
