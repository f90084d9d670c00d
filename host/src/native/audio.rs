//! Cuts a stretch of audio into blocks.

use std::ffi::c_void;

use super::channels::{Channels, Shape};
use super::transport::{DEFAULT_TEMPO, Time};
use super::watch::{self, Call};
use crate::{Change, Fault, Midi, Setup, Stretch};

/// How far apart the samples of a channel may be, for a plug-in to call it silent: -60 dB.
const FLAT: f32 = 1e-3;

/// One block, ready for the plug-in.
pub struct Block<'a> {
    pub frames: usize,
    /// Each points to `f64` samples if `has_doubles`, and else to `f32`.
    pub inputs: &'a mut [*mut c_void],
    pub outputs: &'a mut [*mut c_void],
    pub has_doubles: bool,
    pub time: Time,
    silent_inputs: &'a [bool],
    flagged_outputs: &'a mut Vec<usize>,
    /// Where it starts in its stretch.
    start: usize,
    midi: &'a [Midi],
    changes: &'a [Change],
}

/// One bus of a block.
pub struct Bus {
    pub pointers: *mut *mut c_void,
    pub channels: usize,
    /// A bit for each channel that is silent.
    pub silence: u64,
}

impl Block<'_> {
    /// Each message, with its frame in the block.
    pub fn midi(&self) -> impl Iterator<Item = (usize, &[u8])> {
        self.midi.iter().map(|it| (it.frame.saturating_sub(self.start), &it.bytes[..]))
    }

    /// Each point of automation, with its frame in the block.
    pub fn changes(&self) -> impl Iterator<Item = Change> {
        self.changes.iter().map(|it| Change { frame: it.frame.saturating_sub(self.start), ..*it })
    }

    /// Shares out the inputs and the outputs among buses of these sizes.
    pub fn buses(&mut self, inputs: &[usize], outputs: &[usize]) -> [Vec<Bus>; 2] {
        [share(self.inputs, inputs, self.silent_inputs), share(self.outputs, outputs, &[])]
    }

    /// Takes the plug-in's word that outputs are silent or constant: each bus's size and bits.
    pub fn flag_outputs(&mut self, buses: impl Iterator<Item = (usize, u64)>) {
        let mut first = 0;
        for (size, bits) in buses {
            let flagged = (0..size.min(u64::BITS as usize)).filter(|bit| bits >> bit & 1 == 1);
            self.flagged_outputs.extend(flagged.map(|bit| first + bit));
            first += size;
        }
    }
}

fn share(mut pointers: &mut [*mut c_void], sizes: &[usize], mut silent: &[bool]) -> Vec<Bus> {
    let bus = |&channels: &usize| {
        let flags = silent.split_off(..channels).unwrap_or_default();
        let silence = flags.iter().rev().fold(0, |bits, &flag| bits << 1 | u64::from(flag));
        Some(Bus { pointers: pointers.split_off_mut(..channels)?.as_mut_ptr(), channels, silence })
    };
    sizes.iter().map_while(bus).collect()
}

/// The buffers and the transport of a running plug-in.
pub struct Audio {
    pub setup: Setup,
    /// For the next stretch.
    pub automation: Vec<Change>,
    channels: Channels,
    time: Time,
    has_overrun: bool,
}

impl Audio {
    pub fn new(setup: Setup, shape: &Shape) -> Self {
        let (channels, time) =
            (Channels::new(shape, setup.max_block), Time::start(setup.sample_rate));
        Self { setup, automation: Vec::new(), channels, time, has_overrun: false }
    }

    pub fn has_doubles(&self) -> bool {
        self.channels.are_doubles
    }

    /// Has `process`, which makes `call`, fill each block in turn.
    pub fn run(
        &mut self,
        stretch: &Stretch,
        call: &'static str,
        process: &mut dyn FnMut(Block) -> Result<(), Fault>,
    ) -> Result<Vec<Vec<f32>>, Fault> {
        let mut result = vec![Vec::new(); self.channels.outputs()];
        let mut sizes = stretch.blocks.iter().copied().cycle();
        let automation = std::mem::take(&mut self.automation);
        let (mut start, mut midi, mut changes) = (0, &stretch.midi[..], &automation[..]);
        self.time.tempo = stretch.tempo.unwrap_or(DEFAULT_TEMPO);
        while start < stretch.frames {
            let size = sizes.next().unwrap_or(usize::MAX).min(self.setup.max_block).max(1);
            let frames = size.min(stretch.frames - start);
            let silent_inputs = &self.channels.fill(&stretch.channels, start, frames);
            let ((mut inputs, mut outputs), mut flagged) = (self.channels.pointers(), Vec::new());
            process(Block {
                frames,
                inputs: &mut inputs,
                outputs: &mut outputs,
                has_doubles: self.has_doubles(),
                time: self.time,
                silent_inputs,
                flagged_outputs: &mut flagged,
                start,
                midi: take_while(&mut midi, |it| it.frame < start + frames),
                changes: take_while(&mut changes, |it| it.frame < start + frames),
            })?;
            self.collect(call, frames, &mut result);
            if flagged.iter().filter_map(|&it| result.get(it)).any(|it| !is_flat(&it[start..])) {
                watch::serious_violation(format!(
                    "`{call}` flags an output as silent or constant while it has sound, \
                     which hosts then drop"
                ));
            }
            self.time.advance(frames);
            start += frames;
        }
        Ok(result)
    }

    fn collect(&mut self, call: &'static str, frames: usize, result: &mut [Vec<f32>]) {
        for (output, all) in result.iter_mut().enumerate() {
            if !self.channels.collect(output, frames, all) && !self.has_overrun {
                self.has_overrun = true;
                watch::report(&Call(call, Some(output)).breach(frames, frames + 1));
            }
        }
    }
}

fn take_while<'a, T>(items: &mut &'a [T], is_due: impl Fn(&T) -> bool) -> &'a [T] {
    items.split_off(..items.partition_point(is_due)).unwrap_or_default()
}

fn is_flat(samples: &[f32]) -> bool {
    !samples.iter().any(|sample| (sample - samples[0]).abs() > FLAT)
}

pub fn running(audio: &mut Option<Audio>) -> Result<&mut Audio, Fault> {
    audio.as_mut().ok_or_else(|| Fault::refused("the plug-in has not been started"))
}
