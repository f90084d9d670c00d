//! Which part each thread plays.

use std::cell::Cell;
use std::{panic, thread};

use super::{habits, watch};
use crate::{Fault, Habit};

/// As large as a main thread's, so that only the thread differs.
const STACK_BYTES: usize = 8 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Main,
    Audio,
}

thread_local! {
    static ROLE: Cell<Option<Role>> = const { Cell::new(None) };
}

/// `None` on a thread of the plug-in's own.
pub fn role() -> Option<Role> {
    ROLE.get()
}

pub fn claim_main() {
    ROLE.set(Some(Role::Main));
}

/// Has this thread play the audio thread for one call, as every format allows.
pub fn as_audio<T>(call: impl FnOnce() -> T) -> T {
    let before = ROLE.replace(Some(Role::Audio));
    let answer = call();
    ROLE.set(before);
    answer
}

/// Processes one block. With [`Habit::AudioThread`] that has a thread of its own, and this one does
/// `meanwhile`.
///
/// # Safety
///
/// The two share nothing but the plug-in, whose format allows these calls at once.
pub unsafe fn process<T>(
    block: impl FnOnce() -> Result<T, Fault>,
    meanwhile: impl FnOnce() -> Result<(), Fault>,
) -> Result<T, Fault> {
    if !habits::has(Habit::AudioThread) {
        return as_audio(block);
    }
    let block = Lent(block);
    thread::scope(|scope| {
        let audio = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, || Lent(as_audio(block.take())))
            .map_err(|error| Fault::NoChild(error.to_string()))?;
        let outcome = meanwhile();
        let answer = audio.join().unwrap_or_else(|cause| panic::resume_unwind(cause)).take()?;
        outcome.map(|()| answer)
    })
}

/// Reports a call to the host that is for the main thread alone, if it came from the audio thread.
pub fn expect_main(call: &str) {
    // Where one thread plays both parts, a plug-in that asks the system cannot tell them apart.
    if habits::has(Habit::AudioThread) && role() == Some(Role::Audio) {
        watch::violation(format!("the plug-in calls `{call}` on the audio thread"));
    }
}

struct Lent<T>(T);

// SAFETY: as the caller of `process` promises.
unsafe impl<T> Send for Lent<T> {}

impl<T> Lent<T> {
    /// A closure that named the field would capture only that.
    fn take(self) -> T {
        self.0
    }
}
