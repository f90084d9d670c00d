//! A CLAP library, up to the making of an instance.

use std::ffi::CString;

use clap_sys::entry::clap_plugin_entry;
use clap_sys::factory::plugin_factory::{CLAP_PLUGIN_FACTORY_ID, clap_plugin_factory};
use clap_sys::version::clap_version_is_compatible;

use super::handle::Handle;
use super::host;
use crate::native::{Files, Module, count, limit, text};
use crate::{Entry, Fault};

pub struct Factory {
    module: Module,
    entry: *const clap_plugin_entry,
    table: *const clap_plugin_factory,
}

impl Factory {
    pub fn open(files: Files) -> Result<Self, Fault> {
        let module = Module::open(files.library)?;
        let missing = || Fault::refused("the library does not export `clap_entry`");
        let entry: *const clap_plugin_entry =
            module.address("clap_entry").ok_or_else(missing)?.cast();
        // Only on macOS is it told of its bundle.
        let path = if cfg!(target_os = "macos") { files.bundle } else { files.library };
        let path = CString::new(path.as_os_str().as_encoded_bytes()).unwrap_or_default();
        // SAFETY: that symbol is an entry table, which is called in the order that CLAP lays down.
        let table: *const clap_plugin_factory = unsafe {
            if !clap_version_is_compatible((*entry).clap_version) {
                return Err(Fault::refused("the plug-in is for a draft of CLAP from before 1.0"));
            }
            if !call!(entry, clap_entry.init(path.as_ptr())) {
                return Err(Fault::refused("`clap_entry.init` failed"));
            }
            call!(entry, clap_entry.get_factory(CLAP_PLUGIN_FACTORY_ID.as_ptr())).cast()
        };
        if table.is_null() {
            return Err(Fault::refused("`clap_entry.get_factory` has no plug-in factory"));
        }
        Ok(Self { module, entry, table })
    }

    pub fn entries(&self) -> Result<Vec<Entry>, Fault> {
        // SAFETY: the library's own table.
        let plugins =
            unsafe { call!(self.table, clap_plugin_factory.get_plugin_count(self.table)) };
        (0..count(plugins, "plug-ins", limit::PLUGINS)?).map(|index| self.entry(index)).collect()
    }

    fn entry(&self, index: usize) -> Result<Entry, Fault> {
        let table = self.table;
        // SAFETY: the index is below the count, and a descriptor holds C strings or nulls.
        unsafe {
            let descriptor =
                call!(table, clap_plugin_factory.get_plugin_descriptor[index](table, index as u32));
            let missing = || Fault::Refused(format!("plug-in {index} has no descriptor"));
            let descriptor = descriptor.as_ref().ok_or_else(missing)?;
            Ok(Entry {
                id: text::at(descriptor.id),
                name: text::at(descriptor.name),
                shell_id: None,
            })
        }
    }

    pub fn create(&self, id: &str) -> Result<Handle, Fault> {
        let (table, c_id) = (self.table, CString::new(id).unwrap_or_default());
        // SAFETY: the host is static, and `init` is the first call to the instance.
        unsafe {
            let plugin =
                call!(table, clap_plugin_factory.create_plugin(table, &host::HOST, c_id.as_ptr()));
            if plugin.is_null() {
                return Err(Fault::Refused(format!(
                    "the factory lists `{id}`, but cannot make it"
                )));
            }
            if !call!(plugin, clap_plugin.init(plugin)) {
                return Err(Fault::refused("`clap_plugin.init` failed"));
            }
            Handle(plugin).attend().map(|()| Handle(plugin))
        }
    }

    /// Hosts ask for factories that are newer than the plug-in.
    pub fn has_unknown_factory(&self) -> Result<bool, Fault> {
        let id = c"plugwright.no-such-factory".as_ptr();
        // SAFETY: the library's own table, and a C string.
        Ok(!unsafe { call!(self.entry, clap_entry.get_factory(id)) }.is_null())
    }

    pub fn close(&mut self) -> Result<(), Fault> {
        // SAFETY: the one instance has been destroyed.
        unsafe { call!(self.entry, clap_entry.deinit()) };
        self.module.unload();
        Ok(())
    }
}
