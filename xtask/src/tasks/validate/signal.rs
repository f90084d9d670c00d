//! What plug-ins are fed. It is the same on every run.

use plugwright_host::{Description, Midi, Stretch};

const NOTE_ON: u8 = 0x90;
const NOTE_OFF: u8 = 0x80;
const KEYS: [u8; 4] = [21, 60, 67, 108];

/// Numbers from 0 to 1, by a linear congruential generator.
pub struct Random(pub u64);

impl Random {
    pub fn next(&mut self) -> f64 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 11) as f64 / (1_u64 << 53) as f64
    }
}

/// Silence, then noise at half scale with a chord, then silence again.
pub fn burst(description: &Description, frames: usize) -> Stretch {
    let (start, end) = (frames / 8, frames * 5 / 8);
    let mut random = Random(1);
    let mut noise = vec![0.0; start];
    noise.extend((start..end).map(|_| random.next() as f32 - 0.5));
    let channel = |index: usize| {
        let mut channel = noise.clone();
        channel[start..].rotate_left(index * 31 % (end - start).max(1));
        channel
    };
    let chord = |frame, status| KEYS.map(|key| Midi { frame, bytes: vec![status, key, 100] });
    let notes = [chord(start, NOTE_ON), chord(end, NOTE_OFF)].concat();
    Stretch {
        frames,
        channels: (0..description.inputs.iter().sum()).map(channel).collect(),
        midi: if description.takes_midi { notes } else { Vec::new() },
        ..Stretch::default()
    }
}
