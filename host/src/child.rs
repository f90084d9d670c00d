//! Starting, hearing from and ending the child process.

use std::io::{BufReader, Read};
use std::process::{self, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{env, io, path, thread};

use crate::native::watch::REPEAT_AFTER;
use crate::printed::Printed;
use crate::server::{BUNDLE_VARIABLE, FILE_VARIABLE};
use crate::wire::{self, GREETING};
use crate::{Fault, Loader, hide_cargo_libraries};

/// For our own start, which a short limit on the plug-in must not cut off.
const START_LIMIT: Duration = Duration::from_secs(60);
/// For a process whose pipe has closed to end, and for its last words to arrive.
const LAST_WORDS_LIMIT: Duration = Duration::from_secs(2);
const POLL: Duration = Duration::from_millis(100);

pub struct Child {
    process: process::Child,
    frames: Receiver<Vec<u8>>,
    printed: Printed,
    time_limit: Duration,
}

impl Child {
    pub fn start(library: &Loader) -> Result<Self, Fault> {
        let mut child = Self::spawn(library).map_err(|error| Fault::NoChild(error.to_string()))?;
        if child.next_frame(START_LIMIT).is_ok() {
            return Ok(child);
        }
        let said = child.end();
        Err(Fault::NoChild(format!("the program did not answer as a host\n{said}").trim().into()))
    }

    fn spawn(library: &Loader) -> io::Result<Self> {
        let ((answers, stdout), (printing, stderr)) = (io::pipe()?, io::pipe()?);
        let mut command = Command::new(env::current_exe()?);
        hide_cargo_libraries(&mut command);
        let process = command
            // A project's own xtask may pass on only the commands that it knows to be ours.
            .arg("validate")
            .env(FILE_VARIABLE, path::absolute(&library.file)?)
            .env(BUNDLE_VARIABLE, path::absolute(&library.bundle)?)
            .stdin(Stdio::piped())
            .stdout(stdout)
            .stderr(stderr)
            .spawn()?;
        let (sender, frames) = mpsc::channel();
        thread::spawn(move || forward_frames(BufReader::new(answers), &sender));
        let printed = Printed::listen(printing);
        Ok(Self { process, frames, printed, time_limit: library.time_limit })
    }

    /// A child that is gone cannot be written to. The next `receive` says why.
    pub fn send(&mut self, request: &[u8]) {
        if let Some(pipe) = &mut self.process.stdin {
            let _ = wire::write_frame(pipe, request);
        }
    }

    /// The next frame, or what became of the child in `call`.
    pub fn receive(&mut self, call: &str) -> Result<Vec<u8>, Fault> {
        let limit = self.time_limit;
        match self.next_frame(limit.saturating_add(REPEAT_AFTER)) {
            Ok(frame) => Ok(frame),
            Err(RecvTimeoutError::Timeout) => {
                Err(Fault::Hung { call: call.into(), limit, printed: self.end() })
            }
            Err(RecvTimeoutError::Disconnected) => {
                wait_until(|| self.status().is_some());
                let Some(status) = self.status() else { return Err(self.garbled(call)) };
                Err(Fault::Crashed { call: call.into(), cause: cause(status), printed: self.end() })
            }
        }
    }

    /// A panic on the way to the answer that has just come. Call it once for each answer.
    pub fn panic(&self) -> Option<Fault> {
        self.printed.panic(START_LIMIT).map(|it| Fault::panicked(&it))
    }

    pub fn garbled(&mut self, call: &str) -> Fault {
        let cause = "it damaged its host's memory or files".into();
        Fault::Crashed { call: call.into(), cause, printed: self.end() }
    }

    fn next_frame(&mut self, limit: Duration) -> Result<Vec<u8>, RecvTimeoutError> {
        let start = Instant::now();
        loop {
            // A process that the plug-in forked can hold the pipe open after the child has died.
            let has_ended = self.status().is_some();
            match self.frames.recv_timeout(POLL) {
                Err(RecvTimeoutError::Timeout) if has_ended => {
                    return Err(RecvTimeoutError::Disconnected);
                }
                Err(RecvTimeoutError::Timeout) if start.elapsed() < limit => {}
                outcome => return outcome,
            }
        }
    }

    fn status(&mut self) -> Option<ExitStatus> {
        self.process.try_wait().ok().flatten()
    }

    /// Ends the process, and gives the last of what it printed.
    fn end(&mut self) -> String {
        self.kill();
        wait_until(|| self.printed.is_complete());
        self.printed.end()
    }

    /// Both calls fail only if the process is already gone.
    fn kill(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.kill();
    }
}

/// Sends an empty frame for the greeting, and then each frame that follows it.
fn forward_frames(
    mut pipe: BufReader<io::PipeReader>,
    sender: &mpsc::Sender<Vec<u8>>,
) -> Option<()> {
    let (mut seen, mut byte) = (Vec::new(), [0]);
    while !seen.ends_with(GREETING) {
        pipe.read_exact(&mut byte).ok()?;
        seen.push(byte[0]);
    }
    sender.send(Vec::new()).ok()?;
    loop {
        sender.send(wire::read_frame(&mut pipe)?).ok()?;
    }
}

fn wait_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() && start.elapsed() < LAST_WORDS_LIMIT {
        thread::sleep(Duration::from_millis(2));
    }
}

fn cause(status: ExitStatus) -> String {
    match status.code() {
        // Windows ends a process with the code of its exception.
        Some(code @ ..0) => format!("exception {code:#X}"),
        Some(code) => format!("it ended the process with exit code {code}"),
        None => {
            let text = status.to_string();
            text.split(['(', ')']).nth(1).filter(|it| it.starts_with("SIG")).unwrap_or(&text).into()
        }
    }
}
