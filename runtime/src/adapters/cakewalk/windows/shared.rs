use std::mem;
use std::sync::{PoisonError, RwLock};

/// A host's object that can be replaced while other threads use it.
pub(super) struct Shared<T>(RwLock<Option<T>>);

impl<T: Clone> Shared<T> {
    pub(super) fn empty() -> Self {
        Self(RwLock::new(None))
    }

    /// Never waits, and so finds nothing at the very moment of a change.
    pub(super) fn get(&self) -> Option<T> {
        self.0.try_read().ok()?.clone()
    }

    pub(super) fn set(&self, value: Option<T>) {
        let old = mem::replace(&mut *self.0.write().unwrap_or_else(PoisonError::into_inner), value);
        // Releasing it runs the host's code, which must not find the lock held.
        drop(old);
    }
}
