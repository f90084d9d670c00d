//! `cargo xtask`: finds Plugwright and runs it.

use std::ffi::OsString;
use std::io::ErrorKind;
use std::path::Path;
use std::process::{Command, ExitCode};
use std::{env, fs};

fn main() -> ExitCode {
    let chosen = env::var_os("PLUGWRIGHT").filter(|path| !path.is_empty());
    let candidates = match &chosen {
        Some(path) => vec![path.clone()],
        None => ["plugwright".into()].into_iter().chain(maker()).collect(),
    };
    for tool in candidates {
        match Command::new(&tool).args(env::args_os().skip(1)).status() {
            Ok(status) => return ExitCode::from(status.code().map_or(1, |code| code as u8)),
            Err(error) if error.kind() == ErrorKind::NotFound && chosen.is_none() => {}
            Err(error) => eprintln!("error: cannot run `{}`: {error}", tool.display()),
        }
    }
    eprintln!("error: Plugwright was not found");
    eprintln!("help: run `cargo install plugwright --locked`, or set PLUGWRIGHT to its path");
    ExitCode::FAILURE
}

/// The executable that made this project, if that was on this machine.
fn maker() -> Option<OsString> {
    let record = Path::new(&env::var_os("CARGO_MANIFEST_DIR")?).join("tool-path.txt");
    Some(fs::read_to_string(record).ok()?.trim_end().into())
}
