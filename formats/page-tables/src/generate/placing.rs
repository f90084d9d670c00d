//! Gives each control of a page its slot, as suits the shape of the surface.

use super::Slots;
use super::blocks::{self, Block, BlockShape};
use super::controls::Controls;
use super::paging::Page;
use super::units::{Strip, Unit};
use crate::table_type::{Flow, Shape, TableType};

/// The JL Cooper CS-10 has this many pots, in two columns that are numbered downwards.
const TWO_COLUMN_SIZE: usize = 6;

pub(super) fn place(page: &Page, kind: &TableType, size: usize, controls: &Controls) -> Slots {
    let positions = match (kind.shape, kind.flow) {
        (Shape::Generic, _) if size == TWO_COLUMN_SIZE => {
            in_two_columns(strips(&page.runs), controls)
        }
        (Shape::Grid { rows: rows @ 2.., columns: columns @ 2.. }, _) => {
            in_rows(&page.runs, rows, columns)
        }
        (_, Flow::Rightwards) => strips(&page.runs),
        (_, Flow::Downwards) => as_on_a_console(page, 0),
        (_, Flow::Upwards) => as_on_a_console(page, kind.positions(size)),
    };
    slots(positions, kind, size, controls)
}

/// The slots of a page, given what is at each position.
pub(super) fn slots(
    positions: Vec<Strip>,
    kind: &TableType,
    size: usize,
    controls: &Controls,
) -> Slots {
    let mut slots = vec![None; size];
    for (position, Strip { knob, switch }) in positions.into_iter().enumerate() {
        let (knob_slot, switch_slot) = kind.pair_at(position);
        slots[switch_slot] = switch;
        slots[knob_slot] =
            knob.or(switch.filter(|&it| needs_encoder(kind, controls[it].parameter.bypass)));
    }
    slots
}

/// Whether a lone switch goes on its encoder too.
fn needs_encoder(kind: &TableType, is_bypass: bool) -> bool {
    match kind.shape {
        // The channel strip shows only the encoder's name. On the others it makes the bypass slot 1.
        Shape::Paired { switches_first, .. } => {
            kind.flow == Flow::Upwards || (is_bypass && !switches_first)
        }
        _ => true,
    }
}

fn strips(runs: &[Block]) -> Vec<Strip> {
    blocks::strips(runs.iter().flat_map(|run| &run.items))
}

/// From the top: the bypass, blanks to make up `height`, then the rest. The most used controls
/// and the lowest bands are at the bottom, and a band's gain is above its frequency.
fn as_on_a_console(page: &Page, height: usize) -> Vec<Strip> {
    let (bypass, rest) = page.runs.split_at(usize::from(page.has_bypass()));
    let mut runs = rest.to_vec();
    for run in &mut runs {
        match run.is_eq {
            true => run.items.reverse(),
            false => run.items.sort_by_key(|item| item.priority),
        }
    }
    let is_lane = |run: &Block| run.shape == BlockShape::Lane;
    let is_lined_up = page.gap.is_some();
    let rises = |run: &Block| run.is_eq && (is_lane(run) || !is_lined_up);
    runs.chunk_by_mut(|a, b| rises(a) && rises(b)).for_each(<[Block]>::reverse);
    if is_lined_up && height > 0 {
        // Here a page is filled from the bottom, so that is where lanes line up.
        runs.retain(|run| run.items.iter().any(|item| item.unit.members().next().is_some()));
        runs.sort_by_key(is_lane);
    } else if !is_lined_up {
        runs.sort_by_key(|run| run.priority);
    }
    let (mut top, bottom) = (strips(bypass), strips(&runs));
    top.resize(top.len().max(height.saturating_sub(bottom.len())), Strip::default());
    top.extend(bottom);
    top
}

/// From the row nearest the operator. No run is split between rows, if there are enough for that.
fn in_rows(runs: &[Block], rows: usize, columns: usize) -> Vec<Strip> {
    let mut spaced = Vec::new();
    for run in runs.chunks(1).map(strips) {
        let free = spaced.len().next_multiple_of(columns) - spaced.len();
        if run.len() > free && run.len() <= columns {
            spaced.resize(spaced.len() + free, Strip::default());
        }
        spaced.extend(run);
    }
    let mut cells = if spaced.len() <= rows * columns { spaced } else { strips(runs) };
    cells.resize(rows * columns, Strip::default());
    cells.chunks(columns).rev().flatten().copied().collect()
}

/// Left and right side by side in a row: slots 1 and 4, 2 and 5, or 3 and 6.
fn in_two_columns(mut strips: Vec<Strip>, controls: &Controls) -> Vec<Strip> {
    const ROWS: usize = TWO_COLUMN_SIZE / 2;
    if strips.iter().filter_map(|strip| strip.knob).all(|knob| controls[knob].twin.is_none()) {
        return strips;
    }
    strips.retain(|strip| strip.knob.is_some());
    let is_pair = |a: &Strip, b: &Strip| a.knob.is_some_and(|a| controls[a].twin == b.knob);
    let (pairs, singles): (Vec<_>, Vec<_>) =
        strips.chunk_by(is_pair).partition(|run| run.len() == 2);
    // The top row is left to a single control that comes first, such as the bypass.
    let starts_single = strips.len() < 2 || !is_pair(&strips[0], &strips[1]);
    let mut positions = vec![Strip::default(); TWO_COLUMN_SIZE];
    for (row, pair) in (usize::from(starts_single)..).zip(pairs) {
        (positions[row], positions[row + ROWS]) = (pair[0], pair[1]);
    }
    let free = positions.iter_mut().filter(|strip| strip.knob.is_none());
    free.zip(singles.into_iter().flatten()).for_each(|(position, &strip)| *position = strip);
    positions
}

/// Puts what had no whole position into any blanks that suit. A grid's cells must stay as they are.
pub(super) fn squeeze_in(left_over: &[Unit], pages: &mut [Slots], kind: &TableType) {
    for unit in left_over.iter().filter(|_| !kind.is_grid()) {
        // A unit goes on one page or on none, since its switch may be its knob's twin.
        let with_unit = |page: &Slots| {
            let mut page = page.clone();
            let knobs = unit.knobs().map(|it| (it, false));
            for (member, is_switch) in knobs.chain(unit.switches().map(|it| (it, true))) {
                let suits =
                    |&slot: &usize| page[slot].is_none() && (is_switch || !kind.is_switch(slot));
                let slot = (0..page.len()).rfind(suits)?;
                page[slot] = Some(member);
            }
            Some(page)
        };
        if let Some((page, filled)) =
            pages.iter_mut().find_map(|it| with_unit(it).map(|new| (it, new)))
        {
            *page = filled;
        }
    }
}
