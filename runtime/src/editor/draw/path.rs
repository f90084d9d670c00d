//! Lines, arcs and polygons.

use std::f32::consts::{FRAC_PI_2, PI, TAU};

use ab_glyph_rasterizer::{Rasterizer, point};

use super::Canvas;
use super::canvas::paint;
use crate::editor::geometry::Region;
use crate::editor::{Color, Point, Rect};

impl Canvas<'_> {
    /// Fills the shape that has these corners. Nothing is drawn if one is not a finite number.
    pub fn polygon(&mut self, corners: &[Point], color: Color) {
        let corners = Vec::from_iter(corners.iter().map(|&corner| self.to_pixels(corner)));
        let region = bounds(&corners).and_then(|own| own.intersection(self.target.clip));
        let Some(Region { left, top, right, bottom }) = region else { return };
        // A spare column at each side takes all that is cut off there.
        let width = (right - left) as usize + 2;
        let rasterizer = &mut self.tools.rasterizer;
        rasterizer.reset(width, (bottom - top) as usize);
        let local = |[x, y]: Point| [x - (left - 1) as f32, y - top as f32];
        for (&from, &to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
            add_edge(rasterizer, local(from), local(to), [0.5, width as f32 - 1.0]);
        }
        let target = &mut self.target;
        rasterizer.for_each_pixel(|index, coverage| {
            if coverage > 0.004 {
                let (x, y) = (left - 1 + (index % width) as i32, top + (index / width) as i32);
                if (left..right).contains(&x) {
                    let coverage = (coverage.min(1.0) * 256.0 + 0.5) as u32;
                    paint(&mut target.span(y, x, x + 1)[0], color, coverage);
                }
            }
        });
    }

    /// Draws a line through these points, with round ends.
    pub fn line(&mut self, points: &[Point], width: f32, color: Color) {
        let mut points = points.to_vec();
        points.dedup();
        let mut outline = Vec::with_capacity(2 * points.len() + 12);
        // Out along one side and round the end, and then the same on the way back.
        for _ in 0..2 {
            let [.., before, end] = points[..] else { return };
            outline.extend((0..points.len()).map(|at| {
                let (from, to) = (at.saturating_sub(1), (at + 1).min(points.len() - 1));
                beside([points[from], points[at], points[to]], width / 2.0)
            }));
            let heading = (end[1] - before[1]).atan2(end[0] - before[0]) + FRAC_PI_2;
            let cap = |step| around(end, width / 2.0, heading - FRAC_PI_2 + PI * step as f32 / 6.0);
            outline.extend((1..6).map(cap));
            points.reverse();
        }
        self.polygon(&outline, color);
    }

    /// Draws part of a circle between two angles, which are in radians, clockwise from the top.
    pub fn arc(&mut self, center: Point, radius: f32, angles: [f32; 2], width: f32, color: Color) {
        let [from, to] = angles;
        let sweep = (to - from).clamp(-TAU, TAU);
        // So many that no chord is a tenth of a pixel from the circle.
        let steps = (sweep.abs() * (radius * self.scale).sqrt() * 1.1).clamp(0.0, 500.0) as u16 + 1;
        let at = |step| around(center, radius, from + sweep * f32::from(step) / f32::from(steps));
        self.line(&Vec::from_iter((0..=steps).map(at)), width, color);
    }

    /// Draws the edge of a rounded rectangle.
    pub(super) fn ring(&mut self, area: Rect, radius: f32, width: f32, color: Color) {
        let inner = area.inset(radius.min(area.width / 2.0).min(area.height / 2.0));
        let (x, y, right, bottom) = (inner.x, inner.y, inner.right(), inner.bottom());
        let mut points = Vec::new();
        for (quarter, corner) in (0..).zip([[right, y], [right, bottom], [x, bottom], [x, y]]) {
            let angle = |step: i16| FRAC_PI_2 * (f32::from(4_i16 * quarter + step) / 4.0);
            points.extend((0..=4).map(|step| around(corner, inner.x - area.x, angle(step))));
        }
        points.push(points[0]);
        self.line(&points, width, color);
    }
}

/// The point at an angle, clockwise from the top.
pub(super) fn around([x, y]: Point, radius: f32, angle: f32) -> Point {
    let (sine, cosine) = angle.sin_cos();
    [x + radius * sine, y - radius * cosine]
}

/// The point that is `distance` to the left of both stretches of a path, at the middle of three.
pub(super) fn beside([from, at, to]: [Point; 3], distance: f32) -> Point {
    let normal = |a: Point, b: Point| {
        let (x, y) = (b[0] - a[0], b[1] - a[1]);
        let length = (x * x + y * y).sqrt();
        (length > 0.0).then(|| [y / length, -x / length])
    };
    let (first, second) = (normal(from, at), normal(at, to));
    let [a, b] = [first.or(second), second.or(first)].map(Option::unwrap_or_default);
    // At a sharp turn the two sides would meet far away.
    let stretch = distance / (1.0 + a[0] * b[0] + a[1] * b[1]).max(0.5);
    [at[0] + (a[0] + b[0]) * stretch, at[1] + (a[1] + b[1]) * stretch]
}

pub(super) fn bounds(points: &[Point]) -> Option<Region> {
    let (mut low, mut high) = (*points.first()?, *points.first()?);
    for point in points {
        if !(point[0].is_finite() && point[1].is_finite()) {
            return None;
        }
        low = [low[0].min(point[0]), low[1].min(point[1])];
        high = [high[0].max(point[0]), high[1].max(point[1])];
    }
    Some(Region::covering(Rect::new(low[0], low[1], high[0] - low[0], high[1] - low[1])))
}

/// The rasterizer does not cut at its sides, so a part beyond one is pressed flat against it.
fn add_edge(rasterizer: &mut Rasterizer, from: Point, to: Point, [left, right]: [f32; 2]) {
    let mut start = point(from[0].clamp(left, right), from[1]);
    for side in if from[0] < to[0] { [left, right] } else { [right, left] } {
        if (from[0] < side) != (to[0] < side) {
            let along = (side - from[0]) / (to[0] - from[0]);
            let crossing = point(side, from[1] + (to[1] - from[1]) * along);
            add_upright(rasterizer, [start, crossing]);
            start = crossing;
        }
    }
    add_upright(rasterizer, [start, point(to[0].clamp(left, right), to[1])]);
}

/// Cuts an edge at the top and the bottom. From far outside, rounding would carry it past a side.
fn add_upright(rasterizer: &mut Rasterizer, [from, to]: [ab_glyph_rasterizer::Point; 2]) {
    let height = rasterizer.dimensions().1 as f32;
    let cut = |end: ab_glyph_rasterizer::Point| {
        let y = end.y.clamp(0.0, height);
        let along = ((y - from.y) / (to.y - from.y)).clamp(0.0, 1.0);
        if y == end.y { end } else { point(from.x + (to.x - from.x) * along, y) }
    };
    if from.y != to.y {
        rasterizer.draw_line(cut(from), cut(to));
    }
}
