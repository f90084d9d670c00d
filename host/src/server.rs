//! The child's side: it makes the calls that the parent asks for, on its main thread.

use std::io::BufReader;
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::{env, process, thread};

use crate::native::{self, Files, habits, locale, panics, threads, watch};
use crate::wire::{self, Wire, tag};
use crate::{Entry, Fault, Habit, Interface, plugin};

pub const FILE_VARIABLE: &str = "PLUGWRIGHT_HOST_LIBRARY";
pub const BUNDLE_VARIABLE: &str = "PLUGWRIGHT_HOST_BUNDLE";

/// With no entry it asks for the list of them, and with nothing at all whether there is a locale.
type FirstRequest = Option<(Interface, (Option<Entry>, Vec<Habit>))>;

/// If this process was started to host a plug-in, does so and never returns.
pub fn serve_if_child() {
    if let (Some(file), Some(bundle)) = (env::var_os(FILE_VARIABLE), env::var_os(BUNDLE_VARIABLE)) {
        serve(Files { library: Path::new(&file), bundle: Path::new(&bundle) });
        // The parent ends us once it has its answers, so this is a request that made no sense.
        process::exit(1);
    }
}

fn serve(files: Files) -> Option<()> {
    let [requests, answers, printing] = native::streams::take_over().ok()?;
    watch::begin(answers, printing);
    threads::claim_main();
    let requests = listen(BufReader::new(requests));

    let first: FirstRequest = Wire::take(&mut &requests.recv().ok()?[..])?;
    let Some((interface, (entry, wanted))) = first else {
        reply(Ok(locale::use_decimal_comma().to_bytes()));
        return requests.recv().ok().map(drop);
    };
    habits::adopt(wanted);
    if habits::has(Habit::DecimalComma) {
        locale::use_decimal_comma();
    }
    let Some(entry) = entry else {
        reply(native::list(interface, files).map(|entries| entries.to_bytes()));
        return requests.recv().ok().map(drop);
    };
    let mut loaded = native::load(interface, files, &entry);
    reply(loaded.as_ref().map(|_| Vec::new()).map_err(Fault::clone));
    loop {
        let request = requests.recv().ok()?;
        reply(plugin::answer(loaded.as_deref_mut().ok()?, &request)?);
    }
}

/// Reads on a thread of its own, so that a hung plug-in does not outlive a parent that was killed.
fn listen(mut pipe: BufReader<std::fs::File>) -> Receiver<Vec<u8>> {
    let (sender, requests) = mpsc::channel();
    thread::spawn(move || {
        while wire::read_frame(&mut pipe).is_some_and(|frame| sender.send(frame).is_ok()) {}
        native::streams::exit_at_once()
    });
    requests
}

fn reply(answer: Result<Vec<u8>, Fault>) {
    panics::report();
    match answer {
        Ok(bytes) => watch::answer(tag::ANSWER, &bytes),
        Err(fault) => watch::answer(tag::REFUSAL, &fault.to_string().to_bytes()),
    }
}
