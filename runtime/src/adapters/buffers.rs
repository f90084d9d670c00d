//! Turns a host's channel pointers into slices.
//!
//! Hosts pass null for a channel that is not connected, and use one buffer for several channels.
//! Where that rules out a `&mut` to each output, or the host's sample type is not the plug-in's, the
//! audio goes through buffers of our own.

use std::marker::PhantomData;
use std::ops::Range;
use std::{iter, ptr, slice};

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
    staged_outputs: Box<[Box<[S]>]>,
    /// Side inputs are always copied, since a host may reuse their buffers for outputs.
    staged_side_inputs: Box<[Box<[S]>]>,
    output_slices: Box<[*mut [S]]>,
    side_input_slices: Box<[*const [S]]>,
}

// SAFETY: the pointers are only used during the call that sets them.
unsafe impl<S: Sample> Send for Buffers<S> {}

/// A host's buffers of `H`, for the length of one call.
pub(super) struct Connected<'a, S: Sample, H> {
    buffers: &'a mut Buffers<S>,
    /// Whether the plug-in can work in the host's own output buffers.
    direct: bool,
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
        for (slot, input) in self.inputs.iter_mut().zip(inputs.chain(iter::repeat(ptr::null()))) {
            *slot = input.cast();
        }
        let outputs = outputs.chain(iter::repeat(ptr::null_mut()));
        for (slot, output) in self.outputs.iter_mut().zip(outputs) {
            *slot = output.cast();
        }
        let direct = H::IS_DOUBLE == S::IS_DOUBLE && self.are_apart(frames * size_of::<H>());
        Connected { buffers: self, direct, frames, host_sample: PhantomData }
    }

    /// Whether each output exists and overlaps nothing, unless it is exactly its own input.
    #[inline]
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
    /// Points each output slice at the host's buffer, and copies the input there if it is not already.
    #[inline]
    fn lend_outputs(&mut self, range: &Range<usize>) {
        let Buffers { inputs, outputs, sources, output_slices, .. } = &mut *self.buffers;
        for ((slice, output), source) in output_slices.iter_mut().zip(outputs).zip(sources) {
            let input = source.map_or(ptr::null(), |source| inputs[source]).cast::<S>();
            // SAFETY: `direct` means that `H` is `S` and that the output is not null. The range lies
            // within the frames that `connect` was promised, and unequal buffers do not overlap.
            unsafe {
                let start = output.cast::<S>().add(range.start);
                if input.is_null() {
                    start.write_bytes(0, range.len());
                } else if input != output.cast() {
                    start.copy_from_nonoverlapping(input.add(range.start), range.len());
                }
                *slice = ptr::slice_from_raw_parts_mut(start, range.len());
            }
        }
    }

    fn stage_outputs(&mut self, range: &Range<usize>) {
        let Buffers { inputs, sources, staged_outputs, output_slices, .. } = &mut *self.buffers;
        for ((slice, staged), source) in output_slices.iter_mut().zip(staged_outputs).zip(sources) {
            let input = source.map_or(ptr::null(), |source| inputs[source]);
            // SAFETY: the range lies within the frames that `connect` was promised.
            *slice = unsafe { stage::<H, S>(input.cast(), range, staged) };
        }
    }

    #[inline]
    fn stage_side_inputs(&mut self, range: &Range<usize>) {
        let Buffers { inputs, paired, staged_side_inputs, side_input_slices, .. } = self.buffers;
        let channels = side_input_slices.iter_mut().zip(staged_side_inputs);
        for ((slice, staged), input) in channels.zip(inputs.iter().skip(*paired)) {
            // SAFETY: the range lies within the frames that `connect` was promised.
            *slice = unsafe { stage::<H, S>(input.cast(), range, staged) };
        }
    }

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
        self.stage_side_inputs(&range);
        if self.direct {
            self.lend_outputs(&range)
        } else {
            self.stage_outputs(&range)
        }
        let outputs = ptr::from_mut(&mut *self.buffers.output_slices) as *mut [&mut [S]];
        let side_inputs = ptr::from_ref(&*self.buffers.side_input_slices) as *const [&[S]];
        // SAFETY: a pointer to a slice has the layout of a reference to one. Each was just set to
        // samples that no other covers, and the references end with this call.
        unsafe { step.process(&mut *outputs, &*side_inputs) };
        if !self.direct {
            self.return_outputs(&range);
        }
    }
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
