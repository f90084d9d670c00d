//! QuickDraw's regions, which mask a bitmap.

use plugwright_fork::{Reader, Truncated};

use crate::Rect;

const END: i16 = 0x7FFF;
/// The size word and the bounds.
const HEADER_BYTES: usize = 10;

/// A region, visited from the top down.
///
/// After its bounds it lists points, row by row. Each inverts all that is below and to its right.
pub(super) struct Region<'a> {
    bounds: Rect,
    is_rectangle: bool,
    points: Reader<'a>,
    row: i16,
    /// Where the current row enters and leaves the region, in order.
    edges: Vec<i16>,
}

impl<'a> Region<'a> {
    pub(super) fn read(reader: &mut Reader<'a>) -> Result<Self, Truncated> {
        let (size, bounds) = (usize::from(reader.u16()?), Rect::read(reader)?);
        let points = Reader::at(reader.take(size.saturating_sub(HEADER_BYTES))?, 0);
        Ok(Self { bounds, is_rectangle: points.is_at_end(), points, row: 0, edges: Vec::new() })
    }

    pub(super) fn move_to(&mut self, row: i16) {
        self.row = row;
        let mut ahead = self.points.clone();
        while ahead.i16().is_ok_and(|next| next <= row) {
            while let Some(x) = ahead.i16().ok().filter(|&x| x != END) {
                match self.edges.binary_search(&x) {
                    Ok(index) => drop(self.edges.remove(index)),
                    Err(index) => self.edges.insert(index, x),
                }
            }
            self.points = ahead.clone();
        }
    }

    pub(super) fn holds(&self, x: i16) -> bool {
        let Rect { top, left, bottom, right } = self.bounds;
        (top..bottom).contains(&self.row)
            && (left..right).contains(&x)
            && (self.is_rectangle || self.edges.partition_point(|&edge| edge <= x) % 2 == 1)
    }
}
