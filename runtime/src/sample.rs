use std::ops::MulAssign;

/// `f32` or `f64`.
pub trait Sample: sealed::Float + Copy + Default + From<f32> + MulAssign + Send + 'static {}

impl Sample for f32 {}
impl Sample for f64 {}

pub(crate) mod sealed {
    /// Out of users' reach, because adapters trust `IS_DOUBLE` when they cast a host's buffers.
    pub trait Float: Into<f64> {
        const IS_DOUBLE: bool;

        fn from_double(value: f64) -> Self;
    }

    impl Float for f32 {
        const IS_DOUBLE: bool = false;

        #[inline]
        fn from_double(value: f64) -> Self {
            value as Self
        }
    }

    impl Float for f64 {
        const IS_DOUBLE: bool = true;

        #[inline]
        fn from_double(value: f64) -> Self {
            value
        }
    }
}

pub(crate) fn is_double<S: Sample>() -> bool {
    S::IS_DOUBLE
}

/// The factor that changes a level by so many decibels.
#[inline]
pub fn decibels_to_gain(decibels: f32) -> f32 {
    (decibels * (std::f32::consts::LOG2_10 / 20.0)).exp2()
}

/// The decibels of a level or a gain, for a meter. Silence gives minus infinity.
pub fn gain_to_decibels(gain: f32) -> f32 {
    20.0 * gain.abs().log10()
}
