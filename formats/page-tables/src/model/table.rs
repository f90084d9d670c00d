//! A layout's tables, their pages and the slots on those.

use std::collections::HashMap;

use super::ControlSet;
use crate::table_type::{GENERIC, SLOTS_PER_CELL, Shape, TableType};
use crate::xml::{Element, Text};

pub(crate) struct Layout<'a> {
    pub(crate) element: &'a Element<'a>,
    pub(crate) tables: Vec<Table<'a>>,
    /// False if the file has several products, and this layout is only for another.
    pub(crate) is_ours: bool,
}

pub(crate) struct Table<'a> {
    pub(crate) element: &'a Element<'a>,
    pub(crate) code: &'a str,
    pub(crate) kind: Option<&'static TableType>,
    pub(crate) size: Option<usize>,
    pub(crate) pages: Vec<Page<'a>>,
}

pub(crate) struct Page<'a> {
    pub(crate) element: &'a Element<'a>,
    /// Those that are not blank.
    pub(crate) slots: Vec<Slot<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Slot<'a> {
    /// From 0. `None` for a cell that is not on the surface.
    pub(crate) index: Option<usize>,
    pub(crate) control: usize,
    pub(crate) text: &'a Text<'a>,
}

/// A grid's cell that is in use.
#[derive(Clone, Copy)]
pub(crate) struct Cell<'a> {
    /// The controls on the knob, the In button and the Sel button.
    pub(crate) controls: [Option<usize>; SLOTS_PER_CELL],
    /// The first of them.
    pub(crate) text: &'a Text<'a>,
}

impl<'a> Layout<'a> {
    pub(crate) fn name(&self) -> &'a str {
        self.element.value("name")
    }

    /// The generic table of one control a page, which lists what the host can automate.
    pub(crate) fn automation_table(&self) -> Option<&Table<'a>> {
        self.tables.iter().find(|table| table.is_automation_table())
    }

    /// The controls in that table.
    pub(crate) fn automated(&self) -> ControlSet {
        self.automation_table().map(Table::controls).unwrap_or_default()
    }

    /// The controls in any table.
    pub(crate) fn controls(&self) -> ControlSet {
        self.slots().map(|slot| slot.control).collect()
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = &Slot<'a>> {
        self.tables.iter().flat_map(Table::slots)
    }

    pub(crate) fn typed_tables(&self) -> impl Iterator<Item = (&Table<'a>, &'static TableType)> {
        self.tables.iter().filter_map(|table| Some((table, table.kind?)))
    }

    /// The tables of known type that are meant to reach every parameter, by turning pages.
    pub(crate) fn paged_tables(&self) -> impl Iterator<Item = (&Table<'a>, &'static TableType)> {
        self.typed_tables()
            .filter(|(table, kind)| !kind.is_centre() && !table.is_automation_table())
    }
}

impl<'a> Table<'a> {
    pub(crate) fn is_automation_table(&self) -> bool {
        self.code == GENERIC && self.size == Some(1)
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = &Slot<'a>> {
        self.pages.iter().flat_map(|page| &page.slots)
    }

    pub(crate) fn controls(&self) -> ControlSet {
        self.slots().map(|slot| slot.control).collect()
    }

    /// The slots on a page: as many as it says, if its surface has that many.
    pub(crate) fn capacity(&self) -> Option<usize> {
        let size = self.size.filter(|&size| size > 0);
        match self.kind.and_then(TableType::sizes) {
            Some(sizes) => size.filter(|size| sizes.contains(size)).or(Some(sizes[1])),
            None => size,
        }
    }

    /// Of these sets of controls, those that are all in the table but not all on any one page.
    /// Each comes as its index, with the first slot of its last control.
    pub(crate) fn split_across_pages(&self, sets: &[&[usize]]) -> Vec<(usize, &Slot<'a>)> {
        if sets.is_empty() || self.pages.len() < 2 {
            return Vec::new();
        }
        let mut places: HashMap<usize, (&Slot, Vec<usize>)> = HashMap::new();
        for (number, page) in self.pages.iter().enumerate() {
            for slot in &page.slots {
                places.entry(slot.control).or_insert((slot, Vec::new())).1.push(number);
            }
        }
        let split = |set: &[usize]| {
            let places: Vec<_> =
                set.iter().map(|control| places.get(control)).collect::<Option<_>>()?;
            let (slot, pages) = places.last()?;
            let has_all = |page| places.iter().all(|(_, pages)| pages.binary_search(page).is_ok());
            (!pages.iter().any(has_all)).then_some(*slot)
        };
        sets.iter().enumerate().filter_map(|(index, set)| Some((index, split(set)?))).collect()
    }

    /// The cells in use, if the table is a grid.
    pub(crate) fn cells(&self) -> impl Iterator<Item = Cell<'a>> {
        let cell_of = |slot: &Slot| slot.index.map(|index| index / SLOTS_PER_CELL);
        let pages = self.pages.iter().filter(|_| self.kind.is_some_and(TableType::is_grid));
        let runs =
            pages.flat_map(move |page| page.slots.chunk_by(move |a, b| cell_of(a) == cell_of(b)));
        runs.filter_map(|slots| {
            let mut controls = [None; SLOTS_PER_CELL];
            for slot in slots {
                controls[slot.index? % SLOTS_PER_CELL] = Some(slot.control);
            }
            Some(Cell { controls, text: slots.first()?.text })
        })
    }

    /// The table as a message names it.
    pub(crate) fn title(&self) -> String {
        match (self.kind, self.size) {
            (_, Some(size)) if self.code == GENERIC => {
                format!("the `{GENERIC}` table of size {size}")
            }
            (Some(kind), _) => format!("the `{}` table ({})", self.code, kind.surface),
            (None, _) => format!("the `{}` table", self.code),
        }
    }
}

impl<'a> Page<'a> {
    pub(crate) fn slot(&self, index: usize) -> Option<&Slot<'a>> {
        self.slots.iter().find(|slot| slot.index == Some(index))
    }
}

/// The slot of a cell's knob, if the cell is on the surface.
pub(crate) fn first_slot_of(cell: &Element, kind: &TableType) -> Option<usize> {
    let Shape::Grid { rows, columns } = kind.shape else { return None };
    let row = cell.number("row")?.checked_sub(1).filter(|&row| row < rows)?;
    let column = cell.number("col")?.checked_sub(1).filter(|&column| column < columns)?;
    Some((row * columns + column) * SLOTS_PER_CELL)
}
