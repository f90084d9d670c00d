//! Windows' signature, as "Windows Authenticode Portable Executable Signature Format" lays it out.

use std::io::{Read, Seek};

use object::ReadRef;
use object::pe::IMAGE_DIRECTORY_ENTRY_SECURITY;
use object::read::pe::{ImageNtHeaders, PeFile};

use super::{Breach, Code, Digest, MAX_SIGNATURE_BYTES, Signature, Signer, damaged, is_signed_by};

/// From the start of the NT headers, in both widths.
const CHECKSUM_OFFSET: u64 = 88;
const CHECKSUM_SIZE: u64 = 4;
const DIRECTORY_ENTRY_SIZE: u64 = 8;
/// A length, a revision and a type come before the PKCS #7 message.
const CERTIFICATE_HEADER_SIZE: usize = 8;

pub fn verify<'data, Pe: ImageNtHeaders>(
    file: &PeFile<'data, Pe, impl ReadRef<'data>>,
    code: &Code<impl Read + Seek + Clone>,
    signature: &mut Signature,
) -> Result<(), Breach> {
    let Some(entry) = file.data_directory(IMAGE_DIRECTORY_ENTRY_SECURITY) else { return Ok(()) };
    signature.signer = Some(Signer::Certificate);
    let headers = u64::from(file.dos_header().nt_headers_offset());
    let checksum = headers + CHECKSUM_OFFSET;
    let directory = headers
        + size_of::<Pe>() as u64
        + IMAGE_DIRECTORY_ENTRY_SECURITY as u64 * DIRECTORY_ENTRY_SIZE;
    let (after_checksum, after_directory) =
        (checksum + CHECKSUM_SIZE, directory + DIRECTORY_ENTRY_SIZE);

    // This entry alone gives an offset in the file, and not an address. The table must come last.
    let [start, size] = <[u32; 2]>::from(entry.address_range()).map(u64::from);
    if start < after_directory || start + size != code.size {
        return Err(Breach::Code);
    }
    let unreadable = || damaged("it is not a PKCS #7 message that holds a digest");
    let read = |start, size| file.data().read_bytes_at(start, size).map_err(|()| unreadable());
    let table = read(start, size.min(MAX_SIGNATURE_BYTES))?;
    let message = table.get(CERTIFICATE_HEADER_SIZE..).unwrap_or_default();
    // ContentInfo, its content, SignedData, its ContentInfo, its content, SpcIndirectDataContent.
    let content = descend(message, &[0, 1, 0, 2, 1, 0]).ok_or_else(unreadable)?;
    // DigestInfo, and its digest.
    let signed = descend(content, &[1, 1]).ok_or_else(unreadable)?;
    if !is_signed_by(message, content)? {
        return Err(damaged("its digest is not the one that was signed"));
    }
    let before = read(0, checksum)?.chain(read(after_checksum, directory - after_checksum)?);
    let covered = before.chain(code.reader(after_directory..start)?);
    if Digest::with_length(signed.len())?.of_reader(covered)? != signed {
        return Err(Breach::Code);
    }
    Ok(())
}

/// The contents of the DER value that is reached by taking the value at each index in turn.
fn descend<'a>(mut der: &'a [u8], indexes: &[usize]) -> Option<&'a [u8]> {
    for &index in indexes {
        for _ in 0..index {
            der = split_value(der)?.1;
        }
        der = split_value(der)?.0;
    }
    Some(der)
}

/// The contents of the first value, and what follows it.
fn split_value(der: &[u8]) -> Option<(&[u8], &[u8])> {
    match *der {
        [_tag, length @ 0..=0x7F, ref rest @ ..] => rest.split_at_checked(length.into()),
        [_tag, count @ 0x81..=0x84, ref rest @ ..] => {
            let (digits, rest) = rest.split_at_checked(usize::from(count & 0x7F))?;
            rest.split_at_checked(
                digits.iter().fold(0, |sum, &digit| sum << 8 | usize::from(digit)),
            )
        }
        _ => None,
    }
}
