//! The one export that is the same in every format: how a host learns of panics.

use std::ffi::c_char;

use crate::panics;

/// Returns how many panics the runtime has stopped since the library was loaded, and writes the
/// first one's message as UTF-8, cut to fit `room` with its final zero.
///
/// # Safety
///
/// `message` is null, or valid for writing `room` bytes.
#[unsafe(no_mangle)]
unsafe extern "C" fn plugwright_panics(message: *mut c_char, room: usize) -> u32 {
    let (count, text) = panics::caught();
    if !message.is_null() && room > 0 {
        let length = text.floor_char_boundary(room - 1);
        // SAFETY: the text and its zero take at most `room` bytes.
        unsafe {
            message.copy_from_nonoverlapping(text.as_ptr().cast(), length);
            message.add(length).write(0);
        }
    }
    count
}
