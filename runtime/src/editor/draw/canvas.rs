//! The surface that everything is drawn on, and its rectangles and circles.

use super::Tools;
use crate::editor::geometry::Region;
use crate::editor::theme::blend;
use crate::editor::{Color, Point, Rect, Theme};

/// What a [`View`](crate::editor::View) draws on. Edges are smooth at any size of window, and
/// nothing shows outside the view.
pub struct Canvas<'a> {
    pub(super) target: Target<'a>,
    pub(super) origin: Point,
    pub(super) scale: f32,
    pub(super) tools: &'a mut Tools,
}

/// The pixels that may be changed.
pub(super) struct Target<'a> {
    pixels: &'a mut [u32],
    stride: usize,
    pub(super) clip: Region,
}

impl Target<'_> {
    /// A stretch of a row, which must be within the clip.
    #[inline]
    pub(super) fn span(&mut self, y: i32, left: i32, right: i32) -> &mut [u32] {
        &mut self.pixels[y as usize * self.stride..][left as usize..right as usize]
    }
}

/// Lays `color` over a pixel, with a coverage from 0 to 256.
#[inline]
pub(super) fn paint(pixel: &mut u32, color: Color, coverage: u32) {
    *pixel = blend(*pixel, color.0 | 0xFF00_0000, (color.weight() * coverage) >> 8);
}

impl<'a> Canvas<'a> {
    pub(in crate::editor) fn new(
        pixels: &'a mut [u32],
        stride: u32,
        clip: Region,
        origin: Point,
        scale: f32,
        tools: &'a mut Tools,
    ) -> Self {
        Self { target: Target { pixels, stride: stride as usize, clip }, origin, scale, tools }
    }

    /// The window's colours.
    pub fn theme(&self) -> Theme {
        self.tools.theme
    }

    /// Fills a rectangle. Its edges go to whole pixels, so that a thin one is a sharp line.
    pub fn fill(&mut self, area: Rect, color: Color) {
        self.rounded(area, 0.0, color);
    }

    /// Fills a rectangle with round corners.
    pub fn rounded(&mut self, area: Rect, radius: f32, color: Color) {
        self.shade(self.snapped(area), radius * self.scale, 1.0, [color; 2]);
    }

    /// Fills a circle.
    pub fn circle(&mut self, center: Point, radius: f32, color: Color) {
        self.ball(center, radius, [color; 2]);
    }

    /// A circle that goes from one colour at its top to another at its bottom.
    pub(super) fn ball(&mut self, center: Point, radius: f32, colors: [Color; 2]) {
        let side = 2.0 * radius * self.scale;
        self.shade(Rect::around(self.to_pixels(center), side, side), side, 1.0, colors);
    }

    /// A rounded rectangle with a line around it.
    pub(in crate::editor) fn plate(&mut self, area: Rect, radius: f32, face: Color, edge: Color) {
        let (outer, line) = (self.snapped(area), self.scale.round().max(1.0));
        self.shade(outer, radius * self.scale, 1.0, [edge; 2]);
        self.shade(outer.inset(line), radius * self.scale - line, 1.0, [face; 2]);
    }

    /// A shadow whose edge fades over `blur`, half of it outside the area.
    pub(in crate::editor) fn shadow(&mut self, area: Rect, radius: f32, blur: f32, opacity: f32) {
        let color = Color::BLACK.with_opacity(opacity);
        self.shade(self.snapped(area), radius * self.scale, blur * self.scale, [color; 2]);
    }

    pub(super) fn to_pixels(&self, [x, y]: Point) -> Point {
        [self.origin[0] + x * self.scale, self.origin[1] + y * self.scale]
    }

    /// In whole pixels, and at least one if it has any size.
    pub(super) fn snapped(&self, area: Rect) -> Rect {
        let [left, top] = self.to_pixels([area.x, area.y]).map(f32::round);
        let [right, bottom] = self.to_pixels([area.right(), area.bottom()]).map(f32::round);
        let side = |pixels: f32, units: f32| if units > 0.0 { pixels.max(1.0) } else { 0.0 };
        Rect::new(left, top, side(right - left, area.width), side(bottom - top, area.height))
    }

    /// Fills a rounded rectangle, in pixels. Only those near its edge need their distance from it.
    fn shade(&mut self, area: Rect, radius: f32, fade: f32, [top, bottom]: [Color; 2]) {
        let reach = Region::covering(area.inset(-(fade - 1.0) / 2.0));
        let Some(region) = reach.intersection(self.target.clip) else { return };
        let radius = radius.max(fade / 2.0).min(area.width.min(area.height) / 2.0);
        let ([middle, level], solid) = (area.center(), radius - fade / 2.0);
        let straight = [area.width / 2.0 - radius, area.height / 2.0 - radius];
        for y in region.top..region.bottom {
            let color = top.mix(bottom, (y as f32 - area.y) / area.height);
            let down = ((y as f32 + 0.5 - level).abs() - straight[1]).max(0.0);
            let half = straight[0] + (solid * solid - down * down).max(0.0).sqrt();
            let (first, last) = if down <= solid {
                ((middle - half - 0.5).ceil() as i32, (middle + half + 0.5) as i32)
            } else {
                (region.left, region.left)
            };
            let first = first.clamp(region.left, region.right);
            let last = last.clamp(first, region.right);
            match color.weight() {
                256 => self.target.span(y, first, last).fill(color.0),
                _ => self.target.span(y, first, last).iter_mut().for_each(|p| paint(p, color, 256)),
            }
            for (left, right) in [(region.left, first), (last, region.right)] {
                for (x, pixel) in (left..).zip(self.target.span(y, left, right)) {
                    let across = ((x as f32 + 0.5 - middle).abs() - straight[0]).max(0.0);
                    let outside = (across * across + down * down).sqrt() - radius;
                    let coverage = (0.5 - outside / fade).clamp(0.0, 1.0);
                    paint(pixel, color, (coverage * 256.0) as u32);
                }
            }
        }
    }
}
