//! The author's pictures.

use std::cell::OnceCell;
use std::io::Cursor;

use super::Canvas;
use crate::editor::Rect;
use crate::editor::geometry::Region;
use crate::editor::theme::blend;

/// A shrunken pixel is the mean of at most so many samples each way.
const MOST_SAMPLES: f32 = 4.0;

/// Each is decoded when it is first drawn.
pub(in crate::editor) struct Pictures(Vec<(&'static [u8], OnceCell<Option<Picture>>)>);

struct Picture {
    size: [usize; 2],
    /// `0xAARRGGBB`, with the colours already multiplied by the opacity.
    pixels: Vec<u32>,
}

impl Pictures {
    pub(super) fn new(files: &[&'static [u8]]) -> Self {
        Self(files.iter().map(|&file| (file, OnceCell::new())).collect())
    }

    fn get(&self, number: usize) -> Option<&Picture> {
        let (file, decoded) = self.0.get(number)?;
        decoded.get_or_init(|| decode(file)).as_ref()
    }

    /// Nothing, for one that cannot be read.
    pub(in crate::editor) fn size(&self, number: usize) -> [f32; 2] {
        self.get(number).map_or([0.0; 2], |picture| picture.size.map(|side| side as f32))
    }
}

fn decode(file: &[u8]) -> Option<Picture> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok()?;
    let mut bytes = vec![0; reader.output_buffer_size()?];
    let frame = reader.next_frame(&mut bytes).ok()?;
    let pixel = |samples: &[u8]| {
        let [red, green, blue, alpha] = match *samples {
            [grey] => [grey, grey, grey, 255],
            [grey, alpha] => [grey, grey, grey, alpha],
            [red, green, blue] => [red, green, blue, 255],
            _ => samples.try_into().unwrap_or_default(),
        };
        let dim = |level: u8| (u16::from(level) * u16::from(alpha) / 255) as u8;
        u32::from_be_bytes([alpha, dim(red), dim(green), dim(blue)])
    };
    let pixels = bytes[..frame.buffer_size()].chunks(frame.color_type.samples()).map(pixel);
    Some(Picture { size: [frame.width as usize, frame.height as usize], pixels: pixels.collect() })
}

impl Picture {
    /// The colour between pixels. It takes none from outside `part`, which may be the next frame.
    fn sample(&self, part: Rect, x: f32, y: f32) -> u32 {
        let ends = |at: f32, low: f32, high: f32| {
            let at = (at - 0.5).min(high - 1.0).max(low);
            (at as usize, (at + 1.0).min(high - 1.0) as usize, (at.fract() * 256.0 + 0.5) as u32)
        };
        let (left, right, across) = ends(x, part.x, part.right());
        let (top, bottom, down) = ends(y, part.y, part.bottom());
        let row = |y: usize| {
            let pixels = &self.pixels[y * self.size[0]..];
            blend(pixels[left], pixels[right], across)
        };
        blend(row(top), row(bottom), down)
    }
}

impl Canvas<'_> {
    /// Stretches a picture over `area`.
    pub(super) fn picture(&mut self, number: usize, area: Rect) {
        let [width, height] = self.tools.pictures.size(number);
        self.picture_part(number, Rect::new(0.0, 0.0, width, height), area);
    }

    /// Draws a picture at its own size, from the top left of `area`, and no farther than its edges.
    pub(super) fn natural_picture(&mut self, number: usize, area: Rect) {
        let [width, height] = self.tools.pictures.size(number);
        let part = Rect::new(0.0, 0.0, width.min(area.width), height.min(area.height));
        self.picture_part(number, part, part.moved(area.x, area.y));
    }

    /// Draws the frame of a film strip for a position, as large as fits in `area`.
    pub(super) fn strip(&mut self, number: usize, frames: u16, position: f32, area: Rect) {
        let ([width, height], frames) =
            (self.tools.pictures.size(number), f32::from(frames.max(1)));
        let frame = (position * (frames - 1.0)).round();
        let part = if height >= width {
            Rect::new(0.0, (height / frames).floor() * frame, width, (height / frames).floor())
        } else {
            Rect::new((width / frames).floor() * frame, 0.0, (width / frames).floor(), height)
        };
        let fit = (area.width / part.width).min(area.height / part.height);
        let area = Rect::around(area.center(), part.width * fit, part.height * fit);
        self.picture_part(number, part, area);
    }

    fn picture_part(&mut self, number: usize, part: Rect, area: Rect) {
        let area = self.snapped(area);
        let picture =
            self.tools.pictures.get(number).filter(|_| part.width.min(part.height) >= 1.0);
        let region = Region::covering(area).intersection(self.target.clip);
        let (Some(picture), Some(region)) = (picture, region) else { return };
        let step = [part.width / area.width, part.height / area.height];
        let samples = step[0].max(step[1]).round().clamp(1.0, MOST_SAMPLES) as u32;
        for y in region.top..region.bottom {
            for (x, pixel) in (region.left..).zip(self.target.span(y, region.left, region.right)) {
                let mut mean = 0;
                for count in 0..samples * samples {
                    let within = |index: u32| (index as f32 + 0.5) / samples as f32;
                    let x = part.x + (x as f32 - area.x + within(count % samples)) * step[0];
                    let y = part.y + (y as f32 - area.y + within(count / samples)) * step[1];
                    mean = blend(mean, picture.sample(part, x, y), 256 / (count + 1));
                }
                let behind = blend(*pixel, 0, (mean >> 24) + (mean >> 31)).to_be_bytes();
                let sum = |byte: usize| behind[byte].saturating_add(mean.to_be_bytes()[byte]);
                *pixel = u32::from_be_bytes([255, sum(1), sum(2), sum(3)]);
            }
        }
    }
}
