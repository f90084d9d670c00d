//! Where the song is.

use super::habits;
use crate::Habit;

pub const DEFAULT_TEMPO: f64 = 120.0;
pub const BEATS_IN_A_BAR: u16 = 4;

/// What a restless transport does in turn: a jump in seconds, a tempo, and whether it plays. Hosts
/// count in from before the start of the song.
const MOVES: [(f64, f64, bool); 5] = [
    (-2.0, 120.0, true),
    (0.0, 20.0, false),
    (3600.0, 999.0, true),
    (0.0, 133.33, true),
    (-3598.0, 60.0, false),
];

#[derive(Clone, Copy)]
pub struct Time {
    pub sample_rate: f64,
    /// Frames since the start of processing, which never jump.
    pub steady_frame: i64,
    pub frame: i64,
    pub beat: f64,
    pub tempo: f64,
    pub is_playing: bool,
    blocks: usize,
}

impl Time {
    pub const fn start(sample_rate: f64) -> Self {
        let (beat, tempo) = (0.0, DEFAULT_TEMPO);
        Self { sample_rate, steady_frame: 0, frame: 0, beat, tempo, is_playing: true, blocks: 0 }
    }

    /// `None` if the plug-in is not to be told.
    pub fn told(self) -> Option<Self> {
        (!habits::has(Habit::NoTransport)).then_some(self)
    }

    /// The number of the bar, from 0, and the beat that it starts on.
    pub fn bar(&self) -> (i32, f64) {
        let bar = (self.beat / f64::from(BEATS_IN_A_BAR)).floor();
        (bar as i32, bar * f64::from(BEATS_IN_A_BAR))
    }

    /// Moves past a block of `frames`.
    pub fn advance(&mut self, frames: usize) {
        self.steady_frame += frames as i64;
        if self.is_playing {
            self.frame += frames as i64;
            self.beat += frames as f64 / self.sample_rate * self.tempo / 60.0;
        }
        if habits::has(Habit::RestlessTransport) {
            let (seconds, tempo, is_playing) = MOVES[self.blocks % MOVES.len()];
            self.frame += (seconds * self.sample_rate) as i64;
            self.beat += seconds * DEFAULT_TEMPO / 60.0;
            (self.tempo, self.is_playing, self.blocks) = (tempo, is_playing, self.blocks + 1);
        }
    }
}
