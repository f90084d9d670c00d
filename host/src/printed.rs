//! What the child prints: the end of it is kept, and it is searched for a panic.
//!
//! Rust prints each panic before anything can catch it, so this finds those of any plug-in in Rust.

use std::io::{BufRead, BufReader, Read};
use std::sync::mpsc::{self, Receiver};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::wire::CAUGHT_UP;

const KEPT_BYTES: usize = 2048;
/// A longer line is read in parts.
const LINE_BYTES: u64 = 16 * 1024;
const PANIC_CHARACTERS: usize = 300;

pub struct Printed {
    end: Arc<Mutex<Vec<u8>>>,
    /// For each of the child's answers, the first panic since the one before.
    panics: Receiver<Option<String>>,
    listener: JoinHandle<()>,
}

impl Printed {
    pub fn listen(pipe: impl Read + Send + 'static) -> Self {
        let (end, (sender, panics)) = (Arc::<Mutex<Vec<u8>>>::default(), mpsc::channel());
        let kept = Arc::clone(&end);
        let listener = thread::spawn(move || {
            let (mut pipe, mut line, mut search) =
                (BufReader::new(pipe), vec![], Search::default());
            while let Ok(1..) = pipe.by_ref().take(LINE_BYTES).read_until(b'\n', &mut line) {
                if line == CAUGHT_UP.as_bytes()[1..] {
                    // Nobody may be listening any more, but the pipe must still be drained.
                    let _ = sender.send(std::mem::take(&mut search).panic);
                } else if line != b"\n" {
                    keep(&kept, &line);
                    search.read(&String::from_utf8_lossy(&line));
                }
                line.clear();
            }
        });
        Self { end, panics, listener }
    }

    /// Where and why the plug-in panicked on the way to the answer that has just come, if it did.
    pub fn panic(&self, limit: Duration) -> Option<String> {
        self.panics.recv_timeout(limit).ok().flatten()
    }

    pub fn is_complete(&self) -> bool {
        self.listener.is_finished()
    }

    pub fn end(&self) -> String {
        let end = self.end.lock().unwrap_or_else(PoisonError::into_inner);
        String::from_utf8_lossy(&end).trim().into()
    }
}

fn keep(kept: &Mutex<Vec<u8>>, text: &[u8]) {
    let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
    kept.extend_from_slice(text);
    let excess = kept.len().saturating_sub(KEPT_BYTES);
    kept.drain(..excess);
}

#[derive(Default)]
struct Search {
    panic: Option<String>,
    /// Rust gives the place on one line, and the message on the next.
    awaits_message: bool,
}

impl Search {
    fn read(&mut self, line: &str) {
        let cut = |text: &str| text.trim().chars().take(PANIC_CHARACTERS).collect::<String>();
        if let Some(panic) = &mut self.panic {
            if std::mem::take(&mut self.awaits_message) {
                *panic = format!("{panic} {}", cut(line));
            }
        } else if let Some((thread, place)) = line.split_once(" panicked at ")
            && thread.contains("thread '")
        {
            self.awaits_message = place.trim_end().ends_with(':');
            self.panic = Some(cut(place));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_answer_has_the_first_panic_before_it() {
        let parts: [&str; 3] = [
            "nobody panicked at all\nhalf a line",
            "\nthread '<unnamed>' (7) panicked at src/lib.rs:3:9:\nno gain\nthread 'b' panicked at x\n",
            "",
        ];
        let printed = Printed::listen(std::io::Cursor::new(parts.join(CAUGHT_UP) + CAUGHT_UP));
        let panics = parts.map(|_| printed.panic(Duration::from_secs(60)));
        assert_eq!(panics, [None, Some("src/lib.rs:3:9: no gain".into()), None]);
        assert!(printed.end().contains("half a line\nthread"));
    }
}
