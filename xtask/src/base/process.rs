//! Running other programs. Arguments go to them as they are, never through a shell.

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::{Command, Stdio};

use plugwright_diagnostics::{Diagnostics, Place};

use super::Outcome;
use super::faults::{BUILD_FAILED, MISSING_TOOL};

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

fn name(command: &Command) -> String {
    let program = std::path::Path::new(command.get_program());
    program.file_name().unwrap_or(program.as_os_str()).to_string_lossy().into_owned()
}
