//! Goes on after a panic, so that one run finds them all.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Mutex;
use std::{fs, panic};

/// The name of a file for each line that has panicked.
static SEEN: Mutex<BTreeSet<String>> = Mutex::new(BTreeSet::new());
/// The one among them whose input is not saved yet.
static UNSAVED: Mutex<Option<String>> = Mutex::new(None);

/// Replaces libfuzzer-sys's hook, which aborts.
pub fn catch() {
    panic::set_hook(Box::new(|info| {
        let at = info.location().expect("a panic has a place");
        let file = at.file().trim_start_matches('/').replace('/', "-");
        let name = format!("panic-{file}-{}", at.line());
        if SEEN.lock().unwrap().insert(name.clone()) {
            eprintln!("{info}");
            *UNSAVED.lock().unwrap() = Some(name);
        }
    }));
}

/// Reads `input`, and saves it if it is the first to panic at its line.
pub fn keep_new(read: fn(&[u8]) -> Option<()>, input: &[u8], folder: fn() -> PathBuf) {
    if panic::catch_unwind(|| read(input)).is_err()
        && let Some(name) = UNSAVED.lock().unwrap().take()
    {
        fs::write(folder().join(name), input).expect("cannot save the input");
    }
}
