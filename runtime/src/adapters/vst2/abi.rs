//! The numbers and layouts that vst2-sys lacks, and C strings.

use std::ffi::{CStr, c_char, c_void};

pub(super) mod opcode {
    pub(crate) use vst2_sys::effect_opcodes::*;

    pub(crate) const SET_PROGRAM_NAME: i32 = 4;
    pub(crate) const GET_PROGRAM_NAME_INDEXED: i32 = 29;
    pub(crate) const GET_INPUT_PROPERTIES: i32 = 33;
    pub(crate) const GET_OUTPUT_PROPERTIES: i32 = 34;
    pub(crate) const PROCESS_VARIABLE_IO: i32 = 41;
    pub(crate) const SET_SPEAKER_ARRANGEMENT: i32 = 42;
    pub(crate) const GET_TAIL_SIZE: i32 = 52;
    pub(crate) const GET_MIDI_PROGRAM_NAME: i32 = 62;
    pub(crate) const GET_CURRENT_MIDI_PROGRAM: i32 = 63;
    pub(crate) const GET_MIDI_PROGRAM_CATEGORY: i32 = 64;
    pub(crate) const HAS_MIDI_PROGRAMS_CHANGED: i32 = 65;
    pub(crate) const GET_MIDI_KEY_NAME: i32 = 66;
    pub(crate) const GET_SPEAKER_ARRANGEMENT: i32 = 69;
    pub(crate) const SET_TOTAL_FRAMES: i32 = 73;
    pub(crate) const SET_PAN_LAW: i32 = 74;
    pub(crate) const BEGIN_LOAD_BANK: i32 = 75;
    pub(crate) const BEGIN_LOAD_PROGRAM: i32 = 76;
    pub(crate) const SET_PROCESS_PRECISION: i32 = 77;
    pub(crate) const GET_MIDI_INPUT_CHANNELS: i32 = 78;
    pub(crate) const GET_MIDI_OUTPUT_CHANNELS: i32 = 79;
}

pub(super) mod flag {
    pub(crate) use vst2_sys::effect_flags::*;

    pub(crate) const NO_SOUND_IN_STOP: i32 = 1 << 9;
    pub(crate) const CAN_DOUBLE_REPLACING: i32 = 1 << 12;
}

/// The sizes of hosts' text buffers, counting the final zero.
pub(super) mod room {
    /// The specification allows 8 characters for a parameter's name, value and unit. Plug-ins have
    /// always overrun that, so hosts set far more aside, and 8 would cut most names short.
    pub(crate) const PARAMETER_TEXT: usize = 24;
    pub(crate) const PARAMETER_NAME: usize = 32;
    pub(crate) const PROGRAM_NAME: usize = 24;
    pub(crate) const EFFECT_NAME: usize = 32;
    pub(crate) const LONG_NAME: usize = 64;
}

/// One call to the dispatcher.
#[derive(Clone, Copy)]
pub(super) struct Call {
    pub(super) opcode: i32,
    pub(super) index: i32,
    pub(super) value: isize,
    pub(super) pointer: *mut c_void,
    pub(super) float: f32,
}

impl Call {
    /// Answers with text, cut to fit `room` bytes.
    ///
    /// # Safety
    ///
    /// The pointer is null, or valid for writing `room` bytes.
    pub(super) unsafe fn answer(self, text: &str, room: usize) -> Option<isize> {
        let (buffer, bytes) = (self.pointer.cast::<u8>(), fit(text, room));
        // SAFETY: the text and its zero take at most `room` bytes.
        (!buffer.is_null()).then(|| unsafe {
            buffer.copy_from_nonoverlapping(bytes.as_ptr(), bytes.len());
            buffer.add(bytes.len()).write(0);
            1
        })
    }

    /// The text that the host passed.
    ///
    /// # Safety
    ///
    /// The pointer is null, or points to a C string.
    pub(super) unsafe fn text(self) -> Option<String> {
        // SAFETY: as the caller promises.
        unsafe { read_c_string(self.pointer.cast()) }
    }

    /// Answers by filling in a structure.
    ///
    /// # Safety
    ///
    /// The pointer is null, or valid for writing a `T`.
    pub(super) unsafe fn fill<T>(self, value: T) -> Option<isize> {
        // SAFETY: as the caller promises.
        (!self.pointer.is_null()).then(|| unsafe {
            self.pointer.cast::<T>().write_unaligned(value);
            1
        })
    }

    /// The structure that the host passed, or the start of it.
    ///
    /// # Safety
    ///
    /// The pointer is null, or valid for reading a `T`.
    pub(super) unsafe fn read<T: Copy>(self) -> Option<T> {
        // SAFETY: as the caller promises.
        (!self.pointer.is_null()).then(|| unsafe { self.pointer.cast::<T>().read_unaligned() })
    }
}

/// # Safety
///
/// The pointer is null, or points to a C string.
pub(super) unsafe fn read_c_string(text: *const c_char) -> Option<String> {
    // SAFETY: as the caller promises.
    (!text.is_null()).then(|| unsafe { CStr::from_ptr(text) }.to_string_lossy().into_owned())
}

/// Text as a fixed array, cut to fit and padded with zeros.
pub(super) fn c_array<const N: usize>(text: &str) -> [c_char; N] {
    let bytes = fit(text, N);
    std::array::from_fn(|index| bytes.get(index).map_or(0, |&byte| byte as c_char))
}

/// As many whole characters as leave room for a final zero.
fn fit(text: &str, room: usize) -> &[u8] {
    &text.as_bytes()[..text.floor_char_boundary(room - 1)]
}
