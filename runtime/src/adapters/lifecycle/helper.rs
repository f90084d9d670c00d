//! A thread of our own, for hosts that lend the runtime no main thread.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use super::Instance;
use crate::{Host, Plugin};

/// A plug-in that asks in every buffer is not made anew more often than this.
const PAUSE: Duration = Duration::from_millis(20);

/// `Plugin::new` gets as much stack as a main thread would give it.
const STACK_BYTES: usize = if cfg!(windows) { 1 << 20 } else { 8 << 20 };

/// Carries out restarts until it is dropped. It sleeps meanwhile, and never calls the host.
pub(crate) struct Helper {
    host: Host,
    is_wanted: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
}

impl Helper {
    /// `None` if the system has no thread to give. Restarts then wait for the host's next call.
    pub(crate) fn spawn<P: Plugin>(instance: &Arc<Instance<P>>) -> Option<Self> {
        let (host, is_wanted) = (instance.host.clone(), Arc::new(AtomicBool::new(true)));
        let (instance, goes_on) = (Arc::clone(instance), Arc::clone(&is_wanted));
        let work = move || {
            while goes_on.load(Ordering::Acquire) {
                instance.host.answer_alarm();
                instance.drop_replaced();
                if instance.restart_if_asked() {
                    thread::sleep(PAUSE);
                } else {
                    thread::park();
                }
            }
        };
        let builder =
            thread::Builder::new().name("plug-in restarts".into()).stack_size(STACK_BYTES);
        let thread = builder.spawn(work).ok()?;
        let sleeper = thread.thread().clone();
        host.set_alarm(Some(Box::new(move || sleeper.unpark())));
        // A request may have come before the alarm was set.
        thread.thread().unpark();
        Some(Self { host, is_wanted, thread: Some(thread) })
    }
}

impl Drop for Helper {
    fn drop(&mut self) {
        self.host.set_alarm(None);
        self.is_wanted.store(false, Ordering::Release);
        if let Some(thread) = self.thread.take() {
            thread.thread().unpark();
            // The library may be unloaded next, so the thread must be gone.
            let _ = thread.join();
        }
    }
}
