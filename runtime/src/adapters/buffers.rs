//! Turns a host's channel pointers into slices.
//!
//! Hosts pass null for a channel that is not connected, and use one buffer for several channels.
//! Where that rules out a `&mut` to each output, or the host's sample type is not the plug-in's, the
//! audio goes through buffers of our own.

use std::marker::PhantomData;
use std::ops::Range;
use std::{mem, ptr, slice};

use crate::engine::{Audio, Step};
use crate::{Layout, Plugin, Sample};

/// Memory for connecting a host's buffers, set aside before processing.
pub(super) struct Buffers<S: Sample> {
    inputs: Box<[*const u8]>,
    outputs: Box<[*mut u8]>,
    /// The input that each output starts with.
    sources: Box<[Option<usize>]>,
    /// How many of the inputs go to outputs. The rest are side inputs.
    paired: usize,
    /// The route for the present pointers, if each is to this many bytes.
    route: Route,
    route_bytes: usize,
    staged_outputs: Box<[Box<[S]>]>,
    /// Side inputs are always copied, since a host may reuse their buffers for outputs.
    staged_side_inputs: Box<[Box<[S]>]>,
    output_slices: Box<[*mut [S]]>,
    side_input_slices: Box<[*const [S]]>,
}

/// Where the plug-in does its work.
#[derive(Clone, Copy, PartialEq)]
enum Route {
    /// In the host's output buffers, which already hold the input.
    InPlace,
    /// In the host's output buffers, once the input has been copied there.
    Direct,
    /// In buffers of our own.
    Staged,
}

// SAFETY: the pointers are only followed during the call that sets them.
unsafe impl<S: Sample> Send for Buffers<S> {}

/// A host's buffers of `H`, for the length of one call.
pub(super) struct Connected<'a, S: Sample, H> {
    buffers: &'a mut Buffers<S>,
    route: Route,
    frames: usize,
    host_sample: PhantomData<H>,
}

impl<S: Sample> Buffers<S> {
    pub(super) fn new(layout: &Layout, max_frames: usize) -> Self {
        let (inputs, outputs) = (layout.input_channels(), layout.output_channels());
        let paired = layout.paired_channels();
        let staged = |count| vec![vec![S::default(); max_frames].into(); count].into();
        let no_slice = ptr::slice_from_raw_parts_mut(ptr::null_mut(), 0);
        Self {
            inputs: vec![ptr::null(); inputs].into(),
            outputs: vec![ptr::null_mut(); outputs].into(),
            sources: (0..outputs).map(|output| layout.source_of(output)).collect(),
            paired,
            route: Route::Staged,
            route_bytes: 0,
            staged_outputs: staged(outputs),
            staged_side_inputs: staged(inputs - paired),
            output_slices: vec![no_slice; outputs].into(),
            side_input_slices: vec![no_slice.cast_const(); inputs - paired].into(),
        }
    }

    /// Takes one pointer for each of the layout's channels. Missing ones count as null.
    ///
    /// # Safety
    ///
    /// Each pointer is null, or is valid for `frames` samples while the result lives. Outputs are
    /// valid for writing, and nothing else uses any of them meanwhile.
    #[inline]
    pub(super) unsafe fn connect<H: Sample>(
        &mut self,
        inputs: impl Iterator<Item = *const H>,
        outputs: impl Iterator<Item = *mut H>,
        frames: usize,
    ) -> Connected<'_, S, H> {
        let moved = update(&mut self.inputs, inputs.map(<*const H>::cast), ptr::null())
            | update(&mut self.outputs, outputs.map(<*mut H>::cast), ptr::null_mut());
        let bytes = frames * size_of::<H>();
        // Most hosts pass the same buffers every time.
        if moved || bytes != self.route_bytes {
            (self.route, self.route_bytes) = (self.find_route(bytes), bytes);
        }
        let route = if H::IS_DOUBLE == S::IS_DOUBLE { self.route } else { Route::Staged };
        Connected { buffers: self, route, frames, host_sample: PhantomData }
    }

    #[inline(never)]
    fn find_route(&self, bytes: usize) -> Route {
        let holds_its_input = |(&output, source): (&*mut u8, &Option<usize>)| {
            source.is_some_and(|source| self.inputs[source] == output)
        };
        if !self.are_apart(bytes) {
            Route::Staged
        } else if self.outputs.iter().zip(&self.sources).all(holds_its_input) {
            Route::InPlace
        } else {
            Route::Direct
        }
    }

    /// Whether each output exists and overlaps nothing, unless it is exactly its own input.
    fn are_apart(&self, bytes: usize) -> bool {
        let overlap = |a: *const u8, b: *const u8| a.addr().abs_diff(b.addr()) < bytes;
        self.outputs.iter().enumerate().all(|(channel, &output)| {
            let mut inputs = self.inputs[..self.paired].iter().enumerate();
            !output.is_null()
                && !self.outputs[..channel].iter().any(|&other| overlap(output, other))
                && inputs.all(|(other, &input)| {
                    (other == channel && input == output) || !overlap(output, input)
                })
        })
    }
}

impl<S: Sample, H: Sample> Connected<'_, S, H> {
    #[inline]
    fn lend_outputs(&mut self, range: &Range<usize>) {
        let Buffers { outputs, output_slices, .. } = &mut *self.buffers;
        for (slice, output) in output_slices.iter_mut().zip(outputs) {
            let start = output.cast::<S>().wrapping_add(range.start);
            *slice = ptr::slice_from_raw_parts_mut(start, range.len());
        }
    }

    /// Copies each input, or silence, to the host's output buffer.
    #[inline(never)]
    fn fill_outputs(&mut self, range: &Range<usize>) {
        let Buffers { inputs, outputs, sources, .. } = &*self.buffers;
        for (output, source) in outputs.iter().zip(sources) {
            let input = source.map_or(ptr::null(), |source| inputs[source]).cast::<S>();
            // SAFETY: on this route `H` is `S`, no output is null, and unequal buffers do not
            // overlap. The range lies within the frames that `connect` was promised.
            unsafe {
                let start = output.cast::<S>().add(range.start);
                if input.is_null() {
                    start.write_bytes(0, range.len());
                } else if input != output.cast() {
                    start.copy_from_nonoverlapping(input.add(range.start), range.len());
                }
            }
        }
    }

    #[inline(never)]
    fn stage_outputs(&mut self, range: &Range<usize>) {
        let Buffers { inputs, sources, staged_outputs, output_slices, .. } = &mut *self.buffers;
        for ((slice, staged), source) in output_slices.iter_mut().zip(staged_outputs).zip(sources) {
            let input = source.map_or(ptr::null(), |source| inputs[source]);
            // SAFETY: the range lies within the frames that `connect` was promised.
            *slice = unsafe { stage::<H, S>(input.cast(), range, staged) };
        }
    }

    #[inline(never)]
    fn stage_side_inputs(&mut self, range: &Range<usize>) {
        let Buffers { inputs, paired, staged_side_inputs, side_input_slices, .. } = self.buffers;
        let channels = side_input_slices.iter_mut().zip(staged_side_inputs);
        for ((slice, staged), input) in channels.zip(inputs.iter().skip(*paired)) {
            // SAFETY: the range lies within the frames that `connect` was promised.
            *slice = unsafe { stage::<H, S>(input.cast(), range, staged) };
        }
    }

    #[inline(never)]
    fn return_outputs(&mut self, range: &Range<usize>) {
        let Buffers { outputs, staged_outputs, .. } = &*self.buffers;
        for (output, staged) in outputs.iter().zip(staged_outputs) {
            if !output.is_null() {
                // SAFETY: the range lies within the frames that `connect` was promised, and this is
                // the only reference to any of the host's buffers.
                let output = unsafe {
                    slice::from_raw_parts_mut(output.cast::<H>().add(range.start), range.len())
                };
                convert(staged, output);
            }
        }
    }
}

impl<P: Plugin<Sample = S>, S: Sample, H: Sample> Audio<P> for Connected<'_, S, H> {
    #[inline]
    fn lend(&mut self, range: Range<usize>, step: Step<'_, P>) {
        assert!(range.start <= range.end && range.end <= self.frames);
        if !self.buffers.side_input_slices.is_empty() {
            self.stage_side_inputs(&range);
        }
        match self.route {
            Route::InPlace => self.lend_outputs(&range),
            Route::Direct => {
                self.fill_outputs(&range);
                self.lend_outputs(&range);
            }
            Route::Staged => self.stage_outputs(&range),
        }
        let outputs = ptr::from_mut(&mut *self.buffers.output_slices) as *mut [&mut [S]];
        let side_inputs = ptr::from_ref(&*self.buffers.side_input_slices) as *const [&[S]];
        // SAFETY: a pointer to a slice has the layout of a reference to one. Each was just set to
        // samples that no other covers, and the references end with this call.
        unsafe { step.process(&mut *outputs, &*side_inputs) };
        if self.route == Route::Staged {
            self.return_outputs(&range);
        }
    }
}

/// Sets the slots, the last of them to `missing` if there are too few values. Returns whether that
/// changed any.
#[inline]
fn update<T: Copy + PartialEq>(
    slots: &mut [T],
    values: impl Iterator<Item = T>,
    missing: T,
) -> bool {
    let (mut filled, mut changed) = (0, false);
    // `for_each` turns nested iterators into plain loops, which `for` does not.
    values.take(slots.len()).for_each(|value| {
        changed |= mem::replace(&mut slots[filled], value) != value;
        filled += 1;
    });
    slots[filled..].iter_mut().for_each(|slot| changed |= mem::replace(slot, missing) != missing);
    changed
}

/// Copies a range of `input`, or silence if it is null, to the start of `staged`.
///
/// # Safety
///
/// `input` is null, or valid for reading up to the end of the range.
unsafe fn stage<'a, H: Sample, S: Sample>(
    input: *const H,
    range: &Range<usize>,
    staged: &'a mut [S],
) -> &'a mut [S] {
    let staged = &mut staged[..range.len()];
    if input.is_null() {
        staged.fill(S::default());
    } else {
        // SAFETY: as the caller promises.
        convert(unsafe { slice::from_raw_parts(input.add(range.start), range.len()) }, staged);
    }
    staged
}

fn convert<A: Sample, B: Sample>(from: &[A], to: &mut [B]) {
    for (to, &from) in to.iter_mut().zip(from) {
        *to = B::from_double(from.into());
    }
}
