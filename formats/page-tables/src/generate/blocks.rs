//! Gathers units into blocks that should share a page, and blocks into families that should follow
//! one another, in the order that they should be met.

use std::cmp::Reverse;
use std::collections::HashMap;

use super::controls::{Control, Controls};
use super::homes::{Home, is_dynamics};
use super::units::{Strip, Unit};
use crate::{Band, Role, Section};

/// With no more knobs than this, an effect's own order puts them all on the first page.
const FEW_KNOBS: usize = 8;
/// The controls that an effect is played by.
const MAIN: &str = "mix dry wet gain level amount decay size room time delay feedback drive rate \
    speed depth frequency early late predelay tone width reverb reverberation pitch ceiling output";

/// The blocks of one section or one series, or else a single block.
#[derive(Clone)]
pub(super) struct Family {
    pub(super) blocks: Vec<Block>,
    pub(super) is_section: bool,
}

#[derive(Clone)]
pub(super) struct Block {
    pub(super) items: Vec<Item>,
    pub(super) shape: BlockShape,
    pub(super) is_eq: bool,
    pub(super) has_bypass: bool,
    /// That of its family.
    pub(super) priority: i32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum BlockShape {
    /// One of several like blocks, such as a band, whose controls should line up with the others'.
    Lane,
    /// A group that its author made.
    Group,
    /// Controls that are thought to belong together.
    Loose,
}

/// A unit, with what decides where it goes.
#[derive(Clone)]
pub(super) struct Item {
    pub(super) unit: Unit,
    pub(super) priority: i32,
    /// What it has in common with its like in other lanes.
    pub(super) column: String,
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
        let lead = &controls[unit.lead];
        let role = lead.parameter.role;
        let is_level = matches!(role, Some(Role::Input | Role::Output));
        let repeats = members().find_map(|it| it.repeat).unwrap_or(is_level);
        let what = || lead.part.as_ref().map_or_else(|| lead.stem.join(" "), |it| it.what.clone());
        Self {
            priority: members().map(|it| it.priority).max().unwrap_or_default(),
            column: lead.likely_role().map_or_else(what, |role| role.to_string()),
            repeat: repeats.then_some(if role == Some(Role::Input) {
                Side::Start
            } else {
                Side::End
            }),
            unit,
        }
    }

    pub(super) fn blank(width: usize) -> Self {
        let unit = Unit { lead: 0, strips: vec![Strip::default(); width] };
        Self { unit, priority: 0, column: String::new(), repeat: None }
    }

    /// No control is in two units, so the first one tells a unit from the others.
    pub(super) fn is(&self, other: &Self) -> bool {
        self.unit.members().next() == other.unit.members().next()
    }

    pub(super) fn width(&self) -> usize {
        self.unit.strips.len()
    }
}

impl Family {
    pub(super) fn items(&self) -> impl Iterator<Item = &Item> {
        self.blocks.iter().flat_map(|block| &block.items)
    }

    pub(super) fn width(&self) -> usize {
        self.items().map(Item::width).sum()
    }

    /// Each stretch of lanes, and each other block by itself.
    pub(super) fn racks(&self) -> impl Iterator<Item = &[Block]> {
        self.blocks.chunk_by(|a, b| [a.shape, b.shape] == [BlockShape::Lane; 2])
    }
}

pub(super) fn width(items: &[Item]) -> usize {
    items.iter().map(Item::width).sum()
}

pub(super) fn strips<'a>(items: impl IntoIterator<Item = &'a Item>) -> Vec<Strip> {
    items.into_iter().flat_map(|item| item.unit.strips.iter().copied()).collect()
}

/// The lanes with blanks put in, so that each kind of control has the same place in all of them.
/// `None` if there is only one, or if they would be wider than `most`.
pub(super) fn lined_up(lanes: &[Block], most: usize) -> Option<Vec<Block>> {
    // A column is known by its name, and by how many of that name come before it in its lane.
    let keys = |lane: &Block| {
        let key = |(at, item): (usize, &Item)| {
            (
                item.column.clone(),
                lane.items[..at].iter().filter(|it| it.column == item.column).count(),
            )
        };
        Vec::from_iter(lane.items.iter().enumerate().map(key))
    };
    let mut columns: Vec<((String, usize), usize)> = Vec::new();
    for lane in lanes.iter().filter(|_| lanes.len() > 1) {
        if width(&lane.items) > most {
            return None;
        }
        let mut next = columns.len();
        for (key, item) in keys(lane).into_iter().zip(&lane.items).rev() {
            next = columns.iter().position(|it| it.0 == key).unwrap_or_else(|| {
                columns.insert(next, (key, 0));
                next
            });
            columns[next].1 = columns[next].1.max(item.width());
        }
        if columns.iter().map(|it| it.1).sum::<usize>() > most {
            return None;
        }
    }
    let pad = |lane: &Block| {
        let keys = keys(lane);
        let item = |(key, width): &(_, usize)| {
            let at = keys.iter().position(|it| it == key);
            let mut item = at.map_or_else(|| Item::blank(0), |at| lane.items[at].clone());
            item.unit.strips.resize(*width, Strip::default());
            item
        };
        Block { items: columns.iter().map(item).collect(), ..lane.clone() }
    };
    (!columns.is_empty()).then(|| lanes.iter().map(pad).collect())
}

#[derive(PartialEq, Eq, Hash)]
enum Kin<'a> {
    Section(Section),
    Series(&'a str),
    None(usize),
}

/// A block, while it is being arranged.
struct Draft<'a> {
    /// `None` for the bypass.
    home: Option<&'a Home<'a>>,
    items: Vec<Item>,
    leads: Vec<&'a Control<'a>>,
}

/// The bypass, then by priority, then as declared or as the names suggest.
pub(super) fn arrange(controls: &Controls, units: Vec<Unit>) -> Vec<Family> {
    let drafts =
        gather(units, |unit| (!unit.is_bypass(controls)).then(|| controls.home(unit.lead)));
    let drafts = drafts.into_iter().map(|(home, units)| Draft::new(home, units, controls));
    let mut families = gather(drafts.enumerate().collect(), |(index, draft)| draft.kin(*index));
    let knobs = controls.iter().filter(|it| !it.is_switch()).count();
    let has_sections = controls.iter().any(|it| it.section.is_some());
    families.sort_by_cached_key(|(_, drafts)| {
        let drafts = || drafts.iter().map(|it| &it.1);
        let rank = drafts().map(|it| it.rank(has_sections || knobs > FEW_KNOBS)).min();
        let priority = drafts().flat_map(|it| &it.items).map(|it| it.priority).max();
        (
            drafts().all(|it| it.home.is_some()),
            Reverse(priority),
            rank.filter(|_| controls.go_by_names),
        )
    });
    let family = |(kin, drafts): (Kin, Vec<(usize, Draft)>)| {
        let mut drafts = Vec::from_iter(drafts.into_iter().map(|it| it.1));
        let is_eq = kin == Kin::Section(Section::Eq);
        if is_eq {
            drafts.sort_by_key(Draft::place_in_eq);
        }
        sort_among_themselves(&mut drafts, Draft::lane_band);
        sort_among_themselves(&mut drafts, |draft| match draft.home? {
            Home::Part(_, index) => index.parse::<u32>().ok(),
            _ => None,
        });
        let priority = drafts.iter().flat_map(|it| &it.items).map(|it| it.priority).max();
        let blocks = drafts.into_iter().map(|draft| Block {
            shape: draft.shape(),
            is_eq: is_eq || draft.is_band(),
            has_bypass: draft.home.is_none(),
            priority: priority.unwrap_or_default(),
            items: draft.items,
        });
        Family { blocks: blocks.collect(), is_section: matches!(kin, Kin::Section(_)) }
    };
    families.into_iter().map(family).collect()
}

/// The items under each key, in the order that the keys first come.
fn gather<T, K: Eq + std::hash::Hash>(items: Vec<T>, key: impl Fn(&T) -> K) -> Vec<(K, Vec<T>)> {
    let (mut gathered, mut places) = (Vec::new(), HashMap::new());
    for item in items {
        let at = *places.entry(key(&item)).or_insert_with(|| {
            gathered.push((key(&item), Vec::new()));
            gathered.len() - 1
        });
        gathered[at].1.push(item);
    }
    gathered
}

impl<'a> Draft<'a> {
    fn new(home: Option<&'a Home<'a>>, units: Vec<Unit>, controls: &'a Controls<'a>) -> Self {
        let leads = units.iter().map(|unit| &controls[unit.lead]).collect();
        let items = units.into_iter().map(|unit| Item::new(unit, controls)).collect();
        let mut draft = Self { home, items, leads };
        let is_band = draft.is_band();
        let has_dynamics = draft.leads.iter().any(|it| it.likely_role() == Some(Role::Threshold));
        draft.items.sort_by_key(|item| (Reverse(item.priority), item.unit.lead));
        if is_band || (controls.go_by_names && has_dynamics) {
            draft.items.sort_by_key(|item| {
                let lead = &controls[item.unit.lead];
                rank_of(lead.parameter.role.or(lead.meaning.role), is_band)
            });
        } else {
            sort_among_themselves(&mut draft.items, |item| {
                let lead = &controls[item.unit.lead];
                Some((lead.band?, rank_of(lead.parameter.role, true)))
            });
        }
        draft
    }

    fn section(&self) -> Option<Section> {
        let of_lead = |it: &&Control| it.section.or(it.is_unplaced_band().then_some(Section::Eq));
        match self.home? {
            Home::Key | Home::Display => None,
            _ => self.leads.iter().find_map(of_lead),
        }
    }

    fn shape(&self) -> BlockShape {
        match self.home {
            Some(Home::Band(band)) if Band::PARAMETRIC.contains(band) => BlockShape::Lane,
            Some(Home::Part(..)) => BlockShape::Lane,
            Some(Home::Group(_)) if self.leads.iter().any(|it| it.is_unplaced_band()) => {
                BlockShape::Lane
            }
            Some(Home::Group(_) | Home::Band(_)) => BlockShape::Group,
            _ => BlockShape::Loose,
        }
    }

    /// Even with no roles, `Low Gain` and `Low Frequency` are a band.
    fn is_band(&self) -> bool {
        let has = |role| self.leads.iter().any(|it| it.meaning.role == Some(role));
        let is_named = self.lane_band().is_some() && has(Role::Gain) && !has(Role::Threshold);
        self.shape() == BlockShape::Lane && (is_named || self.section() == Some(Section::Eq))
    }

    fn kin(&self, index: usize) -> Kin<'a> {
        match (self.home, self.section()) {
            (_, Some(Section::Eq)) => Kin::Section(Section::Eq),
            (Some(Home::Part(series, _)), _) => Kin::Series(series),
            (_, Some(section)) => Kin::Section(section),
            _ => Kin::None(index),
        }
    }

    fn lane_band(&self) -> Option<Band> {
        match self.home? {
            Home::Band(band) => Some(*band).filter(|it| Band::PARAMETRIC.contains(it)),
            Home::Part(..) => self.leads[0].meaning.band,
            _ => None,
        }
    }

    /// The high-pass filter, the switch for the whole EQ, the bands, the low-pass filter, the rest.
    fn place_in_eq(&self) -> u8 {
        match self.leads.iter().filter_map(|it| it.band).min() {
            _ if self.shape() == BlockShape::Lane => 2,
            Some(Band::HighPass) => 0,
            Some(_) => 3,
            None if self.leads.iter().all(|it| it.is_switch()) => 1,
            None => 4,
        }
    }

    /// How soon an engineer wants it, as far as names can tell.
    fn rank(&self, is_crowded: bool) -> u8 {
        let lead = self.leads[0];
        let is_gain = |it: &&Control| it.likely_role() == Some(Role::Gain);
        let is_alone = matches!(self.home, Some(Home::Alone(_)));
        match (self.home, lead.parameter.role) {
            (Some(Home::Display), _) => 5,
            _ if !is_crowded => 3,
            (Some(Home::Key), _) => 4,
            (_, Some(Role::Input)) if is_alone => 0,
            _ if self.section().is_some_and(|it| it == Section::Eq || is_dynamics(it)) => 1,
            (_, Some(Role::Output)) => 2,
            // The bands of a graphic EQ, or the channels of a mixer.
            (Some(Home::Part(..)), _) if self.leads.iter().any(is_gain) => 2,
            _ if is_alone && !lead.is_switch() && lead.meaning.says_only(MAIN) => 2,
            _ => 3,
        }
    }
}

/// A band's controls are in their order on a rack unit. So are a compressor's or a gate's.
fn rank_of(role: Option<Role>, is_band: bool) -> usize {
    use Role::*;
    let order: &[Role] = match is_band {
        true => &[Enable, Type, Q, Slope, Frequency, Gain],
        false => &[Threshold, Ratio, Range, Attack, Hold, Release, Knee, Hysteresis, Makeup],
    };
    order.iter().position(|&it| Some(it) == role).unwrap_or(order.len())
}

/// Sorts the items that have a key, and leaves the others where they are.
fn sort_among_themselves<T, K: Ord>(items: &mut Vec<T>, key: impl Fn(&T) -> Option<K>) {
    let has_key: Vec<_> = items.iter().map(|it| key(it).is_some()).collect();
    let (mut keyed, others): (Vec<_>, Vec<_>) = items.drain(..).partition(|it| key(it).is_some());
    keyed.sort_by_cached_key(key);
    let (mut keyed, mut others) = (keyed.into_iter(), others.into_iter());
    items
        .extend(has_key.into_iter().filter_map(|it| if it { keyed.next() } else { others.next() }));
}
