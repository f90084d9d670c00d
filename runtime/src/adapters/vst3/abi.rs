//! Results, text, class IDs and streams, as VST3 passes them.

use std::ffi::c_char;
use std::io;

use ::vst3::ComRef;
use ::vst3::Steinberg::{
    IBStream, IBStreamTrait, TUID, kInternalError, kInvalidArgument, kResultFalse, kResultOk,
    tresult,
};

use crate::adapters::guard;

/// The longest text that is read from a host, in UTF-16 units.
const LONGEST_TEXT: usize = 1024;

/// Gives "false" for `None`, and stops a panic.
pub(super) fn attempt(work: impl FnOnce() -> Option<()>) -> tresult {
    guard(work).map_or(kInternalError, |done| yes_if(done.is_some()))
}

pub(super) fn yes_if(condition: bool) -> tresult {
    if condition { kResultOk } else { kResultFalse }
}

/// Fills in the host's structure, unless there is no such thing to describe.
///
/// # Safety
///
/// `place` is null, or valid for writing.
pub(super) unsafe fn fill<T>(place: *mut T, value: impl FnOnce() -> Option<T>) -> tresult {
    if place.is_null() {
        return kInvalidArgument;
    }
    // SAFETY: as the caller promises.
    attempt(|| value().map(|value| unsafe { place.write_unaligned(value) }))
}

/// The item at an index that a host gave.
pub(super) fn at<T>(items: &[T], index: impl TryInto<usize>) -> Option<&T> {
    items.get(index.try_into().ok()?)
}

/// UTF-16 text as a fixed array, cut at a whole character and padded with zeros.
pub(super) fn wide<const N: usize>(text: &str) -> [u16; N] {
    let (mut units, mut length) = ([0; N], 0);
    for character in text.chars() {
        if length + character.len_utf16() >= N {
            break;
        }
        length += character.encode_utf16(&mut units[length..]).len();
    }
    units
}

/// The same in UTF-8.
pub(super) fn narrow<const N: usize>(text: &str) -> [c_char; N] {
    let bytes = &text.as_bytes()[..text.floor_char_boundary(N - 1)];
    std::array::from_fn(|index| bytes.get(index).map_or(0, |&byte| byte as c_char))
}

/// # Safety
///
/// `text` is null, or ends in a zero.
pub(super) unsafe fn read_wide(text: *const u16) -> Option<String> {
    // SAFETY: as the caller promises, and nothing is read after the zero.
    let units = (0..LONGEST_TEXT).map(|index| unsafe { text.add(index).read_unaligned() });
    let read =
        || String::from_utf16_lossy(&units.take_while(|&unit| unit != 0).collect::<Vec<_>>());
    (!text.is_null()).then(read)
}

/// A class ID in this system's order of bytes.
pub(super) const fn class_id(id: u128) -> TUID {
    ::vst3::uid((id >> 96) as u32, (id >> 64) as u32, (id >> 32) as u32, id as u32)
}

/// A host's stream. Only the counts of bytes are believed, since hosts differ over the result: at
/// the end of the data Cubase gives "false", even with the last bytes.
pub(super) struct Stream<'a>(ComRef<'a, IBStream>);

impl Stream<'_> {
    /// # Safety
    ///
    /// `stream` is null, or valid while the result lives.
    pub(super) unsafe fn new(stream: *mut IBStream) -> Option<Self> {
        // SAFETY: as the caller promises.
        unsafe { ComRef::from_raw(stream) }.map(Self)
    }
}

impl io::Read for Stream<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (size, mut read) = (buffer.len().try_into().unwrap_or(i32::MAX), 0);
        // SAFETY: the buffer has at least that size.
        unsafe { self.0.read(buffer.as_mut_ptr().cast(), size, &mut read) };
        Ok(read.clamp(0, size) as usize)
    }
}

impl io::Write for Stream<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let (size, mut written) = (bytes.len().try_into().unwrap_or(i32::MAX), 0);
        // SAFETY: there are at least that many bytes, and the host only reads them.
        unsafe { self.0.write(bytes.as_ptr().cast_mut().cast(), size, &mut written) };
        Ok(written.clamp(0, size) as usize)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
