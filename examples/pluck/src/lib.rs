//! Plucked strings, after Karplus and Strong. It shows voices, a list parameter and a tail.
//!
//! A string is a loop of noise that is filtered a little on each way round.

mod manifest;

use manifest::param::{self, Pick};
use plugwright_runtime::{
    Block, NoteChange, NoteEvent, NoteId, Plugin, Setup, Tail, decibels_to_gain, key_to_hertz,
};

manifest::export!(Pluck);

const STRINGS: usize = 12;
const MUTED_SECONDS: f32 = 0.08;
/// The longest decay is 10 seconds for 60 dB, and a string stops at twice that depth.
const TAIL_SECONDS: f32 = 20.0;

struct Pluck {
    sample_rate: f32,
    strings: Vec<PluckedString>,
    noise: Noise,
}

impl Plugin for Pluck {
    type Sample = f32;
    type State = ();

    fn new(setup: &Setup) -> Self {
        let longest = (setup.sample_rate / key_to_hertz(0.0)) as usize + 2;
        let string = |_| PluckedString { cycle: Vec::with_capacity(longest), ..Default::default() };
        let strings = (0..STRINGS).map(string).collect();
        Self { sample_rate: setup.sample_rate, strings, noise: Noise::START }
    }

    fn process(&mut self, block: &mut Block) {
        for note in block.notes() {
            self.receive(note, block.get(param::PICK));
        }
        let decay = block.get(param::DECAY);
        let level = block.smoothed(param::LEVEL).through(decibels_to_gain);

        let mut channels = block.channels();
        let Some(first) = channels.next() else { return };
        for string in &mut self.strings {
            let seconds = if string.is_held { decay } else { MUTED_SECONDS };
            string.add_to(first, seconds * self.sample_rate);
        }
        level.multiply(first);
        channels.for_each(|other| other.copy_from_slice(first));
    }

    fn reset(&mut self) {
        self.strings.iter_mut().for_each(|string| string.loudness = 0.0);
        self.noise = Noise::START;
    }

    fn tail(&self) -> Tail {
        Tail::Frames((TAIL_SECONDS * self.sample_rate) as u32)
    }
}

impl Pluck {
    fn receive(&mut self, note: NoteEvent, pick: Pick) {
        let mut strings = self.strings.iter_mut();
        let string = match note.change {
            NoteChange::On { .. } => strings.min_by(|a, b| a.loudness.total_cmp(&b.loudness)),
            _ => strings.find(|string| string.note == Some(note.id)),
        };
        let Some(string) = string else { return };
        match note.change {
            NoteChange::On { velocity, .. } => {
                string.pluck(
                    self.sample_rate / key_to_hertz(note.key.into()),
                    pick,
                    &mut self.noise,
                );
                (string.note, string.is_held, string.loudness) = (Some(note.id), true, velocity);
            }
            NoteChange::Off { .. } => string.is_held = false,
            NoteChange::Choke => string.loudness = 0.0,
            _ => {}
        }
    }
}

#[derive(Default)]
struct PluckedString {
    note: Option<NoteId>,
    is_held: bool,
    loudness: f32,
    cycle: Vec<f32>,
    position: usize,
    previous: f32,
    tuning: FractionalDelay,
}

impl PluckedString {
    fn pluck(&mut self, period: f32, pick: Pick, noise: &mut Noise) {
        // The averaging filter delays by half a frame, and the tuning filter makes up the rest.
        let whole = (period - 1.0).floor().max(1.0);
        self.tuning = FractionalDelay::new((period - 0.5 - whole).max(0.5));
        let brightness = match pick {
            Pick::Thumb => 0.15,
            Pick::Plectrum => 0.7,
        };
        let mut smoothed = 0.0;
        self.cycle.clear();
        self.cycle.resize_with(whole as usize, || {
            smoothed += (noise.next() - smoothed) * brightness;
            smoothed
        });
        // An offset would go round for ever.
        let offset = self.cycle.iter().sum::<f32>() / whole;
        self.cycle.iter_mut().for_each(|sample| *sample -= offset);
        (self.position, self.previous) = (0, 0.0);
    }

    /// `decay` is the number of frames in which the string falls by 60 dB.
    fn add_to(&mut self, samples: &mut [f32], decay: f32) {
        let fade = decibels_to_gain(-60.0 / decay);
        for sample in samples {
            if self.loudness < 1e-6 {
                return;
            }
            let current = self.cycle[self.position];
            self.cycle[self.position] = self.tuning.next((current + self.previous) / 2.0);
            self.previous = current;
            self.position = (self.position + 1) % self.cycle.len();
            self.loudness *= fade;
            *sample += current * self.loudness;
        }
    }
}

/// A first-order all-pass filter, which delays by part of a frame.
#[derive(Default)]
struct FractionalDelay {
    coefficient: f32,
    memory: f32,
}

impl FractionalDelay {
    fn new(frames: f32) -> Self {
        Self { coefficient: (1.0 - frames) / (1.0 + frames), memory: 0.0 }
    }

    fn next(&mut self, input: f32) -> f32 {
        let output = self.coefficient * input + self.memory;
        self.memory = input - self.coefficient * output;
        output
    }
}

struct Noise(u32);

impl Noise {
    const START: Self = Self(1);

    fn next(&mut self) -> f32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        self.0 as i32 as f32 / i32::MAX as f32
    }
}

#[cfg(test)]
mod tests {
    use plugwright_runtime::Midi;
    use plugwright_runtime::testing::TestHost;

    use super::*;

    #[test]
    fn is_in_tune_between_whole_frames() {
        // At this rate 440 Hz takes 100.23 frames, so 22 cycles take 2205 and not 2200.
        let mut host = TestHost::<Pluck>::new(44100.0);
        host.send(0, Midi::NoteOn { channel: 0, key: 69, velocity: 127 });
        let sound = &host.render(12000)[0][6000..];
        let likeness = |lag: usize| (0..2000).map(|at| sound[at] * sound[at + lag]).sum::<f32>();
        assert_eq!((2160..2250).max_by(|&a, &b| likeness(a).total_cmp(&likeness(b))), Some(2205));
    }

    #[test]
    fn every_key_sounds_and_then_stops() {
        let mut host = TestHost::<Pluck>::new(48000.0);
        for key in 0..128 {
            host.send(0, Midi::NoteOn { channel: 0, key, velocity: 127 });
            host.send(50, Midi::NoteOff { channel: 0, key, velocity: 0 });
            let sound = &host.render(9000)[0];
            assert!(sound[0] != 0.0 && sound[8999] == 0.0, "key {key}");
        }
    }
}
