//! Gathers units into blocks that should share a page, in the order that they should be met.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::controls::Controls;
use super::units::Unit;
use crate::{Band, Role};

#[derive(Clone)]
pub(super) struct Block {
    pub(super) items: Vec<Item>,
    /// Whether it is a group or a band, and not a stray unit.
    pub(super) is_named: bool,
    pub(super) has_bypass: bool,
}

/// A unit, with what decides where it goes.
#[derive(Clone)]
pub(super) struct Item {
    pub(super) unit: Unit,
    pub(super) priority: i32,
    /// Its EQ band.
    pub(super) band: Option<Band>,
    pub(super) repeat: Option<Side>,
}

/// The end of a page that a repeated unit goes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Side {
    Start,
    End,
}

impl Item {
    fn new(unit: Unit, controls: &Controls) -> Self {
        let members = || unit.members().map(|member| controls[member].parameter);
        let role = controls[unit.lead].parameter.role;
        let is_level = matches!(role, Some(Role::Input | Role::Output));
        let repeats = members().find_map(|it| it.repeat).unwrap_or(is_level);
        Self {
            priority: members().map(|it| it.priority).max().unwrap_or_default(),
            band: controls[unit.lead].eq_band(),
            repeat: repeats.then_some(if role == Some(Role::Input) {
                Side::Start
            } else {
                Side::End
            }),
            unit,
        }
    }

    /// No control is in two units, so the first one tells a unit from the others.
    pub(super) fn is(&self, other: &Self) -> bool {
        self.unit.members().next() == other.unit.members().next()
    }

    pub(super) fn width(&self) -> usize {
        self.unit.strips.len()
    }
}

impl Block {
    fn band(&self) -> Option<Band> {
        self.items.iter().filter_map(|item| item.band).min()
    }
}

pub(super) fn width(items: &[Item]) -> usize {
    items.iter().map(Item::width).sum()
}

pub(super) fn priority(items: &[Item]) -> i32 {
    items.iter().map(|item| item.priority).max().unwrap_or_default()
}

#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Bypass,
    Group(&'a str),
    Band(Band),
    Stray(usize),
}

/// The bypass, then by priority, then as declared. EQ bands rise, as on a rack unit.
pub(super) fn arrange(controls: &Controls, units: Vec<Unit>) -> Vec<Block> {
    let mut blocks: Vec<Block> = Vec::new();
    let mut by_key = HashMap::new();
    for unit in units {
        let lead = &controls[unit.lead];
        let named = lead.group().map(Key::Group).or(lead.band.map(Key::Band));
        let (has_bypass, is_named) = (unit.is_bypass(controls), named.is_some());
        let key = if has_bypass { Key::Bypass } else { named.unwrap_or(Key::Stray(unit.lead)) };
        let index = *by_key.entry(key).or_insert_with(|| {
            blocks.push(Block { items: Vec::new(), is_named, has_bypass });
            blocks.len() - 1
        });
        blocks[index].items.push(Item::new(unit, controls));
    }
    for Block { items, .. } in &mut blocks {
        items.sort_by_key(|item| (Reverse(item.priority), item.unit.lead));
        sort_among_themselves(items, |item| {
            let role = controls[item.unit.lead].parameter.role;
            Some((item.band?, role.is_none(), role))
        });
    }
    sort_among_themselves(&mut blocks, Block::band);
    blocks.sort_by_cached_key(|block| (!block.has_bypass, Reverse(priority(&block.items))));
    blocks
}

/// Sorts the items that have a key, and leaves the others where they are.
fn sort_among_themselves<T: Clone, K: Ord>(items: &mut [T], key: impl Fn(&T) -> Option<K>) {
    let places: Vec<_> = (0..items.len()).filter(|&it| key(&items[it]).is_some()).collect();
    let mut sorted: Vec<_> = places.iter().map(|&it| items[it].clone()).collect();
    sorted.sort_by_cached_key(key);
    places.into_iter().zip(sorted).for_each(|(place, item)| items[place] = item);
}
