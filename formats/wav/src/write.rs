use crate::{Audio, tag};

/// What follows the format's code in the GUID of an extensible format chunk.
const GUID_TAIL: [u8; 14] = [0, 0, 0, 0, 0x10, 0, 0x80, 0, 0, 0xAA, 0, 0x38, 0x9B, 0x71];

/// Room for every chunk but the samples.
const HEADERS_BYTES: u64 = 128;

/// The audio does not fit the fields of a RIFF file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the audio is too large for a WAV file, which holds 4 GiB")]
pub struct TooLargeError;

/// The bytes of a WAV file. A channel that is shorter than the first is filled with silence.
pub fn write(audio: &Audio) -> Result<Vec<u8>, TooLargeError> {
    let mut file = header(audio, audio.frames() as u64)?;
    append_samples(audio, &mut file);
    file.resize(file.len().next_multiple_of(2), 0);
    Ok(file)
}

/// What comes before the samples, in a file with this many `frames` that is otherwise `like` some
/// audio. After the samples, a file of an odd size needs one more byte.
pub fn header(like: &Audio, frames: u64) -> Result<Vec<u8>, TooLargeError> {
    let size = frames.saturating_mul((like.channels.len() * like.encoding.bytes()) as u64);
    u32::try_from(size.saturating_add(HEADERS_BYTES)).or(Err(TooLargeError))?;

    let mut file = b"RIFF\0\0\0\0WAVE".to_vec();
    let format = format_chunk(like).ok_or(TooLargeError)?;
    start_chunk(&mut file, b"fmt ", format.len());
    file.extend(format);
    if like.encoding.is_float() {
        start_chunk(&mut file, b"fact", 4);
        file.extend((frames as u32).to_le_bytes());
    }
    start_chunk(&mut file, b"data", size as usize);
    let riff_size = (file.len() as u64 + size).next_multiple_of(2) as u32 - 8;
    file[4..8].copy_from_slice(&riff_size.to_le_bytes());
    Ok(file)
}

/// Adds the samples as a file stores them.
pub fn append_samples(audio: &Audio, bytes: &mut Vec<u8>) {
    let width = audio.encoding.bytes();
    bytes.reserve(audio.frames() * audio.channels.len() * width + 1);
    for frame in 0..audio.frames() {
        for channel in &audio.channels {
            let stored = audio.encoding.encode(channel.get(frame).copied().unwrap_or(0.0));
            bytes.extend_from_slice(&stored.to_le_bytes()[..width]);
        }
    }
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
