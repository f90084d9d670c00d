//! The files at both ends of a render. Only a piece of either is ever in memory.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use plugwright_diagnostics::Diagnostics;
use plugwright_wav::{Audio, Encoding, Reader};

use crate::base::faults::FILE_TOO_LARGE;
use crate::base::input::{self, IoContext, MIB};
use crate::base::output::{NewFile, Scratch};
use crate::base::report::Report;
use crate::base::{Outcome, paths};

const LIMIT: u64 = 1024 * MIB;

/// The sound that goes in, and after its end silence.
pub struct Input {
    /// As messages show it.
    pub path: PathBuf,
    pub rate: u32,
    pub encoding: Encoding,
    pub channels: usize,
    /// With the tail.
    pub frames: usize,
    reader: Reader<File>,
    /// Holds the copy of a pipe.
    _scratch: Option<Scratch>,
}

impl Input {
    pub fn open(path: &Path, tail_seconds: f64, report: &mut Report) -> Outcome<Self> {
        let (mut file, mut scratch) = (input::open(path, LIMIT)?, None);
        if paths::is_stream(path) {
            // A pipe's header cannot say how long it is, and its chunks may come in any order.
            let copy = scratch.insert(Scratch::new(&std::env::temp_dir())?).next_file()?;
            let mut pipe = std::mem::replace(&mut file, copy);
            let size =
                io::copy(&mut (&mut pipe).take(LIMIT + 1), &mut file).cannot("read", path)?;
            input::check_size(path, size, LIMIT)?;
        }
        let (path, mut findings) = (input::shown(path), Diagnostics::new());
        let reader = Reader::new(&path, file, &mut findings);
        report.check(findings)?;
        let reader = reader.ok_or_else(Diagnostics::new)?;
        let (rate, encoding, channels) = (reader.rate(), reader.encoding(), reader.channels());
        let frames = reader.frames() as usize + (tail_seconds * f64::from(rate)).round() as usize;
        Ok(Self { path, rate, encoding, channels, frames, reader, _scratch: scratch })
    }

    /// The next `frames` of each channel.
    pub fn read(&mut self, frames: usize) -> Outcome<Vec<Vec<f32>>> {
        let mut channels = self.reader.read(frames).cannot("read", &self.path)?.channels;
        channels.iter_mut().for_each(|channel| channel.resize(frames, 0.0));
        Ok(channels)
    }
}

/// The sound that comes out. Nothing has its name until it is finished.
pub struct Output {
    path: PathBuf,
    file: NewFile,
    /// The piece that is being written.
    piece: Audio,
    frames: usize,
}

impl Output {
    /// Starts a file that is to have `frames` of audio `like` this.
    pub fn create(path: &Path, like: Audio, frames: usize) -> Outcome<Self> {
        let header = plugwright_wav::header(&like, frames as u64).map_err(|cause| {
            let seconds = frames as f64 / f64::from(like.rate);
            FILE_TOO_LARGE.at(path, format!("the output would last {seconds:.0} s: {cause}"))
        })?;
        let mut file = NewFile::create(path)?;
        file.file().write_all(&header).cannot("write", path)?;
        Ok(Self { path: path.to_owned(), file, piece: like, frames })
    }

    pub fn write(&mut self, channels: Vec<Vec<f32>>) -> Outcome {
        self.piece.channels = channels;
        let mut bytes = Vec::new();
        plugwright_wav::append_samples(&self.piece, &mut bytes);
        self.file.file().write_all(&bytes).cannot("write", &self.path)
    }

    pub fn seconds(&self) -> f64 {
        self.frames as f64 / f64::from(self.piece.rate)
    }

    pub fn finish(mut self) -> Outcome {
        let file = self.file.file();
        let padded = file.stream_position().and_then(|size| file.set_len(size.next_multiple_of(2)));
        padded.cannot("write", &self.path)?;
        self.file.finish().map(drop)
    }
}
