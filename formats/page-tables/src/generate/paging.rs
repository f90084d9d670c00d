//! Deals blocks to pages: it is better to leave blanks than to split related controls.

use super::blocks::{Block, Item, Side, width};
use super::units::Unit;
use crate::table_type::{Shape, TableType};

/// How many earlier pages a group may go back to, to fill a gap.
const LOOK_BACK: usize = 2;
/// A repeated control that has no place of its own must still turn up within this many pages.
const EARLY_PAGES: usize = 2;
/// The most units that are repeated on a page. More would bury the page's own.
const MOST_REPEATS: usize = 4;

/// Runs of items that stay side by side, in the order of a rack unit.
#[derive(Default)]
pub(super) struct Page {
    pub(super) runs: Vec<Vec<Item>>,
    /// Whether the first run starts with the bypass, and so must stay first.
    pub(super) has_bypass: bool,
    used: usize,
}

pub(super) struct Dealt {
    pub(super) pages: Vec<Page>,
    /// What a surface with a limit to its pages has no whole position for.
    pub(super) left_over: Vec<Unit>,
}

impl Page {
    fn add(&mut self, items: &[Item], has_bypass: bool) {
        self.used += width(items);
        self.has_bypass |= has_bypass;
        self.runs.push(items.to_vec());
    }

    fn has(&self, item: &Item) -> bool {
        self.runs.iter().flatten().any(|it| it.is(item))
    }

    fn has_only_bypass(&self) -> bool {
        self.has_bypass && self.used == 1
    }
}

pub(super) fn deal(
    blocks: &[Block],
    kind: &TableType,
    room: usize,
    most_pages: Option<usize>,
) -> Dealt {
    let items = blocks.iter().filter(|block| !block.has_bypass).flat_map(|block| &block.items);
    let repeats: Vec<_> = items.filter(|item| item.repeat.is_some()).take(MOST_REPEATS).collect();
    let shared = share_bypass_position(blocks, kind);
    let blocks = shared.as_deref().unwrap_or(blocks);

    let mut best = deal_in_order(blocks.iter(), room, 0);
    fill_with_repeats(&mut best, &repeats, room);
    // A surface with no display must follow the plug-in's order. The others may save pages by
    // filling gaps, and by showing a repeated control only where there is room for it.
    for (look_back, floating) in [(LOOK_BACK, false), (0, true), (LOOK_BACK, true)] {
        if kind.width.is_none() || best.len() < 2 || (floating && repeats.is_empty()) {
            continue;
        }
        let is_repeat = |item: &Item| repeats.iter().any(|it| it.is(item));
        let floats = |block: &Block| {
            floating && !block.has_bypass && block.items.len() == 1 && is_repeat(&block.items[0])
        };
        let mut pages =
            deal_in_order(blocks.iter().filter(|block| !floats(block)), room, look_back);
        fill_with_repeats(&mut pages, &repeats, room);
        let is_early = |item: &&Item| pages.iter().take(EARLY_PAGES).any(|page| page.has(item));
        if pages.len() < best.len() && (!floating || repeats.iter().all(is_early)) {
            best = pages;
        }
    }
    match most_pages {
        Some(most) if best.len() > most => deal_tightly(blocks, room, most),
        _ => Dealt { pages: best, left_over: Vec::new() },
    }
}

/// The HUI's first slot is a switch, so the bypass needs no encoder if the first knob has no switch.
fn share_bypass_position(blocks: &[Block], kind: &TableType) -> Option<Vec<Block>> {
    let (Shape::Paired { switches_first: true, .. }, [bypass, first, ..]) = (kind.shape, blocks)
    else {
        return None;
    };
    if !bypass.has_bypass
        || width(&bypass.items) > 1
        || first.items[0].unit.strips[0].switch.is_some()
    {
        return None;
    }
    let mut shared = blocks[1..].to_vec();
    shared[0].items[0].unit.strips[0].switch = bypass.items[0].unit.strips[0].switch;
    shared[0].has_bypass = true;
    Some(shared)
}

fn deal_in_order<'a>(
    blocks: impl Iterator<Item = &'a Block>,
    room: usize,
    look_back: usize,
) -> Vec<Page> {
    let mut pages: Vec<Page> = Vec::new();
    for block in blocks {
        let is_whole = width(&block.items) <= room;
        let look_back = if block.is_named && is_whole { look_back } else { 0 };
        for (index, run) in runs(&block.items, room).into_iter().enumerate() {
            let fits = |&page: &usize| pages[page].used + width(run) <= room;
            let lonely = pages
                .first()
                .filter(|page| page.has_only_bypass() && (is_whole || pages.len() == 1))
                .map(|_| 0);
            let recent = pages.len().saturating_sub(look_back + 1)..pages.len();
            // A block that needs several pages starts on a fresh one.
            let recent = recent.filter(|_| is_whole || index > 0);
            let page = lonely.into_iter().chain(recent).find(fits).unwrap_or_else(|| {
                pages.push(Page::default());
                pages.len() - 1
            });
            pages[page].add(run, block.has_bypass && index == 0);
        }
    }
    pages
}

/// The items in pieces that each fit a page: whole, or else by band, or else one by one.
fn runs(items: &[Item], room: usize) -> Vec<&[Item]> {
    if width(items) <= room {
        return vec![items];
    }
    let bands = items.chunk_by(|a, b| a.band.is_some() && a.band == b.band);
    bands.flat_map(|band| band.chunks(if width(band) <= room { band.len() } else { 1 })).collect()
}

fn fill_with_repeats(pages: &mut [Page], repeats: &[&Item], room: usize) {
    for page in pages {
        let mut start = usize::from(page.has_bypass);
        for &item in repeats {
            if page.used + item.width() <= room && !page.has(item) {
                let at = if item.repeat == Some(Side::Start) { start } else { page.runs.len() };
                start += usize::from(item.repeat == Some(Side::Start));
                page.runs.insert(at, vec![item.clone()]);
                page.used += item.width();
            }
        }
    }
}

/// Reaching a parameter matters more than keeping its group whole.
fn deal_tightly(blocks: &[Block], room: usize, most_pages: usize) -> Dealt {
    let mut pages: Vec<Page> = std::iter::repeat_with(Page::default).take(most_pages).collect();
    let mut left_over = Vec::new();
    for block in blocks {
        for (index, item) in block.items.iter().enumerate() {
            match pages.iter_mut().find(|page| page.used + item.width() <= room) {
                Some(page) => page.add(std::slice::from_ref(item), block.has_bypass && index == 0),
                None => left_over.push(item.unit.clone()),
            }
        }
    }
    pages.retain(|page| page.used > 0);
    Dealt { pages, left_over }
}
