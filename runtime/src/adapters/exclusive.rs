use std::cell::UnsafeCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

/// How long a thread that may wait does so, in steps of a millisecond. The limit is for a host that
/// calls back in from inside `process`, where waiting would never end.
const PATIENCE: usize = 1000;

/// A value for one thread at a time, which the audio thread can use without ever waiting.
///
/// VST2 has no rules about threads, and DirectShow stops a filter while it is processing. Unlike a
/// mutex, this makes no system call when it is released.
pub(super) struct Exclusive<T> {
    in_use: AtomicBool,
    value: UnsafeCell<T>,
}

// SAFETY: `in_use` lets only one thread reach the value at a time.
unsafe impl<T: Send> Sync for Exclusive<T> {}

impl<T> Exclusive<T> {
    pub(super) fn new(value: T) -> Self {
        Self { in_use: AtomicBool::new(false), value: UnsafeCell::new(value) }
    }

    /// Gives up at once if the value is in use.
    #[inline]
    pub(super) fn try_with<R>(&self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        let _claim = self.claim()?;
        // SAFETY: the claim keeps every other caller out until it is dropped.
        Some(work(unsafe { &mut *self.value.get() }))
    }

    /// Waits for the value. Not for the audio thread.
    pub(super) fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> Option<R> {
        let _claim = (0..PATIENCE).find_map(|_| {
            self.claim().or_else(|| {
                thread::sleep(Duration::from_millis(1));
                None
            })
        })?;
        // SAFETY: the claim keeps every other caller out until it is dropped.
        Some(work(unsafe { &mut *self.value.get() }))
    }

    #[inline]
    fn claim(&self) -> Option<Claim<'_>> {
        (!self.in_use.swap(true, Ordering::Acquire)).then(|| Claim(&self.in_use))
    }
}

struct Claim<'a>(&'a AtomicBool);

impl Drop for Claim<'_> {
    #[inline]
    fn drop(&mut self) {
        self.0.store(false, Ordering::Release);
    }
}
