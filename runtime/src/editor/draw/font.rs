//! A font's glyphs as masks.

use std::collections::HashMap;

use ab_glyph_rasterizer::{Rasterizer, point};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::path::{beside, bounds};
use crate::editor::Point;
use crate::editor::geometry::Region;

/// A glyph starts on one of so many places within a pixel.
pub(super) const PHASES: f32 = 3.0;
/// The masks are thrown away when there are this many, as there come to be while resizing.
const MOST_MASKS: usize = 4096;

pub(in crate::editor) struct Font {
    face: Face<'static>,
    /// How much each side of a stroke is widened, in ems, for plain and for bold text.
    swell: [f32; 2],
    masks: HashMap<(u16, u32, bool, u8), Option<Mask>>,
}

/// How much of each pixel a glyph covers. Its region counts from the pen.
pub(super) struct Mask {
    pub(super) region: Region,
    pub(super) coverage: Vec<u8>,
}

impl Font {
    /// The usual font has only a light weight, from which the other two are made.
    pub(in crate::editor) fn new(own: Option<&'static [u8]>) -> Self {
        let usual = || Face::parse(epaint_default_fonts::UBUNTU_LIGHT, 0).expect("it is a font");
        let (face, swell) = match own.and_then(|bytes| Face::parse(bytes, 0).ok()) {
            Some(face) => (face, [0.0, 0.016]),
            None => (usual(), [0.013, 0.03]),
        };
        Self { face, swell, masks: HashMap::new() }
    }

    /// The width of `text`, in ems.
    pub(in crate::editor) fn width(&self, text: &str, bold: bool) -> f32 {
        text.chars().map(|character| self.glyph(character, bold).1).sum()
    }

    /// A character's glyph, and how far it moves the pen, in ems.
    pub(super) fn glyph(&self, character: char, bold: bool) -> (GlyphId, f32) {
        let character = if character.is_whitespace() { ' ' } else { character };
        let glyph = self.face.glyph_index(character).unwrap_or_default();
        let advance = f32::from(self.face.glyph_hor_advance(glyph).unwrap_or(0));
        (glyph, advance / f32::from(self.face.units_per_em()) + self.swell[usize::from(bold)])
    }

    /// `None` for a glyph with no ink. `size` is in pixels.
    pub(super) fn mask(
        &mut self,
        glyph: GlyphId,
        size: f32,
        bold: bool,
        phase: u8,
    ) -> Option<&Mask> {
        if self.masks.len() >= MOST_MASKS {
            self.masks.clear();
        }
        let make = || {
            let scale = size / f32::from(self.face.units_per_em());
            let mut outline = Outline { scale, shift: f32::from(phase) / PHASES, contours: vec![] };
            self.face.outline_glyph(glyph, &mut outline)?;
            outline.swell(self.swell[usize::from(bold)] * size);
            outline.to_mask()
        };
        self.masks.entry((glyph.0, size.to_bits(), bold, phase)).or_insert_with(make).as_ref()
    }
}

/// A glyph as straight lines, in pixels.
struct Outline {
    scale: f32,
    shift: f32,
    contours: Vec<Vec<Point>>,
}

impl Outline {
    fn place(&self, x: f32, y: f32) -> Point {
        [x * self.scale + self.shift, -y * self.scale]
    }

    /// Adds a Bézier curve from the pen.
    fn curve(&mut self, controls: &[Point]) {
        const STEPS: u8 = 6;
        let Some(contour) = self.contours.last_mut() else { return };
        let start = Vec::from_iter(contour.last().into_iter().chain(controls).copied());
        for along in (1..=STEPS).map(|step| f32::from(step) / f32::from(STEPS)) {
            let mut points = start.clone();
            while points.len() > 1 {
                let between = |ends: &[Point]| {
                    [0, 1].map(|axis| ends[0][axis] * (1.0 - along) + ends[1][axis] * along)
                };
                points = points.windows(2).map(between).collect();
            }
            contour.extend(points);
        }
    }

    fn edges(&self) -> impl Iterator<Item = (&Point, &Point)> {
        self.contours.iter().flat_map(|points| points.iter().zip(points.iter().cycle().skip(1)))
    }

    /// Moves every edge outwards. Which side that is differs between TrueType and PostScript.
    fn swell(&mut self, distance: f32) {
        let area: f32 = self.edges().map(|(from, to)| from[0] * to[1] - to[0] * from[1]).sum();
        for points in &mut self.contours {
            points.dedup();
            if points.len() > 1 && points.first() == points.last() {
                points.pop();
            }
            let count = points.len();
            let moved = |at| {
                let corner = [at + count - 1, at, at + 1].map(|index| points[index % count]);
                beside(corner, distance.copysign(area))
            };
            *points = (0..count).map(moved).collect();
        }
    }

    fn to_mask(&self) -> Option<Mask> {
        let tight = bounds(&self.contours.concat())?;
        let region = Region { left: tight.left - 1, right: tight.right + 1, ..tight };
        let (width, height) = (region.right - region.left, region.bottom - region.top);
        let mut rasterizer = Rasterizer::new(width as usize, height as usize);
        let local = |[x, y]: &Point| point(x - region.left as f32, y - region.top as f32);
        self.edges().for_each(|(from, to)| rasterizer.draw_line(local(from), local(to)));
        let mut coverage = Vec::with_capacity((width * height) as usize);
        rasterizer.for_each_pixel(|_, amount| coverage.push((amount * 255.0) as u8));
        Some(Mask { region, coverage })
    }
}

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.contours.push(vec![self.place(x, y)]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let end = self.place(x, y);
        self.contours.last_mut().into_iter().for_each(|contour| contour.push(end));
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.curve(&[self.place(x1, y1), self.place(x, y)]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.curve(&[self.place(x1, y1), self.place(x2, y2), self.place(x, y)]);
    }

    fn close(&mut self) {}
}
