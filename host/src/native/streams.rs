//! Keeps the pipes to the parent out of a plug-in's reach.

use std::ffi::c_int;
use std::fs::File;
use std::io::{self, Write};
#[cfg(unix)]
use std::os::fd::AsFd;
#[cfg(windows)]
use std::os::windows::io::AsHandle;

unsafe extern "C" {
    #[cfg_attr(windows, link_name = "_dup2")]
    fn dup2(from: c_int, to: c_int) -> c_int;
    safe fn _exit(code: c_int) -> !;
}

/// Gives private copies of the three standard streams, and points input and output at the third. What
/// a plug-in prints then goes there, and its reads fail at once.
pub fn take_over() -> io::Result<[File; 3]> {
    io::stdout().flush()?;
    let pipes = [copy(io::stdin())?, copy(io::stdout())?, copy(io::stderr())?];
    // SAFETY: all three descriptors are open, and stay so.
    if unsafe { dup2(2, 0) < 0 || dup2(2, 1) < 0 } {
        return Err(io::Error::last_os_error());
    }
    Ok(pipes)
}

/// Runs none of the plug-in's exit handlers, which could wait on whatever has hung.
pub fn exit_at_once() -> ! {
    _exit(1)
}

#[cfg(unix)]
fn copy(stream: impl AsFd) -> io::Result<File> {
    stream.as_fd().try_clone_to_owned().map(File::from)
}

#[cfg(windows)]
fn copy(stream: impl AsHandle) -> io::Result<File> {
    stream.as_handle().try_clone_to_owned().map(File::from)
}
