//! A VST2 host. It has its own numbers and offsets, so that it shares no mistake with the adapter.

use std::cell::{Cell, RefCell};
use std::ffi::{CStr, c_void};
use std::ptr::{self, null_mut};

use plugwright_runtime::Plugin;
use plugwright_runtime::vst2::sys::AEffect;

pub const OPEN: i32 = 0;
pub const MAINS_CHANGED: i32 = 12;
pub const IDLE: i32 = 53;

/// How a test answers the plug-in's calls, from their opcode, index, value and pointer.
pub type Answer = fn(i32, i32, isize, *mut u8) -> isize;

thread_local! {
    pub static ANSWER: Cell<Answer> = const { Cell::new(|_, _, _, _| 0) };
    /// The opcode, index and float of each call from the plug-in, while there is room.
    static CALLS: RefCell<Vec<(i32, i32, f32)>> = const { RefCell::new(Vec::new()) };
}

extern "C" fn callback(
    _: *mut AEffect,
    opcode: i32,
    index: i32,
    value: isize,
    pointer: *mut c_void,
    float: f32,
) -> isize {
    CALLS.with_borrow_mut(|calls| {
        if calls.len() < calls.capacity() {
            calls.push((opcode, index, float));
        }
    });
    ANSWER.get()(opcode, index, value, pointer.cast())
}

/// The plug-in's calls since the last time that this was asked.
pub fn calls() -> Vec<(i32, i32, f32)> {
    CALLS.replace(Vec::with_capacity(100))
}

pub struct Vst2(pub *mut AEffect);

impl Vst2 {
    /// Opens and resumes the plug-in, at 1000 Hz.
    pub fn start<P: Plugin>(block_size: isize) -> Self {
        let plugin = Self(plugwright_runtime::vst2::main::<P>(Some(callback)));
        plugin.ask(OPEN, 0, 0);
        plugin.call(10, 0, 0, null_mut::<u8>(), 1000.0);
        plugin.ask(11, 0, block_size);
        plugin.ask(MAINS_CHANGED, 0, 1);
        calls();
        plugin
    }

    #[inline]
    pub fn header(&self) -> &AEffect {
        unsafe { &*self.0 }
    }

    pub fn call<T>(
        &self,
        opcode: i32,
        index: i32,
        value: isize,
        data: *mut T,
        float: f32,
    ) -> isize {
        (self.header().dispatcher)(self.0, opcode, index, value, data.cast(), float)
    }

    pub fn ask(&self, opcode: i32, index: i32, value: isize) -> isize {
        self.call(opcode, index, value, null_mut::<u8>(), 0.0)
    }

    pub fn tell(&self, opcode: i32, index: i32, text: &CStr) -> isize {
        self.call(opcode, index, 0, text.as_ptr().cast_mut(), 0.0)
    }

    /// Passes a structure of `size` bytes that starts with `words`, and checks that it is not overrun.
    pub fn fill(&self, opcode: i32, index: i32, words: &[i32], size: usize) -> (isize, Vec<u8>) {
        let mut bytes: Vec<u8> = words.iter().flat_map(|word| word.to_ne_bytes()).collect();
        bytes.resize(size + 64, 0xAA);
        let answer = self.call(opcode, index, 0, bytes.as_mut_ptr(), 0.0);
        assert_eq!(bytes.split_off(size), [0xAA; 64], "opcode {opcode} overran {size} bytes");
        (answer, bytes)
    }

    pub fn text(&self, opcode: i32, index: i32, size: usize) -> String {
        text_at(&self.fill(opcode, index, &[], size).1, 0).to_owned()
    }

    pub fn set(&self, index: usize, position: f32) {
        (self.header().set_parameter)(self.0, index as i32, position);
    }

    pub fn get(&self, index: usize) -> f32 {
        (self.header().get_parameter)(self.0, index as i32)
    }

    pub fn send(&self, frame: i32, [a, b, c]: [u8; 3]) {
        let event = [1, 32, frame, 0, 0, 0, i32::from_ne_bytes([a, b, c, 0]), 0];
        self.call(25, 0, 0, [1, 0, event.as_ptr() as usize].as_mut_ptr(), 0.0);
    }

    #[inline]
    pub fn process_raw(&self, inputs: &[*mut f32], outputs: &[*mut f32], frames: usize) {
        let (inputs, outputs) = (inputs.as_ptr().cast(), outputs.as_ptr().cast_mut());
        (self.header().process_replacing)(self.0, inputs, outputs, frames as i32);
    }

    /// Processes two channels in place, and returns the first.
    pub fn process<const N: usize>(&self, input: [f32; N]) -> [f32; N] {
        let (mut left, mut right) = (input, input);
        let channels = [left.as_mut_ptr(), right.as_mut_ptr()];
        self.process_raw(&channels, &channels, N);
        left
    }

    pub fn chunk(&self, is_program: bool) -> Vec<u8> {
        let mut start = null_mut::<u8>();
        let length = self.call(23, is_program.into(), 0, &raw mut start, 0.0);
        unsafe { &*ptr::slice_from_raw_parts(start, length as usize) }.to_vec()
    }

    pub fn load(&self, is_program: bool, chunk: &[u8]) -> isize {
        self.call(24, is_program.into(), chunk.len() as isize, chunk.as_ptr().cast_mut(), 0.0)
    }
}

impl Drop for Vst2 {
    fn drop(&mut self) {
        self.ask(1, 0, 0);
    }
}

pub fn text_at(bytes: &[u8], offset: usize) -> &str {
    CStr::from_bytes_until_nul(&bytes[offset..]).unwrap().to_str().unwrap()
}

pub fn word_at(bytes: &[u8], offset: usize) -> i32 {
    i32::from_ne_bytes(bytes[offset..offset + 4].try_into().unwrap())
}
