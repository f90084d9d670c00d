//! Transposes notes, and passes everything else on.

mod manifest;

use manifest::param;
use plugwright_runtime::{Block, Midi, Plugin, Setup};

manifest::export!(Transposer);

struct Transposer {
    /// What each key of each channel is sounding as. The amount may change while it is down.
    sounding: [[Option<u8>; 128]; 16],
}

impl Plugin for Transposer {
    type Sample = f32;
    type State = ();

    fn new(_setup: &Setup) -> Self {
        Self { sounding: [[None; 128]; 16] }
    }

    fn process(&mut self, block: &mut Block) {
        let semitones = block.get(param::TRANSPOSE);
        for message in block.midi() {
            self.transpose(message, semitones, |message| {
                block.send(0, message);
            });
        }
    }
}

impl Transposer {
    fn transpose(&mut self, message: Midi, semitones: i32, mut send: impl FnMut(Midi)) {
        match message {
            Midi::NoteOn { channel, key, velocity } => {
                let moved = u8::try_from(i32::from(key) + semitones).ok().filter(|&key| key < 128);
                // A key that is struck twice must not leave its first note hanging.
                if let Some(key) = std::mem::replace(self.sounding(channel, key), moved) {
                    send(Midi::NoteOff { channel, key, velocity: 0 });
                }
                if let Some(key) = moved {
                    send(Midi::NoteOn { channel, key, velocity });
                }
            }
            Midi::NoteOff { channel, key, velocity } => {
                if let Some(key) = self.sounding(channel, key).take() {
                    send(Midi::NoteOff { channel, key, velocity });
                }
            }
            Midi::KeyPressure { channel, key, pressure } => {
                if let Some(key) = *self.sounding(channel, key) {
                    send(Midi::KeyPressure { channel, key, pressure });
                }
            }
            other => send(other),
        }
    }

    fn sounding(&mut self, channel: u8, key: u8) -> &mut Option<u8> {
        &mut self.sounding[usize::from(channel)][usize::from(key)]
    }
}

#[cfg(test)]
mod tests {
    use plugwright_runtime::testing::TestHost;

    use super::*;

    #[test]
    fn a_note_ends_on_the_key_that_it_began_on() {
        let on = |key| Midi::NoteOn { channel: 0, key, velocity: 100 };
        let off = |key| Midi::NoteOff { channel: 0, key, velocity: 0 };
        let mut host = TestHost::<Transposer>::new(48000.0);
        host.set(param::TRANSPOSE, 7);
        host.send(10, on(60));
        host.automate(20, param::TRANSPOSE, -5);
        host.send(30, off(60));
        host.render(64);
        assert_eq!(host.sent(), [(10, on(67)), (30, off(67))]);
    }
}
