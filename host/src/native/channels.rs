//! The memory that audio goes in and out through.

use std::ffi::c_void;
use std::ptr::null_mut;

use super::habits;
use crate::Habit;

/// What follows each block of output. It is quiet, in case a plug-in reads it.
const GUARD: f32 = 1.234_567e-20;
const GUARD_FRAMES: usize = 4;
/// Keeps an overrun away from our own memory.
const SPARE_FRAMES: usize = 4096;
/// See [`Habit::StaleOutputs`].
const STALE: f32 = 1000.0;

/// The channels of a running plug-in.
pub struct Shape {
    pub inputs: usize,
    /// For each output, the input whose memory it may share.
    pub outputs: Vec<Option<usize>>,
    pub takes_doubles: bool,
}

impl Shape {
    /// One whose first `pairs` outputs may share the memory of the first inputs.
    pub fn paired(inputs: usize, outputs: usize, pairs: usize, takes_doubles: bool) -> Self {
        let outputs = (0..outputs).map(|index| (index < pairs).then_some(index)).collect();
        Self { inputs, outputs, takes_doubles }
    }
}

/// A channel's samples. Those of 32 bits are moved in bulk, since `cargo xtask` is a debug build.
#[derive(Clone)]
enum Buffer {
    Single(Vec<f32>),
    Double(Vec<f64>),
}

pub struct Channels {
    /// The inputs, and then the outputs that have memory of their own.
    buffers: Vec<Buffer>,
    inputs: usize,
    /// Each output's place among the buffers.
    outputs: Vec<usize>,
    pub are_doubles: bool,
}

impl Channels {
    pub fn new(shape: &Shape, max_block: usize) -> Self {
        let mut count = shape.inputs;
        let place = |shared: &Option<usize>| {
            shared.filter(|_| habits::has(Habit::InPlace)).unwrap_or_else(|| {
                count += 1;
                count - 1
            })
        };
        let outputs = shape.outputs.iter().map(place).collect();
        let are_doubles = shape.takes_doubles && habits::has(Habit::Doubles);
        let frames = max_block + SPARE_FRAMES;
        let buffer = match are_doubles {
            true => Buffer::Double(vec![0.0; frames]),
            false => Buffer::Single(vec![0.0; frames]),
        };
        Self { buffers: vec![buffer; count], inputs: shape.inputs, outputs, are_doubles }
    }

    pub fn outputs(&self) -> usize {
        self.outputs.len()
    }

    /// Readies a block, and gives for each input whether to flag it as silent.
    pub fn fill(&mut self, channels: &[Vec<f32>], start: usize, frames: usize) -> Vec<bool> {
        let silence = vec![0.0; frames];
        let stale = habits::has(Habit::StaleOutputs).then(|| vec![STALE; frames]);
        for &place in &self.outputs {
            self.buffers[place].write(0, stale.as_ref().unwrap_or(&silence));
            self.buffers[place].write(frames, &[GUARD; GUARD_FRAMES]);
        }
        let fill = |(index, buffer): (usize, &mut Buffer)| {
            let given = channels.get(index).and_then(|it| it.get(start..)).unwrap_or_default();
            let given = &given[..given.len().min(frames)];
            buffer.write(0, given);
            buffer.write(given.len(), &silence[given.len()..]);
            habits::has(Habit::SilenceFlags) && given == &silence[..given.len()]
        };
        self.buffers[..self.inputs].iter_mut().enumerate().map(fill).collect()
    }

    /// The inputs and the outputs. Each list ends with a null, so that it is a real array even for a
    /// plug-in with no channels.
    pub fn pointers(&mut self) -> (Vec<*mut c_void>, Vec<*mut c_void>) {
        let all: Vec<_> = self.buffers.iter_mut().map(Buffer::pointer).collect();
        let outputs = self.outputs.iter().map(|&place| all[place]).chain([null_mut()]).collect();
        ([&all[..self.inputs], &[null_mut()]].concat(), outputs)
    }

    /// Adds a block of `output` to `all`. False if the plug-in wrote past its end.
    pub fn collect(&self, output: usize, frames: usize, all: &mut Vec<f32>) -> bool {
        let length = frames + GUARD_FRAMES;
        match &self.buffers[self.outputs[output]] {
            Buffer::Single(samples) => all.extend_from_slice(&samples[..length]),
            Buffer::Double(samples) => all.extend(samples[..length].iter().map(|&it| it as f32)),
        }
        let is_whole = all.ends_with(&[GUARD; GUARD_FRAMES]);
        all.truncate(all.len() - GUARD_FRAMES);
        is_whole
    }
}

impl Buffer {
    fn write(&mut self, start: usize, given: &[f32]) {
        match self {
            Self::Single(samples) => samples[start..][..given.len()].copy_from_slice(given),
            Self::Double(samples) => {
                samples[start..].iter_mut().zip(given).for_each(|(to, &from)| *to = from.into());
            }
        }
    }

    fn pointer(&mut self) -> *mut c_void {
        match self {
            Self::Single(samples) => samples.as_mut_ptr().cast(),
            Self::Double(samples) => samples.as_mut_ptr().cast(),
        }
    }
}
