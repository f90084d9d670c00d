//! Running other programs. Arguments go to them as they are, never through a shell.

use std::io::{self, ErrorKind, Read};
use std::path::PathBuf;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};
use std::{iter, thread};

use plugwright_diagnostics::{Diagnostics, Place};

use super::Outcome;
use super::faults::{BUILD_FAILED, MISSING_TOOL};

const POLL: Duration = Duration::from_millis(20);
/// How long to wait for more output once it has ended. Its own children may keep its pipes open.
const LAST_WORDS_LIMIT: Duration = Duration::from_secs(1);
const KEPT_BYTES: u64 = 16 * super::input::MIB;

/// How a program ended, and the first part of what it printed.
pub struct Ended {
    /// `None` if it had to be stopped.
    pub status: Option<ExitStatus>,
    pub stdout: String,
    pub stderr: String,
}

/// Runs `command` and gives its standard output. If it fails, the fault quotes what it printed.
/// `how_to_install` is the advice for when the program is missing.
pub fn output(command: &mut Command, how_to_install: &str) -> Outcome<Vec<u8>> {
    let ran = command.stdin(Stdio::null()).output();
    let ran = ran.map_err(|error| not_started(command, &error, how_to_install))?;
    if ran.status.success() {
        return Ok(ran.stdout);
    }
    let said =
        String::from_utf8_lossy(if ran.stderr.is_empty() { &ran.stdout } else { &ran.stderr });
    let message = format!("`{}` failed ({})\n{}", name(command), ran.status, said.trim_end());
    Err(BUILD_FAILED.at(Place::Nowhere, message.trim_end()).into())
}

/// Runs `command`, and stops it if it takes longer than `limit`.
pub fn run_within(command: &mut Command, limit: Duration) -> io::Result<Ended> {
    let mut child =
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let pipes = [child.stdout.take().map(listen), child.stderr.take().map(listen)];
    let start = Instant::now();
    while child.try_wait()?.is_none() && start.elapsed() < limit {
        thread::sleep(POLL);
    }
    let status = child.try_wait()?;
    child.kill()?;
    child.wait()?;
    let deadline = Instant::now() + LAST_WORDS_LIMIT;
    let text = |pipe: Receiver<Vec<u8>>| {
        let next = || pipe.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok();
        String::from_utf8_lossy(&Vec::from_iter(iter::from_fn(next)).concat()).into_owned()
    };
    let [stdout, stderr] = pipes.map(|pipe| pipe.map(text).unwrap_or_default());
    Ok(Ended { status, stdout, stderr })
}

/// Passes on the first part of what comes down the pipe, and drains the rest.
fn listen(mut pipe: impl Read + Send + 'static) -> Receiver<Vec<u8>> {
    let (sender, chunks) = mpsc::channel();
    thread::spawn(move || {
        let (mut chunk, mut total) = ([0; 4096], 0);
        while let Ok(count @ 1..) = pipe.read(&mut chunk) {
            total += count as u64;
            if total <= KEPT_BYTES && sender.send(chunk[..count].to_vec()).is_err() {
                break;
            }
        }
    });
    chunks
}

pub fn not_started(command: &Command, error: &io::Error, how_to_install: &str) -> Diagnostics {
    let message = match error.kind() {
        ErrorKind::NotFound => format!("`{}` was not found", name(command)),
        _ => format!("cannot run `{}`: {error}", name(command)),
    };
    MISSING_TOOL.at(Place::Nowhere, message).help(how_to_install).into()
}

/// Where `program` is on the `PATH`.
pub fn find(program: &str) -> Option<PathBuf> {
    let file = format!("{program}{}", std::env::consts::EXE_SUFFIX);
    std::env::split_paths(&std::env::var_os("PATH")?)
        .map(|folder| folder.join(&file))
        .find(|path| path.is_file())
}

/// Like [`find`], for a program whose installer for Windows leaves it off the `PATH`. `pattern` is
/// its place below `Program Files (x86)`, and of several versions the last is taken.
pub fn find_or_in_program_files(program: &str, pattern: &str) -> Option<PathBuf> {
    find(program).or_else(|| {
        let folder = std::env::var("ProgramFiles(x86)").ok().filter(|_| cfg!(windows))?;
        glob::glob(&format!("{}/{pattern}", glob::Pattern::escape(&folder))).ok()?.flatten().last()
    })
}

/// The program's name, without its folder.
pub fn name(command: &Command) -> String {
    let program = std::path::Path::new(command.get_program());
    program.file_name().unwrap_or(program.as_os_str()).to_string_lossy().into_owned()
}
