//! A timer on the host's main thread. VST3 has no call that brings a plug-in there.
//!
//! Windows and macOS have a main loop of their own. Elsewhere it is the host's, if it offers one.

use std::sync::Weak;

use ::vst3::ComRef;
use ::vst3::Steinberg::FUnknown;
pub(super) use system::this_thread;

const MILLISECONDS: u32 = 30;

pub(super) trait Tick: Send + Sync {
    fn tick(&self);
}

/// It stops when it is dropped.
pub(super) struct Timer(#[expect(dead_code, reason = "kept for its `Drop`")] system::Timer);

impl Timer {
    /// Call it on the main thread. `None` if there is no loop to join.
    pub(super) fn start<'a>(
        contexts: impl Iterator<Item = ComRef<'a, FUnknown>>,
        target: Weak<impl Tick + 'static>,
    ) -> Option<Self> {
        system::Timer::start(contexts, target).map(Self)
    }
}

/// A system's timer calls a plain function with a number. One that is late finds nothing here.
#[cfg(any(windows, target_os = "macos"))]
mod targets {
    use std::sync::{Mutex, Weak};

    use super::Tick;
    use crate::adapters::lock;

    static TARGETS: Mutex<Vec<(usize, Weak<dyn Tick>)>> = Mutex::new(Vec::new());

    pub(super) fn add(timer: usize, target: Weak<dyn Tick>) {
        lock(&TARGETS).push((timer, target));
    }

    pub(super) fn remove(timer: usize) {
        lock(&TARGETS).retain(|(other, _)| *other != timer);
    }

    /// Returns whether the timer is still wanted.
    pub(super) fn tick(timer: usize) -> bool {
        let found = lock(&TARGETS)
            .iter()
            .find(|(other, _)| *other == timer)
            .and_then(|(_, target)| target.upgrade());
        found.map(|target| target.tick()).is_some()
    }
}

#[cfg(windows)]
mod system {
    use std::ffi::c_void;
    use std::ptr::null_mut;

    use super::*;

    type Callback = unsafe extern "system" fn(*mut c_void, u32, usize, u32);

    #[link(name = "user32")]
    unsafe extern "system" {
        fn SetTimer(window: *mut c_void, id: usize, milliseconds: u32, callback: Callback)
        -> usize;
        fn KillTimer(window: *mut c_void, id: usize) -> i32;
    }

    #[link(name = "kernel32")]
    unsafe extern "system" {
        safe fn GetCurrentThreadId() -> u32;
        fn GetModuleHandleExW(flags: u32, address: *const c_void, module: *mut *mut c_void) -> i32;
    }

    const PIN_MODULE_AT_ADDRESS: u32 = 1 | 4;

    pub(in super::super) fn this_thread() -> usize {
        GetCurrentThreadId() as usize
    }

    pub(super) struct Timer(usize);

    impl Timer {
        pub(super) fn start<'a>(
            _contexts: impl Iterator<Item = ComRef<'a, FUnknown>>,
            target: Weak<dyn Tick>,
        ) -> Option<Self> {
            // SAFETY: the callback is there for as long as the timer is: see `drop`.
            let id = Some(unsafe { SetTimer(null_mut(), 0, MILLISECONDS, fire) })
                .filter(|&id| id != 0)?;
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
                    GetModuleHandleExW(
                        PIN_MODULE_AT_ADDRESS,
                        fire as *const c_void,
                        &mut null_mut(),
                    );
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
}

/// Grand Central Dispatch is part of libSystem, so this needs no framework to link.
#[cfg(target_os = "macos")]
mod system {
    use std::ffi::c_void;

    use super::*;

    unsafe extern "C" {
        static _dispatch_main_q: c_void;
        static _dispatch_source_type_timer: c_void;
        fn dispatch_source_create(
            kind: *const c_void,
            handle: usize,
            mask: usize,
            queue: *const c_void,
        ) -> usize;
        fn dispatch_source_set_timer(source: usize, start: u64, interval: u64, leeway: u64);
        fn dispatch_source_set_event_handler_f(source: usize, handler: extern "C" fn(usize));
        fn dispatch_set_context(source: usize, context: usize);
        fn dispatch_resume(source: usize);
        fn dispatch_source_cancel(source: usize);
        fn dispatch_release(source: usize);
        safe fn pthread_self() -> usize;
    }

    pub(in super::super) fn this_thread() -> usize {
        pthread_self()
    }

    pub(super) struct Timer(usize);

    impl Timer {
        pub(super) fn start<'a>(
            _contexts: impl Iterator<Item = ComRef<'a, FUnknown>>,
            target: Weak<dyn Tick>,
        ) -> Option<Self> {
            const NOW: u64 = 0;
            let nanoseconds = u64::from(MILLISECONDS) * 1_000_000;
            // SAFETY: the source is a timer on the main queue, and is set up before it is resumed.
            unsafe {
                let (kind, queue) =
                    (&raw const _dispatch_source_type_timer, &raw const _dispatch_main_q);
                let source = Some(dispatch_source_create(kind, 0, 0, queue))
                    .filter(|&source| source != 0)?;
                targets::add(source, target);
                dispatch_set_context(source, source);
                dispatch_source_set_event_handler_f(source, fire);
                dispatch_source_set_timer(source, NOW, nanoseconds, nanoseconds / 2);
                dispatch_resume(source);
                Some(Self(source))
            }
        }
    }

    impl Drop for Timer {
        fn drop(&mut self) {
            targets::remove(self.0);
            // SAFETY: the source is ours, and is not used again.
            unsafe {
                dispatch_source_cancel(self.0);
                dispatch_release(self.0);
            }
        }
    }

    extern "C" fn fire(source: usize) {
        targets::tick(source);
    }
}

#[cfg(not(any(windows, target_os = "macos")))]
mod system {
    use ::vst3::Steinberg::Linux::{IRunLoop, IRunLoopTrait, ITimerHandler, ITimerHandlerTrait};
    use ::vst3::Steinberg::kResultOk;
    use ::vst3::{Class, ComPtr, ComWrapper};

    use super::*;

    unsafe extern "C" {
        safe fn pthread_self() -> usize;
    }

    /// Unlike the standard library's, this never allocates.
    pub(in super::super) fn this_thread() -> usize {
        pthread_self()
    }

    pub(super) struct Timer {
        run_loop: ComPtr<IRunLoop>,
        handler: ComPtr<ITimerHandler>,
    }

    struct Handler(Weak<dyn Tick>);

    impl Class for Handler {
        type Interfaces = (ITimerHandler,);
    }

    impl ITimerHandlerTrait for Handler {
        unsafe fn onTimer(&self) {
            self.0.upgrade().into_iter().for_each(|target| target.tick());
        }
    }

    impl Timer {
        pub(super) fn start<'a>(
            mut contexts: impl Iterator<Item = ComRef<'a, FUnknown>>,
            target: Weak<dyn Tick>,
        ) -> Option<Self> {
            let run_loop = contexts.find_map(|context| context.cast::<IRunLoop>())?;
            let handler = ComWrapper::new(Handler(target)).to_com_ptr::<ITimerHandler>()?;
            // SAFETY: the handler is kept until it has been taken off the loop.
            let result = unsafe { run_loop.registerTimer(handler.as_ptr(), MILLISECONDS.into()) };
            (result == kResultOk).then(|| Self { run_loop, handler })
        }
    }

    impl Drop for Timer {
        fn drop(&mut self) {
            // SAFETY: we hold a reference to each.
            unsafe { self.run_loop.unregisterTimer(self.handler.as_ptr()) };
        }
    }
}
