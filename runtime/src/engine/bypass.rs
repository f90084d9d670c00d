use crate::Sample;

const FADE_SECONDS: f64 = 0.005;

/// Soft bypass: a short fade to the input, which is delayed by the plug-in's latency.
pub(super) struct Bypass<S> {
    engaged: bool,
    /// How far the fade has gone, from 0 (all processed) to `fade_frames` (all input).
    faded: usize,
    fade_frames: usize,
    latency: usize,
    /// For each channel, a ring that holds the latency and one block.
    rings: Vec<Vec<S>>,
    write_at: usize,
}

impl<S: Sample> Bypass<S> {
    pub(super) fn new(
        channels: usize,
        latency: usize,
        max_frames: usize,
        sample_rate: f64,
    ) -> Self {
        Self {
            engaged: false,
            faded: 0,
            fade_frames: ((sample_rate * FADE_SECONDS) as usize).max(1),
            latency,
            rings: vec![vec![S::default(); latency + max_frames]; channels],
            write_at: 0,
        }
    }

    pub(super) fn set(&mut self, engaged: bool, at_once: bool) {
        self.engaged = engaged;
        if at_once {
            self.faded = if engaged { self.fade_frames } else { 0 };
        }
    }

    pub(super) fn reset(&mut self) {
        self.rings.iter_mut().for_each(|ring| ring.fill(S::default()));
    }

    /// Whether the input must be kept. With latency it always must, ready for the switch.
    #[inline]
    pub(super) fn needs_input(&self) -> bool {
        self.engaged || self.faded > 0 || self.latency > 0
    }

    /// Keeps a block's input, before the plug-in overwrites it.
    #[inline(never)]
    pub(super) fn record(&mut self, channels: &[&mut [S]]) {
        for (ring, channel) in self.rings.iter_mut().zip(channels) {
            let (first, wrapped) = channel.split_at(channel.len().min(ring.len() - self.write_at));
            ring[self.write_at..][..first.len()].copy_from_slice(first);
            ring[..wrapped.len()].copy_from_slice(wrapped);
        }
    }

    /// Mixes the input into the block that was just recorded and processed.
    #[inline(never)]
    pub(super) fn blend(&mut self, channels: &mut [&mut [S]], frames: usize) {
        let Some(length) = self.rings.first().map(Vec::len) else { return };
        if self.engaged || self.faded > 0 {
            let read_at = (self.write_at + length - self.latency) % length;
            for (ring, channel) in self.rings.iter().zip(channels) {
                let delayed = ring[read_at..].iter().chain(&ring[..read_at]);
                for (frame, (sample, &input)) in channel.iter_mut().zip(delayed).enumerate() {
                    *sample = self.mix(*sample, input, self.faded_after(frame + 1));
                }
            }
        }
        self.faded = self.faded_after(frames);
        self.write_at = (self.write_at + frames) % length;
    }

    fn faded_after(&self, frames: usize) -> usize {
        match self.engaged {
            true => (self.faded + frames).min(self.fade_frames),
            false => self.faded.saturating_sub(frames),
        }
    }

    fn mix(&self, processed: S, input: S, faded: usize) -> S {
        if faded == self.fade_frames {
            return input;
        }
        let (processed, input): (f64, f64) = (processed.into(), input.into());
        S::from_double(processed + (input - processed) * faded as f64 / self.fade_frames as f64)
    }
}
