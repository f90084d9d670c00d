//! How much a level is turned down, which the sound and the graph share.

use plugwright_runtime::Param;

use crate::manifest::param;

pub struct Curve {
    threshold: f32,
    knee: f32,
    /// The reduction for each decibel above the knee.
    slope: f32,
}

impl Curve {
    pub fn new(get: impl Fn(Param<f32>) -> f32) -> Self {
        let slope = 1.0 - 1.0 / get(param::RATIO);
        Self { threshold: get(param::THRESHOLD), knee: get(param::KNEE), slope }
    }

    /// In decibels, as `level` is.
    pub fn reduction(&self, level: f32) -> f32 {
        let into_knee = level - self.threshold + self.knee / 2.0;
        if into_knee <= 0.0 {
            0.0
        } else if into_knee < self.knee {
            self.slope * into_knee * into_knee / (2.0 * self.knee)
        } else {
            self.slope * (level - self.threshold)
        }
    }
}
