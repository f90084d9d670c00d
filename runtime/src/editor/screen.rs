//! The window's pixels, and which of them are out of date. Nothing else is drawn.

use super::design::Part;
use super::draw::{Canvas, Look, Painter};
use super::geometry::Region;
use super::{Context, Editor, Point, Rect};
use crate::panics::guard;

/// How far outside its area an item may draw, for a ring or a shadow.
const OVERHANG: f32 = 3.0;
/// A host that asks for more than this gets the top left corner.
const LONGEST_SIDE: u32 = 8192;

pub(super) struct Screen {
    pub(super) size: [u32; 2],
    /// Pixels to a unit, and where the window's corner is. The window is centred in other shapes.
    pub(super) scale: f32,
    origin: Point,
    /// Rows of `0xFFRRGGBB`.
    pixels: Vec<u32>,
    /// All that never changes. It is empty until it has been drawn.
    backdrop: Vec<u32>,
    damaged: Vec<Region>,
}

impl Screen {
    pub(super) fn new(size: [u32; 2], natural: [f32; 2]) -> Self {
        let size = size.map(|side| side.clamp(1, LONGEST_SIDE));
        let scale = (size[0] as f32 / natural[0]).min(size[1] as f32 / natural[1]);
        let origin = [0, 1].map(|axis| ((size[axis] as f32 - natural[axis] * scale) / 2.0).floor());
        let (pixels, backdrop, damaged) = Default::default();
        Self { size, scale, origin: origin.map(|side| side.max(0.0)), pixels, backdrop, damaged }
    }

    pub(super) fn to_units(&self, pixel: Point) -> Point {
        [0, 1].map(|axis| (pixel[axis] - self.origin[axis]) / self.scale)
    }

    pub(super) fn to_pixels(&self, point: Point) -> Point {
        [0, 1].map(|axis| point[axis] * self.scale + self.origin[axis])
    }

    fn region_of(&self, area: Rect) -> Option<Region> {
        let [x, y] = self.to_pixels([area.x, area.y]);
        Region::covering(Rect::new(x, y, area.width * self.scale, area.height * self.scale))
            .intersection(Region::of_size(self.size))
    }

    pub(super) fn damage(&mut self, area: Rect) {
        let Some(region) = self.region_of(area.inset(-OVERHANG)) else { return };
        match self.damaged.iter_mut().find(|other| other.intersection(region).is_some()) {
            Some(other) => *other = other.union(region),
            None => self.damaged.push(region),
        }
    }

    /// For when the items are no longer the same ones.
    pub(super) fn start_over(&mut self) {
        self.backdrop.clear();
    }
}

impl Editor {
    pub(crate) fn needs_drawing(&self) -> bool {
        self.screen.backdrop.is_empty() || !self.screen.damaged.is_empty()
    }

    /// Rows of `0xFFRRGGBB`, and their width and number.
    pub(crate) fn pixels(&self) -> (&[u32], [u32; 2]) {
        (&self.screen.pixels, self.screen.size)
    }

    /// Brings the pixels up to date, and returns the regions that it drew.
    pub(crate) fn draw(&mut self) -> Vec<Region> {
        let whole = Region::of_size(self.screen.size);
        if self.screen.backdrop.is_empty() {
            let count = whole.right as usize * whole.bottom as usize;
            self.screen.pixels = vec![self.source.design.theme.background.0; count];
            self.draw_items(whole, true);
            self.screen.backdrop.clone_from(&self.screen.pixels);
            self.screen.damaged = vec![whole];
        }
        let damaged = std::mem::take(&mut self.screen.damaged);
        for &region in &damaged {
            region.copy(&self.screen.backdrop, &mut self.screen.pixels, self.screen.size[0]);
            self.draw_items(region, false);
            if let Some(menu) = &self.interaction.menu {
                let Screen { pixels, size, scale, origin, .. } = &mut self.screen;
                let tools = &mut self.tools;
                menu.draw(&mut Canvas::new(pixels, size[0], region, *origin, *scale, tools));
            }
        }
        damaged
    }

    fn draw_items(&mut self, region: Region, is_backdrop: bool) {
        let mut failed = Vec::new();
        let [x, y] = self.screen.to_units([region.left as f32, region.top as f32]);
        let [right, bottom] = self.screen.to_units([region.right as f32, region.bottom as f32]);
        let near = Rect::new(x, y, right - x, bottom - y).inset(-OVERHANG);
        for (place, item) in self.layout.on_page(self.page) {
            if self.layout.is_backdrop[place] != is_backdrop || !item.area.overlaps(near) {
                continue;
            }
            let view = self.views.iter_mut().find(|(own, _)| *own == place);
            let (reach, corner) = match (&view, item.part) {
                (Some(_), _) => (item.area, [item.area.x, item.area.y]),
                // It reaches across a window that is wider than was asked for.
                (None, Part::Header) => (item.area.inset(-4096.0), [0.0; 2]),
                (None, _) => (item.area.inset(-OVERHANG), [0.0; 2]),
            };
            let clip = self.screen.region_of(reach).and_then(|own| own.intersection(region));
            let Some(clip) = clip else { continue };
            let origin = self.screen.to_pixels(corner);
            let Screen { pixels, size, scale, .. } = &mut self.screen;
            let mut canvas = Canvas::new(pixels, size[0], clip, origin, *scale, &mut self.tools);
            if let Some((_, view)) = view {
                let context = Context::new(&self.source, item, self.interaction.modifiers);
                failed
                    .extend(guard(|| view.draw(&mut canvas, &context)).is_none().then_some(place));
                continue;
            }
            let look: Look = self.interaction.look_of(place);
            let preset = self.preset.map_or("Custom", |number| self.source.preset_name(number));
            Painter {
                canvas,
                look,
                source: &self.source,
                values: &self.values,
                levels: &self.levels,
                preset,
                page: &self.layout.pages[self.page],
            }
            .item(item);
        }
        failed.into_iter().for_each(|place| self.retire_view(place));
    }
}
