//! Follows iPlug2's IDs, which are positions, when a parameter is put in or taken out before others.
//!
//! The ID `2` is then another parameter's, and only the names under its `Ctrl` say whose it was.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::editor::Editor;
use super::{Change, removing};
use crate::Framework;
use crate::model::{ControlSet, File};

/// Gives each numeral to the parameter that its longest name spells out. Once any has moved, one
/// whose names tell nothing becomes an identifier that is no parameter's, for `pairing` to settle.
pub(super) fn edit(file: &File, changes: &mut Vec<Change>, editor: &mut Editor) {
    if file.known.framework != Some(Framework::Iplug2) || file.layouts.iter().any(|it| !it.is_ours)
    {
        return;
    }
    let parameters = file.known.parameters.unwrap_or_default();
    let by_name: HashMap<_, _> = parameters.iter().map(|it| it.host_name()).zip(0..).collect();
    let numerals = file.mentions().filter(|it| it.text.number().is_some());
    let numerals: BTreeMap<_, _> = numerals.map(|it| (it.control, it.text.trimmed())).collect();
    let label = |control: usize| {
        let longest = file.controls[control].short_names.iter().max_by_key(|name| name.width);
        longest.map(|name| name.text.trimmed()).filter(|it| !it.is_empty())
    };
    let stays = |&control: &usize| {
        parameters.get(control).is_some_and(|it| Some(it.host_name()) == label(control))
    };
    let mut taken: ControlSet = numerals.keys().copied().filter(stays).collect();
    let (mut respelt, mut moves, mut labels) = (HashMap::new(), Vec::new(), HashSet::new());
    for (&control, &id) in numerals.iter().filter(|(control, _)| !stays(control)) {
        let named: Option<&usize> = label(control).and_then(|it| by_name.get(it));
        let new = if let Some(&owner) = named.filter(|&&owner| taken.insert(owner)) {
            let to = parameters[owner].id.clone();
            moves.push(Change::Renamed { from: id.into(), to: to.clone(), is_guess: false });
            to
        } else {
            let is_free = |it: &&str| named.is_none() && it.parse::<u32>().is_err();
            let free = label(control).filter(is_free).filter(|it| labels.insert(*it));
            free.map_or_else(|| format!("ID {id}"), String::from)
        };
        respelt.insert(control, new);
    }
    if moves.is_empty() {
        return;
    }
    changes.extend(moves);
    let identifiers = respelt.iter().map(|(&control, new)| (control, Some(&**new))).collect();
    file.tables().for_each(|table| removing::edit_table(table, &identifiers, editor));
    let lists = removing::lists(file);
    let entries = removing::by_start(&lists);
    for (mention, element) in file.name_lists.iter().chain(&file.discrete) {
        match respelt.get(&mention.control) {
            Some(new) if element.name == "Ctrl" => {
                editor.set_echoed(entries[&element.start_tag.start], "ID", new)
            }
            Some(new) => editor.set_text(element, new),
            None => {}
        }
    }
}
