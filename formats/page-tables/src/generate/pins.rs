//! Pages that the author lays out by hand.

use std::collections::BTreeMap;

use plugwright_diagnostics::{Diagnostics, Place, closest, quoted_list};

use super::Slots;
use super::controls::Controls;
use crate::rules::bad_page_layout::RULE;
use crate::rules::continuous_on_switch;
use crate::table_type::{SLOTS_PER_CELL, Shape, TableType};

/// The sizes that a pinned generic table may have. Below 4, a stereo pair and its switches would part.
const GENERIC_SIZES: std::ops::RangeInclusive<usize> = 4..=256;

/// One page of one table. Its parameters are left out of the table's other pages.
#[derive(Clone, Debug)]
pub struct Pin {
    /// The table's type, such as `MkTL`.
    pub table: String,
    /// The table's size. Only `PgTL` needs one.
    pub size: Option<usize>,
    /// The page's number, from 1.
    pub page: usize,
    /// The slots that are not blank.
    pub slots: Vec<PinnedSlot>,
    /// Where it is written, for messages.
    pub place: Place,
}

/// A parameter on a pinned page.
#[derive(Clone, Debug)]
pub struct PinnedSlot {
    /// Where on the page.
    pub position: Position,
    /// The parameter's ID.
    pub parameter: String,
    /// Where it is written, for messages.
    pub place: Place,
}

/// A place on a page. All numbers count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// A slot of any table but a grid.
    Slot(usize),
    /// The knob at a grid's row and column.
    Knob(usize, usize),
    /// The In button at a grid's row and column.
    In(usize, usize),
    /// The Sel button at a grid's row and column.
    Select(usize, usize),
}

pub(super) struct PinnedPage {
    pub(super) slots: Slots,
    place: Place,
}

/// By page number.
pub(super) type PinnedPages = BTreeMap<usize, PinnedPage>;

/// By table type and size.
pub(super) struct Pins(BTreeMap<(&'static str, usize), PinnedPages>);

impl Pins {
    pub(super) fn of(&self, kind: &TableType, size: usize) -> &PinnedPages {
        static NONE: PinnedPages = BTreeMap::new();
        self.0.get(&(kind.code, size)).unwrap_or(&NONE)
    }

    pub(super) fn sizes(&self, kind: &TableType) -> impl Iterator<Item = usize> {
        self.0.keys().filter(|(code, _)| *code == kind.code).map(|&(_, size)| size)
    }
}

impl PinnedPage {
    /// Whether the page can have this number and leave no gap. If not, that is reported.
    pub(super) fn is_within(&self, number: usize, last: usize, found: &mut Diagnostics) -> bool {
        if number > last {
            let message = format!(
                "page {number} would leave a gap: the other parameters end before page {last}"
            );
            found.push(RULE.at(self.place.clone(), message));
        }
        number <= last
    }
}

pub(super) fn resolve(pins: &[Pin], controls: &Controls, found: &mut Diagnostics) -> Pins {
    let mut tables: BTreeMap<_, PinnedPages> = BTreeMap::new();
    for pin in pins {
        let Some((kind, size)) = found.keep(table_of(pin)) else { continue };
        let page =
            PinnedPage { slots: slots(pin, kind, size, controls, found), place: pin.place.clone() };
        if tables.entry((kind.code, size)).or_default().insert(pin.page, page).is_some() {
            found.push(RULE.at(
                pin.place.clone(),
                format!("page {} of `{}` is pinned twice", pin.page, kind.code),
            ));
        }
    }
    Pins(tables)
}

fn table_of(pin: &Pin) -> Result<(&'static TableType, usize), Diagnostics> {
    let fault = |message: String| Diagnostics::from(RULE.at(pin.place.clone(), message));
    let Some(kind) = TableType::named(&pin.table) else {
        let help = match closest(&pin.table, TableType::codes()) {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("the types are {}", quoted_list(TableType::codes(), "and")),
        };
        let message = format!("`{}` is not a table type", pin.table);
        return Err(RULE.at(pin.place.clone(), message).help(help).into());
    };
    if pin.page == 0 || kind.most_pages.is_some_and(|most| pin.page > most) {
        return Err(fault(format!("`{}` cannot have a page {}", kind.code, pin.page)));
    }
    if pin.slots.is_empty() {
        return Err(fault("a pinned page needs a parameter".into()));
    }
    match (kind.sizes(), pin.size) {
        (Some(sizes), Some(size)) if !sizes.contains(&size) => {
            Err(fault(format!("`{}` has {} slots, not {size}", kind.code, sizes[1])))
        }
        (Some([_, size]), _) => Ok((kind, size)),
        (None, Some(size)) if size == 1 || GENERIC_SIZES.contains(&size) => Ok((kind, size)),
        (None, _) => {
            let (least, most) = GENERIC_SIZES.into_inner();
            Err(fault(format!("`{}` needs a `size` of 1, or from {least} to {most}", kind.code)))
        }
    }
}

fn slots(
    pin: &Pin,
    kind: &TableType,
    size: usize,
    controls: &Controls,
    found: &mut Diagnostics,
) -> Slots {
    let mut slots = vec![None; size];
    for PinnedSlot { position, parameter, place } in &pin.slots {
        let control = controls.with_id(parameter, place, found);
        let slot = index_of(*position, kind, size).map_err(|cause| RULE.at(place.clone(), cause));
        let (Some(control), Some(slot)) = (control, found.keep(slot)) else { continue };
        let parameter = controls[control].parameter;
        if kind.is_switch(slot) && !parameter.is_discrete() {
            found.push(continuous_on_switch::report(place.clone(), &parameter.name, kind, slot));
        }
        if slots[slot].replace(control).is_some() {
            found.push(RULE.at(place.clone(), "this place on the page is already taken"));
        }
    }
    slots
}

fn index_of(position: Position, kind: &TableType, size: usize) -> Result<usize, String> {
    let code = kind.code;
    let (row, column, offset) = match position {
        Position::Slot(_) if kind.is_grid() => {
            return Err(format!("`{code}` is a grid: it has cells, not slots"));
        }
        Position::Slot(slot) if (1..=size).contains(&slot) => return Ok(slot - 1),
        Position::Slot(slot) => {
            return Err(format!("`{code}` has {size} slots, and this is number {slot}"));
        }
        Position::Knob(row, column) => (row, column, 0),
        Position::In(row, column) => (row, column, 1),
        Position::Select(row, column) => (row, column, 2),
    };
    match kind.shape {
        Shape::Grid { rows, columns }
            if (1..=rows).contains(&row) && (1..=columns).contains(&column) =>
        {
            Ok(((row - 1) * columns + column - 1) * SLOTS_PER_CELL + offset)
        }
        Shape::Grid { rows, columns } => Err(format!(
            "row {row}, column {column} is outside the {rows} by {columns} grid of `{code}`"
        )),
        _ => Err(format!("`{code}` is not a grid: it has slots, not cells")),
    }
}
