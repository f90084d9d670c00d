use plugwright_ids::FourCc;

use super::{
    DATA_OFFSET, HEADER_BYTES, MAP_ATTRIBUTES_OFFSET, MAP_HEADER_BYTES, NO_NAME, Preamble,
    REFERENCE_BYTES,
};
use crate::{Attributes, Error, MAX_FORK_BYTES, Reader, Resource, Truncated};

/// Types may share a list of references, so a small map could claim millions of resources.
const MAX_RESOURCES: usize = 1 << 16;
/// Resources may share data too. Past this much in all, it is no accident.
const MAX_SHARED_BYTES: usize = 4 * MAX_FORK_BYTES;
/// The size of an Apple IIgs fork's header, and so the first place for its map.
const IIGS_HEADER_BYTES: usize = 140;

/// One entry of the type list.
struct Kind {
    code: FourCc,
    count: usize,
    references: usize,
}

/// The map and the data, with the offsets of the map's two lists.
struct Sections<'a> {
    data: &'a [u8],
    map: &'a [u8],
    attributes: u16,
    types: usize,
    names: usize,
}

/// Whether the bytes start like a raw fork, even a damaged one, and so like no container.
pub(crate) fn is_plausible(bytes: &[u8]) -> bool {
    let data_offset = Reader::at(bytes, 0).u32().unwrap_or_default() as usize;
    (HEADER_BYTES..=0xFFFF).contains(&data_offset) || is_apple_iigs(bytes)
}

/// Whether the header has the data at its usual place, and the map soon after it.
pub(crate) fn has_sound_header(bytes: &[u8]) -> bool {
    header(bytes).is_ok_and(|[data_offset, map_offset, data_length, map_length]| {
        data_offset == DATA_OFFSET
            && (DATA_OFFSET.saturating_add(data_length)..MAX_FORK_BYTES).contains(&map_offset)
            && (MAP_HEADER_BYTES..MAX_FORK_BYTES).contains(&map_length)
    })
}

/// A version of zero, then the offset of the map with its low byte first.
fn is_apple_iigs(bytes: &[u8]) -> bool {
    let map = Reader::at(bytes, 4).array().map_or(0, u32::from_le_bytes) as usize;
    bytes.starts_with(&[0; 4]) && (IIGS_HEADER_BYTES..bytes.len()).contains(&map)
}

pub(crate) fn read(bytes: &[u8]) -> Result<(Preamble, Vec<Resource>), Error> {
    if is_apple_iigs(bytes) {
        return Err(Error::AppleIIgs);
    }
    let [data_offset, map_offset, data_length, map_length] =
        header(bytes).map_err(|cause| Error::truncated("the fork's header", cause))?;
    let section = |offset, length, part| {
        Reader::at(bytes, offset)
            .take(length)
            .map_err(|cause: Truncated| Error::truncated(part, cause))
    };
    let data = section(data_offset, data_length, "the resource data")?;
    let map = section(map_offset, map_length, "the resource map")?;
    let end = (data_offset + data_length).max(map_offset + map_length);
    if end > MAX_FORK_BYTES {
        return Err(Error::TooLarge(end));
    }
    let sections =
        Sections::new(data, map).map_err(|cause| Error::truncated("the resource map", cause))?;
    let reserved = bytes.get(HEADER_BYTES..data_offset.min(map_offset).min(DATA_OFFSET));
    let reserved = reserved.unwrap_or_default().to_vec();
    Ok((Preamble { reserved, map_attributes: sections.attributes }, sections.resources()?))
}

fn header(bytes: &[u8]) -> Result<[usize; 4], Truncated> {
    let mut reader = Reader::at(bytes, 0);
    Ok([reader.u32()?, reader.u32()?, reader.u32()?, reader.u32()?].map(|long| long as usize))
}

impl<'a> Sections<'a> {
    fn new(data: &'a [u8], map: &'a [u8]) -> Result<Self, Truncated> {
        let mut reader = Reader::at(map, MAP_ATTRIBUTES_OFFSET);
        let attributes = reader.u16()?;
        Ok(Self { data, map, attributes, types: reader.u16()?.into(), names: reader.u16()?.into() })
    }

    fn resources(&self) -> Result<Vec<Resource>, Error> {
        let kinds =
            self.kinds().map_err(|cause| Error::truncated("the map's list of types", cause))?;
        let count = kinds.iter().map(|kind| kind.count).sum();
        if count > MAX_RESOURCES {
            return Err(Error::MapFull(count));
        }
        let mut resources = Vec::with_capacity(count);
        let mut total = 0;
        for kind in &kinds {
            let references = Reader::at(self.map, kind.references)
                .take(kind.count * REFERENCE_BYTES)
                .map_err(|cause| {
                    Error::truncated(format!("the list of {:?} resources", kind.code), cause)
                })?;
            for reference in references.as_chunks().0 {
                let resource = self.resource(kind.code, reference)?;
                total += resource.data.len();
                if total > MAX_SHARED_BYTES {
                    return Err(Error::TooLarge(total));
                }
                resources.push(resource);
            }
        }
        Ok(resources)
    }

    fn kinds(&self) -> Result<Vec<Kind>, Truncated> {
        // Counts are stored less one, so 0xFFFF means none.
        let count = |reader: &mut Reader| reader.u16().map(|last| last.wrapping_add(1).into());
        let mut reader = Reader::at(self.map, self.types);
        let kinds: usize = count(&mut reader)?;
        let kind = |_| {
            Ok(Kind {
                code: FourCc(reader.array()?),
                count: count(&mut reader)?,
                references: self.types + usize::from(reader.u16()?),
            })
        };
        (0..kinds).map(kind).collect()
    }

    fn resource(&self, kind: FourCc, reference: &[u8; REFERENCE_BYTES]) -> Result<Resource, Error> {
        let [id_high, id_low, name_high, name_low, attributes, high, middle, low, ..] = *reference;
        let mut resource = Resource::new(kind, i16::from_be_bytes([id_high, id_low]), Vec::new());
        resource.attributes = Attributes(attributes);

        let name_offset = u16::from_be_bytes([name_high, name_low]);
        if name_offset != NO_NAME {
            let name = Reader::at(self.map, self.names + usize::from(name_offset)).pascal_string();
            let name =
                name.map_err(|cause| Error::truncated(format!("the name of {resource}"), cause))?;
            resource.name = Some(name.to_vec());
        }

        let mut reader = Reader::at(self.data, u32::from_be_bytes([0, high, middle, low]) as usize);
        let data = reader.u32().and_then(|length| reader.take(length as usize));
        resource.data = data
            .map_err(|cause| Error::truncated(format!("the data of {resource}"), cause))?
            .to_vec();
        Ok(resource)
    }
}
