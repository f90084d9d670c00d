//! A short way for the call that hosts make most: stereo, in place, with no events.
//!
//! [`Buffers`](super::buffers::Buffers) would give the same slices. With the channels counted at
//! compile time, it takes a few comparisons and no loop.

use std::slice;

use crate::{Layout, Sample};

/// The longest buffer that may go the short way. It is 0 unless the layout has two channels on each
/// side and no other bus.
pub(super) fn frame_limit(layout: &Layout, max_frames: usize) -> usize {
    let sides = [layout.inputs, layout.outputs];
    let is_stereo = sides.iter().all(|buses| matches!(buses, [bus] if bus.speakers.count() == 2));
    if is_stereo { max_frames } else { 0 }
}

/// The host's two channels, if they are separate buffers of `S` and each output is its own input.
///
/// # Safety
///
/// Unless `limit` is 0, each table is null or has two entries. Each of those is null, or is valid
/// for reading and writing `frames` samples while the result lives, and nothing else uses it.
#[inline]
pub(super) unsafe fn in_place<'a, H: Sample, S: Sample>(
    inputs: *const *const H,
    outputs: *const *mut H,
    frames: usize,
    limit: usize,
) -> Option<[&'a mut [S]; 2]> {
    let fits = frames > 0 && frames <= limit;
    if H::IS_DOUBLE != S::IS_DOUBLE || !fits || inputs.is_null() || outputs.is_null() {
        return None;
    }
    // SAFETY: as the caller promises.
    let (inputs, [left, right]): ([*mut S; 2], [*mut S; 2]) =
        unsafe { (*inputs.cast(), *outputs.cast()) };
    let apart = left.addr().abs_diff(right.addr()) >= frames * size_of::<S>();
    let usable = apart && !left.is_null() && !right.is_null() && inputs == [left, right];
    // SAFETY: as the caller promises, and the two do not overlap.
    usable.then(|| [left, right].map(|start| unsafe { slice::from_raw_parts_mut(start, frames) }))
}
