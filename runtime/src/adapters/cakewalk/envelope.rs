//! DirectX automation: for each parameter, curves between points in time.

use std::f64::consts::PI;
use std::mem::offset_of;

use crate::Parameter;

/// How often a moving value is set. The parameter's own smoothing joins the steps.
const STEP_FRAMES: i64 = 32;
/// DirectShow counts time in ten-millionths of a second.
pub(super) const REFERENCE_RATE: u32 = 10_000_000;

pub(super) mod curve {
    pub(crate) const JUMP: u32 = 1;
    pub(crate) const LINEAR: u32 = 2;
    pub(crate) const SQUARE: u32 = 4;
    pub(crate) const INVERSE_SQUARE: u32 = 8;
    pub(crate) const SINE: u32 = 16;
    pub(crate) const ALL: u32 = JUMP | LINEAR | SQUARE | INVERSE_SQUARE | SINE;
}

const FROM_CURRENT: u32 = 1;
const FROM_NEUTRAL: u32 = 2;

/// `MP_ENVELOPE_SEGMENT`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub(super) struct Segment {
    start: i64,
    end: i64,
    from: f32,
    to: f32,
    curve: u32,
    flags: u32,
}

const _: () = {
    assert!(size_of::<Segment>() == 32 && offset_of!(Segment, from) == 16);
    assert!(offset_of!(Segment, curve) == 24 && offset_of!(Segment, flags) == 28);
};

/// A segment with its times in seconds, so that the host may change its unit or its sample rate.
#[derive(Clone, Copy)]
struct Stretch {
    start: f64,
    end: f64,
    from: f64,
    to: f64,
    curve: u32,
    follows_on: bool,
}

/// One parameter's automation.
#[derive(Default)]
pub(super) struct Envelope {
    /// In order of their starts. Each holds until the next starts.
    stretches: Vec<Stretch>,
    /// What it last gave. While that stands, the user's own changes are left alone.
    given: Option<f64>,
}

impl Segment {
    /// From 0 up to 1.
    #[cfg(test)]
    pub(super) fn line(start: i64, end: i64) -> Self {
        Self { start, end, from: 0.0, to: 1.0, curve: curve::LINEAR, flags: 0 }
    }

    pub(super) fn is_valid(&self) -> bool {
        self.start <= self.end && self.curve.is_power_of_two() && self.curve & curve::ALL != 0
    }
}

impl Envelope {
    /// `rate` is the number of the segment's units in a second, and `current` the value now.
    pub(super) fn add(
        &mut self,
        segment: &Segment,
        rate: u32,
        parameter: &Parameter,
        current: f64,
    ) {
        let [start, end] = [segment.start, segment.end].map(|time| time as f64 / f64::from(rate));
        let follows_on = segment.flags & FROM_CURRENT != 0;
        let from = match segment.flags & FROM_NEUTRAL {
            _ if follows_on => current,
            0 => segment.from.into(),
            _ => parameter.default,
        };
        let place = self.stretches.partition_point(|other| other.start <= start);
        let (to, curve) = (segment.to.into(), segment.curve);
        self.stretches.insert(place, Stretch { start, end, from, to, curve, follows_on });
    }

    /// Removes the segments that reach into the time from `start` up to `end`.
    pub(super) fn flush(&mut self, start: i64, end: i64, rate: u32) {
        let [start, end] = [start, end].map(|time| time as f64 / f64::from(rate));
        self.stretches
            .retain(|kept| kept.start >= end || (kept.start < start && kept.end <= start));
        self.rewind();
    }

    /// Makes the next look give a value, even if it is the same as the last.
    pub(super) fn rewind(&mut self) {
        self.given = None;
    }

    /// The value at a frame if it has changed, and how many frames may pass before the next look.
    pub(super) fn look(&mut self, frame: i64, sample_rate: f64) -> (Option<f64>, i64) {
        let frame_of = |seconds: f64| (seconds * sample_rate).round() as i64;
        let begun = self.stretches.partition_point(|stretch| frame_of(stretch.start) <= frame);
        let next = self.stretches.get(begun).map_or(i64::MAX, |next| frame_of(next.start));
        let wait = next.saturating_sub(frame);
        let Some((stretch, earlier)) = self.stretches[..begun].split_last() else {
            return (None, wait);
        };
        let (start, end) = (frame_of(stretch.start), frame_of(stretch.end));
        let (value, wait) = if frame >= end {
            (stretch.to, wait)
        } else {
            let from =
                earlier.last().filter(|_| stretch.follows_on).map_or(stretch.from, |last| last.to);
            let progress = (frame as f64 - start as f64) / (end as f64 - start as f64);
            let wait = wait.min(end.saturating_sub(frame)).min(STEP_FRAMES);
            (from + (stretch.to - from) * shape(stretch.curve, progress), wait)
        };
        ((self.given.replace(value) != Some(value)).then_some(value), wait)
    }
}

fn shape(curve: u32, progress: f64) -> f64 {
    match curve {
        curve::LINEAR => progress,
        curve::SQUARE => progress * progress,
        curve::INVERSE_SQUARE => progress.sqrt(),
        curve::SINE => (1.0 - (progress * PI).cos()) / 2.0,
        // A jump keeps its first value until its end.
        _ => 0.0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PARAMETER: Parameter = Parameter { default: 2.0, ..Parameter::EMPTY };

    fn envelope(segments: &[(i64, i64, u32, u32)]) -> Envelope {
        let mut envelope = Envelope::default();
        for &(start, end, curve, flags) in segments {
            let segment = Segment { start, end, from: 0.0, to: 8.0, curve, flags };
            envelope.add(&segment, 1000, &PARAMETER, 4.0);
        }
        envelope
    }

    #[test]
    fn each_curve_has_its_shape() {
        let sine = 4.0 - 8.0_f64.sqrt();
        for (curve, expected) in [(1, 0.0), (2, 2.0), (4, 0.5), (8, 4.0), (16, sine)] {
            let value = envelope(&[(0, 400, curve, 0)]).look(100, 1000.0).0.unwrap();
            assert!((value - expected).abs() < 1e-12, "{curve}: {value}");
        }
    }

    #[test]
    fn looks_fall_on_the_ends_of_a_segment() {
        let mut envelope = envelope(&[(100, 120, curve::JUMP, 0)]);
        assert_eq!(envelope.look(0, 2000.0), (None, 200));
        assert_eq!(envelope.look(200, 2000.0), (Some(0.0), 32));
        assert_eq!(envelope.look(232, 2000.0), (None, 8));
        assert_eq!(envelope.look(240, 2000.0).0, Some(8.0));
        assert_eq!(envelope.look(999, 2000.0).0, None);
    }

    #[test]
    fn flags_choose_the_first_value() {
        let first = |segments| envelope(segments).look(50, 1000.0).0;
        assert_eq!(first(&[(50, 60, curve::LINEAR, FROM_NEUTRAL)]), Some(2.0));
        assert_eq!(first(&[(50, 60, curve::LINEAR, FROM_CURRENT)]), Some(4.0));
        assert_eq!(
            first(&[(50, 60, curve::LINEAR, FROM_CURRENT), (0, 9, curve::JUMP, 0)]),
            Some(8.0)
        );
    }

    #[test]
    fn a_flush_takes_what_it_touches() {
        let mut envelope =
            envelope(&[(0, 10, 2, 0), (10, 20, 2, 0), (20, 30, 2, 0), (40, 50, 2, 0)]);
        envelope.flush(10, 40, 1000);
        assert_eq!(Vec::from_iter(envelope.stretches.iter().map(|kept| kept.end)), [0.01, 0.05]);
    }
}
