//! What is assumed of the Merle card.
//!
//! The SDK says only that its X and P spaces share one 64K block, that Y has another, and that the
//! Standard Shell lies within the lower 32K of P. The later cards keep it in the last 256 words of
//! such a range, and their static RAM has one wait state.

pub(crate) const SHELL: u32 = 0x7F00;
pub(crate) const WAIT_STATES: u32 = 1;
