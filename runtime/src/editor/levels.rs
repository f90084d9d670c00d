//! How meters move: up at once, and down slowly enough to be read.

use std::time::Duration;

use super::Source;
use crate::MeterKind;

/// How much of its scale a bar falls in a second.
const FALL: f32 = 0.6;
/// How long the mark of a peak stays.
const HOLD: Duration = Duration::from_millis(1200);

/// What a meter shows, in its own unit.
#[derive(Clone, Copy)]
pub(super) struct Level {
    pub(super) bar: f32,
    /// The recent peak, which is also the number that is written.
    pub(super) peak: f32,
    peak_age: Duration,
}

impl Level {
    pub(super) fn new(source: &Source, index: usize) -> Self {
        // A peak from before the window opened may be hours old.
        source.host.meter(index).take_peak();
        let min = source.meters[index].min;
        Self { bar: min, peak: min, peak_age: Duration::ZERO }
    }

    /// Returns whether it has moved.
    pub(super) fn follow(&mut self, source: &Source, index: usize, elapsed: Duration) -> bool {
        let (meter, slot, before) = (&source.meters[index], source.host.meter(index), *self);
        if meter.kind == MeterKind::Value {
            (self.bar, self.peak) = (slot.latest(), slot.latest());
        } else {
            let reported = slot.take_peak().unwrap_or(meter.min).max(meter.min);
            let fall = FALL * (meter.max - meter.min) * elapsed.as_secs_f32();
            self.bar = reported.min(meter.max).max(self.bar - fall);
            self.peak_age += elapsed;
            if reported >= self.peak || self.peak_age > HOLD {
                (self.peak, self.peak_age) = (reported.max(self.bar), Duration::ZERO);
            }
        }
        (self.bar, self.peak) != (before.bar, before.peak)
    }
}
