//! The centre-section tables, where a parameter's role decides its slot.

use std::collections::{BTreeSet, HashMap};

use plugwright_diagnostics::Diagnostics;

use super::controls::{Control, Controls};
use super::pins::PinnedPages;
use super::{Slots, Table};
use crate::rules::{bad_page_layout, not_in_centre_section};
use crate::table_type::{Shape, TABLE_TYPES, TableType, describe};
use crate::{Channel, Product, Role, Section};

/// The pages for each section that the plug-in has: one, or one for each channel.
pub(super) fn tables(
    product: &Product,
    controls: &Controls,
    found: &mut Diagnostics,
) -> HashMap<Section, Vec<Slots>> {
    let mut tables = HashMap::new();
    for kind in &TABLE_TYPES {
        let Shape::Centre(section) = kind.shape else { continue };
        let members: Vec<_> = (0..controls.len())
            .filter(|&it| {
                controls[it].section.is_none_or(|it| it == section)
                    && slot_for(&controls[it], kind).is_some()
            })
            .collect();
        if product.may_have(section) && members.iter().any(|&it| controls[it].section.is_some()) {
            let channels: BTreeSet<_> =
                members.iter().filter_map(|&it| controls[it].channel).collect();
            let pages =
                channels.iter().copied().map(Some).chain(channels.is_empty().then_some(None));
            tables.insert(
                section,
                pages.map(|channel| page(kind, &members, channel, controls)).collect(),
            );
        }
    }
    report_unplaced(product, &tables, controls, found);
    tables
}

/// The table, with any pinned pages in place of its own.
pub(super) fn pinned(
    kind: &'static TableType,
    mut pages: Vec<Slots>,
    pinned: &PinnedPages,
    found: &mut Diagnostics,
) -> Table {
    for (&number, page) in pinned {
        if page.is_within(number, pages.len() + 1, found) {
            pages.resize(pages.len().max(number), Slots::new());
            pages[number - 1].clone_from(&page.slots);
        }
    }
    let [smaller, larger] = kind.sizes().unwrap_or_default();
    let needs_larger = pages.iter().any(|page| page.iter().skip(smaller).any(Option::is_some));
    // Every EQ table since Pro Tools 6.9 has the larger size.
    let size =
        if needs_larger || kind.shape == Shape::Centre(Section::Eq) { larger } else { smaller };
    Table { kind, size, pages }
}

/// A slope shares the slot of the band's Q.
fn slot_for(control: &Control, kind: &TableType) -> Option<usize> {
    let role = control
        .parameter
        .role
        .filter(|role| !role.is_switch() || control.parameter.is_discrete())?;
    let band = control.band.filter(|_| role.is_in_band());
    let role = if role == Role::Slope { Role::Q } else { role };
    kind.functions().iter().position(|&function| function == (band, role))
}

fn page(
    kind: &TableType,
    members: &[usize],
    channel: Option<Channel>,
    controls: &Controls,
) -> Slots {
    let is_slope = |member: usize| controls[member].parameter.role == Some(Role::Slope);
    let mut members = members.to_vec();
    members.retain(|&it| controls[it].channel.is_none_or(|it| Some(it) == channel));
    // The first claim to a slot wins: a Q before a slope, and the section's own before a shared one.
    members.sort_by_key(|&it| (is_slope(it), controls[it].section.is_none()));
    let mut slots = vec![None; kind.functions().len()];
    for member in members {
        let alternate =
            kind.functions().iter().position(|&it| it == (controls[member].band, Role::Slope));
        let mut choices = slot_for(&controls[member], kind)
            .into_iter()
            .chain(alternate.filter(|_| is_slope(member)));
        if let Some(slot) = choices.find(|&slot| slots[slot].is_none()) {
            slots[slot] = Some(member);
        }
    }
    slots
}

fn report_unplaced(
    product: &Product,
    tables: &HashMap<Section, Vec<Slots>>,
    controls: &Controls,
    found: &mut Diagnostics,
) {
    let placed: BTreeSet<_> = tables.values().flatten().flatten().flatten().collect();
    for (_, control) in controls.iter().enumerate().filter(|(index, _)| !placed.contains(index)) {
        let parameter = control.parameter;
        let (name, place) = (&parameter.name, parameter.place.clone());
        match parameter.role {
            Some(role) if role.is_switch() && !parameter.is_discrete() => {
                let message =
                    format!("`{name}` is continuous, but the role `{role}` is a switch's");
                found.push(bad_page_layout::RULE.at(place, message));
            }
            // In any plug-in, these also say what to repeat.
            None | Some(Role::Input | Role::Output) => {}
            Some(role) => {
                let cause = match control.section {
                    Some(section) if !product.may_have(section) => {
                        format!("the categories do not call for a `{section}` section")
                    }
                    _ => format!("it has no free place for `{}`", describe((control.band, role))),
                };
                found.push(
                    not_in_centre_section::RULE
                        .at(place, format!("`{name}` is not in the centre section: {cause}")),
                );
            }
        }
    }
}
