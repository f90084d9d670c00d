//! Finds the two chunks that matter among whatever else a file holds.

use std::io::{Read, Seek, SeekFrom};
use std::ops::Range;

const HEADER_BYTES: usize = 8;
/// The size of the extensible form.
const LONGEST_FORMAT: u64 = 40;
/// Real files have a dozen. A run of zeros reads as one empty chunk after another.
const MAX_CHUNKS: usize = 10_000;

/// A program that writes to a pipe cannot go back to fill in the size, and leaves one this large.
const SMALLEST_PLACEHOLDER: u64 = 0x7FFF_0000;

#[derive(Clone, Copy)]
pub enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    pub fn number(self, bytes: &[u8]) -> u64 {
        let append = |number: u64, byte: &u8| number << 8 | u64::from(*byte);
        match self {
            Self::Little => bytes.iter().rev().fold(0, append),
            Self::Big => bytes.iter().fold(0, append),
        }
    }
}

pub struct Chunks {
    pub order: ByteOrder,
    pub format: Vec<u8>,
    /// Where the samples are in the file.
    pub data: Range<u64>,
    /// How many bytes of samples the file promises but lacks.
    pub missing: u64,
}

pub fn find(file: &mut (impl Read + Seek)) -> Result<Chunks, String> {
    let length = file.seek(SeekFrom::End(0)).map_err(|error| error.to_string())?;
    let mut bytes_at = |offset: u64, most: u64| {
        let mut bytes = Vec::new();
        file.seek(SeekFrom::Start(offset))
            .and_then(|_| file.take(most).read_to_end(&mut bytes))
            .map_or_else(|error| Err(error.to_string()), |_| Ok(bytes))
    };
    let order = byte_order(&bytes_at(0, 12)?)?;
    let (mut format, mut data, mut long_size) = (None, None, None);
    let mut offset = 12;
    for _ in 0..MAX_CHUNKS {
        let start = bytes_at(offset, HEADER_BYTES as u64 + LONGEST_FORMAT)?;
        let Some((header, after)) = start.split_at_checked(HEADER_BYTES) else { break };
        let (id, mut size) = (&header[..4], order.number(&header[4..]));
        offset += HEADER_BYTES as u64;
        let room = length.saturating_sub(offset);
        if id == b"data" {
            size = data_size(size, long_size, after, room);
        }
        let body = &after[..size.min(after.len() as u64) as usize];
        let end = offset + size.min(room);
        match id {
            b"fmt " => format = Some(body.to_vec()),
            b"data" => data = Some((offset..end, size.saturating_sub(room))),
            b"ds64" => long_size = body.get(8..16).map(|size| order.number(size)),
            _ => {}
        }
        if format.is_some() && data.is_some() {
            break;
        }
        // An odd size is followed by a byte of padding, which some writers leave out.
        let is_padded = size % 2 == 1 && !matches!(&*bytes_at(end, 4)?, b"data" | b"fmt ");
        offset = end + u64::from(is_padded);
    }
    let format = format.ok_or("it ends with no `fmt ` chunk")?;
    let (data, missing) = data.ok_or("it ends with no `data` chunk")?;
    Ok(Chunks { order, format, data, missing })
}

fn byte_order(file: &[u8]) -> Result<ByteOrder, String> {
    let is_wave = file.get(8..12) == Some(b"WAVE");
    let other = match file.first_chunk() {
        Some(b"RIFF" | b"RF64" | b"BW64") if is_wave => return Ok(ByteOrder::Little),
        Some(b"RIFX") if is_wave => return Ok(ByteOrder::Big),
        Some(b"FORM") => "AIFF",
        Some(b"fLaC") => "FLAC",
        Some(b"OggS") => "Ogg",
        Some(b"riff") => "Wave64",
        Some([b'I', b'D', b'3', _]) => "MP3",
        _ if file.is_empty() => return Err("it is empty".into()),
        _ => return Err("it does not start with `RIFF` and `WAVE`".into()),
    };
    Err(format!("it seems to be {other}"))
}

/// The size of the samples, where `stated` may only stand in for it. `after` is the start of the
/// `room` bytes that follow.
fn data_size(stated: u64, long_size: Option<u64>, after: &[u8], room: u64) -> u64 {
    let size = long_size.filter(|_| stated == u64::from(u32::MAX)).unwrap_or(stated);
    let is_unknown = match size {
        0 => !starts_with_chunk(after, room),
        _ => size == stated && size >= SMALLEST_PLACEHOLDER && size > room,
    };
    if is_unknown { room } else { size }
}

fn starts_with_chunk(bytes: &[u8], room: u64) -> bool {
    bytes.split_at_checked(HEADER_BYTES).is_some_and(|(header, _)| {
        header[..4].iter().all(|&byte| byte.is_ascii_alphanumeric() || b" _".contains(&byte))
            && ByteOrder::Little.number(&header[4..]) + HEADER_BYTES as u64 <= room
    })
}
