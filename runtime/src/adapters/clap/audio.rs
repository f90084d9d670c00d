//! Finds the channels in the host's ports.

use std::{iter, ptr};

use clack_plugin::prelude::Audio;

use crate::adapters::buffers::{Buffers, Connected};
use crate::adapters::stereo;
use crate::{Bus, Layout, Sample};

pub(super) fn is_double(audio: &mut Audio) -> bool {
    let (inputs, outputs) = audio.raw_buffers();
    outputs.first().or(inputs.first()).is_some_and(|port| port.data32.is_null())
}

#[inline]
pub(super) fn stereo_in_place<'a, S: Sample>(
    audio: &'a mut Audio,
    limit: usize,
) -> Option<[&'a mut [S]; 2]> {
    let frames = audio.frames_count() as usize;
    let ([input], [output]) = audio.raw_buffers() else { return None };
    if input.channel_count != 2 || output.channel_count != 2 {
        return None;
    }
    output.constant_mask = 0;
    let inputs = table::<S>(input.data32, input.data64).cast();
    // SAFETY: CLAP promises that a port's table is null or has `channel_count` entries, each valid
    // for `frames` samples until `process` returns.
    unsafe { stereo::in_place::<S, S>(inputs, table(output.data32, output.data64), frames, limit) }
}

#[inline]
pub(super) fn connect<'a, S: Sample, H: Sample>(
    audio: &'a mut Audio,
    buffers: &'a mut Buffers<S>,
    layout: &Layout,
) -> Connected<'a, S, H> {
    let frames = audio.frames_count() as usize;
    let (inputs, outputs) = audio.raw_buffers();
    let mut inputs =
        inputs.iter().map(|port| (table::<H>(port.data32, port.data64), port.channel_count));
    let mut outputs = outputs.iter_mut().map(|port| {
        port.constant_mask = 0;
        (table::<H>(port.data32, port.data64), port.channel_count)
    });
    // SAFETY: CLAP promises that a port's table is null or has `channel_count` entries, each
    // valid for `frames` samples until `process` returns.
    unsafe {
        let Layout { inputs: input_buses, outputs: output_buses } = layout;
        if input_buses.len() <= 1 && output_buses.len() <= 1 {
            // The usual case, which is much quicker without the nested loop.
            let inputs = port_channels(inputs.next()).map(<*mut H>::cast_const);
            buffers.connect(inputs, port_channels(outputs.next()), frames)
        } else {
            let inputs = channels(input_buses, inputs).map(<*mut H>::cast_const);
            buffers.connect(inputs, channels(output_buses, outputs), frames)
        }
    }
}

/// The one of a port's two tables that is for `H`.
#[inline]
fn table<H: Sample>(single: *mut *mut f32, double: *mut *mut f64) -> *mut *mut H {
    if H::IS_DOUBLE { double.cast() } else { single.cast() }
}

/// A port's table of channels, and its length.
type Port<H> = (*mut *mut H, u32);

/// # Safety
///
/// The table is null, or has as many entries as the port counts.
#[inline]
unsafe fn port_channels<H>(port: Option<Port<H>>) -> impl Iterator<Item = *mut H> {
    let (table, count) = port.filter(|(table, _)| !table.is_null()).unwrap_or_default();
    // SAFETY: as the caller promises.
    (0..count as usize).map(move |channel| unsafe { *table.add(channel) })
}

/// A pointer for each channel of the buses, which is null where the host's port lacks the channel.
///
/// # Safety
///
/// As for [`port_channels`].
unsafe fn channels<H>(
    buses: &[Bus],
    ports: impl Iterator<Item = Port<H>>,
) -> impl Iterator<Item = *mut H> {
    buses.iter().zip(ports).flat_map(|(bus, port)| {
        // SAFETY: as the caller promises.
        let channels = unsafe { port_channels(Some(port)) };
        channels.chain(iter::repeat(ptr::null_mut())).take(bus.speakers.count())
    })
}
