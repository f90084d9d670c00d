//! A polyphonic sine synthesizer.

mod manifest;

use std::f32::consts::TAU;

use manifest::param;
use plugwright_runtime::{Block, Midi, Plugin, Setup, decibels_to_gain, key_to_hertz};

manifest::export!(Synth);

struct Synth {
    sample_rate: f32,
    voices: [Voice; 16],
}

#[derive(Clone, Copy, Default)]
struct Voice {
    /// The channel and key, until the key comes up.
    held: Option<(u8, u8)>,
    /// Cycles for each frame.
    step: f32,
    phase: f32,
    velocity: f32,
    envelope: f32,
}

impl Plugin for Synth {
    type Sample = f32;
    type State = ();

    fn new(setup: &Setup) -> Self {
        Self { sample_rate: setup.sample_rate, voices: Default::default() }
    }

    fn process(&mut self, block: &mut Block) {
        for message in block.midi() {
            self.receive(message);
        }
        let per_frame = |milliseconds: f32| 1000.0 / (milliseconds * self.sample_rate);
        let attack = per_frame(block.get(param::ATTACK));
        let release = per_frame(block.get(param::RELEASE));
        let level = block.smoothed(param::LEVEL).through(decibels_to_gain);

        let mut channels = block.channels();
        let Some(first) = channels.next() else { return };
        for voice in self.voices.iter_mut().filter(|voice| voice.loudness() > 0.0) {
            voice.add_to(first, attack, release);
        }
        level.multiply(first);
        channels.for_each(|other| other.copy_from_slice(first));
    }

    fn reset(&mut self) {
        self.voices = Default::default();
    }
}

impl Synth {
    fn receive(&mut self, message: Midi) {
        match message {
            Midi::NoteOn { channel, key, velocity } => {
                let by_loudness =
                    |a: &&mut Voice, b: &&mut Voice| a.loudness().total_cmp(&b.loudness());
                if let Some(quietest) = self.voices.iter_mut().min_by(by_loudness) {
                    quietest.held = Some((channel, key));
                    quietest.step = key_to_hertz(key.into()) / self.sample_rate;
                    quietest.velocity = f32::from(velocity) / 127.0;
                }
            }
            Midi::NoteOff { channel, key, .. } => self.release(|note| note == (channel, key)),
            Midi::Controller {
                channel,
                controller: Midi::ALL_SOUND_OFF | Midi::ALL_NOTES_OFF,
                ..
            } => {
                self.release(|(held_on, _)| held_on == channel);
            }
            _ => {}
        }
    }

    fn release(&mut self, matches: impl Fn((u8, u8)) -> bool) {
        for voice in &mut self.voices {
            voice.held.take_if(|note| matches(*note));
        }
    }
}

impl Voice {
    /// A held voice counts as louder than any that is fading, so it is the last to be taken.
    fn loudness(&self) -> f32 {
        self.envelope + if self.held.is_some() { 1.0 } else { 0.0 }
    }

    fn add_to(&mut self, samples: &mut [f32], attack: f32, release: f32) {
        let slope = if self.held.is_some() { attack } else { -release };
        for sample in samples {
            self.envelope = (self.envelope + slope).clamp(0.0, 1.0);
            // A silent voice waits at the start of its cycle.
            self.phase = if self.envelope > 0.0 { (self.phase + self.step).fract() } else { 0.0 };
            *sample += (self.phase * TAU).sin() * self.envelope * self.velocity;
        }
    }
}

#[cfg(test)]
mod tests {
    use plugwright_runtime::testing::TestHost;

    use super::*;

    #[test]
    fn plays_440_hertz_until_the_key_comes_up() {
        let mut host = TestHost::<Synth>::new(48000.0);
        host.send(0, Midi::NoteOn { channel: 0, key: 69, velocity: 100 });
        let second = &host.render(48000)[0];
        let cycles = second.windows(2).filter(|pair| pair[0] > 0.0 && pair[1] <= 0.0).count();
        assert_eq!(cycles, 440);

        host.send(0, Midi::NoteOff { channel: 0, key: 69, velocity: 0 });
        host.render(24000);
        assert_eq!(host.render(64)[0], [0.0; 64]);
    }
}
