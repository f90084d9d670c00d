//! Asks a plug-in on our own runtime whether it has caught a panic, which it may not have printed.

use std::ffi::c_char;
use std::sync::Mutex;

use super::{Module, lock, text, watch};

/// Gives the number of panics so far, and writes the first one's message.
type Counter = unsafe extern "C" fn(message: *mut c_char, room: usize) -> u32;

/// With the number that has been reported.
static COUNTER: Mutex<Option<(Counter, u32)>> = Mutex::new(None);

pub fn follow(module: &Module) {
    // SAFETY: that is the type of this export.
    if let Some(counter) = unsafe { module.function("plugwright_panics") } {
        *lock(&COUNTER) = Some((counter, 0));
    }
}

/// Prints a new panic as Rust would, where the parent looks for them.
pub fn report() {
    let Some((counter, reported)) = &mut *lock(&COUNTER) else { return };
    let mut message = [0; 512];
    // SAFETY: the library is loaded, and it writes a C string within that room.
    let (count, message) =
        unsafe { (counter(message.as_mut_ptr(), message.len()), text::at(message.as_ptr())) };
    if count > std::mem::replace(reported, count) {
        watch::print(&format!("\nthread 'plug-in' panicked at an unknown place:\n{message}\n"));
    }
}

/// For a library that is about to be unloaded.
pub fn report_last() {
    report();
    *lock(&COUNTER) = None;
}
