//! A timer on the main dispatch queue. That is part of libSystem, so it needs no framework to link.

use std::ffi::c_void;
use std::sync::Weak;

use ::vst3::ComRef;
use ::vst3::Steinberg::FUnknown;

use super::{MILLISECONDS, Tick, targets};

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

pub(crate) fn this_thread() -> usize {
    pthread_self()
}

pub(crate) struct Timer(usize);

impl Timer {
    pub(crate) fn start<'a>(
        _contexts: impl Iterator<Item = ComRef<'a, FUnknown>>,
        target: Weak<dyn Tick>,
    ) -> Option<Self> {
        const NOW: u64 = 0;
        let nanoseconds = u64::from(MILLISECONDS) * 1_000_000;
        // SAFETY: the source is a timer on the main queue, and is set up before it is resumed.
        unsafe {
            let (kind, queue) =
                (&raw const _dispatch_source_type_timer, &raw const _dispatch_main_q);
            let source =
                Some(dispatch_source_create(kind, 0, 0, queue)).filter(|&source| source != 0)?;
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
