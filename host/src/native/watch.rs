//! Tells the parent of each call before it is made, since afterwards may be too late.

use std::cell::{Cell, OnceCell};
use std::fs::File;
use std::io::Write;
use std::time::{Duration, Instant};

use crate::Breach;
use crate::wire::{self, GREETING, Wire, tag};

/// A call that repeats the last is told only this often, to spare a write for each block of audio.
pub const REPEAT_AFTER: Duration = Duration::from_millis(100);

/// A function of the plug-in, with the parameter or program that it is asked about.
#[derive(Clone, Copy, PartialEq)]
pub struct Call(pub &'static str, pub Option<usize>);

// Every call is made on the main thread.
thread_local! {
    static PIPE: OnceCell<File> = const { OnceCell::new() };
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

pub fn begin(mut pipe: File) {
    // As in `send`, a failure means that nobody is listening.
    let _ = pipe.write_all(GREETING);
    PIPE.with(|slot| drop(slot.set(pipe)));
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

/// If the parent has gone, the thread that reads its requests ends the process.
pub fn send(tag: u8, bytes: &[u8]) {
    PIPE.with(|pipe| {
        if let Some(mut pipe) = pipe.get() {
            let _ = wire::write_frame(&mut pipe, &[&[tag], bytes].concat());
        }
    });
}
