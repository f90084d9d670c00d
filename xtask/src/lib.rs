//! The build toolchain for audio plug-ins.
//!
//! A project's own xtask can be one line:
//!
//! ```no_run
//! fn main() -> std::process::ExitCode {
//!     plugwright::main()
//! }
//! ```

// `println!` panics on a closed pipe, and knows nothing of `--message-format`. Use `Report`.
#![warn(clippy::print_stdout, clippy::print_stderr)]

#[macro_use]
mod base;
mod catalogue;
mod commands;
mod families;
mod model;
mod platforms;
#[cfg(test)]
mod reference_pages;
mod resources;
mod tasks;
#[cfg(test)]
mod tidy;

use std::ffi::OsString;
use std::process::ExitCode;
use std::{panic, thread};

/// Windows gives a main thread 1 MiB, which is too little for sources that nest as deeply as they may.
const STACK_BYTES: usize = 32 << 20;

/// Runs the tool on this process's command line.
pub fn main() -> ExitCode {
    run(std::env::args_os())
}

/// Runs the tool. The first argument is the program's name.
///
/// To load a plug-in, the tool starts this program again with the one argument `validate`. That run
/// must reach this function too, and does not return from it.
///
/// The code is 0 on success, 1 for a fault in the input or the build, and 2 for a wrong call.
pub fn run(args: impl IntoIterator<Item = OsString>) -> ExitCode {
    plugwright_host::serve_if_child();
    let args: Vec<_> = args.into_iter().collect();
    let dispatch = || commands::dispatch(args.clone());
    thread::scope(|scope| {
        match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, dispatch) {
            Ok(command) => command.join().unwrap_or_else(|cause| panic::resume_unwind(cause)),
            Err(_) => dispatch(),
        }
    })
}
