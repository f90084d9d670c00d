//! A timer on the message loop of the thread that starts it.

use std::ffi::c_void;
use std::ptr::null_mut;
use std::sync::Weak;

use ::vst3::ComRef;
use ::vst3::Steinberg::FUnknown;

use super::{MILLISECONDS, Tick, targets};

type Callback = unsafe extern "system" fn(*mut c_void, u32, usize, u32);

#[link(name = "user32")]
unsafe extern "system" {
    fn SetTimer(window: *mut c_void, id: usize, milliseconds: u32, callback: Callback) -> usize;
    fn KillTimer(window: *mut c_void, id: usize) -> i32;
}

#[link(name = "kernel32")]
unsafe extern "system" {
    safe fn GetCurrentThreadId() -> u32;
    fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
}

const PIN_MODULE_AT_ADDRESS: u32 = 1 | 4;

pub(crate) fn this_thread() -> usize {
    GetCurrentThreadId() as usize
}

pub(crate) struct Timer(usize);

impl Timer {
    pub(crate) fn start<'a>(
        _contexts: impl Iterator<Item = ComRef<'a, FUnknown>>,
        target: Weak<dyn Tick>,
    ) -> Option<Self> {
        // SAFETY: the callback is there for as long as the timer is: see `drop`.
        let id =
            Some(unsafe { SetTimer(null_mut(), 0, MILLISECONDS, fire) }).filter(|&id| id != 0)?;
        targets::add(id, target);
        Some(Self(id))
    }
}

impl Drop for Timer {
    fn drop(&mut self) {
        targets::remove(self.0);
        // SAFETY: the address is that of a function in this library.
        unsafe {
            // Only its own thread can stop a timer, so the library must stay for one more call.
            if KillTimer(null_mut(), self.0) == 0 {
                GetModuleHandleExW(PIN_MODULE_AT_ADDRESS, fire as *const c_void, &mut null_mut());
            }
        }
    }
}

unsafe extern "system" fn fire(_window: *mut c_void, _message: u32, id: usize, _time: u32) {
    if !targets::tick(id) {
        // SAFETY: the timer is ours, and this is its thread.
        unsafe { KillTimer(null_mut(), id) };
    }
}
