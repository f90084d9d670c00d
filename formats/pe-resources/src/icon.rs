//! Turns an `.ico` file into resources: one for each picture, and a group that lists them.

use crate::bytes::{Put, slice, u16_at, u32_at};
use crate::{Error, Id, Key, Resources};

const ICON: Id = Id::Number(3);
const GROUP_ICON: Id = Id::Number(14);
const MAGIC: &[u8] = b"\0\0\x01\0";
const HEADER_SIZE: usize = 6;
const ENTRY_SIZE: usize = 16;
/// An entry's size, colours and length are the same in a file and in a group.
const SHARED_ENTRY_SIZE: usize = 12;
/// Resource compilers number pictures from 1, so these stay clear of any that a DLL already has.
const FIRST_PICTURE: u16 = 0x7000;
const MAX_PICTURES: u16 = 64;

/// The resources for `ico`. Its group is number 1, which Explorer shows.
pub fn resources(ico: &[u8]) -> Result<Resources, Error> {
    let count = u16_at(ico, MAGIC.len())?;
    if !ico.starts_with(MAGIC) || !(1..=MAX_PICTURES).contains(&count) {
        return Err(Error::Malformed("it is not an .ico file with 1 to 64 pictures"));
    }
    let mut resources = Resources::new();
    let mut group = ico[..HEADER_SIZE].to_vec();
    for index in 0..count {
        let entry = slice(ico, HEADER_SIZE + usize::from(index) * ENTRY_SIZE, ENTRY_SIZE)?;
        let picture = slice(ico, u32_at(entry, 12)? as usize, u32_at(entry, 8)? as usize)?;
        resources.insert(Key::new(ICON, Id::Number(FIRST_PICTURE + index)), picture.to_vec());
        group.extend(&entry[..SHARED_ENTRY_SIZE]);
        group.put_u16s([FIRST_PICTURE + index]);
    }
    resources.insert(Key::new(GROUP_ICON, Id::Number(1)), group);
    Ok(resources)
}
