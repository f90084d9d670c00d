//! How this host behaves. A process hosts for one purpose, so that is global.

use std::sync::OnceLock;

use crate::Habit;

static HABITS: OnceLock<Vec<Habit>> = OnceLock::new();

pub fn adopt(habits: Vec<Habit>) {
    HABITS.get_or_init(|| habits);
}

pub fn has(habit: Habit) -> bool {
    HABITS.get().is_some_and(|habits| habits.contains(&habit))
}
