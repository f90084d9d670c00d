//! Buffers for a plug-in to write in, which show how far it went.

use std::ffi::{CStr, c_char};

use super::bytes;
use super::watch::{self, Call};
use crate::Breach;

/// Never part of UTF-8.
const UNTOUCHED: u8 = 0xFD;
const SPARE_BYTES: usize = 16 * 1024;
static SPARE: [u8; SPARE_BYTES] = [UNTOUCHED; SPARE_BYTES];

/// `room` zeros, then a long stretch that the plug-in has no right to.
pub struct Guarded {
    /// In words, to be aligned for any structure.
    words: Vec<i64>,
    room: usize,
}

impl Guarded {
    pub fn new(room: usize) -> Self {
        Self { words: bytes::to_numbers(&[&vec![0; room], &SPARE[..]].concat()), room }
    }

    pub fn pointer<T>(&mut self) -> *mut T {
        self.words.as_mut_ptr().cast()
    }

    /// The UTF-16 text, however long it is. If it overran, the parent is told.
    pub fn wide_text(&self, call: Call) -> String {
        let all = bytes::of(&self.words);
        let units = all.as_chunks().0.iter().map(|&pair| u16::from_ne_bytes(pair));
        let is_text = |&unit: &u16| unit != 0 && unit != u16::from_ne_bytes([UNTOUCHED; 2]);
        let units: Vec<u16> = units.take_while(is_text).collect();
        let (text, used) = (String::from_utf16_lossy(&units), 2 * (units.len() + 1));
        if used > self.room {
            watch::report(&Breach { text: Some(text.clone()), ..call.breach(self.room, used) });
        }
        text
    }

    /// The text, however long it is. If it overran, the parent is told.
    pub fn text(&self, call: Call) -> String {
        self.text_within(call, self.room)
    }

    /// Like [`text`](Self::text), where hosts allow for an overrun of up to `tolerated` bytes in all.
    pub fn text_within(&self, call: Call, tolerated: usize) -> String {
        let all = bytes::of(&self.words);
        let (room, spare) = all.split_at(self.room);
        // Most write nothing past the first few bytes, and one comparison shows it.
        let near = if spare[256..] == SPARE[256..spare.len()] { &spare[..256] } else { spare };
        let written = near.iter().rposition(|&byte| byte != UNTOUCHED).map_or(0, |last| last + 1);
        let text = all[..room.len() + written].split(|&byte| byte == 0).next().unwrap_or_default();
        // Text with no final zero makes a host read on.
        let used = (room.len() + written).max(text.len() + 1);
        let text = decode(text);
        if used > self.room {
            let (text, is_tolerated) = (Some(text.clone()), used <= tolerated);
            watch::report(&Breach { text, is_tolerated, ..call.breach(self.room, used) });
        }
        text
    }
}

/// Like [`field`], for UTF-16.
pub fn wide_field(call: Call, field: &[u16]) -> String {
    let units = field.split(|&unit| unit == 0).next().unwrap_or_default();
    let text = String::from_utf16_lossy(units);
    if units.len() == field.len() {
        let breach = call.breach(size_of_val(field), size_of_val(field) + size_of::<u16>());
        watch::report(&Breach { text: Some(text.clone()), ..breach });
    }
    text
}

/// The text in a structure's field, which must hold its final zero.
pub fn field(call: Call, field: &[c_char]) -> String {
    let bytes: Vec<u8> = field.iter().map(|&it| it as u8).take_while(|&byte| byte != 0).collect();
    let text = decode(&bytes);
    if bytes.len() == field.len() {
        let breach = call.breach(field.len(), field.len() + 1);
        watch::report(&Breach { text: Some(text.clone()), ..breach });
    }
    text
}

/// # Safety
///
/// `text` is null, or points to a C string.
pub unsafe fn at(text: *const c_char) -> String {
    // SAFETY: as the caller promises.
    if text.is_null() { String::new() } else { decode(unsafe { CStr::from_ptr(text) }.to_bytes()) }
}

/// VST2 names no encoding. What is not UTF-8 is most often Latin-1, as in `°` and `µs`.
fn decode(bytes: &[u8]) -> String {
    let latin_1 = |_| bytes.iter().copied().map(char::from).collect();
    String::from_utf8(bytes.into()).unwrap_or_else(latin_1)
}
