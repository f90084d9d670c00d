//! The audio, MIDI and tempo of a render, handed out a stretch at a time.

use std::borrow::Cow;

use plugwright_diagnostics::Place;
use plugwright_host::{Midi, Stretch};
use plugwright_midi::{Message, Tempo};

use crate::base::Outcome;
use crate::base::faults::FILE_TOO_LARGE;
use crate::model::render::Request;

/// Long enough that the trip to the child process costs nothing.
const STRETCH_FRAMES: usize = 1 << 16;
/// Over all channels: 2 GiB in memory, or about 90 minutes of stereo at 48 kHz.
const MAX_SAMPLES: usize = 1 << 29;

pub struct Timeline<'a> {
    pub rate: f64,
    /// The input or the song, whichever is longer, and then the tail.
    pub frames: usize,
    inputs: &'a [Cow<'a, [f32]>],
    messages: &'a [Message],
    tempos: &'a [Tempo],
}

impl<'a> Timeline<'a> {
    pub fn new(
        request: &Request<'a>,
        inputs: &'a [Cow<'a, [f32]>],
        outputs: usize,
    ) -> Outcome<Self> {
        let (rate, frames) = (request.input.rate.into(), request.input.frames());
        let mut timeline = Self { rate, frames, inputs, messages: &[], tempos: &[] };
        if let Some(song) = request.song {
            (timeline.messages, timeline.tempos) = (&song.messages, &song.tempos);
            timeline.frames = frames.max(timeline.frame_at(song.seconds + request.tail_seconds));
        }
        if timeline.frames > MAX_SAMPLES / outputs {
            let seconds = timeline.frames as f64 / rate;
            let message =
                format!("the output would last {seconds:.0} s, and be over {MAX_SAMPLES} samples");
            return Err(FILE_TOO_LARGE.at(Place::Nowhere, message).into());
        }
        Ok(timeline)
    }

    /// From `start` until `end` at the latest. It stops short at a change of tempo.
    pub fn stretch(&self, start: usize, end: usize) -> Stretch {
        let (past, coming) = self
            .tempos
            .split_at(self.tempos.partition_point(|it| self.frame_at(it.seconds) <= start));
        let change = coming.first().map_or(usize::MAX, |it| self.frame_at(it.seconds));
        let end = end.min(change).min(start + STRETCH_FRAMES);

        let before = |frame| self.messages.partition_point(|it| self.frame_at(it.seconds) < frame);
        let midi = |it: &Message| Midi {
            frame: self.frame_at(it.seconds) - start,
            bytes: it.bytes.clone(),
        };
        let part = |all: &Cow<[f32]>| all[start.min(all.len())..end.min(all.len())].to_vec();
        Stretch {
            frames: end - start,
            channels: self.inputs.iter().map(part).collect(),
            midi: self.messages[before(start)..before(end)].iter().map(midi).collect(),
            blocks: Vec::new(),
            tempo: past.last().map(|it| it.beats_a_minute),
        }
    }

    fn frame_at(&self, seconds: f64) -> usize {
        (seconds * self.rate).round() as usize
    }
}
