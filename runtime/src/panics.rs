//! Panics are stopped before they reach the host, and remembered so that a validator can ask.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU32, Ordering};

static COUNT: AtomicU32 = AtomicU32::new(0);
static FIRST_MESSAGE: OnceLock<String> = OnceLock::new();

/// Stops a panic on its way to the host.
#[inline]
pub(crate) fn guard<T>(call: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(call)).map_err(record).ok()
}

/// How many panics this library has stopped, and the message of the first.
pub(crate) fn caught() -> (u32, &'static str) {
    (COUNT.load(Ordering::Acquire), FIRST_MESSAGE.get().map_or("", String::as_str))
}

#[cold]
fn record(panic: Box<dyn Any + Send>) {
    let text = panic.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| panic.downcast_ref::<&str>().copied());
    FIRST_MESSAGE.get_or_init(|| text.unwrap_or("the panic has no message").to_owned());
    COUNT.fetch_add(1, Ordering::Release);
}
