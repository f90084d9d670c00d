//! Location counters: where code is loaded, and where it runs.

use plugwright_dsp56k_isa::Space;

use crate::hash::Map;
use crate::origin::Origin;
use crate::symbols::{GLOBAL, ScopeId};

/// An index into a module's [`Base`]s.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BaseId(pub(crate) u32);

/// An address, or an offset from one that the linker chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub(crate) space: Space,
    pub(crate) base: Option<BaseId>,
    pub(crate) offset: u32,
}

/// Names a counter. Number 1 is the manual's L, and 2 its H.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Key {
    pub(crate) section: ScopeId,
    pub(crate) space: Space,
    pub(crate) number: u16,
}

/// The relocatable part of one counter, which the linker places whole.
#[derive(Debug)]
pub(crate) struct Base {
    pub(crate) key: Key,
    pub(crate) size: u32,
    pub(crate) alignment: u32,
    /// The first statement that took space in it.
    pub(crate) origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Side {
    Run,
    Load,
}

/// One half of an `org`.
#[derive(Clone, Copy)]
pub(crate) struct Choice {
    pub(crate) space: Space,
    pub(crate) number: u16,
    pub(crate) start: Option<Position>,
}

#[derive(Clone, Copy)]
pub(crate) struct Selection {
    run: Key,
    /// Only in an overlay.
    load: Option<Key>,
}

#[derive(Clone, Copy)]
struct Counter {
    /// By [`Side`].
    positions: [Position; 2],
    /// Where it stood when it was last absolute.
    last_absolute: u32,
    base: BaseId,
}

pub(crate) struct Counters {
    pub(crate) run: Position,
    pub(crate) load: Position,
    pub(crate) selection: Selection,
    /// Whether a counter starts out relocatable.
    pub(crate) relocatable: bool,
    pub(crate) bases: Vec<Base>,
    saved: Map<Key, Counter>,
}

impl Counters {
    pub(crate) fn new(relocatable: bool) -> Self {
        let key = Key { section: GLOBAL, space: Space::P, number: 0 };
        let start = Position { space: Space::P, base: None, offset: 0 };
        let (selection, bases, saved) =
            (Selection { run: key, load: None }, Vec::new(), Map::default());
        let mut counters = Self { run: start, load: start, selection, relocatable, bases, saved };
        counters.restore(selection);
        counters
    }

    pub(crate) fn is_overlay(&self) -> bool {
        self.selection.load.is_some()
    }

    fn key(&self, side: Side) -> Key {
        self.selection.load.filter(|_| side == Side::Load).unwrap_or(self.selection.run)
    }

    pub(crate) fn number(&self, side: Side) -> u16 {
        self.key(side).number
    }

    /// The counter of this number in the current space and section.
    pub(crate) fn value(&mut self, side: Side, number: u16) -> Position {
        match side {
            Side::Run if number == self.number(side) => self.run,
            Side::Load if number == self.number(side) => self.load,
            _ => self.saved_position(Key { number, ..self.key(side) }, side),
        }
    }

    fn counter(&mut self, key: Key) -> &mut Counter {
        self.saved.entry(key).or_insert_with(|| {
            let base = BaseId(self.bases.len() as u32);
            self.bases.push(Base { key, size: 0, alignment: 1, origin: Origin::default() });
            let start =
                Position { space: key.space, base: self.relocatable.then_some(base), offset: 0 };
            Counter { positions: [start; 2], last_absolute: 0, base }
        })
    }

    fn saved_position(&mut self, key: Key, side: Side) -> Position {
        let Counter { positions, base, .. } = *self.counter(key);
        let position = positions[side as usize];
        // Loading and running share a relocatable counter, so that neither lands on the other.
        let end = Position { offset: self.bases[base.0 as usize].size, ..position };
        if position.base == Some(base) { end } else { position }
    }

    fn save(&mut self) {
        for (side, position) in [(Side::Load, self.load), (Side::Run, self.run)] {
            let counter = self.counter(self.key(side));
            counter.positions[side as usize] = position;
            if side == Side::Run && position.base.is_none() {
                counter.last_absolute = position.offset;
            }
        }
    }

    fn restore(&mut self, selection: Selection) {
        self.selection = selection;
        self.run = self.saved_position(selection.run, Side::Run);
        self.load = selection.load.map_or(self.run, |key| self.saved_position(key, Side::Load));
    }

    pub(crate) fn select(&mut self, selection: Selection) {
        self.save();
        self.restore(selection);
    }

    pub(crate) fn org(&mut self, run: Choice, load: Option<Choice>) {
        let section = self.selection.run.section;
        let key = |Choice { space, number, .. }| Key { section, space, number };
        self.select(Selection { run: key(run), load: load.map(key) });
        self.run = run.start.unwrap_or(self.run);
        self.load = load.map_or(self.run, |load| load.start.unwrap_or(self.load));
    }

    /// Moves to a section's own counter for the current space.
    pub(crate) fn enter_section(&mut self, section: ScopeId) {
        self.select(Selection {
            run: Key { section, space: self.run.space, number: 0 },
            load: None,
        });
    }

    pub(crate) fn set_mode(&mut self, relocatable: bool) {
        self.relocatable = relocatable;
        self.select(Selection { load: None, ..self.selection });
        let Counter { base, last_absolute, .. } = *self.counter(self.selection.run);
        self.run.base = relocatable.then_some(base);
        self.run.offset =
            if relocatable { self.bases[base.0 as usize].size } else { last_absolute };
        self.load = self.run;
    }

    pub(crate) fn advance(&mut self, run: u32, load: u32, origin: Origin) {
        for (position, count) in [(&mut self.run, run), (&mut self.load, load)] {
            position.offset += count;
            if let Some(base) = position.base.map(|base| &mut self.bases[base.0 as usize]) {
                if base.size == 0 {
                    base.origin = origin;
                }
                base.size = base.size.max(position.offset);
            }
        }
    }

    /// The gap up to the next multiple of `alignment`, which the linker is told to keep.
    pub(crate) fn gap_to(&mut self, alignment: u32) -> u32 {
        if let Some(base) = self.run.base.map(|base| &mut self.bases[base.0 as usize]) {
            base.alignment = base.alignment.max(alignment);
        }
        self.run.offset.next_multiple_of(alignment) - self.run.offset
    }
}
