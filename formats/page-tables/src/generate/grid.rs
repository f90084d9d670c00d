//! Lays families out on a surface that has both rows and columns.
//!
//! An EQ's bands stand side by side, from low to high, with a row each for gain, frequency and Q.
//! Other blocks lie in rows, from the one nearest the operator.

use super::blocks::{Block, Family, Item, lined_up, strips, width};
use super::paging::repeats;
use super::units::Strip;

/// One page. Row 0 is the nearest to the operator.
#[derive(Clone)]
struct Sheet {
    cells: Vec<Vec<Option<Strip>>>,
}

/// Cells that stay as they are, row by row from the nearest.
type Piece = Vec<Vec<Strip>>;

/// Each page's strips, row by row from the farthest, as a table counts them.
pub(super) fn deal(families: &[Family], rows: usize, columns: usize) -> Vec<Vec<Strip>> {
    let fresh = Sheet { cells: vec![vec![None; columns]; rows] };
    let mut sheets = vec![fresh.clone()];
    let mut is_opening = true;
    for family in families {
        let laid_on = |sheet: &Sheet| {
            let mut sheets = vec![sheet.clone()];
            family.racks().for_each(|rack| lay(rack, &mut sheets, &fresh));
            sheets
        };
        let last = sheets.len() - 1;
        let here = laid_on(&sheets[last]);
        match (here.len() > 1 && !is_opening).then(|| laid_on(&fresh)) {
            Some(afresh) if afresh.len() < here.len() => sheets.extend(afresh),
            _ => drop(sheets.splice(last.., here)),
        }
        is_opening &= family.width() == 1;
    }
    sheets.retain(|sheet| sheet.strips().next().is_some());
    let repeats = repeats(families);
    let finish = |mut sheet: Sheet| {
        for item in &repeats {
            let first = item.unit.members().next();
            if !sheet.strips().any(|it| it.knob == first || it.switch == first) {
                sheet.put(&vec![item.unit.strips.clone()], false);
            }
        }
        sheet.cells.into_iter().rev().flatten().map(Option::unwrap_or_default).collect()
    };
    sheets.into_iter().map(finish).collect()
}

/// Adds a stretch of lanes or one block to the last sheet, and to as many more as it needs.
fn lay(rack: &[Block], sheets: &mut Vec<Sheet>, fresh: &Sheet) {
    let (rows, columns) = (fresh.cells.len(), fresh.cells[0].len());
    let upright = lined_up(rack, rows);
    let is_upright = upright.is_some();
    let Some(lanes) = upright.or_else(|| lined_up(rack, columns)) else {
        for row in rack.iter().flat_map(|block| in_rows(&block.items, columns)) {
            let piece = vec![row];
            if !sheets.last_mut().is_some_and(|sheet| sheet.put(&piece, false)) {
                sheets.push(fresh.clone());
                sheets.last_mut().map(|sheet| sheet.put(&piece, false));
            }
        }
        return;
    };
    let mut rest = &lanes[..];
    while !rest.is_empty() {
        let most = rest.len().min(if is_upright { columns } else { rows });
        let sheet = sheets.len() - 1;
        let mut counts = (1..=most).rev();
        match counts
            .find(|&count| sheets[sheet].put(&piece(&rest[..count], is_upright), is_upright))
        {
            Some(count) if count == most => rest = &rest[count..],
            count => {
                rest = &rest[count.unwrap_or(0)..];
                sheets.push(fresh.clone());
            }
        }
    }
}

fn piece(lanes: &[Block], is_upright: bool) -> Piece {
    let lying: Piece = lanes.iter().map(|lane| strips(&lane.items)).collect();
    if !is_upright {
        return lying;
    }
    // A band's gain, which is its last control, is at the top. Other lanes read downwards.
    let mut rows: Piece =
        (0..lying[0].len()).map(|row| lying.iter().map(|lane| lane[row]).collect()).collect();
    if !lanes[0].is_eq {
        rows.reverse();
    }
    rows
}

fn in_rows(items: &[Item], columns: usize) -> Piece {
    let even = width(items).div_ceil(width(items).div_ceil(columns).max(1));
    let mut rows: Piece = Vec::new();
    for item in items {
        match rows.last_mut().filter(|row| row.len() < even && row.len() + item.width() <= columns)
        {
            Some(row) => row.extend(&item.unit.strips),
            None => rows.push(item.unit.strips.clone()),
        }
    }
    rows
}

impl Sheet {
    fn strips(&self) -> impl Iterator<Item = &Strip> {
        self.cells.iter().flatten().flatten()
    }

    /// Takes the piece at the first free place. Lanes hang from the top, to line up between pages.
    fn put(&mut self, piece: &Piece, from_top: bool) -> bool {
        let (height, length) = (piece.len(), piece[0].len());
        let mut rows = Vec::from_iter(0..(self.cells.len() + 1).saturating_sub(height));
        if from_top {
            rows.reverse();
        }
        let columns = (self.cells[0].len() + 1).saturating_sub(length);
        let mut places = rows.into_iter().flat_map(|row| (0..columns).map(move |it| (row, it)));
        let is_free = |&(row, column): &(usize, usize)| {
            let mut rows = self.cells[row..][..height].iter();
            rows.all(|cells| cells[column..][..length].iter().all(Option::is_none))
        };
        let Some((row, column)) = places.find(is_free) else { return false };
        for (cells, strips) in self.cells[row..].iter_mut().zip(piece) {
            cells[column..].iter_mut().zip(strips).for_each(|(cell, &it)| *cell = Some(it));
        }
        true
    }
}
