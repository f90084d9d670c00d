//! Puts new parameters into every table, with their short names and their kinds.

use std::collections::{BTreeMap, HashMap};

use super::editor::{Content, Editor, Markup};
use super::seating::{Newcomers, Seats};
use super::{Change, Update};
use crate::model::{ControlSet, File, Table, first_slot_of};
use crate::table_type::{SLOTS_PER_CELL, Shape, TableType};
use crate::xml::Element;
use crate::xml::remarks::Siblings;
use crate::xml::vocabulary::CELL_SLOTS;

pub(super) fn edit(file: &File, update: &mut Update, editor: &mut Editor) {
    let parameters = file.known.parameters.unwrap_or_default();
    let mut identifiers: Vec<&str> = parameters.iter().map(|it| update.identifier(it)).collect();
    // A parameter that the tables have keeps their spelling of it.
    let slots = Vec::from_iter(file.our_layouts().flat_map(|layout| layout.slots()));
    for slot in slots.iter().rev().filter(|slot| slot.control < parameters.len()) {
        identifiers[slot.control] = slot.text.trimmed();
    }
    let mut added = ControlSet::default();
    for layout in file.our_layouts() {
        let used = layout.controls();
        let new: Vec<usize> = (0..parameters.len()).filter(|&it| !used.contains(it)).collect();
        let mut placed = ControlSet::default();
        let newcomers = Newcomers::new(parameters, &new);
        for (table, kind) in layout.typed_tables() {
            let seats = if table.is_automation_table() {
                list(file, table, &identifiers, editor)
            } else {
                let seats = newcomers.seat(table, kind);
                fill(table, kind, &seats, &identifiers, editor);
                seats.values().flat_map(BTreeMap::values).copied().collect()
            };
            for control in seats.into_iter().filter(|&control| placed.insert(control)) {
                let change = if used.contains(control) { Change::Listed } else { Change::Added };
                update.changes.push(change(identifiers[control].into()));
                if !used.contains(control) {
                    added.insert(control);
                }
            }
        }
    }
    describe(file, &added, &identifiers, update, editor);
}

/// Gives each parameter that the automation table lacks a page there, after that of the parameter
/// before it in the plug-in. The bypass comes first. Returns those parameters.
fn list(file: &File, table: &Table, identifiers: &[&str], editor: &mut Editor) -> Vec<usize> {
    let slots = table
        .pages
        .iter()
        .zip(1..)
        .flat_map(|(page, number)| page.slots.iter().map(move |slot| (slot.control, number)));
    let pages: HashMap<usize, usize> = slots.collect();
    let is_bypass = |control: usize| file.controls[control].is_bypass;
    let opens_with_bypass = pages.iter().any(|(&control, &page)| page == 1 && is_bypass(control));
    // By the number of the page that they follow.
    let mut runs: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    let mut before = usize::from(opens_with_bypass);
    for control in 0..identifiers.len() {
        match pages.get(&control) {
            Some(_) if is_bypass(control) => {}
            Some(&page) => before = page,
            None if is_bypass(control) => runs.entry(0).or_default().insert(0, control),
            None => runs.entry(before).or_default().push(control),
        }
    }
    if runs.is_empty() {
        return Vec::new();
    }
    let siblings = Siblings::within(editor.text, table.element);
    let entries = siblings.entries.iter().filter(|it| it.element.name == "Page");
    let (mut next, mut numbers) = (1.., Vec::new());
    for (old, entry) in [None].into_iter().chain(entries.map(Some)).enumerate() {
        numbers.extend(entry.map(|_| next.next()));
        let run = runs.get(&old).into_iter().flatten().zip(&mut next);
        let new = run
            .map(|(&it, number)| Markup::page(number, vec![Markup::text("ID", identifiers[it])]));
        editor.insert((table.element, &siblings), entry, &Vec::from_iter(new));
    }
    editor.renumber(table, &numbers);
    runs.into_values().flatten().collect()
}

fn fill(table: &Table, kind: &TableType, seats: &Seats, identifiers: &[&str], editor: &mut Editor) {
    // A grid that is written as a flat list stays one.
    let is_flat = table.pages.iter().any(|page| page.element.named("ID").next().is_some());
    let mut new_pages = Vec::new();
    for (&number, seats) in seats {
        let page = table.pages.get(number).map(|page| page.element);
        let seats: BTreeMap<_, _> =
            seats.iter().map(|(&slot, &it)| (slot, identifiers[it])).collect();
        let rest = match kind.shape {
            Shape::Grid { columns, .. } if !is_flat => {
                fill_cells(page, kind, columns, seats, editor)
            }
            _ => fill_ids(page, seats, editor),
        };
        match page {
            Some(page) => editor.append(page, &rest),
            None => new_pages.push(Markup::page(number + 1, rest)),
        }
    }
    editor.append(table.element, &new_pages);
}

/// Fills the blanks that the page has, and returns the elements that must follow them.
fn fill_ids(
    page: Option<&Element>,
    seats: BTreeMap<usize, &str>,
    editor: &mut Editor,
) -> Vec<Markup> {
    let ids = Vec::from_iter(page.into_iter().flat_map(|page| page.named("ID")));
    for (&slot, identifier) in seats.range(..ids.len()) {
        editor.set_text(ids[slot], identifier);
    }
    let end = seats.keys().last().map_or(0, |last| last + 1);
    (ids.len()..end).map(|slot| Markup::text("ID", seats.get(&slot).unwrap_or(&" "))).collect()
}

/// Fills the cells that the page has, and returns those that it lacks.
fn fill_cells(
    page: Option<&Element>,
    kind: &TableType,
    columns: usize,
    seats: BTreeMap<usize, &str>,
    editor: &mut Editor,
) -> Vec<Markup> {
    let cells = page.into_iter().flat_map(|page| page.named("Cell"));
    let cells: HashMap<_, _> =
        cells.filter_map(|it| Some((first_slot_of(it, kind)? / SLOTS_PER_CELL, it))).collect();
    let mut lacking: BTreeMap<usize, [&str; SLOTS_PER_CELL]> = BTreeMap::new();
    for (slot, identifier) in seats {
        let (position, offset) = (slot / SLOTS_PER_CELL, slot % SLOTS_PER_CELL);
        match cells.get(&position) {
            Some(cell) => editor.set_attribute(cell, CELL_SLOTS[offset], identifier),
            None => lacking.entry(position).or_default()[offset] = identifier,
        }
    }
    let markup = lacking.into_iter().map(|(position, identifiers)| {
        let place = [("row", position / columns), ("col", position % columns)];
        let place = place.map(|(name, index)| (name, (index + 1).to_string()));
        let slots = CELL_SLOTS.into_iter().zip(identifiers.map(String::from));
        let attributes = place.into_iter().chain(slots).collect();
        Markup { name: "Cell", attributes, content: Content::Nothing }
    });
    markup.collect()
}

/// Gives short names to the `added`, and lists what is discrete. A file that lacks either list is
/// not given one.
fn describe(
    file: &File,
    added: &ControlSet,
    identifiers: &[&str],
    update: &mut Update,
    editor: &mut Editor,
) {
    let all = 0..identifiers.len();
    if let Some(list) = file.root.named("ControlNamesVariations").next() {
        let named: ControlSet = file.name_lists.iter().map(|it| it.0.control).collect();
        let unnamed = all.clone().filter(|&it| added.contains(it) && !named.contains(it));
        editor.append(
            list,
            &Vec::from_iter(unnamed.map(|it| update.names.markup(it, identifiers[it]))),
        );
    }
    let Some(list) = file.discrete_list else { return };
    let mut entries = Vec::new();
    for (index, control) in all.zip(&file.controls) {
        let is_discrete = control.parameter.is_some_and(|it| it.is_discrete());
        if is_discrete
            && !control.listed_as_discrete
            && (control.in_a_table || added.contains(index))
        {
            entries.push(Markup::text("CtrlID", identifiers[index]));
            if !added.contains(index) {
                update.changes.push(Change::MadeDiscrete(identifiers[index].into()));
            }
        }
    }
    editor.append(list, &entries);
}
