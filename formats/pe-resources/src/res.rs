//! `.res` files, which Windows linkers take as input.

use crate::bytes::{Put, slice, u16_at, u32_at, wide_text_at};
use crate::{Error, Id, Key, Resources};

/// The empty entry that marks a file as 32-bit.
const SIGNATURE: [u8; 32] =
    *b"\0\0\0\0\x20\0\0\0\xFF\xFF\0\0\xFF\xFF\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0";
/// Stands before a number, where a name could be.
const ORDINAL: u16 = 0xFFFF;
/// MOVEABLE and PURE, as rc.exe writes. Windows ignores them.
const MEMORY_FLAGS: u16 = 0x30;

/// Whether a file that starts with `head` is a `.res` file.
pub fn is_res(head: &[u8]) -> bool {
    head.starts_with(&SIGNATURE[..16])
}

/// The bytes of a `.res` file.
pub fn write(resources: &Resources) -> Result<Vec<u8>, Error> {
    let mut file = SIGNATURE.to_vec();
    for (key, data) in resources {
        let mut header = Vec::new();
        for id in [&key.kind, &key.name] {
            match id {
                Id::Number(number) => header.put_u16s([ORDINAL, *number]),
                Id::Name(name) => header.put_u16s(name.iter().copied().chain([0])),
            }
        }
        header.pad_to(4);
        header.put_u32s([0]);
        header.put_u16s([MEMORY_FLAGS, key.language]);
        header.put_u32s([0, 0]);

        let size = u32::try_from(data.len()).or(Err(Error::TooLarge("a resource")))?;
        file.put_u32s([size, 8 + header.len() as u32]);
        file.extend(header);
        file.extend(data);
        file.pad_to(4);
    }
    Ok(file)
}

/// The resources of a `.res` file.
pub fn read(file: &[u8]) -> Result<Resources, Error> {
    if !is_res(file) {
        return Err(Error::Malformed("it does not start as a .res file does"));
    }
    let mut resources = Resources::new();
    let mut offset = SIGNATURE.len();
    while offset < file.len() {
        let header = slice(file, offset, u32_at(file, offset + 4)? as usize)?;
        let data = slice(file, offset + header.len(), u32_at(file, offset)? as usize)?;
        let (kind, after_kind) = id_at(header, 8)?;
        let (name, after_name) = id_at(header, after_kind)?;
        let language = u16_at(header, after_name.next_multiple_of(4) + 6)?;
        resources.insert(Key { kind, name, language }, data.to_vec());
        offset = (offset + header.len() + data.len()).next_multiple_of(4);
    }
    Ok(resources)
}

fn id_at(header: &[u8], offset: usize) -> Result<(Id, usize), Error> {
    if u16_at(header, offset)? == ORDINAL {
        return Ok((Id::Number(u16_at(header, offset + 2)?), offset + 4));
    }
    wide_text_at(header, offset).map(|(name, end)| (Id::Name(name), end))
}
