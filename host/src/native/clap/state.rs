//! The `state` extension.

use std::ffi::c_void;

use clap_sys::ext::state::{CLAP_EXT_STATE, clap_plugin_state};
use clap_sys::stream::{clap_istream, clap_ostream};

use super::handle::Handle;
use crate::native::{habits, limit};
use crate::{Fault, Habit};

/// A stream may move fewer bytes than it is asked to, and some hosts' do. So do ours.
fn most_at_once(length: usize) -> u64 {
    // A few bytes at a time is too slow for the whole of a large state.
    if habits::has(Habit::ShortStreams) && length < 1 << 20 { 3 } else { 4093 }
}

pub fn save(plugin: Handle) -> Result<Option<Vec<u8>>, Fault> {
    let Some(table) = plugin.extension::<clap_plugin_state>(CLAP_EXT_STATE)? else {
        return Ok(None);
    };
    let mut state = Vec::<u8>::new();
    let stream = clap_ostream { ctx: (&raw mut state).cast(), write: Some(write) };
    // SAFETY: the plug-in's own table, and a stream that outlives the call.
    if unsafe { call!(table, clap_plugin_state.save(plugin.0, &stream)) } {
        return Ok(Some(state));
    }
    Err(Fault::refused("`clap_plugin_state.save` failed"))
}

pub fn load(plugin: Handle, mut state: &[u8]) -> Result<bool, Fault> {
    let Some(table) = plugin.extension::<clap_plugin_state>(CLAP_EXT_STATE)? else {
        return Ok(false);
    };
    let stream = clap_istream { ctx: (&raw mut state).cast(), read: Some(read) };
    // SAFETY: as in `save`.
    Ok(unsafe { call!(table, clap_plugin_state.load(plugin.0, &stream)) })
}

unsafe extern "C" fn write(stream: *const clap_ostream, buffer: *const c_void, size: u64) -> i64 {
    // SAFETY: the plug-in passes back the stream that `save` made.
    let state = unsafe { &mut *(*stream).ctx.cast::<Vec<u8>>() };
    let size = size.min(most_at_once(state.len())) as usize;
    if state.len() + size > limit::STATE_BYTES {
        return -1;
    }
    if size > 0 {
        // SAFETY: the plug-in offers at least that many bytes.
        state.extend_from_slice(unsafe { std::slice::from_raw_parts(buffer.cast(), size) });
    }
    size as i64
}

unsafe extern "C" fn read(stream: *const clap_istream, buffer: *mut c_void, size: u64) -> i64 {
    // SAFETY: the plug-in passes back the stream that `load` made.
    let state = unsafe { &mut *(*stream).ctx.cast::<&[u8]>() };
    let (next, rest) =
        state.split_at(state.len().min(size.min(most_at_once(state.len())) as usize));
    // SAFETY: the plug-in has room for at least that many bytes.
    unsafe { buffer.cast::<u8>().copy_from_nonoverlapping(next.as_ptr(), next.len()) };
    *state = rest;
    next.len() as i64
}
