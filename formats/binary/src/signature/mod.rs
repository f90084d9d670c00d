//! Whether a signed file is still what was signed.
//!
//! Every digest is worked out again and compared. The certificate, and the public-key signature
//! that ties it to those digests, are not checked: that takes the user's own store of trust.

mod authenticode;
mod digest;
mod mach_o;

use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom};
use std::ops::Range;

pub use digest::Digest;
use object::read::ReadCache;
use object::{File, Object, ObjectSection};

use crate::read::{arch_of, slice_ranges};
use crate::{Arch, Error};

/// That of 2 GiB of code, with two digests for each page, has under half of this.
const MAX_SIGNATURE_BYTES: u64 = 64 << 20;

/// The signature of the code for one architecture.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// The architecture.
    pub arch: Arch,
    /// `None` if the code is not signed.
    pub signer: Option<Signer>,
    /// Apple's ID for the team that owns the certificate.
    pub team: Option<String>,
    /// Whether it covers a bundle's resources, and not only the code.
    pub seals_resources: bool,
    /// The values that the seal of an enclosing bundle may know this code by (Apple's `cdhash`).
    pub code_hashes: Vec<[u8; 20]>,
    /// What no longer matches. It is empty if the signature is whole.
    pub breaches: Vec<Breach>,
}

/// What made a signature.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Signer {
    /// Apple's linker, which signs the code alone.
    Linker,
    /// A signing tool, with no certificate.
    AdHoc,
    /// A signing tool, with a certificate.
    Certificate,
}

/// A way in which a file is not what was signed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Breach {
    /// The file's own bytes were changed.
    Code,
    /// The bundle's Info.plist was changed, added or removed.
    InfoPlist,
    /// The bundle's list of sealed resources was changed or removed.
    Seal,
    /// The signature cannot be read, or contradicts itself, for this reason.
    Damaged(String),
    /// It may be whole, but it uses this, which cannot be checked.
    Unsupported(&'static str),
}

/// Verifies each slice of a file that stands alone. An ELF file is never signed.
///
/// The code is read a piece at a time. `file` can be a `&File`, or a `Cursor` over bytes.
pub fn verify(file: impl Read + Seek + Clone) -> Result<Vec<Signature>, Error> {
    verify_slices(file, None)
}

/// Verifies each slice of a Mac bundle's executable, along with the bundle's Info.plist and its
/// `_CodeSignature/CodeResources`. The caller compares the files that the latter lists.
pub fn verify_in_bundle(
    executable: impl Read + Seek + Clone,
    info_plist: Option<&[u8]>,
    seal: Option<&[u8]>,
) -> Result<Vec<Signature>, Error> {
    verify_slices(executable, Some(mach_o::Bundle { info_plist, seal }))
}

/// A digest of the sections of every slice, which signing leaves as they are. Two files with the
/// same one are the same build, however each is signed.
pub fn build_digest(mut file: impl Read + Seek) -> Result<Vec<u8>, Error> {
    let (cache, mut ranges, mut summary) = (ReadCache::new(&mut file), Vec::new(), Vec::new());
    for (offset, size) in slice_ranges(&cache)? {
        let parsed = File::parse(cache.range(offset, size))?;
        summary.extend(parsed.mach_uuid()?.into_iter().flatten());
        for section in parsed.sections() {
            summary.extend([section.address(), section.size()].map(u64::to_le_bytes).concat());
            ranges.extend(section.file_range().map(|(at, size)| (offset.saturating_add(at), size)));
        }
    }
    for (start, size) in ranges {
        let mut digest = || {
            file.seek(SeekFrom::Start(start))?;
            Digest::Sha256.of_reader(BufReader::new(file.by_ref().take(size)))
        };
        summary.extend(digest().map_err(|error| Error::Unsuitable(error.to_string()))?);
    }
    Ok(Digest::Sha256.of(&summary))
}

/// One architecture's part of a file.
struct Code<R> {
    file: R,
    offset: u64,
    size: u64,
}

impl<R: Read + Seek + Clone> Code<R> {
    /// Clones of a file may share their position, so only the latest reader can be used.
    fn reader(&self, range: Range<u64>) -> io::Result<impl BufRead + use<R>> {
        let mut file = self.file.clone();
        file.seek(SeekFrom::Start(self.offset + range.start))?;
        Ok(BufReader::with_capacity(1 << 16, file.take(range.end - range.start)))
    }
}

fn verify_slices(
    file: impl Read + Seek + Clone,
    bundle: Option<mach_o::Bundle>,
) -> Result<Vec<Signature>, Error> {
    let cache = ReadCache::new(file.clone());
    let of_slice = |(offset, size): (u64, u64)| {
        let parsed = File::parse(cache.range(offset, size))?;
        let code = Code { file: file.clone(), offset, size };
        let mut signature = Signature {
            arch: arch_of(&parsed)?,
            signer: None,
            team: None,
            seals_resources: false,
            code_hashes: Vec::new(),
            breaches: Vec::new(),
        };
        let outcome = match &parsed {
            File::MachO32(file) => mach_o::verify(file, &code, bundle, &mut signature),
            File::MachO64(file) => mach_o::verify(file, &code, bundle, &mut signature),
            File::Pe32(file) => authenticode::verify(file, &code, &mut signature),
            File::Pe64(file) => authenticode::verify(file, &code, &mut signature),
            _ => Ok(()),
        };
        if let Err(breach) = outcome {
            signature.add(breach);
        }
        Ok(signature)
    };
    slice_ranges(&cache)?.into_iter().map(of_slice).collect()
}

impl Signature {
    fn add(&mut self, breach: Breach) {
        if !self.breaches.contains(&breach) {
            self.breaches.push(breach);
        }
    }
}

impl From<object::Error> for Breach {
    fn from(error: object::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

impl From<io::Error> for Breach {
    fn from(error: io::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

fn damaged(cause: &str) -> Breach {
    Breach::Damaged(cause.into())
}

/// Whether the PKCS #7 `message` gives the digest of `content` as the one that its signer signed.
fn is_signed_by(message: &[u8], content: &[u8]) -> Result<bool, Breach> {
    /// The object identifier of the `messageDigest` attribute, then the tag of its set of values.
    /// The signer's own comes before that of a time stamp, and no certificate holds one.
    const ATTRIBUTE: &[u8] = b"\x06\x09\x2A\x86\x48\x86\xF7\x0D\x01\x09\x04\x31";
    const OCTET_STRING: u8 = 4;
    let Some(start) = message.windows(ATTRIBUTE.len()).position(|bytes| bytes == ATTRIBUTE) else {
        // Old signers have no attributes, and put the digest inside the public-key signature.
        return if message.is_empty() {
            Err(damaged("it has lost its certificate"))
        } else {
            Ok(true)
        };
    };
    let signed = match &message[start + ATTRIBUTE.len()..] {
        [_, OCTET_STRING, length, rest @ ..] => rest.get(..usize::from(*length)),
        _ => None,
    };
    let signed = signed.ok_or_else(|| damaged("it does not say what its signer signed"))?;
    Ok(Digest::with_length(signed.len())?.of(content) == signed)
}
