//! Walks a picture's opcodes, and draws those that hold pixels.

mod opcodes;
mod pixels;
mod region;

use plugwright_fork::Reader;

use self::pixels::Layout;
use self::region::Region;
use crate::{Error, Image, Rect, Rgb};

const WHITE: Rgb = [255; 3];
const BLACK: Rgb = [0; 3];
/// A few bytes can draw over the whole picture, so the pixels handled in all are limited.
const MAX_WORK: usize = 1 << 26;

/// What a picture draws, on white.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Picture {
    /// Its bitmaps, at their own resolution.
    pub image: Image,
    /// How many lines, shapes and strings it also draws, which the image lacks.
    pub omitted: usize,
}

struct Decoder<'a> {
    reader: Reader<'a>,
    /// The area that the image covers, in the picture's coordinates.
    frame: Rect,
    /// Made for the first bitmap, since a header may change the frame before that.
    image: Option<Image>,
    omitted: usize,
    work: usize,
}

/// Decodes the data of a `PICT` resource.
pub fn decode(bytes: &[u8]) -> Result<Picture, Error> {
    let mut reader = Reader::at(bytes, 2);
    let frame = Rect::read(&mut reader)?;
    let mut decoder = Decoder { reader, frame, image: None, omitted: 0, work: 0 };
    let is_version_2 = version(&mut decoder.reader)? == 2;
    loop {
        let opcode = if is_version_2 {
            decoder.reader.align();
            decoder.reader.u16()?
        } else {
            decoder.reader.u8()?.into()
        };
        if opcode == opcodes::END {
            let image = decoder.image.ok_or(Error::NoBitmap)?;
            return Ok(Picture { image, omitted: decoder.omitted });
        }
        decoder.run(opcode)?;
    }
}

/// The width and height at which a picture is drawn. `None` if the data does not start like one.
pub fn size(bytes: &[u8]) -> Option<(i32, i32)> {
    let mut reader = Reader::at(bytes, 2);
    let frame = Rect::read(&mut reader).ok()?;
    version(&mut reader).ok().map(|_| (frame.width(), frame.height()))
}

fn version(reader: &mut Reader) -> Result<u8, Error> {
    let mut opcode = 0;
    while opcode == 0 {
        opcode = reader.u8()?;
    }
    match (opcode, reader.u8()?) {
        (0x11, version @ (1 | 2)) => Ok(version),
        _ => Err(Error::Damaged("it does not start with version 1 or 2")),
    }
}

impl Decoder<'_> {
    fn run(&mut self, opcode: u16) -> Result<(), Error> {
        match opcode {
            0x0012..=0x0014 => self.skip_pattern()?,
            0x0090 | 0x0091 | 0x0098..=0x009B => self.draw_bitmap(opcode)?,
            0x0C00 => self.header()?,
            0x8200 | 0x8201 => return Err(Error::QuickTime),
            _ => {
                self.omitted += usize::from(opcodes::draws(opcode));
                opcodes::skip(opcode, &mut self.reader)?;
            }
        }
        Ok(())
    }

    /// An extended header gives the frame at the picture's own resolution.
    fn header(&mut self) -> Result<(), Error> {
        let header = self.reader.take(24)?;
        let source = Rect::read(&mut Reader::at(header, 12))?;
        if header.starts_with(&[0xFF, 0xFE]) && source.width() > 0 && source.height() > 0 {
            self.frame = source;
        }
        Ok(())
    }

    fn skip_pattern(&mut self) -> Result<(), Error> {
        const DITHERED: u16 = 2;
        let kind = self.reader.u16()?;
        self.reader.take(8)?;
        if kind == DITHERED {
            self.reader.take(6)?;
            return Ok(());
        }
        let layout = Layout::read(&mut self.reader, false)?;
        self.spend(layout.bounds)?;
        layout.pixels(&mut self.reader, true).map(drop)
    }

    fn draw_bitmap(&mut self, opcode: u16) -> Result<(), Error> {
        let (is_packed, is_direct, has_mask) = (opcode >= 0x98, opcode >= 0x9A, opcode % 2 == 1);
        let layout = Layout::read(&mut self.reader, is_direct)?;
        let (from, to) = (Rect::read(&mut self.reader)?, Rect::read(&mut self.reader)?);
        let mode = self.reader.u16()?;
        let mut mask = if has_mask { Some(Region::read(&mut self.reader)?) } else { None };
        let visible = intersection(to, self.frame);
        self.spend(layout.bounds)?;
        self.spend(visible)?;
        let source = layout.pixels(&mut self.reader, is_packed)?;
        let image = match &mut self.image {
            Some(image) => image,
            empty => empty.insert(blank(self.frame)?),
        };
        // Where in the source a position in the target falls, along one axis.
        let along = |position: i16, to: (i16, i32), from: (i16, i32), origin: i16| {
            let scaled =
                (i64::from(position) - i64::from(to.0)) * i64::from(from.1) / i64::from(to.1);
            i32::from(from.0) - i32::from(origin) + scaled as i32
        };
        for y in visible.top..visible.bottom {
            let row = along(y, (to.top, to.height()), (from.top, from.height()), layout.bounds.top);
            mask.iter_mut().for_each(|mask| mask.move_to(y));
            for x in visible.left..visible.right {
                let column =
                    along(x, (to.left, to.width()), (from.left, from.width()), layout.bounds.left);
                let (across, down) = (
                    i32::from(x) - i32::from(self.frame.left),
                    i32::from(y) - i32::from(self.frame.top),
                );
                if mask.as_ref().is_none_or(|mask| mask.holds(x))
                    && let (Some(new), Some(old)) =
                        (source.get(column, row), image.get(across, down))
                {
                    image.set(across, down, transfer(mode, new, old));
                }
            }
        }
        Ok(())
    }

    fn spend(&mut self, area: Rect) -> Result<(), Error> {
        self.work += area.width().max(1) as usize * area.height().max(1) as usize;
        if self.work > MAX_WORK {
            return Err(Error::Damaged("it draws more than 64 million pixels"));
        }
        Ok(())
    }
}

fn blank(area: Rect) -> Result<Image, Error> {
    Image::new(area.width().max(0) as usize, area.height().max(0) as usize, WHITE)
}

fn intersection(a: Rect, b: Rect) -> Rect {
    Rect {
        top: a.top.max(b.top),
        left: a.left.max(b.left),
        bottom: a.bottom.min(b.bottom),
        right: a.right.min(b.right),
    }
}

/// A pixel after `new` is drawn over `old`. The arithmetic modes are taken as copying.
fn transfer(mode: u16, new: Rgb, old: Rgb) -> Rgb {
    const DITHER: u16 = 64;
    const TRANSPARENT: u16 = 36;
    let inverse = |colour: Rgb| colour.map(|value| !value);
    match mode & !DITHER {
        mode @ 4..=7 => transfer(mode - 4, inverse(new), old),
        1..=3 | TRANSPARENT if new == WHITE => old,
        2 if new == BLACK => inverse(old),
        3 => WHITE,
        _ => new,
    }
}
