use std::io::Cursor;

use crate::Error;

/// Red, green and blue.
pub type Rgb = [u8; 3];

const MAX_PIXELS: usize = 1 << 24;

/// Opaque pixels, row by row from the top.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Image {
    width: usize,
    pixels: Vec<Rgb>,
}

impl Image {
    /// An image of one colour. It must have between one and 16 million pixels.
    pub fn new(width: usize, height: usize, colour: Rgb) -> Result<Self, Error> {
        match width.saturating_mul(height) {
            count @ 1..=MAX_PIXELS => Ok(Self { width, pixels: vec![colour; count] }),
            _ => Err(Error::Size(width, height)),
        }
    }

    /// In pixels.
    pub fn width(&self) -> usize {
        self.width
    }

    /// In pixels.
    pub fn height(&self) -> usize {
        self.pixels.len() / self.width
    }

    /// `None` outside the image.
    pub fn get(&self, x: i32, y: i32) -> Option<Rgb> {
        self.index(x, y).map(|index| self.pixels[index])
    }

    /// Does nothing outside the image.
    pub fn set(&mut self, x: i32, y: i32, colour: Rgb) {
        if let Some(index) = self.index(x, y) {
            self.pixels[index] = colour;
        }
    }

    fn index(&self, x: i32, y: i32) -> Option<usize> {
        let (x, y) = (usize::try_from(x).ok()?, usize::try_from(y).ok()?);
        (x < self.width && y < self.height()).then(|| y * self.width + x)
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = &[Rgb]> {
        self.pixels.chunks(self.width)
    }

    /// Reads a PNG of any kind. A PICT has no transparency, so it is laid over white.
    pub fn from_png(bytes: &[u8]) -> Result<Self, Error> {
        let unreadable = |error: png::DecodingError| Error::Png(error.to_string());
        let mut decoder = png::Decoder::new(Cursor::new(bytes));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let mut reader = decoder.read_info().map_err(unreadable)?;
        let (width, height) = reader.info().size();
        let mut image = Self::new(width as usize, height as usize, [0; 3])?;
        let mut samples = vec![0; reader.output_buffer_size().unwrap_or_default()];
        let channels = reader.next_frame(&mut samples).map_err(unreadable)?.color_type.samples();
        for (pixel, samples) in image.pixels.iter_mut().zip(samples.chunks(channels)) {
            let colour = samples.first_chunk().copied().unwrap_or([samples[0]; 3]);
            let alpha = if channels % 2 == 0 { samples[channels - 1].into() } else { 255 };
            *pixel = colour.map(|value| 255 - ((u32::from(255 - value) * alpha + 127) / 255) as u8);
        }
        Ok(image)
    }

    /// The image as a PNG.
    pub fn to_png(&self) -> Result<Vec<u8>, Error> {
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, self.width as u32, self.height() as u32);
        encoder.set_color(png::ColorType::Rgb);
        let written = encoder.write_header().and_then(|mut writer| {
            writer.write_image_data(self.pixels.as_flattened())?;
            writer.finish()
        });
        written.map_err(|error| Error::Png(error.to_string()))?;
        Ok(bytes)
    }
}
