//! A limiter that looks ahead. It shows latency, double precision and presets.
//!
//! The audio is delayed while the gain is not, so the gain is already down when a peak comes out.

mod manifest;

use std::collections::VecDeque;

use manifest::param;
use plugwright_runtime::{Block, Plugin, Setup, Tail, decibels_to_gain};

manifest::export!(Ceiling);

const LOOK_AHEAD_SECONDS: f32 = 0.002;

struct Ceiling {
    sample_rate: f64,
    look_ahead: usize,
    audio: Vec<Delay>,
    lowest: SlidingMinimum,
    released: f64,
    average: SlidingAverage,
}

impl Plugin for Ceiling {
    type Sample = f64;
    type State = ();

    fn new(setup: &Setup) -> Self {
        let look_ahead = (setup.sample_rate * LOOK_AHEAD_SECONDS).round().max(1.0) as usize;
        Self {
            sample_rate: setup.sample_rate.into(),
            look_ahead,
            audio: vec![Delay::new(look_ahead); setup.layout.channels()],
            lowest: SlidingMinimum::new(look_ahead + 1),
            released: 0.0,
            average: SlidingAverage::new(look_ahead + 1),
        }
    }

    fn process(&mut self, block: &mut Block<f64>) {
        let drive = block.smoothed(param::DRIVE).through(decibels_to_gain);
        block.channels().for_each(|channel| drive.multiply(channel));

        let mut ceiling = block.smoothed(param::CEILING).through(decibels_to_gain);
        let release = (-1000.0 / (f64::from(block.get(param::RELEASE)) * self.sample_rate)).exp();
        block.for_each_frame(|_, samples| {
            let ceiling = ceiling.next().unwrap_or(1.0);
            // All channels share one gain, which keeps the stereo image still.
            let peak = samples.iter().map(|sample| sample.abs()).fold(0.0, f64::max);
            let gain = self.next_gain((f64::from(ceiling) / peak).min(1.0), release);
            for (sample, delay) in samples.iter_mut().zip(&mut self.audio) {
                *sample = delay.exchange(*sample) * gain;
            }
        });
    }

    fn reset(&mut self) {
        self.audio.iter_mut().for_each(Delay::clear);
        self.lowest.candidates.clear();
        self.released = 0.0;
        self.average.clear();
    }

    fn latency(&self) -> u32 {
        self.look_ahead as u32
    }

    fn tail(&self) -> Tail {
        Tail::Frames(0)
    }
}

impl Ceiling {
    /// Every cut in the average is at least the one that the delayed frame needs, so the gain moves
    /// smoothly and is still never too high.
    fn next_gain(&mut self, needed: f64, release: f64) -> f64 {
        let cut = 1.0 - self.lowest.push(needed);
        // Stopping short of zero keeps out denormal numbers, which are slow.
        self.released = cut.max(if self.released < 1e-12 { 0.0 } else { self.released * release });
        1.0 - self.average.push(self.released)
    }
}

#[derive(Clone)]
struct Delay(VecDeque<f64>);

impl Delay {
    fn new(frames: usize) -> Self {
        Self(vec![0.0; frames].into())
    }

    /// Takes a value in, and gives the oldest out.
    fn exchange(&mut self, value: f64) -> f64 {
        let oldest = self.0.pop_front().unwrap_or_default();
        self.0.push_back(value);
        oldest
    }

    fn clear(&mut self) {
        self.0.iter_mut().for_each(|value| *value = 0.0);
    }
}

struct SlidingAverage {
    window: Delay,
    sum: f64,
}

impl SlidingAverage {
    fn new(length: usize) -> Self {
        Self { window: Delay::new(length), sum: 0.0 }
    }

    fn push(&mut self, value: f64) -> f64 {
        self.sum += value - self.window.exchange(value);
        self.sum / self.window.0.len() as f64
    }

    fn clear(&mut self) {
        self.window.clear();
        self.sum = 0.0;
    }
}

struct SlidingMinimum {
    length: u64,
    now: u64,
    /// The values that may yet be the lowest, in rising order, each with the time it came in.
    candidates: VecDeque<(u64, f64)>,
}

impl SlidingMinimum {
    fn new(length: usize) -> Self {
        Self { length: length as u64, now: 0, candidates: VecDeque::with_capacity(length) }
    }

    fn push(&mut self, value: f64) -> f64 {
        self.now += 1;
        self.candidates.pop_front_if(|(time, _)| self.now - *time >= self.length);
        while self.candidates.pop_back_if(|(_, other)| *other >= value).is_some() {}
        self.candidates.push_back((self.now, value));
        self.candidates[0].1
    }
}

#[cfg(test)]
mod tests {
    use plugwright_runtime::testing::TestHost;

    use super::*;

    #[test]
    fn quiet_audio_is_only_delayed() {
        let input: Vec<f64> = (0..500).map(|frame| (f64::from(frame) * 0.1).sin() * 0.5).collect();
        let output = TestHost::<Ceiling>::new(44100.0).process(&[&input]);
        assert_eq!(output[0][88..], input[..500 - 88]);
    }

    #[test]
    fn peaks_reach_the_ceiling_and_no_further() {
        let mut host = TestHost::<Ceiling>::new(48000.0);
        host.set(param::DRIVE, 18.0);
        host.set(param::CEILING, -20.0);
        let input: Vec<f64> =
            (0..9000).map(|frame| f64::from(frame * frame % 101) / 100.0).collect();
        let peak = host.process(&[&input])[0].iter().copied().fold(0.0, f64::max);
        assert!((peak - 0.1).abs() < 1e-6, "{peak}");
    }
}
