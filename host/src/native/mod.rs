//! All that touches a plug-in's code, which only the child process does.
//!
//! No reasoning can make a call into an unknown library sound. Each `SAFETY` comment says how we keep
//! our side of the interface. If the plug-in breaks its side, it is the child that suffers.

mod audio;
pub mod bytes;
mod channels;
mod clap;
pub mod habits;
pub mod locale;
mod module;
pub mod panics;
pub mod streams;
mod text;
pub mod threads;
mod transport;
mod vst2;
mod vst3;
pub mod watch;

use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use self::module::Module;
pub use self::vst3::own_state;
use crate::plugin::Local;
use crate::{Entry, Fault, Interface};

/// Each is far above real use, and stops a wild count from taking all memory.
mod limit {
    pub const PLUGINS: usize = 4096;
    pub const PARAMETERS: usize = 65_536;
    pub const PROGRAMS: usize = 65_536;
    pub const CHANNELS: usize = 1024;
    pub const STATE_BYTES: usize = 512 << 20;
}

const HOST_NAME: &std::ffi::CStr = c"Plugwright";

#[derive(Clone, Copy)]
pub struct Files<'a> {
    pub library: &'a Path,
    pub bundle: &'a Path,
}

pub fn list(interface: Interface, files: Files) -> Result<Vec<Entry>, Fault> {
    match interface {
        Interface::Clap => clap::list(files),
        Interface::Vst2 => vst2::list(files),
        Interface::Vst3 => vst3::list(files),
    }
}

pub fn load(interface: Interface, files: Files, entry: &Entry) -> Result<Box<dyn Local>, Fault> {
    Ok(match interface {
        Interface::Clap => Box::new(clap::Instance::new(files, entry)?),
        Interface::Vst2 => Box::new(vst2::Instance::new(files, entry.shell_id)?),
        Interface::Vst3 => Box::new(vst3::Instance::new(files, entry)?),
    })
}

/// Our values are whole between any two statements, so poison means nothing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A count that the plug-in gave, if it makes sense.
fn count(given: impl Into<i64>, things: &str, limit: usize) -> Result<usize, Fault> {
    let given = given.into();
    usize::try_from(given).ok().filter(|&count| count <= limit).ok_or_else(|| {
        Fault::Refused(format!("the plug-in claims {given} {things}; the limit is {limit}"))
    })
}
