use crate::{Audio, tag};

/// What follows the format's code in the GUID of an extensible format chunk.
const GUID_TAIL: [u8; 14] = [0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xAA, 0, 0x38, 0x9B, 0x71];

/// Room for every chunk but the samples.
const HEADERS_BYTES: usize = 128;

/// The audio does not fit the fields of a RIFF file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the audio is too large for a WAV file, which holds 4 GiB")]
pub struct TooLargeError;

/// The bytes of a WAV file. A channel that is shorter than the first is filled with silence.
pub fn write(audio: &Audio) -> Result<Vec<u8>, TooLargeError> {
    let width = audio.encoding.bytes();
    let size = audio.frames() * audio.channels.len() * width;
    u32::try_from(size + HEADERS_BYTES).or(Err(TooLargeError))?;

    let mut file = Vec::with_capacity(size + HEADERS_BYTES);
    file.extend(b"RIFF\0\0\0\0WAVE");
    let format = format_chunk(audio).ok_or(TooLargeError)?;
    start_chunk(&mut file, b"fmt ", format.len());
    file.extend(format);
    if audio.encoding.is_float() {
        start_chunk(&mut file, b"fact", 4);
        file.extend((audio.frames() as u32).to_le_bytes());
    }
    start_chunk(&mut file, b"data", size);
    for frame in 0..audio.frames() {
        for channel in &audio.channels {
            let stored = audio.encoding.encode(channel.get(frame).copied().unwrap_or(0.0));
            file.extend_from_slice(&stored.to_le_bytes()[..width]);
        }
    }
    file.resize(file.len().next_multiple_of(2), 0);
    let riff_size = file.len() as u32 - 8;
    file[4..8].copy_from_slice(&riff_size.to_le_bytes());
    Ok(file)
}

fn start_chunk(file: &mut Vec<u8>, id: &[u8; 4], size: usize) {
    file.extend(id);
    file.extend((size as u32).to_le_bytes());
}

/// Extensible only past two channels, since simple readers refuse that form.
fn format_chunk(audio: &Audio) -> Option<Vec<u8>> {
    let channels = u16::try_from(audio.channels.len()).ok()?;
    let width = audio.encoding.bytes() as u16;
    let frame_bytes = channels.checked_mul(width)?;
    let code = if audio.encoding.is_float() { tag::FLOAT } else { tag::PCM };
    let is_extensible = channels > 2;

    let mut chunk = Vec::new();
    chunk.extend((if is_extensible { tag::EXTENSIBLE } else { code }).to_le_bytes());
    chunk.extend(channels.to_le_bytes());
    chunk.extend(audio.rate.to_le_bytes());
    chunk.extend(audio.rate.checked_mul(frame_bytes.into())?.to_le_bytes());
    chunk.extend(frame_bytes.to_le_bytes());
    chunk.extend((8 * width).to_le_bytes());
    if is_extensible {
        // The extension's size, the valid bits, a mask that names no speakers, and the GUID.
        chunk.extend([22, 8 * width, 0, 0, code].into_iter().flat_map(u16::to_le_bytes));
        chunk.extend(GUID_TAIL);
    } else if code != tag::PCM {
        chunk.extend([0, 0]);
    }
    Some(chunk)
}
