//! The files at both ends of a render.

use std::path::Path;

use plugwright_diagnostics::Diagnostics;
use plugwright_wav::Audio;

use crate::base::faults::FILE_TOO_LARGE;
use crate::base::input::{self, MIB};
use crate::base::report::Report;
use crate::base::{Outcome, output};

/// The whole sound is held in memory, several times over.
const LIMIT: u64 = 1024 * MIB;

/// The sound at `path`, and then `tail_seconds` of silence.
pub fn read(path: &Path, tail_seconds: f64, report: &mut Report) -> Outcome<Audio> {
    let mut findings = Diagnostics::new();
    let audio =
        plugwright_wav::read(&input::shown(path), &input::bytes(path, LIMIT)?, &mut findings);
    report.check(findings)?;
    let mut audio = audio.ok_or_else(Diagnostics::new)?;

    let frames = audio.frames() + (tail_seconds * f64::from(audio.rate)).round() as usize;
    if frames as u64 * (audio.channels.len() * audio.encoding.bytes()) as u64 > 2 * LIMIT {
        let message = format!("with its tail, the sound is larger than {} MiB", 2 * LIMIT / MIB);
        return Err(FILE_TOO_LARGE.at(input::shown(path), message).into());
    }
    audio.channels.iter_mut().for_each(|channel| channel.resize(frames, 0.0));
    Ok(audio)
}

pub fn write(path: &Path, audio: &Audio) -> Outcome {
    let too_large =
        |error: plugwright_wav::TooLargeError| FILE_TOO_LARGE.at(path, error.to_string());
    output::write_file(path, plugwright_wav::write(audio).map_err(too_large)?).map(drop)
}
