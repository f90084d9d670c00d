use plugwright_ids::FourCc;

use super::{
    DATA_OFFSET, HEADER_BYTES, MAP_ATTRIBUTES_OFFSET, MAP_HEADER_BYTES, NO_NAME, Preamble,
    REFERENCE_BYTES, TYPE_BYTES,
};
use crate::{Error, MAX_FORK_BYTES, Resource};

/// A resource and the offset of its data.
type Placed<'a> = (&'a Resource, usize);

/// Lays a fork out as Apple's Rez does: data in the order given, types in order of first use.
pub(crate) fn write(
    preamble: &Preamble,
    resources: &[Resource],
    alignment: usize,
) -> Result<Vec<u8>, Error> {
    if resources.len() > usize::from(u16::MAX) / REFERENCE_BYTES {
        return Err(Error::MapFull(resources.len()));
    }
    let mut kinds: Vec<(FourCc, Vec<Placed>)> = Vec::new();
    let mut data_length = 0;
    for resource in resources {
        match kinds.iter_mut().find(|(kind, _)| *kind == resource.kind) {
            Some((_, placed)) => placed.push((resource, data_length)),
            None => kinds.push((resource.kind, vec![(resource, data_length)])),
        }
        data_length = (data_length + 4 + resource.data.len()).next_multiple_of(alignment);
    }
    let lists = lists(&kinds, resources.len())?;
    let map_length = MAP_ATTRIBUTES_OFFSET + 2 + lists.len();
    let length = DATA_OFFSET + data_length + map_length;
    if length > MAX_FORK_BYTES {
        return Err(Error::TooLarge(length));
    }

    let mut fork = Vec::with_capacity(length);
    for field in [DATA_OFFSET, DATA_OFFSET + data_length, data_length, map_length] {
        fork.extend((field as u32).to_be_bytes());
    }
    fork.extend(&preamble.reserved);
    fork.resize(DATA_OFFSET, 0);
    for resource in resources {
        fork.extend((resource.data.len() as u32).to_be_bytes());
        fork.extend(&resource.data);
        fork.resize(DATA_OFFSET + (fork.len() - DATA_OFFSET).next_multiple_of(alignment), 0);
    }
    fork.extend_from_within(..HEADER_BYTES);
    fork.extend([0; MAP_ATTRIBUTES_OFFSET - HEADER_BYTES]);
    fork.extend(preamble.map_attributes.to_be_bytes());
    fork.extend(lists);
    Ok(fork)
}

/// The map from its two offsets on: types, references and names.
fn lists(kinds: &[(FourCc, Vec<Placed>)], count: usize) -> Result<Vec<u8>, Error> {
    // 0xFFFF is out of reach because it stands for "no name".
    let word = |value: usize| match u16::try_from(value) {
        Ok(word) if word != NO_NAME => Ok(word),
        _ => Err(Error::MapFull(count)),
    };
    let types_length = 2 + kinds.len() * TYPE_BYTES;
    let mut head = Vec::new();
    head.extend(word(MAP_HEADER_BYTES)?.to_be_bytes());
    head.extend(word(MAP_HEADER_BYTES + types_length + count * REFERENCE_BYTES)?.to_be_bytes());
    head.extend(word(kinds.len())?.wrapping_sub(1).to_be_bytes());

    let (mut references, mut names) = (Vec::new(), Vec::new());
    for (kind, placed) in kinds {
        head.extend(kind.0);
        head.extend(word(placed.len() - 1)?.to_be_bytes());
        head.extend(word(types_length + references.len())?.to_be_bytes());
        for &(resource, offset) in placed {
            let mut name_offset = NO_NAME;
            if let Some(name) = &resource.name {
                name_offset = word(names.len())?;
                let too_long = |_| Error::NameTooLong(resource.to_string());
                names.push(u8::try_from(name.len()).map_err(too_long)?);
                names.extend(name);
            }
            references.extend(resource.id.to_be_bytes());
            references.extend(name_offset.to_be_bytes());
            references.push(resource.attributes.0);
            references.extend(&(offset as u32).to_be_bytes()[1..]);
            references.extend([0; 4]);
        }
    }
    Ok([head, references, names].concat())
}
