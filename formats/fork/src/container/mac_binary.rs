//! MacBinary I, II and III: a header of 128 bytes, then each fork padded to a multiple of that.

use super::crc::crc16;
use super::{Container, MAX_SHORT_NAME_BYTES, MacFile};
use crate::{Error, Reader, Truncated, mac_roman};

const BLOCK: usize = 128;

const NAME: usize = 1;
const FORK_LENGTHS: usize = 83;
const DATES: usize = 91;
/// Version I ends here, and has zeros from here on.
const VERSION_II_FIELDS: usize = 101;
const SIGNATURE: usize = 102;
const SECOND_HEADER_LENGTH: usize = 120;
const VERSIONS: usize = 122;
const CRC: usize = 124;

const VERSION_II: u8 = 129;
const VERSION_III: u8 = 130;

/// Where the header keeps each run of the Finder information: there, here and how long.
const FINDER_INFO: [(usize, usize, usize); 4] =
    [(65, 0, 9), (101, 9, 1), (75, 10, 6), (106, 24, 2)];

/// Version I has no signature, so its fixed zeros must do.
pub(super) fn is_plausible(bytes: &[u8]) -> bool {
    let Some(header) = bytes.first_chunk::<BLOCK>() else { return false };
    let named = (1..=MAX_SHORT_NAME_BYTES).contains(&header[NAME].into());
    let version_i = header[82] == 0 && header[VERSION_II_FIELDS..CRC].iter().all(|&byte| byte == 0);
    header[0] == 0 && header[74] == 0 && named && (version_i || has_crc(header))
}

fn has_crc(header: &[u8]) -> bool {
    matches!(header[VERSIONS], VERSION_II | VERSION_III)
}

pub(super) fn read(bytes: &[u8]) -> Result<MacFile, Error> {
    let cut = |cause: Truncated| Error::truncated("the MacBinary header", cause);
    let header = Reader::at(bytes, 0).take(BLOCK).map_err(cut)?;
    if has_crc(header) && crc16(&header[..CRC]).to_be_bytes() != header[CRC..CRC + 2] {
        return Err(Container::MacBinary.damaged("the header's checksum is wrong"));
    }
    let long = |offset| Reader::at(header, offset).u32().map_err(cut);
    let mut file = MacFile {
        name: mac_roman(Reader::at(header, NAME).pascal_string().map_err(cut)?),
        dates: [long(DATES)?, long(DATES + 4)?],
        ..MacFile::default()
    };
    for (there, here, length) in FINDER_INFO {
        file.finder_info[here..][..length].copy_from_slice(&header[there..][..length]);
    }

    let second_header = Reader::at(header, SECOND_HEADER_LENGTH).u16().map_err(cut)?;
    let mut offset = BLOCK + usize::from(second_header).next_multiple_of(BLOCK);
    let mut fork = |length: u32, part: &str| -> Result<Vec<u8>, Error> {
        // Some encoders leave out the padding after the last fork.
        let start = if length == 0 { 0 } else { offset };
        let fork = Reader::at(bytes, start)
            .take(length as usize)
            .map_err(|cause| Error::truncated(part, cause))?;
        offset += fork.len().next_multiple_of(BLOCK);
        Ok(fork.to_vec())
    };
    file.data_fork = fork(long(FORK_LENGTHS)?, "the MacBinary file's data fork")?;
    file.resource_fork = fork(long(FORK_LENGTHS + 4)?, "the MacBinary file's resource fork")?;
    Ok(file)
}

pub(super) fn write(file: &MacFile) -> Result<Vec<u8>, Error> {
    let mut bytes = vec![0; BLOCK];
    let mut put =
        |offset: usize, field: &[u8]| bytes[offset..][..field.len()].copy_from_slice(field);
    put(NAME, &file.short_name());
    for (there, here, length) in FINDER_INFO {
        put(there, &file.finder_info[here..][..length]);
    }
    put(FORK_LENGTHS, &Container::MacBinary.long(file.data_fork.len())?);
    put(FORK_LENGTHS + 4, &Container::MacBinary.long(file.resource_fork.len())?);
    put(DATES, file.dates.map(u32::to_be_bytes).as_flattened());
    put(SIGNATURE, b"mBIN");
    // Written by version III; version II is enough to read it.
    put(VERSIONS, &[VERSION_III, VERSION_II]);
    let crc = crc16(&bytes[..CRC]);
    bytes[CRC..CRC + 2].copy_from_slice(&crc.to_be_bytes());

    for fork in [&file.data_fork, &file.resource_fork] {
        bytes.extend(fork);
        bytes.resize(bytes.len().next_multiple_of(BLOCK), 0);
    }
    Ok(bytes)
}
