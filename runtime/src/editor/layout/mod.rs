//! Where everything in the window is.

mod automatic;
mod packing;

use super::design::{Control, Item, Part};
use super::draw::Font;
use super::{Point, Rect, Source};

const GRIP: f32 = 14.0;

pub(super) struct Layout {
    pub(super) size: [f32; 2],
    /// From back to front.
    pub(super) items: Vec<Item>,
    /// For each item, the page that it is on, unless it is on all.
    page_of: Vec<Option<usize>>,
    /// For each item, whether it can be drawn once: it is still, and in front of nothing that moves.
    pub(super) is_backdrop: Vec<bool>,
    /// The name of each page. There is at least one.
    pub(super) pages: Vec<String>,
}

/// The size of a plug-in's window, before it is zoomed.
pub(crate) fn natural_size(source: &Source) -> [f32; 2] {
    Layout::of(source, &Font::new(source.design.font)).size
}

impl Layout {
    pub(super) fn of(source: &Source, font: &Font) -> Self {
        let (items, page_of, is_backdrop) = Default::default();
        let size = source.design.size.unwrap_or_default().map(|side| side.max(GRIP));
        let mut layout = Self { size, items, page_of, is_backdrop, pages: vec![String::new()] };
        match source.design.size {
            Some(_) => source.design.items.iter().for_each(|&item| layout.add(source, item, None)),
            None => automatic::arrange(&mut layout, source, font),
        }
        let [width, height] = layout.size;
        let area = Rect::new(width - GRIP, height - GRIP, GRIP, GRIP);
        layout.add(source, Item { area, part: Part::Grip, enabled: true }, None);
        layout
    }

    fn add(&mut self, source: &Source, item: Item, page: Option<usize>) {
        if let Part::Control(index, Control::Knob) = item.part
            && source.design.strip_for(index, Control::Knob).is_none()
        {
            self.add(source, Item { part: Part::KnobBody, ..item }, page);
        }
        let covers_motion = || {
            let mut behind = self.on_page(page.unwrap_or(0));
            behind.any(|(at, other)| !self.is_backdrop[at] && other.area.overlaps(item.area))
        };
        self.is_backdrop.push(item.part.is_still() && !covers_motion());
        self.items.push(item);
        self.page_of.push(page);
    }

    /// The items that show on a page, each with its place in the list.
    pub(super) fn on_page(&self, page: usize) -> impl DoubleEndedIterator<Item = (usize, &Item)> {
        let shows =
            move |(place, _): &(usize, _)| self.page_of[*place].is_none_or(|own| own == page);
        self.items.iter().enumerate().filter(shows)
    }

    /// The items that take clicks.
    pub(super) fn active(&self, page: usize) -> impl DoubleEndedIterator<Item = (usize, &Item)> {
        self.on_page(page).filter(|(_, item)| {
            let only_shows = item.part.is_still()
                || matches!(
                    item.part,
                    Part::Meter(..) | Part::Reading(_) | Part::Control(_, Control::Text(_))
                );
            item.enabled && !only_shows
        })
    }

    /// The front one of those at a point.
    pub(super) fn active_at(&self, page: usize, point: Point) -> Option<usize> {
        self.active(page).rfind(|(_, item)| item.area.contains(point)).map(|(place, _)| place)
    }
}
