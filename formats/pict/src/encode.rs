use crate::pack_bits::pack;
use crate::{
    Error, Image, LEAST_PACKED_ROW_BYTES, MOST_SHORT_ROW_BYTES, PIXEL_MAP_FLAG, Rect, Rgb,
};

/// QuickDraw keeps flags in the top two bits of a row's length, and a pixel takes four bytes.
const MAX_WIDTH: usize = 0x3FFF / 4;
const OPAQUE: u8 = 0xFF;
/// 72 dots an inch across and down, in fixed point.
const RESOLUTION: [u16; 4] = [72, 0, 72, 0];

/// The data of a `PICT` resource that draws `image`. A PICT file has 512 zeros before it.
pub fn encode(image: &Image) -> Result<Vec<u8>, Error> {
    let (width, height) = (image.width(), image.height());
    let frame = Rect::from_size(0, 0, width as i32, height as i32).filter(|_| width <= MAX_WIDTH);
    let frame = frame.ok_or(Error::TooLargeForPict(width, height))?;
    let frame = [0, 0, frame.bottom.cast_unsigned(), frame.right.cast_unsigned()];
    let (row_bytes, components) = (4 * width, components(width));
    let words: [&[u16]; 16] = [
        // The size, which is filled in last, the frame, and version 2.
        &[0],
        &frame,
        &[0x0011, 0x02FF],
        // The extended header.
        &[0x0C00, 0xFFFE, 0],
        &RESOLUTION,
        &frame,
        // Its reserved long, then the clipping region.
        &[0, 0, 0x0001, 10],
        &frame,
        // DirectBitsRect, and a pixel map with a dummy address.
        &[0x009A, 0, 0x00FF, PIXEL_MAP_FLAG | row_bytes as u16],
        &frame,
        // Packed by component.
        &[0, 4, 0, 0],
        &RESOLUTION,
        // Direct pixels of 32 bits, with components of 8, and no colour table.
        &[16, 32, components as u16, 8, 0, 0, 0, 0, 0, 0],
        // From all of it to all of the frame, by plain copying.
        &frame,
        &frame,
        &[0],
    ];
    let mut bytes: Vec<u8> = words.concat().into_iter().flat_map(u16::to_be_bytes).collect();
    image.rows().for_each(|row| push_row(row, &mut bytes));
    bytes.resize(bytes.len().next_multiple_of(2), 0);
    bytes.extend([0x00, 0xFF]);
    // Version 2 keeps only the low word, and readers ignore it.
    let size = bytes.len() as u16;
    bytes[..2].copy_from_slice(&size.to_be_bytes());
    Ok(bytes)
}

/// Three, or four with an opaque alpha. ImageMagick works out how rows are stored from the number of
/// components, not from the row's length. At these widths only four lead it to QuickDraw's answer.
fn components(width: usize) -> usize {
    if matches!(width, 1 | 2 | 63..=66) { 4 } else { 3 }
}

fn push_row(row: &[Rgb], bytes: &mut Vec<u8>) {
    let row_bytes = 4 * row.len();
    if row_bytes < LEAST_PACKED_ROW_BYTES {
        bytes.extend(row.iter().flat_map(|&[red, green, blue]| [OPAQUE, red, green, blue]));
        return;
    }
    let mut planes = vec![OPAQUE; (components(row.len()) - 3) * row.len()];
    planes.extend((0..3).flat_map(|plane| row.iter().map(move |rgb| rgb[plane])));
    let packed = pack(&planes);
    let length = (packed.len() as u16).to_be_bytes();
    bytes.extend(if row_bytes > MOST_SHORT_ROW_BYTES { &length } else { &length[1..] });
    bytes.extend(packed);
}
