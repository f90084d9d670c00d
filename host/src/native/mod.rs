//! All that touches a plug-in's code, which only the child process does.
//!
//! No reasoning can make a call into an unknown library sound. Each `SAFETY` comment says how we keep
//! our side of the interface. If the plug-in breaks its side, it is the child that suffers.

mod audio;
pub mod bytes;
mod clap;
pub mod streams;
mod text;
mod vst2;
pub mod watch;

use std::error::Error;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::path::Path;

use crate::{Entry, Fault, Format, Plugin};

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

pub fn list(format: Format, files: Files) -> Result<Vec<Entry>, Fault> {
    match format {
        Format::Clap => clap::list(files),
        Format::Vst2 => vst2::list(files),
    }
}

pub fn load(format: Format, files: Files, entry: &Entry) -> Result<Box<dyn Plugin>, Fault> {
    Ok(match format {
        Format::Clap => Box::new(clap::Instance::new(files, entry)?),
        Format::Vst2 => Box::new(vst2::Instance::new(files, entry.shell_id)?),
    })
}

/// A loaded library. Dropping it leaves it loaded, since after a fault its code may still be running.
struct Module(ManuallyDrop<Option<libloading::Library>>);

impl Module {
    fn open(path: &Path) -> Result<Self, Fault> {
        watch::enter(if cfg!(windows) { "LoadLibrary" } else { "dlopen" });
        // SAFETY: running the library's initialisers is what this process is for.
        let library = unsafe { libloading::Library::new(path) }.map_err(|error| {
            let cause = error.source().map_or_else(|| error.to_string(), ToString::to_string);
            Fault::Refused(format!("the system cannot load the library: {cause}"))
        })?;
        Ok(Self(ManuallyDrop::new(Some(library))))
    }

    fn address(&self, symbol: &str) -> Option<*const c_void> {
        // SAFETY: any symbol may be read as its address.
        let found = unsafe { self.0.as_ref()?.get::<*const c_void>(symbol) };
        found.ok().map(|address| *address).filter(|address| !address.is_null())
    }

    fn unload(&mut self) {
        watch::enter(if cfg!(windows) { "FreeLibrary" } else { "dlclose" });
        drop(self.0.take());
    }
}

/// A count that the plug-in gave, if it makes sense.
fn count(given: impl Into<i64>, things: &str, limit: usize) -> Result<usize, Fault> {
    let given = given.into();
    usize::try_from(given).ok().filter(|&count| count <= limit).ok_or_else(|| {
        Fault::Refused(format!("the plug-in claims {given} {things}; the limit is {limit}"))
    })
}
