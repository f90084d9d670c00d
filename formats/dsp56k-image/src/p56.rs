//! The Atari Falcon's load file. It has no header. Each block is big-endian words of three bytes:
//! its space (0 for P, 1 for X, 2 for Y), its address, its length, and its data.

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_dsp56k_isa::{Core, Space};

use crate::image::MOST_WORDS;
use crate::{Block, Content, Image, LOAD_FILE, MAX_BLOCKS};

const SPACES: [Space; 3] = [Space::P, Space::X, Space::Y];

/// The bytes of a `.p56` file, which keeps no symbol and no entry address. `path` is only shown.
pub fn write(path: &Path, image: &Image) -> Result<Vec<u8>, Diagnostics> {
    let blocks = image.spelt_out(true).map_err(|cause| LOAD_FILE.at(path, cause))?;
    let words = blocks.into_iter().flat_map(|(space, address, words)| {
        [space as u32, address, words.len() as u32].into_iter().chain(words)
    });
    Ok(words.flat_map(|word| word.to_be_bytes().into_iter().skip(1)).collect())
}

/// Reads a `.p56` file as one for the Falcon's DSP56001. `path` is only shown.
pub fn read(path: &Path, bytes: &[u8]) -> Result<Image, Diagnostics> {
    let fault = |cause: String| Diagnostics::from(LOAD_FILE.at(path, cause));
    let (words, spare) = bytes.as_chunks();
    if words.is_empty() || !spare.is_empty() || words.len() > MOST_WORDS {
        let size = bytes.len();
        return Err(fault(format!("{size} bytes are not from 1 to {MOST_WORDS} words of three")));
    }
    let words: Vec<u32> = words.iter().map(|&[a, b, c]| u32::from_be_bytes([0, a, b, c])).collect();
    let (mut image, mut rest) = (Image::new(Core::Dsp56000), &words[..]);
    while !rest.is_empty() {
        let at = 3 * (words.len() - rest.len());
        let flawed = |flaw: &str| fault(format!("the block at byte {at} {flaw}"));
        let cut_off = || flawed("runs past the end of the file");
        let (&[space, address, count], after) = rest.split_first_chunk().ok_or_else(cut_off)?;
        let &space =
            SPACES.get(space as usize).ok_or_else(|| flawed("is in no known memory space"))?;
        let (data, after) = after.split_at_checked(count as usize).ok_or_else(cut_off)?;
        let block = Block { space, address, content: Content::Words(data.to_vec()) };
        if let Some(flaw) = block.flaw() {
            return Err(flawed(flaw));
        } else if image.blocks.len() == MAX_BLOCKS {
            return Err(flawed(&format!("is past the limit of {MAX_BLOCKS} blocks")));
        }
        image.blocks.push(block);
        rest = after;
    }
    Ok(image)
}
