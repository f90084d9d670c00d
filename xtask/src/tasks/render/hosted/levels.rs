//! Watches the output for samples that its file cannot hold.

use std::path::Path;

use plugwright_diagnostics::Diagnostic;
use plugwright_wav::Encoding;

use crate::model::hosted;
use crate::model::hosted::rules::NON_FINITE_OUTPUT;
use crate::model::render::CLIPPING;

#[derive(Default)]
pub struct Levels {
    frames: usize,
    peak: f32,
    /// The first such frame, and words for it.
    non_finite: Option<(usize, String)>,
}

impl Levels {
    /// Takes in the next piece.
    pub fn watch(&mut self, channels: &[Vec<f32>]) {
        // With the sign gone, floats sort as their bits do, and NaN comes last.
        let highest = channels.iter().flatten().map(|sample| sample.to_bits() << 1).max();
        let peak = f32::from_bits(highest.unwrap_or(0) >> 1);
        if !peak.is_finite() && self.non_finite.is_none() {
            let found = hosted::first_non_finite(channels);
            self.non_finite = found.map(|(frame, what)| (self.frames + frame, what));
        }
        self.peak = self.peak.max(peak);
        self.frames += channels.first().map_or(0, Vec::len);
    }

    pub fn finding(&self, bundle: &Path, rate: u32, encoding: Encoding) -> Option<Diagnostic> {
        if let Some((frame, what)) = &self.non_finite {
            let seconds = *frame as f64 / f64::from(rate);
            return Some(NON_FINITE_OUTPUT.at(bundle, format!("{what} at {seconds:.3} s")));
        }
        (self.peak > 1.0 && !encoding.is_float()).then(|| {
            let message = format!("the output peaks at {:+.1} dB", 20.0 * self.peak.log10());
            let help = "a floating-point input gives output that is not cut off";
            CLIPPING.at(bundle, message).help(help)
        })
    }
}
