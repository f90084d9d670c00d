//! A timer on the host's main thread. VST3 has no call that brings a plug-in there.
//!
//! Each system's module has the same two things. `Timer::start` is called on the main thread, and
//! gives `None` if there is no loop to join; the timer stops when it is dropped. `this_thread` tells
//! one thread from another, and unlike the standard library's never allocates.

#[cfg_attr(windows, path = "windows.rs")]
#[cfg_attr(target_os = "macos", path = "macos.rs")]
#[cfg_attr(not(any(windows, target_os = "macos")), path = "run_loop.rs")]
mod system;
#[cfg(any(windows, target_os = "macos"))]
mod targets;

pub(super) use system::{Timer, this_thread};

const MILLISECONDS: u32 = 30;

pub(crate) trait Tick: Send + Sync {
    fn tick(&self);
}
