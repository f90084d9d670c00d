//! Values that go from the audio thread to a display. They are never saved, and are not edits.

use std::sync::atomic::AtomicU32;
use std::sync::atomic::Ordering::Relaxed;

/// Names a meter, for [`Host::report`](crate::Host::report). The generated `manifest.rs` has one
/// for each.
#[derive(Clone, Copy, Debug)]
pub struct Meter {
    pub(crate) index: usize,
}

impl Meter {
    /// The meter at `index` in [`Described::METERS`](crate::Described::METERS).
    pub const fn at(index: usize) -> Self {
        Self { index }
    }
}

/// What a meter measures.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MeterKind {
    /// The level of the input, in decibels.
    Input,
    /// The level of the output, in decibels.
    Output,
    /// By how many decibels the gain is turned down, as a positive number.
    Reduction,
    /// Any other number.
    Value,
}

/// What the manifest says about a meter.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct MeterInfo {
    /// Its name.
    pub name: &'static str,
    /// What it measures.
    pub kind: MeterKind,
    /// The lowest value on its scale.
    pub min: f32,
    /// The highest.
    pub max: f32,
    /// Its unit, or nothing.
    pub unit: &'static str,
    /// The group of parameters that it is shown with, or nothing.
    pub group: &'static str,
    /// How many decimals its text has.
    pub decimals: u8,
    /// Whether it is only for the plug-in's own views to read.
    pub hidden: bool,
}

impl MeterInfo {
    /// A meter with one decimal, and no unit or group.
    pub const fn new(name: &'static str, kind: MeterKind, min: f32, max: f32) -> Self {
        Self { name, kind, min, max, unit: "", group: "", decimals: 1, hidden: false }
    }

    /// Sets how its value is written.
    pub const fn with_text(self, unit: &'static str, decimals: u8) -> Self {
        Self { unit, decimals, ..self }
    }

    /// Sets where it is shown, if it is.
    pub const fn with_place(self, group: &'static str, hidden: bool) -> Self {
        Self { group, hidden, ..self }
    }
}

/// Where a meter's value waits for the display.
pub(crate) struct MeterSlot {
    latest: AtomicU32,
    /// The highest value since the display last looked, as a [`rank`]. It is 0 if there was none.
    peak: AtomicU32,
}

impl MeterSlot {
    pub(crate) fn new(meter: &MeterInfo) -> Self {
        Self { latest: AtomicU32::new(meter.min.to_bits()), peak: AtomicU32::new(0) }
    }

    #[inline]
    pub(crate) fn report(&self, value: f32) {
        if !value.is_nan() {
            self.latest.store(value.to_bits(), Relaxed);
            // With no display to lower the peak, most reports skip the locked instruction.
            if self.peak.load(Relaxed) < rank(value) {
                self.peak.fetch_max(rank(value), Relaxed);
            }
        }
    }

    pub(crate) fn latest(&self) -> f32 {
        f32::from_bits(self.latest.load(Relaxed))
    }

    pub(crate) fn take_peak(&self) -> Option<f32> {
        let rank = Some(self.peak.swap(0, Relaxed)).filter(|&rank| rank != 0)?;
        Some(f32::from_bits(if rank & SIGN == 0 { !rank } else { rank ^ SIGN }))
    }
}

const SIGN: u32 = 1 << 31;

/// A whole number above 0 that sorts as `value` does.
#[inline]
fn rank(value: f32) -> u32 {
    if value.is_sign_negative() { !value.to_bits() } else { value.to_bits() | SIGN }
}
