//! Cuts a stretch of audio into blocks, and keeps the transport.

use super::watch::{self, Call};
use crate::{Fault, Midi, Setup, Stretch};

const DEFAULT_TEMPO: f64 = 120.0;
pub const BEATS_IN_A_BAR: u16 = 4;

/// What follows each block of output. It is quiet, in case a plug-in reads it.
const GUARD: [f32; 4] = [1.234_567e-20; 4];
/// Keeps an overrun away from our own memory.
const SPARE_FRAMES: usize = 4096;

/// One block, ready for the plug-in.
pub struct Block<'a> {
    pub frames: usize,
    pub inputs: &'a mut [*mut f32],
    pub outputs: &'a mut [*mut f32],
    pub time: Time,
    /// Where it starts in its stretch.
    start: usize,
    midi: &'a [Midi],
}

impl Block<'_> {
    /// Each message, with its frame in the block.
    pub fn midi(&self) -> impl Iterator<Item = (usize, &[u8])> {
        self.midi.iter().map(|it| (it.frame.saturating_sub(self.start), &it.bytes[..]))
    }
}

#[derive(Clone, Copy)]
pub struct Time {
    pub sample_rate: f64,
    pub frame: i64,
    pub beat: f64,
    pub tempo: f64,
}

impl Time {
    pub const fn start(sample_rate: f64) -> Self {
        Self { sample_rate, frame: 0, beat: 0.0, tempo: DEFAULT_TEMPO }
    }

    /// The number of the bar, from 0, and the beat that it starts on.
    pub fn bar(&self) -> (i32, f64) {
        let bar = (self.beat / f64::from(BEATS_IN_A_BAR)).floor();
        (bar as i32, bar * f64::from(BEATS_IN_A_BAR))
    }
}

/// The buffers of a running plug-in.
pub struct Audio {
    pub setup: Setup,
    inputs: Vec<Vec<f32>>,
    outputs: Vec<Vec<f32>>,
    time: Time,
    has_overrun: bool,
}

impl Audio {
    pub fn new(setup: Setup, inputs: usize, outputs: usize) -> Self {
        let channels = |count| vec![vec![0.0; setup.max_block + SPARE_FRAMES]; count];
        let (inputs, outputs) = (channels(inputs), channels(outputs));
        Self { time: Time::start(setup.sample_rate), setup, inputs, outputs, has_overrun: false }
    }

    /// Has `process`, which makes `call`, fill each block in turn.
    pub fn run(
        &mut self,
        stretch: &Stretch,
        call: &'static str,
        process: &mut dyn FnMut(Block) -> Result<(), Fault>,
    ) -> Result<Vec<Vec<f32>>, Fault> {
        let mut result = vec![Vec::new(); self.outputs.len()];
        let mut sizes = stretch.blocks.iter().copied().cycle();
        let (mut start, mut midi) = (0, &stretch.midi[..]);
        self.time.tempo = stretch.tempo.unwrap_or(DEFAULT_TEMPO);
        while start < stretch.frames {
            let size = sizes.next().unwrap_or(usize::MAX).min(self.setup.max_block).max(1);
            let frames = size.min(stretch.frames - start);
            let (now, later) = midi.split_at(midi.partition_point(|it| it.frame < start + frames));
            self.fill(&stretch.channels, start, frames);
            let (inputs, outputs) =
                (&mut pointers(&mut self.inputs), &mut pointers(&mut self.outputs));
            process(Block { frames, inputs, outputs, time: self.time, start, midi: now })?;
            self.check_guards(call, frames);
            for (all, block) in result.iter_mut().zip(&self.outputs) {
                all.extend_from_slice(&block[..frames]);
            }
            self.time.frame += frames as i64;
            self.time.beat += frames as f64 / self.time.sample_rate * self.time.tempo / 60.0;
            (start, midi) = (start + frames, later);
        }
        Ok(result)
    }

    fn fill(&mut self, channels: &[Vec<f32>], start: usize, frames: usize) {
        let silence = vec![0.0; frames];
        for (index, buffer) in self.inputs.iter_mut().enumerate() {
            let given = channels.get(index).and_then(|it| it.get(start..)).unwrap_or_default();
            let given = &given[..given.len().min(frames)];
            buffer[..frames].copy_from_slice(&silence);
            buffer[..given.len()].copy_from_slice(given);
        }
        for buffer in &mut self.outputs {
            buffer[..frames].copy_from_slice(&silence);
            buffer[frames..][..GUARD.len()].copy_from_slice(&GUARD);
        }
    }

    fn check_guards(&mut self, call: &'static str, frames: usize) {
        let is_overrun = |buffer: &Vec<f32>| buffer[frames..][..GUARD.len()] != GUARD;
        if !self.has_overrun
            && let Some(channel) = self.outputs.iter().position(is_overrun)
        {
            self.has_overrun = true;
            watch::report(&Call(call, Some(channel)).breach(frames, frames + 1));
        }
    }
}

/// One more than the channels, so that a plug-in with none is still given a real array.
fn pointers(channels: &mut [Vec<f32>]) -> Vec<*mut f32> {
    channels.iter_mut().map(Vec::as_mut_ptr).chain([std::ptr::null_mut()]).collect()
}

pub fn not_running() -> Fault {
    Fault::refused("the plug-in has not been started")
}
