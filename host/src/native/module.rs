//! A library in memory.

use std::error::Error;
use std::ffi::c_void;
use std::mem::ManuallyDrop;
use std::path::Path;

use libloading::Library;

use super::{panics, watch};
use crate::Fault;

/// A loaded library. Dropping it leaves it loaded, since after a fault its code may still be running.
pub struct Module {
    library: ManuallyDrop<Option<Library>>,
    /// What `dlopen` gave. It is null on Windows.
    pub handle: *mut c_void,
}

impl Module {
    pub fn open(path: &Path) -> Result<Self, Fault> {
        watch::enter(if cfg!(windows) { "LoadLibrary" } else { "dlopen" });
        let (library, handle) = load(path).map_err(|error| {
            let cause = error.source().map_or_else(|| error.to_string(), ToString::to_string);
            Fault::Refused(format!("the system cannot load the library: {cause}"))
        })?;
        let module = Self { library: ManuallyDrop::new(Some(library)), handle };
        panics::follow(&module);
        Ok(module)
    }

    pub fn address(&self, symbol: &str) -> Option<*const c_void> {
        // SAFETY: any symbol may be read as its address.
        let found = unsafe { self.library.as_ref()?.get::<*const c_void>(symbol) };
        found.ok().map(|address| *address).filter(|address| !address.is_null())
    }

    /// # Safety
    ///
    /// `F` is the type of a pointer to the function that has this name.
    pub unsafe fn function<F: Copy>(&self, name: &str) -> Option<F> {
        // SAFETY: as the caller promises.
        self.address(name).map(|address| unsafe { std::mem::transmute_copy(&address) })
    }

    pub fn unload(&mut self) {
        panics::report_last();
        watch::enter(if cfg!(windows) { "FreeLibrary" } else { "dlclose" });
        drop(self.library.take());
    }
}

#[cfg(unix)]
fn load(path: &Path) -> Result<(Library, *mut c_void), libloading::Error> {
    use libloading::os::unix::{self, RTLD_LAZY, RTLD_LOCAL, RTLD_NOW};

    let binding = if super::habits::has(crate::Habit::Minimal) { RTLD_NOW } else { RTLD_LAZY };
    // SAFETY: running the library's initialisers is what this process is for.
    unsafe {
        let handle = unix::Library::open(Some(path), binding | RTLD_LOCAL)?.into_raw();
        Ok((unix::Library::from_raw(handle).into(), handle))
    }
}

#[cfg(windows)]
fn load(path: &Path) -> Result<(Library, *mut c_void), libloading::Error> {
    // SAFETY: running the library's initialisers is what this process is for.
    Ok((unsafe { Library::new(path) }?, std::ptr::null_mut()))
}
