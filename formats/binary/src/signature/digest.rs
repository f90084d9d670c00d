use std::io::{self, BufRead};

use super::Breach;

/// A hash function that signatures use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Digest {
    Sha1,
    Sha256,
    Sha384,
    Sha512,
}

impl Digest {
    /// The digest of all that `reader` gives.
    pub fn of_reader(self, mut reader: impl BufRead) -> io::Result<Vec<u8>> {
        macro_rules! fed {
            ($hasher:expr) => {{
                let mut hasher = $hasher;
                while let piece @ [_, ..] = reader.fill_buf()? {
                    hasher.update(piece);
                    let length = piece.len();
                    reader.consume(length);
                }
                hasher
            }};
        }
        Ok(match self {
            Self::Sha1 => fed!(sha1_smol::Sha1::new()).digest().bytes().into(),
            Self::Sha256 => fed!(hmac_sha256::Hash::new()).finalize().into(),
            Self::Sha384 => fed!(hmac_sha512::sha384::Hash::new()).finalize().into(),
            Self::Sha512 => fed!(hmac_sha512::Hash::new()).finalize().into(),
        })
    }

    /// The digest of `bytes`.
    pub fn of(self, bytes: &[u8]) -> Vec<u8> {
        // Reading from memory cannot fail.
        self.of_reader(bytes).unwrap_or_default()
    }

    /// Signing tools use only one function of each length.
    pub(super) fn with_length(bytes: usize) -> Result<Self, Breach> {
        match bytes {
            16 => Err(Breach::Unsupported("MD5")),
            20 => Ok(Self::Sha1),
            32 => Ok(Self::Sha256),
            48 => Ok(Self::Sha384),
            64 => Ok(Self::Sha512),
            _ => Err(super::damaged("it holds a digest of no known length")),
        }
    }
}
