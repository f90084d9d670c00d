//! The ways to keep a Mac file's two forks in a file system that has one.

mod apple_single;
mod binhex;
mod crc;
mod mac_binary;

use std::fmt;

use plugwright_ids::FourCc;
use plugwright_text::{Charset, composed};

use crate::{Error, Fork, raw};

/// The type, the creator, the flags and the icon's place, then as much again of extended fields.
const FINDER_INFO_BYTES: usize = 32;
/// The longest name that MacBinary and BinHex hold.
const MAX_SHORT_NAME_BYTES: usize = 63;

/// A container may hold a data fork of any size up to this, beside its 16 MiB of resources.
pub const MAX_CONTAINER_BYTES: usize = 256 << 20;

/// A file format that holds a resource fork.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Container {
    /// The fork alone, as in a `.rsr` or `.rsrc` file.
    Raw,
    /// Both forks. Versions 1 and 2 are read, in either byte order; version 2 is written.
    AppleSingle,
    /// The resource fork, in a `._` file beside the data fork.
    AppleDouble,
    /// Both forks. Versions I to III are read; III is written.
    MacBinary,
    /// Both forks as text, in BinHex 4.0.
    BinHex,
}

/// A Mac file: two forks, and what the Finder knows about them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MacFile {
    /// The name that the container records. Empty if it records none.
    pub name: String,
    /// The data fork.
    pub data_fork: Vec<u8>,
    /// The raw resource fork. Empty if the file has none.
    pub resource_fork: Vec<u8>,
    finder_info: [u8; FINDER_INFO_BYTES],
    /// Created and modified, in seconds since 1904. Zero if unknown.
    dates: [u32; 2],
    /// What macOS appends to the Finder information in a `._` file.
    extended_attributes: Vec<u8>,
    /// AppleSingle entries that mean nothing to us, by ID.
    other_entries: Vec<(u32, Vec<u8>)>,
}

impl Container {
    /// The container that `bytes` start like, even if it is damaged further on.
    pub fn detect(bytes: &[u8]) -> Option<Self> {
        apple_single::detect(bytes)
            .or_else(|| raw::is_plausible(bytes).then_some(Self::Raw))
            .or_else(|| mac_binary::is_plausible(bytes).then_some(Self::MacBinary))
            .or_else(|| binhex::is_plausible(bytes).then_some(Self::BinHex))
    }

    /// Like [`detect`](Self::detect), for the first bytes of a file that could be anything. Other
    /// formats start like a damaged raw fork, so this asks for a sound header.
    pub fn recognise(head: &[u8]) -> Option<Self> {
        Self::detect(head).filter(|&found| found != Self::Raw || raw::has_sound_header(head))
    }

    /// Whether it has room for a data fork.
    pub fn holds_data_fork(self) -> bool {
        !matches!(self, Self::Raw | Self::AppleDouble)
    }

    fn damaged(self, cause: impl Into<String>) -> Error {
        Error::Damaged { container: self, cause: cause.into() }
    }

    /// A length or an offset as the containers store it.
    fn long(self, value: usize) -> Result<[u8; 4], Error> {
        u32::try_from(value).map(u32::to_be_bytes).map_err(|_| self.damaged("a fork is over 4 GiB"))
    }
}

impl fmt::Display for Container {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Raw => "raw",
            Self::AppleSingle => "AppleSingle",
            Self::AppleDouble => "AppleDouble",
            Self::MacBinary => "MacBinary",
            Self::BinHex => "BinHex",
        })
    }
}

impl MacFile {
    /// A file that has only this raw resource fork.
    pub fn from_resource_fork(resource_fork: Vec<u8>) -> Self {
        Self { resource_fork, ..Self::default() }
    }

    /// Reads a file in whichever container its content shows.
    pub fn from_bytes(bytes: &[u8]) -> Result<(Self, Container), Error> {
        let unknown = if bytes.is_empty() { Error::Empty } else { Error::Unrecognised };
        let container = Container::detect(bytes).ok_or(unknown)?;
        let file = match container {
            Container::Raw => Self::from_resource_fork(bytes.to_vec()),
            Container::AppleSingle | Container::AppleDouble => {
                apple_single::read(bytes, container)?
            }
            Container::MacBinary => mac_binary::read(bytes)?,
            Container::BinHex => binhex::read(bytes)?,
        };
        Ok((file, container))
    }

    /// The file in `container`, without whatever that has no room for.
    pub fn to_bytes(&self, container: Container) -> Result<Vec<u8>, Error> {
        let bytes = match container {
            Container::Raw if self.resource_fork.is_empty() => Fork::new().to_bytes(),
            Container::Raw => Ok(self.resource_fork.clone()),
            Container::AppleSingle | Container::AppleDouble => apple_single::write(self, container),
            Container::MacBinary => mac_binary::write(self),
            Container::BinHex => binhex::write(self),
        }?;
        if bytes.len() > MAX_CONTAINER_BYTES {
            Err(Error::ContainerTooLarge(container))
        } else {
            Ok(bytes)
        }
    }

    /// The parts, in words, that `container` has no room for.
    pub fn left_out_of(&self, container: Container) -> Vec<String> {
        let size = self.data_fork.len();
        let parts = [
            (size > 0 && !container.holds_data_fork(), format!("the data fork's {size} bytes")),
            (
                self.extended_attributes.iter().any(|&it| it != 0)
                    && container != Container::AppleDouble,
                "the extended attributes".into(),
            ),
            (
                !self.other_entries.is_empty() && container != Container::AppleSingle,
                "the comment, icon or other entries".into(),
            ),
        ];
        parts.into_iter().filter_map(|(is_lost, part)| is_lost.then_some(part)).collect()
    }

    /// The resources. A file with no resource fork has none.
    pub fn fork(&self) -> Result<Fork, Error> {
        if self.resource_fork.is_empty() {
            return Ok(Fork::new());
        }
        Fork::from_bytes(&self.resource_fork)
    }

    /// The Finder's file type, which is zeros if it has none.
    pub fn file_type(&self) -> FourCc {
        FourCc(self.finder_info.as_chunks().0[0])
    }

    /// The Finder's creator code, which is zeros if it has none.
    pub fn creator(&self) -> FourCc {
        FourCc(self.finder_info.as_chunks().0[1])
    }

    /// Sets the Finder's file type.
    pub fn set_file_type(&mut self, file_type: FourCc) {
        self.finder_info[..4].copy_from_slice(&file_type.0);
    }

    /// Sets the Finder's creator code.
    pub fn set_creator(&mut self, creator: FourCc) {
        self.finder_info[4..8].copy_from_slice(&creator.0);
    }

    /// The name with its length byte, made to fit MacBinary and BinHex, which must have one.
    fn short_name(&self) -> Vec<u8> {
        let name = composed(if self.name.is_empty() { "Untitled" } else { &self.name });
        let byte = |character: char| match Charset::MacRoman.encode(&character.to_string()) {
            Ok(bytes) if character != ':' => bytes[0],
            _ => b'_',
        };
        let mut bytes: Vec<u8> = name.chars().take(MAX_SHORT_NAME_BYTES).map(byte).collect();
        bytes.insert(0, bytes.len() as u8);
        bytes
    }
}
