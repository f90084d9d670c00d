//! Feeds an effect through the circular buffer.
//!
//! Assumed, since the manual does not say: a sample is one word with the left channel in its low
//! half, and R0 is the project's index of the sample at R3.

use crate::machine::{self, Registers};
use crate::memory::{Area, Window};
use crate::{Breach, Host, rules};

/// The left and right channels at one instant, which the manual calls a sample.
pub type Frame = [i16; 2];

/// How many frames each call of the effect covers.
pub const BLOCK_FRAMES: usize = 1024;

/// The bits of R5 on entry.
mod entry {
    pub const SILENT: u32 = 1;
    pub const REST_SILENT: u32 = 2;
    pub const MONO: u32 = 4;
    pub const REST_MONO: u32 = 8;
}

/// The bits of R0 on exit.
mod exit {
    pub const CLIPPED_LEFT: u32 = 1;
    pub const CLIPPED_RIGHT: u32 = 2;
    pub const UNTOUCHED: u32 = 4;
    pub const STILL_MONO: u32 = 8;
}

/// For each channel, the first frame of the first block in which the effect reported clipping.
pub type Clipping = [Option<usize>; 2];

/// An assembled effect, and the sound that has been through it.
pub struct Effect<'host, 'a> {
    host: &'host mut Host<'a>,
    /// The buffer's size, in frames.
    size: usize,
    /// Where in the buffer the next block goes.
    first: usize,
    done: usize,
    /// How many of the latest frames in the buffer are silent, and how many are mono.
    silent_run: usize,
    mono_run: usize,
    clipping: Clipping,
}

impl<'host, 'a> Effect<'host, 'a> {
    pub(crate) fn new(host: &'host mut Host<'a>) -> Self {
        // Two seconds, so that a read from too far back does not come round to newer samples. The
        // half block makes the first call cross the wrap, and a later one end exactly on it.
        let size = (2 * host.rate as usize).next_multiple_of(BLOCK_FRAMES) + BLOCK_FRAMES / 2;
        host.map(Area::Samples, vec![0; 4 * size]);
        let first = size - BLOCK_FRAMES / 2;
        Self { host, size, first, done: 0, silent_run: size, mono_run: size, clipping: [None; 2] }
    }

    /// Applies the effect to the next `frames` of a track.
    pub fn process(&mut self, frames: &mut [Frame]) -> Result<(), Breach> {
        frames.chunks_mut(BLOCK_FRAMES).try_for_each(|block| self.process_block(block))
    }

    /// Where the effect has reported clipping so far.
    pub fn clipping(&self) -> Clipping {
        self.clipping
    }

    fn process_block(&mut self, block: &mut [Frame]) -> Result<(), Breach> {
        let input = block.to_vec();
        self.store(block);
        let flags = self.call(block)?;
        self.load(block);
        check_claims(flags, &input, block)?;

        for (channel, bit) in
            self.clipping.iter_mut().zip([exit::CLIPPED_LEFT, exit::CLIPPED_RIGHT])
        {
            *channel = channel.or((flags & bit != 0).then_some(self.done));
        }
        for frame in &*block {
            self.silent_run = if is_silent(frame) { self.silent_run + 1 } else { 0 };
            self.mono_run = if is_mono(frame) { self.mono_run + 1 } else { 0 };
        }
        self.first = (self.first + block.len()) % self.size;
        self.done += block.len();
        Ok(())
    }

    fn store(&mut self, block: &[Frame]) {
        let (buffer, _) = self.host.machine.memory.bytes(Area::Samples).as_chunks_mut();
        for (index, [left, right]) in (self.first..).zip(block) {
            let ([a, b], [c, d]) = (left.to_le_bytes(), right.to_le_bytes());
            buffer[index % self.size] = [a, b, c, d];
        }
    }

    fn load(&mut self, block: &mut [Frame]) {
        let (buffer, _) = self.host.machine.memory.bytes(Area::Samples).as_chunks();
        for (index, frame) in (self.first..).zip(block) {
            let [a, b, c, d] = buffer[index % self.size];
            *frame = [i16::from_le_bytes([a, b]), i16::from_le_bytes([c, d])];
        }
    }

    fn call(&mut self, block: &[Frame]) -> Result<u32, Breach> {
        let before = machine::registers(&[
            (0, self.done as u32),
            (1, Area::Samples.base()),
            (2, self.size as u32),
            (3, self.first as u32),
            (4, ((self.first + block.len()) % self.size) as u32),
            (5, self.entry_flags(block)),
        ]);
        let (first, length) = (self.first as u32, block.len() as u32);
        let machine = &mut self.host.machine;
        machine.memory.window = Window { first, length, history: self.host.rate.div_ceil(2) };
        let after = machine.call("the effect code", Area::Block.base(), before)?;
        check_preserved(&before, &after)?;
        Ok(after[0])
    }

    fn entry_flags(&self, block: &[Frame]) -> u32 {
        let rest = self.size - block.len();
        let facts = [
            (entry::SILENT, block.iter().all(is_silent)),
            (entry::REST_SILENT, self.silent_run >= rest),
            (entry::MONO, block.iter().all(is_mono)),
            (entry::REST_MONO, self.mono_run >= rest),
        ];
        facts.into_iter().filter_map(|(bit, holds)| holds.then_some(bit)).sum()
    }
}

fn is_silent(frame: &Frame) -> bool {
    *frame == [0, 0]
}

fn is_mono([left, right]: &Frame) -> bool {
    left == right
}

fn check_preserved(before: &Registers, after: &Registers) -> Result<(), Breach> {
    let changed: Vec<String> = (1..before.len())
        .filter(|&index| before[index] != after[index])
        .map(|index| format!("R{index}"))
        .collect();
    if changed.is_empty() {
        return Ok(());
    }
    Err(Breach::new(&rules::REGISTERS, format!("the effect code changes {}", changed.join(", "))))
}

fn check_claims(flags: u32, input: &[Frame], output: &[Frame]) -> Result<(), Breach> {
    let untruth = if flags & exit::UNTOUCHED != 0 && input != output {
        "sets bit 2 of R0, but it changed samples"
    } else if flags & exit::STILL_MONO != 0 && !output.iter().all(is_mono) {
        "sets bit 3 of R0, but left and right differ"
    } else {
        return Ok(());
    };
    Err(Breach::new(&rules::BAD_RESULT, format!("the effect code {untruth}")))
}
