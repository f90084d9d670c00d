//! Lines of text, made to fit their room.

use super::Canvas;
use super::canvas::paint;
use super::font::PHASES;
use crate::editor::design::Lettering;
use crate::editor::geometry::Region;
use crate::editor::{Color, Rect};

/// Text that is too long is shrunk to this much of its size before it is cut.
const SMALLEST: f32 = 0.8;
/// The height of capitals, which are what is centred, in ems.
const CAPITALS: f32 = 0.7;
const LEADING: f32 = 1.25;
/// No glyph is drawn taller than this many pixels.
const LARGEST: f32 = 1024.0;

/// Where text lies between the sides of its room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Align {
    /// At the left.
    Left,
    /// In the middle.
    Center,
    /// At the right.
    Right,
}

impl Canvas<'_> {
    /// Writes a line, half way down `area`. One that is too long is shrunk a little, and then cut.
    pub fn text(&mut self, area: Rect, text: &str, size: f32, align: Align, color: Color) {
        self.letter(area, text, Lettering { size, align, color: Some(color), bold: false });
    }

    pub(in crate::editor) fn letter(&mut self, area: Rect, text: &str, style: Lettering) {
        let ems = self.tools.font.width(text, style.bold);
        let size = style.size.min(area.width / ems).max(style.size * SMALLEST);
        if ems * size <= area.width + 0.01 {
            return self.write(area, text, ems, Lettering { size, ..style });
        }
        let mut width = self.tools.font.width("…", style.bold);
        let fits = |character: &char| {
            width += self.tools.font.glyph(*character, style.bold).1;
            width * size <= area.width
        };
        let cut = text.chars().take_while(fits).collect::<String>().trim_end().to_owned() + "…";
        self.write(
            area,
            &cut,
            self.tools.font.width(&cut, style.bold),
            Lettering { size, ..style },
        );
    }

    /// Breaks text into as many lines as there is room for.
    pub(super) fn paragraph(&mut self, area: Rect, text: &str, style: Lettering) {
        let pitch = style.size * LEADING;
        let most = (area.height / pitch) as usize;
        if most < 2 {
            return self.letter(area, text, style);
        }
        let mut lines: Vec<String> = Vec::new();
        for written in text.split(['\r', '\n']) {
            for (number, word) in written.split(' ').enumerate() {
                let is_full = lines.len() >= most;
                let fits =
                    |line: &str| self.width_of(&format!("{line} {word}"), style) <= area.width;
                match lines.last_mut() {
                    Some(line) if is_full || (number > 0 && fits(line)) => line.extend([" ", word]),
                    _ => lines.push(word.to_owned()),
                }
            }
        }
        let top = area.center()[1] - pitch * lines.len() as f32 / 2.0;
        for (number, line) in lines.iter().enumerate() {
            self.letter(
                Rect { y: top + pitch * number as f32, height: pitch, ..area },
                line,
                style,
            );
        }
    }

    pub(in crate::editor) fn width_of(&self, text: &str, style: Lettering) -> f32 {
        self.tools.font.width(text, style.bold) * style.size
    }

    fn write(&mut self, area: Rect, text: &str, ems: f32, style: Lettering) {
        let spare = area.width - ems * style.size;
        let indent = match style.align {
            Align::Left => 0.0,
            Align::Center => spare / 2.0,
            Align::Right => spare,
        };
        let baseline = area.center()[1] + style.size * CAPITALS / 2.0;
        let [mut pen, baseline] = self.to_pixels([area.x + indent, baseline]);
        let (size, color) = (style.size * self.scale, style.color.unwrap_or(self.theme().text));
        let reach = Rect::new(pen - size, baseline - 2.0 * size, (ems + 2.0) * size, 3.0 * size);
        let is_seen = Region::covering(reach).intersection(self.target.clip).is_some();
        if !is_seen || !(1.0..LARGEST).contains(&size) {
            return;
        }
        for character in text.chars() {
            let (glyph, advance) = self.tools.font.glyph(character, style.bold);
            let (x, y, phase) = (pen.floor(), baseline.round() as i32, pen - pen.floor());
            pen += advance * size;
            let mask = self.tools.font.mask(glyph, size, style.bold, (phase * PHASES) as u8);
            let Some(mask) = mask else { continue };
            let (left, top) = (x as i32 + mask.region.left, y + mask.region.top);
            let whole = Region {
                left,
                top,
                right: x as i32 + mask.region.right,
                bottom: y + mask.region.bottom,
            };
            let Some(seen) = whole.intersection(self.target.clip) else { continue };
            for row in seen.top..seen.bottom {
                let start = ((row - top) * (whole.right - left) + seen.left - left) as usize;
                let pixels = self.target.span(row, seen.left, seen.right);
                for (pixel, &coverage) in pixels.iter_mut().zip(&mask.coverage[start..]) {
                    paint(pixel, color, u32::from(coverage) + u32::from(coverage >> 7));
                }
            }
        }
    }
}
