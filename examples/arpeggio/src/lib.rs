//! Plays the held keys one after another. It shows MIDI output and the host's tempo.

mod manifest;

use manifest::param::{self, Step};
use plugwright_runtime::{Block, Midi, Plugin, Setup};

manifest::export!(Arpeggio);

const USUAL_TEMPO: f64 = 120.0;

struct Arpeggio {
    sample_rate: f64,
    held: [Option<Note>; 128],
    last_key: Option<u8>,
    sounding: Option<Note>,
    /// Frames until the next note starts, and until the sounding one ends.
    to_next: f64,
    to_end: f64,
}

#[derive(Clone, Copy)]
struct Note {
    channel: u8,
    key: u8,
    velocity: u8,
}

impl Plugin for Arpeggio {
    type Sample = f32;
    type State = ();

    fn new(setup: &Setup) -> Self {
        Self {
            sample_rate: setup.sample_rate.into(),
            held: [None; 128],
            last_key: None,
            sounding: None,
            to_next: 0.0,
            to_end: 0.0,
        }
    }

    fn process(&mut self, block: &mut Block) {
        for message in block.midi() {
            self.receive(message, block);
        }
        let step = self.frames_in_step(block);
        for frame in 0..block.frames() {
            if self.to_end <= 0.0
                && let Some(Note { channel, key, .. }) = self.sounding.take()
            {
                block.send(frame, Midi::NoteOff { channel, key, velocity: 0 });
            }
            if self.to_next <= 0.0
                && let Some(note) = self.next_note(block.get(param::DIRECTION))
            {
                let Note { channel, key, velocity } = note;
                block.send(frame, Midi::NoteOn { channel, key, velocity });
                (self.sounding, self.last_key) = (Some(note), Some(key));
                // Both keep the fraction of a frame that is left over, so the beat does not drift.
                self.to_end = self.to_next + step * f64::from(block.get(param::GATE) / 100.0);
                self.to_next += step;
            }
            self.to_end -= 1.0;
            self.to_next -= 1.0;
            if self.to_next <= -1.0 {
                // A step went by with no key down. The next key starts afresh, and at once.
                (self.to_next, self.last_key) = (0.0, None);
            }
        }
    }

    /// A note that is sounding is ended by the next block.
    fn reset(&mut self) {
        (self.held, self.last_key, self.to_next, self.to_end) = ([None; 128], None, 0.0, 0.0);
    }
}

impl Arpeggio {
    fn receive(&mut self, message: Midi, block: &mut Block) {
        match message {
            Midi::NoteOn { channel, key, velocity } => {
                self.held[usize::from(key)] = Some(Note { channel, key, velocity });
            }
            Midi::NoteOff { key, .. } => self.held[usize::from(key)] = None,
            Midi::Controller { controller: Midi::ALL_SOUND_OFF | Midi::ALL_NOTES_OFF, .. } => {
                self.reset();
                block.send(0, message);
            }
            _ => {
                block.send(0, message);
            }
        }
    }

    fn frames_in_step(&self, block: &Block) -> f64 {
        let beats = match block.get(param::STEP) {
            Step::Quarter => 1.0,
            Step::Eighth => 0.5,
            Step::Sixteenth => 0.25,
        };
        let tempo = block.transport().tempo.filter(|&tempo| tempo > 0.0).unwrap_or(USUAL_TEMPO);
        (beats * 60.0 / tempo * self.sample_rate).max(1.0)
    }

    /// The held key after the last one played, going round at the end.
    fn next_note(&self, downwards: bool) -> Option<Note> {
        let held = || self.held.iter().flatten().copied();
        let last = self.last_key;
        if downwards {
            held().rfind(|note| Some(note.key) < last).or_else(|| held().next_back())
        } else {
            held().find(|note| Some(note.key) > last).or_else(|| held().next())
        }
    }
}

#[cfg(test)]
mod tests {
    use plugwright_runtime::testing::TestHost;

    use super::*;

    fn on(key: u8) -> Midi<'static> {
        Midi::NoteOn { channel: 0, key, velocity: 90 }
    }

    fn off(key: u8) -> Midi<'static> {
        Midi::NoteOff { channel: 0, key, velocity: 0 }
    }

    #[test]
    fn follows_the_tempo_and_leaves_no_note_hanging() {
        // A sixteenth takes 100 frames.
        let mut host = TestHost::<Arpeggio>::new(1000.0);
        host.transport.tempo = Some(150.0);
        host.set(param::DIRECTION, true);
        for key in [60, 67] {
            host.send(5, on(key));
            host.send(210, off(key));
        }
        host.render(1000);
        let expected = [
            (5, on(67)),
            (55, off(67)),
            (105, on(60)),
            (155, off(60)),
            (205, on(67)),
            (255, off(67)),
        ];
        assert_eq!(host.sent(), expected);
    }
}
