//! Deals families to pages, in their order: it is better to leave blanks than to split related controls.

use super::blocks::{Block, BlockShape, Family, Item, Side, lined_up, width};
use super::units::Unit;
use crate::table_type::{Shape, TableType};

/// A repeated control that has no place of its own must still turn up within this many pages.
const EARLY_PAGES: usize = 2;
/// The most units that are repeated on a page. More would bury the page's own.
const MOST_REPEATS: usize = 4;

/// Runs of items that stay side by side, in the order of a rack unit.
#[derive(Default)]
pub(super) struct Page {
    pub(super) runs: Vec<Block>,
    /// The run of blanks that keeps its lanes in line with those of other pages. It may be empty.
    pub(super) gap: Option<usize>,
    used: usize,
}

pub(super) struct Dealt {
    pub(super) pages: Vec<Page>,
    /// What a surface with a limit to its pages has no whole position for.
    pub(super) left_over: Vec<Unit>,
}

fn run_of(item: Item) -> Block {
    let priority = item.priority;
    Block { items: vec![item], shape: BlockShape::Loose, is_eq: false, has_bypass: false, priority }
}

impl Page {
    fn add(&mut self, run: Block) {
        self.used += width(&run.items);
        self.runs.push(run);
    }

    fn items(&self) -> impl Iterator<Item = &Item> {
        self.runs.iter().flat_map(|run| &run.items)
    }

    /// Whether the first run starts with the bypass, and so must stay first.
    pub(super) fn has_bypass(&self) -> bool {
        self.runs.first().is_some_and(|run| run.has_bypass)
    }

    fn repeat(&mut self, item: &Item, room: usize) {
        if self.items().any(|it| it.is(item)) {
            return;
        }
        let (run, fits) = (run_of(item.clone()), self.used + item.width() <= room);
        let is_start = item.repeat == Some(Side::Start);
        let gap = self.gap.filter(|&gap| width(&self.runs[gap].items) >= item.width());
        match gap {
            Some(gap) if is_start || !fits => {
                let left = width(&self.runs[gap].items) - item.width();
                self.runs[gap].items = vec![Item::blank(left)];
                self.runs.insert(gap, run);
                self.gap = Some(gap + 1);
            }
            _ if !fits => {}
            _ if is_start && self.gap.is_none() => {
                let is_before = |run: &&Block| run.has_bypass || run.items[0].repeat == item.repeat;
                self.used += item.width();
                self.runs.insert(self.runs.iter().take_while(is_before).count(), run);
            }
            _ => self.add(run),
        }
    }
}

/// The items that go on every page that has room.
pub(super) fn repeats(families: &[Family]) -> Vec<&Item> {
    let blocks = families.iter().flat_map(|family| &family.blocks);
    let items = blocks.filter(|block| !block.has_bypass).flat_map(|block| &block.items);
    items.filter(|item| item.repeat.is_some()).take(MOST_REPEATS).collect()
}

pub(super) fn deal(
    families: &[Family],
    kind: &TableType,
    room: usize,
    most_pages: Option<usize>,
) -> Dealt {
    let repeats = repeats(families);
    let shared = share_bypass_position(families, kind);
    let families = shared.as_deref().unwrap_or(families);
    let dealt = |families: Vec<&Family>| {
        let mut pages = Dealer::deal(&families, room);
        pages.iter_mut().for_each(|page| repeats.iter().for_each(|it| page.repeat(it, room)));
        pages
    };
    let mut best = dealt(families.iter().collect());
    // A surface with a display may save a page by showing a repeated control only where there is room.
    if kind.width.is_some() && best.len() > 1 && !repeats.is_empty() {
        let floats = |family: &&Family| match &family.blocks[..] {
            [Block { items, has_bypass: false, .. }] => {
                items.len() == 1 && repeats.iter().any(|it| it.is(&items[0]))
            }
            _ => false,
        };
        let pages = dealt(families.iter().filter(|family| !floats(family)).collect());
        let early = || pages.iter().take(EARLY_PAGES).flat_map(Page::items);
        if pages.len() < best.len() && repeats.iter().all(|item| early().any(|it| it.is(item))) {
            best = pages;
        }
    }
    match most_pages {
        Some(most) if best.len() > most => deal_tightly(families, room, most),
        _ => Dealt { pages: best, left_over: Vec::new() },
    }
}

/// The HUI's first slot is a switch, so the bypass needs no encoder if the first knob has no switch.
fn share_bypass_position(families: &[Family], kind: &TableType) -> Option<Vec<Family>> {
    let (Shape::Paired { switches_first: true, .. }, [bypass, first, ..]) = (kind.shape, families)
    else {
        return None;
    };
    let (bypass, first) = (&bypass.blocks[0], &first.blocks[0]);
    if !bypass.has_bypass
        || width(&bypass.items) > 1
        || first.shape == BlockShape::Lane
        || first.items[0].unit.strips[0].switch.is_some()
    {
        return None;
    }
    let mut shared = families[1..].to_vec();
    let first = &mut shared[0].blocks[0];
    first.items[0].unit.strips[0].switch = bypass.items[0].unit.strips[0].switch;
    first.has_bypass = true;
    Some(shared)
}

struct Dealer {
    done: Vec<Page>,
    page: Page,
    room: usize,
    has_one_section: bool,
}

impl Dealer {
    fn deal(families: &[&Family], room: usize) -> Vec<Page> {
        let has_one_section = families.iter().filter(|it| it.is_section).count() == 1;
        let mut dealer = Self { done: Vec::new(), page: Page::default(), room, has_one_section };
        families.iter().for_each(|family| dealer.family(family));
        dealer.turn();
        dealer.done
    }

    fn turn(&mut self) {
        if self.page.used > 0 {
            self.done.push(std::mem::take(&mut self.page));
        }
    }

    fn free(&self) -> usize {
        self.room.saturating_sub(self.page.used)
    }

    /// Whether to turn the page now would leave the first with nothing but the bypass and a level.
    fn is_opening(&self) -> bool {
        let is_slight =
            |run: &Block| run.items.len() == 1 && (run.has_bypass || run.items[0].repeat.is_some());
        self.done.is_empty() && self.page.runs.iter().all(is_slight)
    }

    fn family(&mut self, family: &Family) {
        let whole = family.width();
        if whole > self.free() && whole <= self.room && !self.is_opening() {
            self.turn();
        }
        if whole <= self.free() {
            return family.blocks.iter().for_each(|block| self.page.add(block.clone()));
        }
        for rack in family.racks() {
            // Blanks may line the lanes up, so long as a page still holds as many of them.
            let widest = rack.iter().map(|lane| width(&lane.items)).max().unwrap_or(1);
            match lined_up(rack, self.room / (self.room / widest).max(1)) {
                Some(lanes) => self.rack(lanes, family.is_section),
                None => rack.iter().for_each(|block| self.block(block)),
            }
        }
    }

    fn block(&mut self, block: &Block) {
        let whole = width(&block.items);
        let is_loose = block.shape == BlockShape::Loose;
        let runs_on = match whole <= self.room {
            true => is_loose && self.is_opening(),
            false => self.is_opening() || (self.done.is_empty() && block.shape == BlockShape::Lane),
        };
        if whole > self.free() && !runs_on {
            self.turn();
        }
        let mut rest = &block.items[..];
        while let Some(first) = rest.first() {
            if first.width() > self.free() {
                self.turn();
            }
            let mut free = self.free();
            let fits = |item: &&Item| free.checked_sub(item.width()).map(|it| free = it).is_some();
            let count = rest.iter().take_while(fits).count().max(1);
            let has_bypass = block.has_bypass && rest.len() == block.items.len();
            self.page.add(Block { items: rest[..count].to_vec(), has_bypass, ..*block });
            rest = &rest[count..];
        }
    }

    /// Lanes of one width end at the end of a page, so that they have the same slots on every page.
    fn rack(&mut self, lanes: Vec<Block>, is_section: bool) {
        let each = width(&lanes[0].items);
        let is_main = self.done.is_empty() && is_section && self.has_one_section;
        let wanted =
            if is_main || self.is_opening() { 1 } else { lanes.len().min(self.room / each) };
        if self.free() < wanted * each || self.page.gap.is_some() {
            // The switch for the whole EQ goes with its bands.
            let is_switch = |run: &mut Block| {
                run.is_eq
                    && run.shape == BlockShape::Loose
                    && !run.has_bypass
                    && width(&run.items) <= self.room % each
            };
            let switch = self.page.runs.pop_if(is_switch);
            self.page.used -= switch.as_ref().map_or(0, |run| width(&run.items));
            self.turn();
            switch.into_iter().for_each(|run| self.page.add(run));
        }
        let is_on_one_page = self.free() >= lanes.len() * each;
        for lane in lanes {
            if self.free() < each {
                self.turn();
            }
            if self.page.gap.is_none() && !is_on_one_page {
                self.page.gap = Some(self.page.runs.len());
                let gap = run_of(Item::blank(self.free() % each));
                self.page.add(Block { priority: lane.priority, ..gap });
            }
            self.page.add(lane);
        }
    }
}

/// Reaching a parameter matters more than keeping its group whole.
pub(super) fn deal_tightly(families: &[Family], room: usize, most_pages: usize) -> Dealt {
    let mut pages: Vec<Page> = std::iter::repeat_with(Page::default).take(most_pages).collect();
    let mut left_over = Vec::new();
    let mut blocks = Vec::from_iter(families.iter().flat_map(|family| &family.blocks));
    // An output level comes last, but must not be what is left off.
    blocks.sort_by_key(|it| {
        !(it.has_bypass || (it.items.len() == 1 && it.items[0].repeat.is_some()))
    });
    for block in blocks {
        for (index, item) in block.items.iter().enumerate() {
            let has_bypass = block.has_bypass && index == 0;
            match pages.iter_mut().find(|page| page.used + item.width() <= room) {
                Some(page) => page.add(Block { has_bypass, ..run_of(item.clone()) }),
                None => left_over.push(item.unit.clone()),
            }
        }
    }
    pages.retain(|page| page.used > 0);
    Dealt { pages, left_over }
}
