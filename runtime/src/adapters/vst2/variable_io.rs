//! Offline processing whose output is not as long as its input, such as time stretching.

use std::{ptr, slice};

use super::abi::Call;
use super::effect::Effect;
use super::processor::entries;
use crate::Plugin;

/// Input to read, and room for output.
pub struct VariableIo<'a> {
    /// Every input channel. All have the same length.
    pub inputs: &'a [&'a [f32]],
    /// Every output channel. All have the same length.
    pub outputs: &'a mut [&'a mut [f32]],
}

/// How far one call got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    /// Frames taken from the input.
    pub read: usize,
    /// Frames put in the output.
    pub written: usize,
}

#[repr(C)]
#[derive(Clone, Copy)]
struct Raw {
    inputs: *const *const f32,
    outputs: *const *mut f32,
    input_frames: i32,
    output_frames: i32,
    read: *mut i32,
    written: *mut i32,
}

impl<P: Plugin> Effect<P> {
    pub(super) fn set_total_frames(&self, frames: isize) -> Option<isize> {
        let total = usize::try_from(frames).ok()?;
        self.with_plugin(|plugin| self.extension.set_total_frames(plugin, total))?;
        Some(frames)
    }

    /// With no pointer, the host is asking whether it may call.
    ///
    /// # Safety
    ///
    /// The call's pointer is null, or describes valid buffers for every channel.
    pub(super) unsafe fn process_variable_io(&self, call: Call) -> Option<isize> {
        if !self.extension.has_variable_io() {
            return None;
        }
        // SAFETY: as the caller promises.
        let Some(raw) = (unsafe { call.read::<Raw>() }) else { return Some(1) };
        let available = usize::try_from(raw.input_frames).ok()?;
        let room = usize::try_from(raw.output_frames).ok()?;
        let (input_count, output_count) = self.pins.get();

        // No deadline applies offline. So the output goes to buffers of our own, and it does not
        // matter which of the host's overlap.
        let mut staged = vec![vec![0.0; room]; output_count];
        // SAFETY: as the caller promises. Nothing writes to the inputs while these slices live.
        let inputs: Option<Vec<&[f32]>> = unsafe {
            let inputs = entries(raw.inputs).take(input_count);
            inputs.map(|input| ptr::slice_from_raw_parts(input, available).as_ref()).collect()
        };
        let (inputs, mut outputs) =
            (inputs?, Vec::from_iter(staged.iter_mut().map(|s| &mut s[..])));
        let io = VariableIo { inputs: &inputs, outputs: &mut outputs };
        let progress = self.with_plugin(|plugin| self.extension.process_variable_io(plugin, io))?;
        let (read, written) = (progress.read.min(available), progress.written.min(room));

        // SAFETY: as the caller promises, and `written` is within the room that the host gave.
        unsafe {
            for (staged, output) in staged.iter().zip(entries(raw.outputs)) {
                if !output.is_null() {
                    slice::from_raw_parts_mut(output, written).copy_from_slice(&staged[..written]);
                }
            }
            for (place, frames) in [(raw.read, read), (raw.written, written)] {
                place.as_mut().into_iter().for_each(|place| *place = frames as i32);
            }
        }
        Some(1)
    }
}
