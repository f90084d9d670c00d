//! Windows' signature, as "Windows Authenticode Portable Executable Signature Format" lays it out.

use object::pe::IMAGE_DIRECTORY_ENTRY_SECURITY;
use object::read::pe::{ImageNtHeaders, PeFile};

use super::{Breach, Digest, Signature, Signer, damaged, is_signed_by};

/// From the start of the NT headers, in both widths.
const CHECKSUM_OFFSET: usize = 88;
const DIRECTORY_ENTRY_SIZE: usize = 8;
/// A length, a revision and a type come before the PKCS #7 message.
const CERTIFICATE_HEADER_SIZE: usize = 8;

pub fn verify<Pe: ImageNtHeaders>(
    file: &PeFile<Pe>,
    signature: &mut Signature,
) -> Result<(), Breach> {
    let Some(entry) = file.data_directory(IMAGE_DIRECTORY_ENTRY_SECURITY) else { return Ok(()) };
    signature.signer = Some(Signer::Certificate);
    let bytes = file.data();
    let headers = file.dos_header().nt_headers_offset() as usize;
    let checksum = headers + CHECKSUM_OFFSET;
    let directory =
        headers + size_of::<Pe>() + IMAGE_DIRECTORY_ENTRY_SECURITY * DIRECTORY_ENTRY_SIZE;
    let after_directory = directory + DIRECTORY_ENTRY_SIZE;

    // This entry alone gives an offset in the file, and not an address. The table must come last.
    let (start, size) = entry.address_range();
    let start = start as usize;
    if start < after_directory || start.checked_add(size as usize) != Some(bytes.len()) {
        return Err(Breach::Code);
    }
    let message = bytes[start..].get(CERTIFICATE_HEADER_SIZE..).unwrap_or_default();
    let unreadable = || damaged("it is not a PKCS #7 message that holds a digest");
    // ContentInfo, its content, SignedData, its ContentInfo, its content, SpcIndirectDataContent.
    let content = descend(message, &[0, 1, 0, 2, 1, 0]).ok_or_else(unreadable)?;
    // DigestInfo, and its digest.
    let signed = descend(content, &[1, 1]).ok_or_else(unreadable)?;
    if !is_signed_by(message, content)? {
        return Err(damaged("its digest is not the one that was signed"));
    }
    let covered =
        [&bytes[..checksum], &bytes[checksum + 4..directory], &bytes[after_directory..start]];
    if Digest::with_length(signed.len())?.of(&covered) != signed {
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
