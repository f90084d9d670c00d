//! A system's timer calls a plain function with a number. One that is late finds nothing here.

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
