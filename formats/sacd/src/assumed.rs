//! **These layouts are guesses.** Nothing public describes the real one, and no Pro Tools has loaded
//! these. Every number has 32 bits, with a DSP word in the low 24.

use plugwright_diagnostics::{Diagnostics, Place};
use plugwright_dsp56k_image::{Block, Content, Image};
use plugwright_dsp56k_isa::{Core, Space};

use crate::payload::Number;
use crate::{ByteOrder, DSP_RESOURCE, Payload};

/// A resource fork holds 16 MiB.
const MAX_NUMBERS: u64 = 4 << 20;
const WORD_LIMIT: u32 = 1 << 24;
/// In the order of their numbers, from 1.
const SPACES: [Space; 4] = [Space::X, Space::Y, Space::L, Space::P];
const END: u32 = 0;

/// For each block its space (1 X, 2 Y, 3 L, 4 P), address, number of words, and words. Then 0, and
/// the entry address. A fault is reported at `place`.
pub fn records(image: &Image, place: impl Into<Place>) -> Result<Payload, Diagnostics> {
    check_size(image, place.into())?;
    let mut numbers = Vec::new();
    for block in &image.blocks {
        let space = (1..).zip(SPACES).find(|(_, space)| *space == block.space).map(|it| it.0);
        let words = words_of(block);
        numbers.extend(space.into_iter().chain([block.address, words.len() as u32]).chain(words));
    }
    numbers.extend([END, image.entry]);
    Ok(Payload(numbers.into_iter().map(Number::Long).collect()))
}

/// The words of a program that is one run of P memory, and nothing else.
pub fn words(image: &Image, place: impl Into<Place>) -> Result<Payload, Diagnostics> {
    let place = place.into();
    check_size(image, place.clone())?;
    let follows = |pair: &[Block]| pair[0].address + pair[0].size() == pair[1].address;
    let blocks = &image.blocks;
    if blocks.iter().any(|block| block.space != Space::P) || !blocks.windows(2).all(follows) {
        let fault = DSP_RESOURCE.at(place, "the program is not one run of P memory");
        return Err(fault.help("use the layout `records`, which keeps addresses").into());
    }
    Ok(Payload(blocks.iter().flat_map(words_of).map(Number::Long).collect()))
}

/// The program in a resource, if its data is exactly what [`records`] makes. The layout does not say
/// which core it is for, and the 56300 runs the code of both.
pub fn read_records(data: &[u8], order: ByteOrder) -> Option<Image> {
    let (chunks, []) = data.as_chunks() else { return None };
    let convert = if order == ByteOrder::Big { u32::from_be_bytes } else { u32::from_le_bytes };
    let numbers: Vec<u32> = chunks.iter().copied().map(convert).collect();
    if numbers.iter().any(|&number| number >= WORD_LIMIT) {
        return None;
    }
    let mut image = Image::new(Core::Dsp56300);
    let mut rest = numbers.as_slice();
    while let [space @ 1..=4, address, count, after @ ..] = rest {
        let (words, after) = after.split_at_checked(*count as usize)?;
        let (space, content) = (SPACES[*space as usize - 1], Content::Words(words.to_vec()));
        image.blocks.push(Block { space, address: *address, content });
        rest = after;
    }
    let [END, entry] = rest else { return None };
    Some(Image { entry: *entry, ..image })
}

fn words_of(block: &Block) -> Vec<u32> {
    match &block.content {
        Content::Words(words) => words.clone(),
        Content::Fill { count, word } => vec![*word; *count as usize],
    }
}

/// Before any fill is spelt out.
fn check_size(image: &Image, place: Place) -> Result<(), Diagnostics> {
    let size: u64 = image.blocks.iter().map(|block| u64::from(block.size())).sum();
    match size <= MAX_NUMBERS {
        true => Ok(()),
        false => {
            Err(DSP_RESOURCE.at(place, format!("{size} words do not fit in a resource")).into())
        }
    }
}
