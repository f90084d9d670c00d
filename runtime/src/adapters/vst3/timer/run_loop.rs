//! A timer on the host's own loop, since Linux has no other.

use std::sync::Weak;

use ::vst3::Steinberg::Linux::{IRunLoop, IRunLoopTrait, ITimerHandler, ITimerHandlerTrait};
use ::vst3::Steinberg::{FUnknown, kResultOk};
use ::vst3::{Class, ComPtr, ComRef, ComWrapper};

use super::{MILLISECONDS, Tick};

unsafe extern "C" {
    safe fn pthread_self() -> usize;
}

pub(crate) fn this_thread() -> usize {
    pthread_self()
}

pub(crate) struct Timer {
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
    pub(crate) fn start<'a>(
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
