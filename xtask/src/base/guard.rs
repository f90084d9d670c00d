//! The one guard against replacing a file that the command has read.
//!
//! [`input`](super::input) notes each file that it opens, and [`output`](super::output) asks before
//! each file that it replaces, so no command can forget either. A command runs on a thread of its
//! own, and the notes are that thread's.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::Place;

use super::faults::WRONG_CALL;
use super::{Outcome, paths};

thread_local! {
    static READ: RefCell<BTreeSet<PathBuf>> = RefCell::default();
    static EDITED: RefCell<Vec<PathBuf>> = RefCell::default();
}

pub fn note_input(path: &Path) {
    READ.with_borrow_mut(|read| read.insert(path.to_owned()));
}

/// Runs `look`, and does not count the files that it reads as inputs.
pub fn peeking<T>(look: impl FnOnce() -> T) -> T {
    let inputs = READ.take();
    let seen = look();
    READ.set(inputs);
    seen
}

/// Says that the command edits this file or folder in place, and so may replace it.
pub fn allow_edit(path: &Path) {
    EDITED.with_borrow_mut(|edited| edited.push(path.to_owned()));
}

/// Fails if replacing the file or folder at `path` would lose an input.
pub fn check(path: &Path) -> Outcome {
    let destination = paths::resolved(path);
    if !destination.exists() || paths::is_stream(&destination) {
        return Ok(());
    }
    // Opening a pipe to compare it would wait for a writer.
    let is_it = |other: &PathBuf| !paths::is_stream(other) && paths::are_same(other, &destination);
    if EDITED.with_borrow(|edited| edited.iter().rev().any(is_it)) {
        return Ok(());
    }
    let is_inside = |input: &PathBuf| {
        destination.is_dir()
            && paths::canonical(input).is_some_and(|it| it.starts_with(&destination))
    };
    let lost = READ.with_borrow(|read| read.iter().find(|it| is_it(it) || is_inside(it)).cloned());
    let Some(lost) = lost else { return Ok(()) };
    let message = format!("`{}` would replace an input", path.display());
    let help = format!("the command reads `{}`, so give the output another name", lost.display());
    Err(WRONG_CALL.at(Place::Nowhere, message).help(help).into())
}
