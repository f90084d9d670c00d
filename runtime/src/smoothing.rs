use crate::Sample;

/// A parameter's value on the audio thread, and the straight line by which it is being reached.
///
/// The line is fixed to the frame clock, so it needs no work as blocks pass, and the output does
/// not depend on where they begin.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ramp {
    pub(crate) target: f64,
    step: f32,
    ends_at: u64,
}

impl Ramp {
    pub(crate) fn steady(target: f64) -> Self {
        Self { target, step: 0.0, ends_at: 0 }
    }

    /// Heads for `target` from wherever the line has got to.
    pub(crate) fn retarget(&mut self, target: f64, now: u64, frames: u32) {
        if target != self.target {
            let reached = self.target as f32 - self.step * self.remaining(now) as f32;
            let step = (target as f32 - reached) / frames.max(1) as f32;
            *self = Self { target, step, ends_at: now + u64::from(frames) };
        }
    }

    #[inline]
    pub(crate) fn smoothed(&self, now: u64) -> Smoothed {
        let target = self.target as f32;
        let remaining = self.remaining(now);
        Smoothed { target, step: self.step, remaining, curve: |value| value, settled: target }
    }

    #[inline]
    fn remaining(&self, now: u64) -> u32 {
        self.ends_at.saturating_sub(now) as u32
    }
}

/// A parameter's value for each frame, from the start of the block and without end.
///
/// It is `Copy`, so each channel can run through the same values.
#[derive(Clone, Copy, Debug)]
pub struct Smoothed {
    target: f32,
    step: f32,
    remaining: u32,
    curve: fn(f32) -> f32,
    /// The curve's value at the target.
    settled: f32,
}

impl Smoothed {
    /// The values that `curve` makes of the parameter's. Unlike `map`, it calls `curve` for each
    /// frame only while the parameter moves.
    #[inline]
    #[must_use]
    pub fn through(self, curve: fn(f32) -> f32) -> Self {
        Self { curve, settled: curve(self.target), ..self }
    }

    /// Multiplies each sample by its frame's value.
    #[inline]
    pub fn multiply<S: Sample>(self, samples: &mut [S]) {
        let (moving, settled) = samples.split_at_mut(samples.len().min(self.remaining as usize));
        for (sample, value) in moving.iter_mut().zip(self) {
            *sample *= value.into();
        }
        for sample in settled {
            *sample *= self.settled.into();
        }
    }
}

impl Iterator for Smoothed {
    type Item = f32;

    #[inline]
    fn next(&mut self) -> Option<f32> {
        if self.remaining == 0 {
            return Some(self.settled);
        }
        self.remaining -= 1;
        Some((self.curve)(self.target - self.step * self.remaining as f32))
    }
}
