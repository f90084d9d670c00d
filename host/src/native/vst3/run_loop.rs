//! The timers and files that a plug-in on Linux has its host watch, since the system has no loop.

/// Other systems have a loop of their own, which a host with no windows does not run.
#[cfg(not(target_os = "linux"))]
pub fn turn() {}

#[cfg(target_os = "linux")]
pub use linux::turn;

#[cfg(target_os = "linux")]
mod linux {
    use std::ffi::{c_int, c_short, c_ulong};
    use std::sync::Mutex;

    use vst3::ComRef;
    use vst3::Steinberg::Linux::*;
    use vst3::Steinberg::{kResultOk, tresult};

    use crate::native::lock;
    use crate::native::vst3::application::Host;

    const READABLE: c_short = 1;

    /// Each by its address. Plug-ins unregister in their destructors, so we hold no reference.
    #[derive(Clone, Copy, PartialEq)]
    enum Watcher {
        Timer(usize),
        File(usize, FileDescriptor),
    }

    static WATCHERS: Mutex<Vec<Watcher>> = Mutex::new(Vec::new());

    #[repr(C)]
    struct Polled(c_int, c_short, c_short);

    unsafe extern "C" {
        fn poll(files: *mut Polled, count: c_ulong, milliseconds: c_int) -> c_int;
    }

    /// Every timer is due at every turn, so that no result depends on the machine's speed.
    pub fn turn() {
        let watchers = lock(&WATCHERS).clone();
        // One may unregister another.
        for watcher in watchers.into_iter().filter(|it| lock(&WATCHERS).contains(it)) {
            // SAFETY: a handler lives for as long as it is registered, and this is the main thread.
            unsafe {
                match watcher {
                    Watcher::Timer(at) => {
                        if let Some(timer) = ComRef::from_raw(at as *mut ITimerHandler) {
                            call!(timer, ITimerHandler::onTimer());
                        }
                    }
                    Watcher::File(at, file) => {
                        if poll(&mut Polled(file, READABLE, 0), 1, 0) > 0
                            && let Some(handler) = ComRef::from_raw(at as *mut IEventHandler)
                        {
                            call!(handler, IEventHandler::onFDIsSet(file));
                        }
                    }
                }
            }
        }
    }

    impl IRunLoopTrait for Host {
        unsafe fn registerEventHandler(&self, it: *mut IEventHandler, file: c_int) -> tresult {
            lock(&WATCHERS).push(Watcher::File(it as usize, file));
            kResultOk
        }

        unsafe fn unregisterEventHandler(&self, it: *mut IEventHandler) -> tresult {
            lock(&WATCHERS)
                .retain(|each| !matches!(*each, Watcher::File(at, _) if at == it as usize));
            kResultOk
        }

        unsafe fn registerTimer(&self, it: *mut ITimerHandler, _: TimerInterval) -> tresult {
            lock(&WATCHERS).push(Watcher::Timer(it as usize));
            kResultOk
        }

        unsafe fn unregisterTimer(&self, it: *mut ITimerHandler) -> tresult {
            lock(&WATCHERS).retain(|each| *each != Watcher::Timer(it as usize));
            kResultOk
        }
    }
}
