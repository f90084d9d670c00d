//! Rectangles, discs, images and text.

use plugwright_pict::{Error, Image, Rect, Rgb};

use super::font;

pub(super) const INK: Rgb = [24, 24, 28];
pub(super) const SHADE: Rgb = [128, 128, 136];
pub(super) const FACE: Rgb = [221, 221, 221];
pub(super) const PAPER: Rgb = [255, 255, 255];

/// A rectangle that arithmetic cannot overflow.
#[derive(Clone, Copy)]
pub(super) struct Area {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

pub(super) struct Canvas {
    image: Image,
    bounds: Area,
    scale: i32,
}

impl From<Rect> for Area {
    fn from(rect: Rect) -> Self {
        Self { x: rect.left.into(), y: rect.top.into(), width: rect.width(), height: rect.height() }
    }
}

impl Area {
    pub(super) fn with_size(self, width: i32, height: i32) -> Self {
        Self { width, height, ..self }
    }

    pub(super) fn moved(self, right: i32, down: i32) -> Self {
        Self { x: self.x + right, y: self.y + down, ..self }
    }

    pub(super) fn inset(self, by: i32) -> Self {
        self.moved(by, by).with_size(self.width - 2 * by, self.height - 2 * by)
    }

    /// An area of this size in the middle.
    pub(super) fn centre(self, width: i32, height: i32) -> Self {
        self.moved((self.width - width) / 2, (self.height - height) / 2).with_size(width, height)
    }

    /// Where a slider of this area has its `cap`: upwards if it is tall, else to the right.
    pub(super) fn along(self, cap: Self, position: f64) -> Self {
        let travelled = |room: i32| (f64::from(room) * position.clamp(0.0, 1.0)) as i32;
        let cap = self.centre(cap.width, cap.height);
        if self.height > self.width {
            let room = self.height - cap.height;
            Self { y: self.y + room - travelled(room), ..cap }
        } else {
            Self { x: self.x + travelled(self.width - cap.width), ..cap }
        }
    }

    fn clipped(self, to: Self) -> Self {
        let (x, y) = (self.x.max(to.x), self.y.max(to.y));
        let right = (self.x + self.width).min(to.x + to.width);
        let bottom = (self.y + self.height).min(to.y + to.height);
        Self { x, y, width: right - x, height: bottom - y }
    }
}

impl Canvas {
    pub(super) fn new(width: i32, height: i32, scale: u8) -> Result<Self, Error> {
        let scaled = |length: i32| length.max(0) as usize * usize::from(scale);
        let image = Image::new(scaled(width), scaled(height), FACE)?;
        Ok(Self { image, bounds: Area { x: 0, y: 0, width, height }, scale: scale.into() })
    }

    pub(super) fn finish(self) -> Image {
        self.image
    }

    /// Gives each pixel of `area` the colour that `paint` chooses from its offset there.
    fn paint(&mut self, area: Area, paint: impl Fn(i32, i32) -> Option<Rgb>) {
        let (visible, scale) = (area.clipped(self.bounds), self.scale);
        for y in visible.y * scale..(visible.y + visible.height) * scale {
            for x in visible.x * scale..(visible.x + visible.width) * scale {
                if let Some(colour) = paint(x / scale - area.x, y / scale - area.y) {
                    self.image.set(x, y, colour);
                }
            }
        }
    }

    pub(super) fn fill(&mut self, area: Area, colour: Rgb) {
        self.paint(area, |_, _| Some(colour));
    }

    /// Draws those of the top, left, bottom and right sides that are `wanted`.
    pub(super) fn sides(&mut self, area: Area, wanted: [bool; 4], colour: Rgb) {
        let (across, down) = (area.with_size(area.width, 1), area.with_size(1, area.height));
        let sides = [across, down, across.moved(0, area.height - 1), down.moved(area.width - 1, 0)];
        for (side, _) in sides.into_iter().zip(wanted).filter(|&(_, is_wanted)| is_wanted) {
            self.fill(side, colour);
        }
    }

    pub(super) fn outline(&mut self, area: Area, colour: Rgb) {
        self.sides(area, [true; 4], colour);
    }

    /// Fills the circle in a square `area`.
    pub(super) fn disc(&mut self, area: Area, colour: Rgb) {
        let from_middle = |offset: i32| i64::from(2 * offset + 1 - area.width).pow(2);
        let limit = i64::from(area.width).pow(2);
        self.paint(area, |x, y| (from_middle(x) + from_middle(y) <= limit).then_some(colour));
    }

    /// Stretches `image` over `area`.
    pub(super) fn image(&mut self, area: Area, image: &Image) {
        let source =
            |offset: i32, from: usize, to: i32| (offset as usize * from / to as usize) as i32;
        self.paint(area, |x, y| {
            image.get(source(x, image.width(), area.width), source(y, image.height(), area.height))
        });
    }

    /// One line from the top left of `place`, cut off at the edges of `clip`.
    fn line(&mut self, mut place: Area, clip: Area, text: &str, colour: Rgb) {
        for glyph in text.chars().map(font::glyph) {
            let cell = place.with_size(glyph.width(), font::HEIGHT);
            let shown = cell.clipped(clip);
            self.paint(shown, |x, y| {
                glyph.is_set(x + shown.x - cell.x, y + shown.y - cell.y).then_some(colour)
            });
            place.x += glyph.width() + 1;
        }
    }

    pub(super) fn centred(&mut self, area: Area, text: &str, colour: Rgb) {
        let place = area.centre(font::width(text).min(area.width), font::CAP_HEIGHT);
        self.line(place, area, text, colour);
    }

    /// From the top left, broken at spaces and returns, as the Dialog Manager sets static text.
    pub(super) fn paragraph(&mut self, area: Area, text: &str, colour: Rgb) {
        let mut place = area.moved(0, 2);
        for line in text.split(['\r', '\n']) {
            for word in line.split_inclusive(' ') {
                if place.x > area.x && place.x + font::width(word.trim_end()) > area.x + area.width
                {
                    place = Area { x: area.x, ..place.moved(0, font::LEADING) };
                }
                self.line(place, area, word, colour);
                place.x += font::width(word) + 1;
            }
            place = Area { x: area.x, ..place.moved(0, font::LEADING) };
        }
    }
}
