//! Tells the parent of each call before it is made, since afterwards may be too late.

use std::cell::Cell;
use std::collections::BTreeSet;
use std::fs::File;
use std::io::Write;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use super::lock;
use crate::wire::{self, CAUGHT_UP, GREETING, Wire, tag};
use crate::{Breach, Violation};

/// A call that repeats the last is told only this often, to spare a write for each block of audio.
pub const REPEAT_AFTER: Duration = Duration::from_millis(100);

/// A function of the plug-in, with the parameter or program that it is asked about.
#[derive(Clone, Copy, PartialEq)]
pub struct Call(pub &'static str, pub Option<usize>);

struct Pipes {
    answers: File,
    printing: File,
}

static PIPES: Mutex<Option<Pipes>> = Mutex::new(None);
static VIOLATIONS: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());

thread_local! {
    static LAST: Cell<Option<(Call, Instant)>> = const { Cell::new(None) };
}

impl From<&'static str> for Call {
    fn from(name: &'static str) -> Self {
        Self(name, None)
    }
}

impl Call {
    pub fn breach(self, room: usize, used: usize) -> Breach {
        Breach { call: self.0.into(), index: self.1, room, used, ..Breach::default() }
    }
}

pub fn begin(mut answers: File, printing: File) {
    // As in `send`, a failure means that nobody is listening.
    let _ = answers.write_all(GREETING);
    *lock(&PIPES) = Some(Pipes { answers, printing });
}

pub fn enter(call: impl Into<Call>) {
    let call = call.into();
    if LAST.get().is_some_and(|(last, when)| last == call && when.elapsed() < REPEAT_AFTER) {
        return;
    }
    LAST.set(Some((call, Instant::now())));
    let name = call.1.map_or_else(|| call.0.into(), |index| format!("{}({index})", call.0));
    send(tag::ENTERING, &name.to_bytes());
}

pub fn report(breach: &Breach) {
    send(tag::BREACH, &breach.to_bytes());
}

/// Reports something that most hosts put up with.
pub fn violation(text: impl Into<String>) {
    send_once(Violation { text: text.into(), is_serious: false });
}

pub fn serious_violation(text: impl Into<String>) {
    send_once(Violation { text: text.into(), is_serious: true });
}

fn send_once(violation: Violation) {
    if lock(&VIOLATIONS).insert(violation.text.clone()) {
        send(tag::VIOLATION, &violation.to_bytes());
    }
}

/// Adds to what the plug-in has printed.
pub fn print(text: &str) {
    if let Some(pipes) = &mut *lock(&PIPES) {
        let _ = pipes.printing.write_all(text.as_bytes());
    }
}

/// Ends a request, and marks the end of what was printed during it.
pub fn answer(tag: u8, bytes: &[u8]) {
    print(CAUGHT_UP);
    send(tag, bytes);
}

/// If the parent has gone, the thread that reads its requests ends the process.
fn send(tag: u8, bytes: &[u8]) {
    if let Some(pipes) = &mut *lock(&PIPES) {
        let _ = wire::write_frame(&mut pipes.answers, &[&[tag], bytes].concat());
    }
}
