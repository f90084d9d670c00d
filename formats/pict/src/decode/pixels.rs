//! Bitmaps and pixel maps: their headers, colour tables and rows.

use plugwright_fork::Reader;

use super::{BLACK, WHITE, blank};
use crate::pack_bits::unpack;
use crate::{
    Error, Image, LEAST_PACKED_ROW_BYTES, MOST_SHORT_ROW_BYTES, PIXEL_MAP_FLAG, Rect, Rgb,
};

const NOT_PACKED: u16 = 1;
const PAD_BYTE_DROPPED: u16 = 2;

/// How a bitmap's pixels are stored.
pub(super) struct Layout {
    pub bounds: Rect,
    row_bytes: usize,
    packing: u16,
    depth: usize,
    components: usize,
    palette: Vec<Rgb>,
}

/// How one row is stored.
#[derive(Clone, Copy)]
enum Row {
    /// Whole pixels, in so many bytes.
    Plain(usize),
    /// Whole pixels, packed in units of so many bytes.
    Packed(usize),
    /// All the reds, then the greens, then the blues, after any alphas, and packed.
    Planes,
}

impl Layout {
    /// A direct pixel map starts with a dummy address, and has no colour table.
    pub(super) fn read(reader: &mut Reader, is_direct: bool) -> Result<Self, Error> {
        reader.take(if is_direct { 4 } else { 0 })?;
        let flagged = reader.u16()?;
        let mut layout = Self {
            bounds: Rect::read(reader)?,
            row_bytes: usize::from(flagged & !PIXEL_MAP_FLAG),
            packing: 0,
            depth: 1,
            components: 1,
            palette: vec![WHITE, BLACK],
        };
        if is_direct || flagged & PIXEL_MAP_FLAG != 0 {
            let fields = reader.take(36)?;
            let word = |offset| Reader::at(fields, offset).u16();
            (layout.packing, layout.depth, layout.components) =
                (word(2)?, word(18)?.into(), word(20)?.into());
            layout.palette = if is_direct { Vec::new() } else { read_palette(reader)? };
        }
        if !matches!(layout.depth, 1 | 2 | 4 | 8 | 16 | 32) {
            return Err(Error::Damaged("a bitmap has a depth that QuickDraw lacks"));
        }
        Ok(layout)
    }

    pub(super) fn pixels(&self, reader: &mut Reader, is_packed: bool) -> Result<Image, Error> {
        let mut image = blank(self.bounds)?;
        let width = image.width();
        let form = match (self.depth, self.packing) {
            _ if !is_packed || self.row_bytes < LEAST_PACKED_ROW_BYTES => Row::Plain(self.depth),
            (16 | 32, NOT_PACKED) => Row::Plain(self.depth),
            (32, PAD_BYTE_DROPPED) => Row::Plain(24),
            (32, _) => Row::Planes,
            (16, _) => Row::Packed(2),
            _ => Row::Packed(1),
        };
        for y in 0..image.height() {
            let row = self.read_row(reader, form, width)?;
            for x in 0..width {
                image.set(x as i32, y as i32, self.colour(&row, form, x, width));
            }
        }
        Ok(image)
    }

    /// A row that is sure to hold `width` pixels.
    fn read_row(&self, reader: &mut Reader, form: Row, width: usize) -> Result<Vec<u8>, Error> {
        let needed = (width * self.depth).div_ceil(8);
        let row = match form {
            Row::Plain(24) => Some(reader.take(3 * width)?.to_vec()),
            Row::Plain(_) => reader.take(self.row_bytes)?.get(..needed).map(<[u8]>::to_vec),
            Row::Packed(unit) => unpack(self.packed_row(reader)?, unit, needed),
            Row::Planes => unpack(self.packed_row(reader)?, 1, self.planes() * width),
        };
        row.ok_or(Error::Damaged("a row of pixels is shorter than the bitmap is wide"))
    }

    fn packed_row<'a>(&self, reader: &mut Reader<'a>) -> Result<&'a [u8], Error> {
        // Where a row is just too long for a byte, ImageMagick still writes one. The word that
        // belongs there would start with a zero.
        let is_misfit =
            self.components == 3 && self.row_bytes <= 4 * 66 && reader.clone().u8()? != 0;
        let is_word = self.row_bytes > MOST_SHORT_ROW_BYTES && !(self.depth == 32 && is_misfit);
        let length = if is_word { reader.u16()? } else { reader.u8()?.into() };
        Ok(reader.take(length.into())?)
    }

    fn planes(&self) -> usize {
        self.components.clamp(3, 4)
    }

    fn colour(&self, row: &[u8], form: Row, x: usize, width: usize) -> Rgb {
        match (form, self.depth) {
            (Row::Planes, _) => [3, 2, 1].map(|back| row[(self.planes() - back) * width + x]),
            (Row::Plain(24), _) => [0, 1, 2].map(|offset| row[3 * x + offset]),
            (_, 32) => [1, 2, 3].map(|offset| row[4 * x + offset]),
            (_, 16) => {
                let word = u16::from_be_bytes([row[2 * x], row[2 * x + 1]]);
                [10, 5, 0].map(|shift| (word >> shift & 31) as u8).map(|five| five << 3 | five >> 2)
            }
            (_, depth) => {
                let bit = x * depth;
                let index = usize::from(row[bit / 8]) >> (8 - depth - bit % 8) & ((1 << depth) - 1);
                self.palette.get(index).copied().unwrap_or(BLACK)
            }
        }
    }
}

fn read_palette(reader: &mut Reader) -> Result<Vec<Rgb>, Error> {
    /// In a screen's own table, an entry's place is its index, whatever number it carries.
    const DEVICE_TABLE: u16 = 0x8000;
    let (_seed, flags, last) = (reader.u32()?, reader.u16()?, reader.u16()?);
    let mut palette = vec![BLACK; 256];
    for place in 0..last.wrapping_add(1) {
        let number = reader.u16()?;
        let [red, _, green, _, blue, _] = reader.array()?;
        let index = if flags & DEVICE_TABLE == 0 { number } else { place };
        if let Some(entry) = palette.get_mut(usize::from(index)) {
            *entry = [red, green, blue];
        }
    }
    Ok(palette)
}
