//! Finds the two chunks that matter among whatever else a file holds.

const HEADER_BYTES: usize = 8;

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

pub struct Chunks<'a> {
    pub order: ByteOrder,
    pub format: &'a [u8],
    pub data: &'a [u8],
    /// How many bytes of samples the file promises but lacks.
    pub missing: u64,
}

pub fn find(file: &[u8]) -> Result<Chunks<'_>, String> {
    let order = byte_order(file)?;
    let (mut format, mut data, mut long_size) = (None, None, None);
    let mut rest = &file[12..];
    while let Some((header, after)) = rest.split_at_checked(HEADER_BYTES)
        && (format.is_none() || data.is_none())
    {
        let (id, mut size) = (&header[..4], order.number(&header[4..]));
        if id == b"data" {
            size = data_size(size, long_size, after);
        }
        let (body, next) = after.split_at(size.min(after.len() as u64) as usize);
        match id {
            b"fmt " => format = Some(body),
            b"data" => data = Some((body, size - body.len() as u64)),
            b"ds64" => long_size = body.get(8..16).map(|size| order.number(size)),
            _ => {}
        }
        // An odd size is followed by a byte of padding, which some writers leave out.
        let lacks_padding = next.starts_with(b"data") || next.starts_with(b"fmt ");
        rest = next.get(usize::from(size % 2 == 1 && !lacks_padding)..).unwrap_or_default();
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

/// The size of the samples, where `stated` may only stand in for it.
fn data_size(stated: u64, long_size: Option<u64>, after: &[u8]) -> u64 {
    let size = long_size.filter(|_| stated == u64::from(u32::MAX)).unwrap_or(stated);
    let is_unknown = match size {
        0 => !starts_with_chunk(after),
        _ => size == stated && size >= SMALLEST_PLACEHOLDER && size > after.len() as u64,
    };
    if is_unknown { after.len() as u64 } else { size }
}

fn starts_with_chunk(bytes: &[u8]) -> bool {
    bytes.split_at_checked(HEADER_BYTES).is_some_and(|(header, after)| {
        header[..4].iter().all(|&byte| byte.is_ascii_alphanumeric() || b" _".contains(&byte))
            && ByteOrder::Little.number(&header[4..]) <= after.len() as u64
    })
}
