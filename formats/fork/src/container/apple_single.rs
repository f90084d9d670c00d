//! AppleSingle and AppleDouble (RFC 1740, appendices A and B): a table of numbered entries.

use plugwright_text::Charset;

use super::{Container, FINDER_INFO_BYTES, MacFile};
use crate::{Error, Reader, Truncated, mac_roman};

const SINGLE_MAGIC: u32 = 0x0005_1600;
const DOUBLE_MAGIC: u32 = 0x0005_1607;
const VERSION_2: u32 = 0x0002_0000;
const COUNT_OFFSET: usize = 24;
const TABLE_OFFSET: usize = 26;
const ENTRY_BYTES: usize = 12;
/// Entries may overlap, so their number bounds the memory used. Apple defines fifteen.
const MAX_ENTRIES: usize = 32;

const DATA_FORK: u32 = 1;
const RESOURCE_FORK: u32 = 2;
const REAL_NAME: u32 = 3;
/// Version 1 only. Its layout depends on the home file system, which version 2 does not record.
const FILE_INFO: u32 = 7;
const DATES: u32 = 8;
const FINDER_INFO: u32 = 9;

/// AppleSingle counts seconds from 2000, the Mac from 1904.
const SECONDS_FROM_1904_TO_2000: u32 = 3_029_529_600;
const UNKNOWN_DATE: u32 = 0x8000_0000;

pub(super) fn detect(bytes: &[u8]) -> Option<Container> {
    let magic = Reader::at(bytes, 0).u32().ok()?;
    [magic, magic.swap_bytes()].into_iter().find_map(|magic| match magic {
        SINGLE_MAGIC => Some(Container::AppleSingle),
        DOUBLE_MAGIC => Some(Container::AppleDouble),
        _ => None,
    })
}

pub(super) fn read(bytes: &[u8], container: Container) -> Result<MacFile, Error> {
    let table =
        table(bytes).map_err(|cause| Error::truncated(format!("the {container} header"), cause))?;
    if table.len() > MAX_ENTRIES {
        return Err(container.damaged(format!("it claims {} entries", table.len())));
    }
    let mut file = MacFile::default();
    let mut total = 0;
    for [id, offset, length] in table.into_iter().filter(|&[.., length]| length > 0) {
        let entry = Reader::at(bytes, offset as usize).take(length as usize);
        let entry =
            entry.map_err(|cause| Error::truncated(format!("{container} entry {id}"), cause))?;
        total += entry.len();
        if total > 2 * bytes.len() {
            return Err(container.damaged("its entries overlap"));
        }
        store(&mut file, id, entry);
    }
    Ok(file)
}

/// Each entry's ID, offset and length.
fn table(bytes: &[u8]) -> Result<Vec<[u32; 3]>, Truncated> {
    // Apple's `applesingle` command wrote the header in the byte order of Intel Macs for a time.
    let swapped = bytes.get(1) == Some(&0x16);
    let mut reader = Reader::at(bytes, COUNT_OFFSET);
    let count = reader.u16().map(|count| if swapped { count.swap_bytes() } else { count })?;
    let mut long = || reader.u32().map(|long| if swapped { long.swap_bytes() } else { long });
    (0..count).map(|_| Ok([long()?, long()?, long()?])).collect()
}

fn store(file: &mut MacFile, id: u32, entry: &[u8]) {
    match id {
        DATA_FORK => file.data_fork = entry.to_vec(),
        RESOURCE_FORK => file.resource_fork = entry.to_vec(),
        REAL_NAME => file.name = Charset::Utf8.decode(entry).unwrap_or_else(|| mac_roman(entry)),
        DATES => {
            for (date, &stored) in file.dates.iter_mut().zip(entry.as_chunks().0) {
                *date = match u32::from_be_bytes(stored) {
                    UNKNOWN_DATE => 0,
                    seconds => seconds.wrapping_add(SECONDS_FROM_1904_TO_2000),
                };
            }
        }
        FINDER_INFO => {
            let (info, attributes) = entry.split_at(entry.len().min(FINDER_INFO_BYTES));
            file.finder_info[..info.len()].copy_from_slice(info);
            file.extended_attributes = attributes.to_vec();
        }
        FILE_INFO => {}
        _ => file.other_entries.push((id, entry.to_vec())),
    }
}

pub(super) fn write(file: &MacFile, container: Container) -> Result<Vec<u8>, Error> {
    let name = Charset::MacRoman.encode(&file.name).unwrap_or_else(|_| file.name.clone().into());
    let dates = stored_dates(file.dates);
    let long_info = [&file.finder_info[..], &file.extended_attributes].concat();
    // macOS reads a `._` file only if it has just these two entries, in this order.
    let mut entries = vec![(FINDER_INFO, &long_info[..]), (RESOURCE_FORK, &file.resource_fork)];
    let mut magic = DOUBLE_MAGIC;
    if container == Container::AppleSingle {
        magic = SINGLE_MAGIC;
        entries = vec![(REAL_NAME, &name), (DATES, &dates), (FINDER_INFO, &file.finder_info)];
        entries.extend(file.other_entries.iter().map(|(id, entry)| (*id, &entry[..])));
        entries.push((RESOURCE_FORK, &file.resource_fork));
        entries.retain(|(_, entry)| !entry.is_empty());
        entries.push((DATA_FORK, &file.data_fork));
    }

    let mut bytes = [magic.to_be_bytes(), VERSION_2.to_be_bytes()].concat();
    bytes.resize(COUNT_OFFSET, 0);
    bytes.extend((entries.len() as u16).to_be_bytes());
    let mut offset = TABLE_OFFSET + entries.len() * ENTRY_BYTES;
    for (id, entry) in &entries {
        bytes.extend(id.to_be_bytes());
        bytes.extend(container.long(offset)?);
        bytes.extend(container.long(entry.len())?);
        offset += entry.len();
    }
    entries.iter().for_each(|(_, entry)| bytes.extend(*entry));
    Ok(bytes)
}

/// Created, modified, backed up and last opened.
fn stored_dates([created, modified]: [u32; 2]) -> Vec<u8> {
    let stored = |date: u32| match date {
        0 => UNKNOWN_DATE,
        _ => date.wrapping_sub(SECONDS_FROM_1904_TO_2000),
    };
    [created, modified, 0, 0].map(|date| stored(date).to_be_bytes()).concat()
}
