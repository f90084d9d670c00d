//! Little-endian fields, read with bounds checks.

use crate::Error;

const CUT_SHORT: Error = Error::Malformed("the data is cut short");

pub fn slice(bytes: &[u8], offset: usize, length: usize) -> Result<&[u8], Error> {
    bytes.get(offset..).and_then(|rest| rest.get(..length)).ok_or(CUT_SHORT)
}

pub fn u16_at(bytes: &[u8], offset: usize) -> Result<u16, Error> {
    slice(bytes, offset, 2).map(|field| u16::from_le_bytes([field[0], field[1]]))
}

pub fn u32_at(bytes: &[u8], offset: usize) -> Result<u32, Error> {
    slice(bytes, offset, 4)
        .map(|field| u32::from_le_bytes([field[0], field[1], field[2], field[3]]))
}

/// The UTF-16 text at `offset`, up to its terminator, and the offset after that.
pub fn wide_text_at(bytes: &[u8], offset: usize) -> Result<(Vec<u16>, usize), Error> {
    let units =
        bytes.get(offset..).ok_or(CUT_SHORT)?.as_chunks().0.iter().copied().map(u16::from_le_bytes);
    let text: Vec<u16> = units.take_while(|&unit| unit != 0).collect();
    let end = offset + 2 * text.len() + 2;
    Ok((text, end))
}

pub trait Put {
    fn put_u16s(&mut self, values: impl IntoIterator<Item = u16>);
    fn put_u32s(&mut self, values: impl IntoIterator<Item = u32>);
    fn pad_to(&mut self, alignment: usize);
}

impl Put for Vec<u8> {
    fn put_u16s(&mut self, values: impl IntoIterator<Item = u16>) {
        self.extend(values.into_iter().flat_map(u16::to_le_bytes));
    }

    fn put_u32s(&mut self, values: impl IntoIterator<Item = u32>) {
        self.extend(values.into_iter().flat_map(u32::to_le_bytes));
    }

    fn pad_to(&mut self, alignment: usize) {
        self.resize(self.len().next_multiple_of(alignment), 0);
    }
}
