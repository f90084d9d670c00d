//! Renames identifiers, and takes out those that are gone.

use std::collections::{BTreeMap, HashMap};

use super::editor::Editor;
use super::pairing::Fate;
use super::{Change, Update};
use crate::Parameter;
use crate::model::{ControlSet, File, Page, Table};
use crate::xml::Element;
use crate::xml::remarks::{Entry, Siblings};
use crate::xml::vocabulary::CELL_SLOTS;

pub(super) fn edit(
    file: &File,
    fates: &BTreeMap<usize, Fate>,
    update: &mut Update,
    editor: &mut Editor,
) {
    let parameters = file.known.parameters.unwrap_or_default();
    // `None` blanks the slot.
    let mut identifiers = HashMap::new();
    for (&control, &fate) in fates {
        let from = file.name(control).to_owned();
        let (identifier, change) = match fate {
            Fate::Removed => (None, Change::Removed(from)),
            Fate::Renamed { to, is_guess } => {
                let to = update.identifier(&parameters[to]);
                (Some(to), Change::Renamed { from, to: to.into(), is_guess })
            }
        };
        identifiers.insert(control, identifier);
        update.changes.push(change);
    }
    for table in file.our_layouts().flat_map(|layout| &layout.tables) {
        edit_table(table, &identifiers, editor);
    }
    edit_lists(file, fates, update, editor);
}

type Identifiers<'a> = HashMap<usize, Option<&'a str>>;

pub(super) fn edit_table(table: &Table, identifiers: &Identifiers, editor: &mut Editor) {
    // Each page of a centre section belongs to a channel's button.
    let keeps_pages = table.kind.is_some_and(|kind| kind.is_centre());
    let is_emptied = |page: &Page| {
        !keeps_pages
            && !page.slots.is_empty()
            && page.slots.iter().all(|slot| identifiers.get(&slot.control) == Some(&None))
    };
    let mut next = 1..;
    let numbers: Vec<_> =
        table.pages.iter().map(|page| if is_emptied(page) { None } else { next.next() }).collect();
    if numbers.contains(&None) {
        editor.renumber(table, &numbers);
    }
    for page in table.pages.iter().filter(|page| !is_emptied(page)) {
        let changed = page
            .slots
            .iter()
            .filter_map(|slot| Some((slot.text.span.start, *identifiers.get(&slot.control)?)));
        let changed: HashMap<_, _> = changed.collect();
        for id in page.element.named("ID") {
            if let Some(new) = changed.get(&id.text.span.start) {
                editor.set_text(id, new.unwrap_or(" "));
            }
        }
        for (cell, name) in
            page.element.named("Cell").flat_map(|it| CELL_SLOTS.map(|name| (it, name)))
        {
            if let Some(new) = cell.attribute(name).and_then(|it| changed.get(&it.span.start)) {
                editor.set_attribute(cell, name, new.unwrap_or_default());
            }
        }
    }
}

/// What is in `ControlNamesVariations` and in `DiscCtrls`.
pub(super) fn lists<'a>(file: &File<'a>) -> Vec<Siblings<'a, 'a>> {
    let lists = file.root.named("ControlNamesVariations").chain(file.discrete_list);
    lists.map(|list| Siblings::within(file.source.text(), list)).collect()
}

pub(super) fn by_start<'s, 'a>(lists: &'s [Siblings<'a, 'a>]) -> HashMap<usize, &'s Entry<'a, 'a>> {
    let entries = lists.iter().flat_map(|siblings| &siblings.entries);
    entries.map(|entry| (entry.element.start_tag.start, entry)).collect()
}

/// The short names and `DiscCtrls`, which all of a file's products share.
fn edit_lists(
    file: &File,
    fates: &BTreeMap<usize, Fate>,
    update: &mut Update,
    editor: &mut Editor,
) {
    let parameters = file.known.parameters.unwrap_or_default();
    let others = file.layouts.iter().filter(|layout| !layout.is_ours);
    let theirs: ControlSet = others.flat_map(|it| it.slots()).map(|slot| slot.control).collect();
    let lists = lists(file);
    let entries = by_start(&lists);
    for mentions in [&file.name_lists, &file.discrete] {
        let described: ControlSet = mentions.iter().map(|(mention, _)| mention.control).collect();
        for (mention, element) in mentions.iter().filter(|it| !theirs.contains(it.0.control)) {
            let (control, entry) =
                (&file.controls[mention.control], entries[&element.start_tag.start]);
            let is_continuous =
                |control| element.name == "CtrlID" && file.is_discrete(control) == Some(false);
            match fates.get(&mention.control) {
                Some(&Fate::Renamed { to, .. }) if !described.contains(to) => {
                    let identifier = update.identifier(&parameters[to]);
                    if element.name == "Ctrl" {
                        editor.set_echoed(entry, "ID", identifier);
                        renew_names(element, control.name, (to, &parameters[to]), update, editor);
                    } else if parameters[to].kind.is_some() && is_continuous(to) {
                        editor.remove(entry);
                    } else {
                        editor.set_text(element, identifier);
                    }
                }
                Some(_) => editor.remove(entry),
                None if control.parameter.is_none() && !control.is_bypass => {
                    update.changes.push(Change::Removed(control.name.into()));
                    editor.remove(entry);
                }
                None if is_continuous(mention.control) => {
                    update.changes.push(Change::MadeContinuous(mention.text.trimmed().into()));
                    editor.remove(entry);
                }
                None => {}
            }
        }
    }
}

/// Replaces the short names that abbreviate the old identifier and not the new name. Others are
/// the author's own words for the parameter, and stay.
fn renew_names(
    list: &Element,
    old: &str,
    (index, parameter): (usize, &Parameter),
    update: &Update,
    editor: &mut Editor,
) {
    for name in list.named("name") {
        let (text, width) = (name.text.trimmed(), name.number("sz").unwrap_or_default());
        let length = text.chars().count();
        if text == old && parameter.host_name().chars().count() <= width {
            editor.set_text(name, parameter.host_name());
        } else if abbreviates(text, old) && !abbreviates(text, &parameter.name) {
            // A name may be longer than its `sz`, which is only the narrowest display.
            let new = update.names.fitting(index, width.max(length));
            editor.set_text(name, new.unwrap_or(parameter.host_name()));
        }
    }
}

/// Whether the letters and digits of `short` all come in `long`, in that order.
fn abbreviates(short: &str, long: &str) -> bool {
    let mut rest = long.chars().flat_map(char::to_lowercase);
    let mut letters = short.chars().filter(|it| it.is_alphanumeric()).flat_map(char::to_lowercase);
    letters.all(|letter| rest.any(|it| it == letter))
}
