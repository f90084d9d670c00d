//! `SFicPlugInChunk`, with its integers big-endian.

use plugwright_ids::FourCc;
use plugwright_text::Charset;

use crate::Error;

const HEADER_BYTES: usize = 56;
const NAME_BYTES: usize = 32;
const NAME_OFFSET: usize = HEADER_BYTES - NAME_BYTES;

/// Controls take 25 times their size in memory. Other chunks are only copied.
const MOST_CONTROL_BYTES: usize = 16 << 20;
const MOST_CHUNKS: usize = 65_536;

/// One part of a plug-in's state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chunk {
    /// The plug-in that saved it.
    pub owner: Owner,
    /// Tells it from the plug-in's other chunks.
    pub id: FourCc,
    /// The plug-in's own number for the layout of `data`.
    pub version: i32,
    /// What it holds, in a few words.
    pub name: String,
    /// Its bytes after the header.
    pub data: Vec<u8>,
}

/// The three IDs by which Pro Tools knows a plug-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Owner {
    /// The vendor's ID.
    pub manufacturer: FourCc,
    /// The types of one product share their settings.
    pub product: FourCc,
    /// The type that saved the chunk.
    pub plugin_type: FourCc,
}

/// Whether a file that starts with `head` seems to hold settings. The format has no magic number.
pub fn looks_like_settings(head: &[u8]) -> bool {
    // No text starts with a NUL, and every chunk under 16 MiB does.
    head.first_chunk::<HEADER_BYTES>().is_some_and(|header| {
        header[0] == 0
            && field(header, 0) as usize >= HEADER_BYTES
            && header[8..NAME_OFFSET].iter().all(|byte| (b' '..=b'~').contains(byte))
    })
}

/// Every chunk of a file. There is at least one.
pub fn read(file: &[u8]) -> Result<Vec<Chunk>, Error> {
    let mut chunks = Vec::new();
    let mut offset = 0;
    while offset < file.len() && chunks.len() <= MOST_CHUNKS {
        let rest = &file[offset..];
        let header = rest.first_chunk().ok_or(Error::ShortHeader(offset))?;
        let size = field(header, 0) as usize;
        let data =
            rest.get(HEADER_BYTES..size).ok_or(Error::Size { offset, size, left: rest.len() })?;
        let code = |index| FourCc::from(field(header, index));
        chunks.push(Chunk {
            version: field(header, 1).cast_signed(),
            owner: Owner { manufacturer: code(2), product: code(3), plugin_type: code(4) },
            id: code(5),
            name: read_name(&header[NAME_OFFSET..]),
            data: data.to_vec(),
        });
        offset += size;
    }
    within_limits(&chunks).map(|()| chunks)
}

fn within_limits(chunks: &[Chunk]) -> Result<(), Error> {
    let of_controls = chunks.iter().filter(|chunk| chunk.holds_controls());
    let control_bytes: usize = of_controls.map(|chunk| chunk.data.len()).sum();
    match chunks.len() {
        0 => Err(Error::Empty),
        count if count > MOST_CHUNKS || control_bytes > MOST_CONTROL_BYTES => Err(Error::Limit),
        _ => Ok(()),
    }
}

/// The file that holds `chunks`.
pub fn write(chunks: &[Chunk]) -> Result<Vec<u8>, Error> {
    let mut file = Vec::new();
    for Chunk { owner, id, version, name, data } in chunks {
        let size = i32::try_from(HEADER_BYTES + data.len()).or(Err(Error::TooLarge))?;
        file.extend(size.to_be_bytes());
        file.extend(version.to_be_bytes());
        file.extend([owner.manufacturer.0, owner.product.0, owner.plugin_type.0, id.0].concat());
        file.extend(write_name(name)?);
        file.extend(data);
    }
    within_limits(chunks).map(|()| file)
}

fn field(header: &[u8; HEADER_BYTES], index: usize) -> u32 {
    u32::from_be_bytes(header.as_chunks().0[index])
}

/// RTAS declares a Pascal string, and AAX a C one. A length byte is never a printable character.
fn read_name(field: &[u8]) -> String {
    let bytes = match usize::from(field[0]) {
        length @ 1..NAME_BYTES => &field[1..=length],
        _ => field.split(|&byte| byte == 0).next().unwrap_or_default(),
    };
    Charset::MacRoman.decode(bytes).unwrap_or_default()
}

fn write_name(name: &str) -> Result<Vec<u8>, Error> {
    let fits = |bytes: &Vec<u8>| bytes.len() < NAME_BYTES && bytes.iter().all(|&byte| byte >= b' ');
    let encoded = Charset::MacRoman.encode(name).ok().filter(fits);
    let mut field = encoded.ok_or_else(|| Error::Name(name.into()))?;
    field.resize(NAME_BYTES, 0);
    Ok(field)
}
