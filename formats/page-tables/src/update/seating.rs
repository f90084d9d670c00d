//! Finds slots for new parameters in a table that somebody else laid out.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::model::Table;
use crate::table_type::{Flow, SLOTS_PER_CELL, Shape, TableType};
use crate::words::{without_side, words};
use crate::{Parameter, Role, Section};

/// No surface has more encoders than this, whatever a generic table says of itself.
const MOST_POSITIONS: usize = 256;

/// The parameters to put in, by page and then by slot, all from 0.
pub(super) type Seats = BTreeMap<usize, BTreeMap<usize, usize>>;

/// The new parameters that belong on a surface.
pub(super) struct Newcomers<'a> {
    parameters: &'a [Parameter],
    /// Those that should share a page are together.
    runs: Vec<Vec<usize>>,
    /// For a switch, the parameter whose encoder it belongs beside.
    hosts: HashMap<usize, usize>,
}

impl<'a> Newcomers<'a> {
    pub(super) fn new(parameters: &'a [Parameter], new: &[usize]) -> Self {
        let new = Vec::from_iter(new.iter().copied().filter(|&it| parameters[it].automatable));
        let belong_together = |&a: &usize, &b: &usize| {
            let [a, b] = [&parameters[a], &parameters[b]];
            (a.group.is_some() && a.group == b.group)
                || without_side(&a.name).0 == without_side(&b.name).0
        };
        let runs = new.chunk_by(belong_together).map(Vec::from).collect();
        Self { parameters, runs, hosts: hosts(parameters, &new) }
    }

    pub(super) fn seat(&self, table: &Table, kind: &'static TableType) -> Seats {
        if let Shape::Centre(section) = kind.shape {
            return self.by_role(table, kind, section);
        }
        let mut surface = Surface::new(table, kind, self.parameters);
        for run in &self.runs {
            for (index, &control) in run.iter().enumerate() {
                let beside = self.hosts.get(&control).filter(|_| kind.has_switches());
                if !beside.is_some_and(|&host| surface.seat_beside(host, control)) {
                    surface.seat(control, if index == 0 { run.len() } else { 1 });
                }
            }
        }
        surface.seats
    }

    /// A centre section takes a parameter only in the free slot that is printed with its role.
    fn by_role(&self, table: &Table, kind: &TableType, section: Section) -> Seats {
        let mut seats = Seats::new();
        let [page] = &table.pages[..] else { return seats };
        let functions = kind.functions().iter().take(table.capacity().unwrap_or_default());
        for &control in self.runs.iter().flatten() {
            let it = &self.parameters[control];
            let Some(role) = it.role.filter(|role| it.is_discrete() || !role.is_switch()) else {
                continue;
            };
            // A role that both dynamics sections have is the compressor's, unless it says otherwise.
            let is_shared = matches!(
                role,
                Role::Threshold | Role::Ratio | Role::Attack | Role::Release | Role::Knee
            );
            let wanted = it.section.or(is_shared.then_some(Section::Compressor));
            let slot = functions.clone().position(|&function| function == (it.band, role));
            if let Some(slot) = slot.filter(|&slot| page.slot(slot).is_none())
                && wanted.is_none_or(|wanted| wanted == section)
            {
                seats.entry(0).or_default().entry(slot).or_insert(control);
            }
        }
        seats
    }
}

/// A switch goes where `beside` says, or by the first knob that it is named after: `Filter In` by
/// `Filter Cutoff`.
fn hosts(parameters: &[Parameter], new: &[usize]) -> HashMap<usize, usize> {
    let (mut by_start, mut by_id) = (HashMap::new(), HashMap::new());
    for (index, knob) in parameters.iter().enumerate().filter(|(_, it)| !it.is_toggle()) {
        by_id.insert(knob.declared_id(), index);
        let words = words(knob.host_name());
        for length in 1..=words.len() {
            by_start.entry(words[..length].to_vec()).or_insert(index);
        }
    }
    let host = |switch: &Parameter| match &switch.beside {
        Some(id) if switch.is_discrete() => by_id.get(&**id).copied(),
        _ if switch.is_toggle() && !switch.bypass => {
            by_start.get(words(switch.host_name()).split_last()?.1).copied()
        }
        _ => None,
    };
    new.iter().filter_map(|&it| Some((it, host(&parameters[it])?))).collect()
}

/// A table that is being filled. A position is an encoder with its buttons.
struct Surface<'a> {
    kind: &'static TableType,
    parameters: &'a [Parameter],
    positions: usize,
    /// Whether its author fills it from the last position.
    is_reversed: bool,
    /// The slots in use on each page.
    pages: Vec<BTreeSet<usize>>,
    /// The page and position of each parameter's first encoder.
    encoders: HashMap<usize, (usize, usize)>,
    /// The last page that each group is on.
    groups: HashMap<&'a str, usize>,
    seats: Seats,
}

impl<'a> Surface<'a> {
    fn new(table: &Table, kind: &'static TableType, parameters: &'a [Parameter]) -> Self {
        let positions = kind.positions(table.capacity().unwrap_or_default()).min(MOST_POSITIONS);
        let mut surface = Self {
            kind,
            parameters,
            positions,
            is_reversed: false,
            pages: vec![BTreeSet::new(); table.pages.len()],
            encoders: HashMap::new(),
            groups: HashMap::new(),
            seats: Seats::new(),
        };
        for (number, page) in table.pages.iter().enumerate() {
            for (slot, control) in page.slots.iter().filter_map(|it| Some((it.index?, it.control)))
            {
                surface.note(number, slot, control);
            }
        }
        let last = table.pages.len().checked_sub(1).map(|page| surface.taken(page));
        let is_from_the_top = last
            .is_some_and(|it| it.contains(&0) && it.last().map(|last| last + 1) < Some(positions));
        surface.is_reversed = kind.flow == Flow::Upwards && !is_from_the_top;
        surface
    }

    fn position_of(&self, slot: usize) -> usize {
        match self.kind.shape {
            Shape::Grid { .. } => slot / SLOTS_PER_CELL,
            Shape::Paired { encoders, .. } => slot % encoders,
            Shape::Generic | Shape::Shared(_) | Shape::Centre(_) => slot,
        }
    }

    fn note(&mut self, page: usize, slot: usize, control: usize) {
        self.pages[page].insert(slot);
        let position = self.position_of(slot);
        if self.kind.pair_at(position).0 == slot {
            self.encoders.entry(control).or_insert((page, position));
        }
        if let Some(group) = self.parameters.get(control).and_then(|it| it.group.as_deref()) {
            self.groups.insert(group, page);
        }
    }

    fn put(&mut self, page: usize, slot: usize, control: usize) {
        self.note(page, slot, control);
        self.seats.entry(page).or_default().insert(slot, control);
    }

    fn taken(&self, page: usize) -> BTreeSet<usize> {
        self.pages[page].iter().map(|&slot| self.position_of(slot)).collect()
    }

    /// A page's free positions, in order. A gap between two controls may be meant, so it only counts
    /// if `with_gaps`.
    fn room(&self, page: usize, with_gaps: bool) -> Vec<usize> {
        let taken = self.taken(page);
        let mut order = Vec::from_iter(0..self.positions);
        if self.is_reversed {
            order.reverse();
        }
        let end = order.iter().rposition(|it| taken.contains(it)).map_or(0, |last| last + 1);
        let gaps = order[..end].iter().filter(|it| with_gaps && !taken.contains(it));
        order[end..].iter().chain(gaps).copied().collect()
    }

    fn seat_beside(&mut self, host: usize, control: usize) -> bool {
        let Some(&(page, position)) = self.encoders.get(&host) else { return false };
        let switch = self.kind.pair_at(position).1;
        let is_free = !self.pages[page].contains(&switch);
        if is_free {
            self.put(page, switch, control);
        }
        is_free
    }

    /// Seats a parameter on a page that has room for `wanted` of them: its group's, the last, or a
    /// new one. On a surface that is full it is left out, as `lint` will say.
    fn seat(&mut self, control: usize, wanted: usize) {
        let parameter = &self.parameters[control];
        let group = parameter.group.as_deref().and_then(|it| self.groups.get(it)).copied();
        // The rows of a wide grid are filled in any order, so its blanks say nothing.
        let is_wide = matches!(self.kind.shape, Shape::Grid { rows: 2.., columns: 2.. });
        let wanted = if wanted > self.positions { 1 } else { wanted };
        let with_room = |page, with_gaps, wanted| {
            let room = self.room(page, with_gaps);
            (room.len() >= wanted).then(|| (page, room[0]))
        };
        let mut near = group.into_iter().chain(self.pages.len().checked_sub(1));
        let mut place = near.find_map(|page| with_room(page, is_wide, wanted));
        if self.kind.most_pages.is_some_and(|most| self.pages.len() >= most) {
            place = place.or_else(|| (0..self.pages.len()).find_map(|it| with_room(it, true, 1)));
        } else if place.is_none() && self.positions > 0 {
            place = Some((self.pages.len(), if self.is_reversed { self.positions - 1 } else { 0 }));
            self.pages.push(BTreeSet::new());
        }
        let Some((page, position)) = place else { return };
        let (encoder, switch) = self.kind.pair_at(position);
        // These surfaces show only the encoder's name, so a lone switch takes both.
        if !parameter.is_toggle() || self.kind.is_grid() || self.kind.code == "BkCS" {
            self.put(page, encoder, control);
        }
        if parameter.is_toggle() {
            self.put(page, switch, control);
        }
    }
}
