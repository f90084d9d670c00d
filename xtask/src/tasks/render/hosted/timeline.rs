//! The MIDI and tempo of a render, handed out a stretch at a time.

use plugwright_host::{Midi, Stretch};
use plugwright_midi::{Message, Tempo};

use crate::model::render::{Input, Request};

/// Long enough that the trip to the child process costs nothing.
const STRETCH_FRAMES: usize = 1 << 16;

pub struct Timeline<'a> {
    pub rate: f64,
    /// The input or the song, whichever is longer, and then the tail.
    pub frames: usize,
    messages: &'a [Message],
    tempos: &'a [Tempo],
}

impl<'a> Timeline<'a> {
    pub fn new(request: &Request<'a>, input: &Input) -> Self {
        let (rate, frames) = (input.rate.into(), input.frames);
        let mut timeline = Self { rate, frames, messages: &[], tempos: &[] };
        if let Some(song) = request.song {
            (timeline.messages, timeline.tempos) = (&song.messages, &song.tempos);
            timeline.frames = frames.max(timeline.frame_at(song.seconds + request.tail_seconds));
        }
        timeline
    }

    /// From `start` until `end` at the latest, with no audio. It stops short at a change of tempo.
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
        Stretch {
            frames: end - start,
            channels: Vec::new(),
            midi: self.messages[before(start)..before(end)].iter().map(midi).collect(),
            blocks: Vec::new(),
            tempo: past.last().map(|it| it.beats_a_minute),
        }
    }

    fn frame_at(&self, seconds: f64) -> usize {
        (seconds * self.rate).round() as usize
    }
}
