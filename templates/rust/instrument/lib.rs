//! A polyphonic sine synthesizer.

mod manifest;

use std::f32::consts::TAU;

use manifest::param;
use plugwright_runtime::{
    Block, Expression, NoteChange, NoteEvent, NoteId, Plugin, Setup, decibels_to_gain, key_to_hertz,
};

manifest::export!(Synth);

struct Synth {
    sample_rate: f32,
    voices: [Voice; 16],
}

#[derive(Clone, Copy, Default)]
struct Voice {
    note: Option<NoteId>,
    is_held: bool,
    /// Cycles for each frame.
    step: f32,
    phase: f32,
    velocity: f32,
    envelope: f32,
}

impl Plugin for Synth {
    type Sample = f32;
    type State = ();
    const EXPRESSIONS: &[Expression] = &[Expression::Tuning];

    fn new(setup: &Setup) -> Self {
        Self { sample_rate: setup.sample_rate, voices: Default::default() }
    }

    fn process(&mut self, block: &mut Block) {
        // `block.midi()` has the controllers and the pitch wheel.
        for note in block.notes() {
            self.receive(note);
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
    fn receive(&mut self, note: NoteEvent) {
        let mut voices = self.voices.iter_mut();
        let voice = match note.change {
            NoteChange::On { .. } => voices.min_by(|a, b| a.loudness().total_cmp(&b.loudness())),
            _ => voices.find(|voice| voice.note == Some(note.id)),
        };
        let Some(voice) = voice else { return };
        let step = |semitones| key_to_hertz(f32::from(note.key) + semitones) / self.sample_rate;
        match note.change {
            NoteChange::On { velocity, .. } => {
                *voice = Voice {
                    note: Some(note.id),
                    is_held: true,
                    step: step(0.0),
                    velocity,
                    ..*voice
                };
            }
            NoteChange::Off { .. } => voice.is_held = false,
            NoteChange::Choke => *voice = Voice::default(),
            NoteChange::Expression(Expression::Tuning, semitones) => voice.step = step(semitones),
            _ => {}
        }
    }
}

impl Voice {
    /// A held voice counts as louder than any that is fading, so it is the last to be taken.
    fn loudness(&self) -> f32 {
        self.envelope + if self.is_held { 1.0 } else { 0.0 }
    }

    fn add_to(&mut self, samples: &mut [f32], attack: f32, release: f32) {
        let slope = if self.is_held { attack } else { -release };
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
    use plugwright_runtime::Midi;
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

    #[test]
    fn a_choked_note_is_silent_at_once() {
        let mut host = TestHost::<Synth>::new(48000.0);
        host.send(0, Midi::NoteOn { channel: 0, key: 69, velocity: 100 });
        host.choke(1000, 0, 69);
        let sound = &host.render(1064)[0];
        assert!(sound[999] != 0.0 && sound[1000..] == [0.0; 64]);
    }
}
