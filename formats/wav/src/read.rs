use std::io::{self, Cursor, Read, Seek, SeekFrom, Take};
use std::path::Path;

use plugwright_diagnostics::Diagnostics;

use crate::chunks::{self, ByteOrder, Chunks};
use crate::{Audio, Encoding, WAV_FILE, WAV_TRUNCATED, sample, tag};

/// The most channels that a file may have.
pub const MAX_CHANNELS: usize = 256;
const MAX_RATE: u32 = 6_144_000;

#[derive(Clone, Copy)]
struct Format {
    channels: usize,
    rate: u32,
    storage: Storage,
}

#[derive(Clone, Copy)]
enum Storage {
    Linear(Encoding),
    /// One byte, which expands to 16 bits.
    Companded(fn(u8) -> f32),
}

/// Reads a WAV file. `path` is only shown. A file that was cut short gives what it holds, and a fault.
pub fn read(path: &Path, bytes: &[u8], faults: &mut Diagnostics) -> Option<Audio> {
    Reader::new(path, Cursor::new(bytes), faults)?.read(usize::MAX).ok()
}

/// A WAV file that is read a piece at a time.
pub struct Reader<R> {
    samples: Take<R>,
    format: Format,
    order: ByteOrder,
    frames: u64,
}

impl<R: Read + Seek> Reader<R> {
    /// Reads the headers, and finds the same faults as [`read`].
    pub fn new(path: &Path, mut file: R, faults: &mut Diagnostics) -> Option<Self> {
        let parts = chunks::find(&mut file).and_then(|chunks| {
            file.seek(SeekFrom::Start(chunks.data.start)).map_err(|error| error.to_string())?;
            Ok((format(&chunks)?, chunks))
        });
        let unreadable = |cause| WAV_FILE.at(path, format!("cannot read the file as WAV: {cause}"));
        let (format, Chunks { order, data, missing, .. }) =
            faults.keep(parts.map_err(unreadable))?;
        if missing > 0 {
            let message = format!("the file lacks the last {missing} bytes of its samples");
            faults.push(WAV_TRUNCATED.at(path, message));
        }
        let size = data.end - data.start;
        let frames = size / (format.storage.width() * format.channels) as u64;
        Some(Self { samples: file.take(size), format, order, frames })
    }

    /// Frames a second.
    pub fn rate(&self) -> u32 {
        self.format.rate
    }

    /// How many channels it has.
    pub fn channels(&self) -> usize {
        self.format.channels
    }

    /// The encoding that holds its samples exactly.
    pub fn encoding(&self) -> Encoding {
        match self.format.storage {
            Storage::Linear(encoding) => encoding,
            Storage::Companded(_) => Encoding::Int16,
        }
    }

    /// How many frames the whole file has.
    pub fn frames(&self) -> u64 {
        self.frames
    }

    /// The next `frames`, or as many as are left.
    pub fn read(&mut self, frames: usize) -> io::Result<Audio> {
        let (Format { channels, rate, storage }, order) = (self.format, self.order);
        let width = storage.width();
        let wanted = (frames as u64).saturating_mul((width * channels) as u64);
        let mut bytes = Vec::with_capacity(wanted.min(self.samples.limit()) as usize);
        (&mut self.samples).take(wanted).read_to_end(&mut bytes)?;

        let sample = |bytes: &[u8]| match storage {
            Storage::Linear(encoding) => encoding.decode(order.number(bytes)),
            Storage::Companded(expand) => expand(bytes[0]),
        };
        let channel = |index: usize| {
            let frames = bytes.chunks_exact(width * channels);
            frames.map(|frame| sample(&frame[index * width..][..width])).collect()
        };
        Ok(Audio {
            rate,
            encoding: self.encoding(),
            channels: (0..channels).map(channel).collect(),
        })
    }
}

impl Storage {
    fn width(self) -> usize {
        match self {
            Self::Linear(encoding) => encoding.bytes(),
            Self::Companded(_) => 1,
        }
    }
}

fn format(chunks: &Chunks) -> Result<Format, String> {
    let field = |offset: usize, size: usize| {
        let bytes = chunks.format.get(offset..offset + size);
        bytes.map(|bytes| chunks.order.number(bytes)).ok_or("its `fmt ` chunk is too short")
    };
    let (channels, rate) = (field(2, 2)? as usize, field(4, 4)? as u32);
    if !(1..=MAX_CHANNELS).contains(&channels) {
        return Err(format!("it has {channels} channels, and may have 1 to {MAX_CHANNELS}"));
    }
    if !(1..=MAX_RATE).contains(&rate) {
        return Err(format!("its sample rate is {rate} Hz, and may be 1 to {MAX_RATE} Hz"));
    }
    let code = match field(0, 2)? as u16 {
        // In a RIFX file, writers differ on which half of the GUID's first field holds the code.
        tag::EXTENSIBLE => (field(24, 2)? | field(26, 2)?) as u16,
        code => code,
    };
    let bits = field(14, 2)? as usize;
    // Samples may sit at the top of a wider slot, as 20 or 24 bits do in 4 bytes.
    let width = (field(12, 2)? as usize / channels).max(bits.div_ceil(8));
    Ok(Format { channels, rate, storage: storage(code, width)? })
}

fn storage(code: u16, width: usize) -> Result<Storage, String> {
    Ok(Storage::Linear(match (code, width) {
        (tag::PCM, 1) => Encoding::Int8,
        (tag::PCM, 2) => Encoding::Int16,
        (tag::PCM, 3) => Encoding::Int24,
        (tag::PCM, 4) => Encoding::Int32,
        (tag::FLOAT, 4) => Encoding::Float32,
        (tag::FLOAT, 8) => Encoding::Float64,
        (tag::A_LAW, 1) => return Ok(Storage::Companded(sample::a_law)),
        (tag::MU_LAW, 1) => return Ok(Storage::Companded(sample::mu_law)),
        (tag::PCM | tag::FLOAT | tag::A_LAW | tag::MU_LAW, _) => {
            return Err(format!("its samples of format {code} cannot be {width} bytes wide"));
        }
        _ => return Err(format!("its samples are compressed, in format {code:#06x}")),
    }))
}
