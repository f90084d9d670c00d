//! The `params` extension.

use std::ffi::{CString, c_void};

use clap_sys::ext::params::*;

use super::events::{self, Event};
use super::handle::Handle;
use crate::native::text::{self, Guarded};
use crate::native::watch::Call;
use crate::native::{count, habits, limit};
use crate::{Change, Fault, Habit, Parameter, ParameterDetails};

const TEXT_ROOM: usize = 256;
/// A control surface's display. Only a buffer this small shows whether its size is heeded.
const NARROW_ROOM: usize = 5;

pub struct Parameters {
    plugin: Handle,
    /// Null only if the list is empty.
    table: *const clap_plugin_params,
    pub list: Vec<Parameter>,
    pub details: Vec<ParameterDetails>,
    /// Each one's ID and cookie.
    keys: Vec<(u32, *mut c_void)>,
}

impl Parameters {
    pub fn read(plugin: Handle) -> Result<Self, Fault> {
        let table = plugin.extension(CLAP_EXT_PARAMS)?.unwrap_or_default();
        let mut all =
            Self { plugin, table, list: Vec::new(), details: Vec::new(), keys: Vec::new() };
        if !table.is_null() {
            // SAFETY: the plug-in's own table.
            let claimed = unsafe { call!(table, clap_plugin_params.count(plugin.0)) };
            (0..count(claimed, "parameters", limit::PARAMETERS)?).try_for_each(|it| all.add(it))?;
        }
        Ok(all)
    }

    fn add(&mut self, index: usize) -> Result<(), Fault> {
        let mut buffer = Guarded::new(size_of::<clap_param_info>());
        let (plugin, info) = (self.plugin.0, buffer.pointer::<clap_param_info>());
        // SAFETY: the buffer is aligned and large enough, and any bits make such a structure.
        let info = unsafe {
            if !call!(self.table, clap_plugin_params.get_info[index](plugin, index as u32, info)) {
                return Err(Fault::Refused(format!(
                    "`clap_plugin_params.get_info({index})` failed"
                )));
            }
            info.read()
        };
        let call = Call("clap_plugin_params.get_info", Some(index));
        let has = |flag| info.flags & flag != 0;
        let steps = info.max_value.trunc() - info.min_value.trunc();
        // A host need not keep cookies.
        let cookie =
            if habits::has(Habit::NullPointers) { std::ptr::null_mut() } else { info.cookie };
        self.keys.push((info.id, cookie));
        self.details.push(ParameterDetails {
            index,
            id: info.id,
            flags: info.flags,
            steps: if has(CLAP_PARAM_IS_STEPPED) { steps as u32 } else { 0 },
            ..ParameterDetails::default()
        });
        self.list.push(Parameter {
            id: Some(info.id),
            name: text::field(call, &info.name),
            short_name: String::new(),
            group: text::field(call, &info.module),
            min: info.min_value,
            max: info.max_value,
            default: info.default_value,
            positions: has(CLAP_PARAM_IS_STEPPED).then_some((steps + 1.0) as u32),
            is_bypass: has(CLAP_PARAM_IS_BYPASS),
            is_automatable: has(CLAP_PARAM_IS_AUTOMATABLE),
            is_read_only: has(CLAP_PARAM_IS_READONLY),
            is_hidden: has(CLAP_PARAM_IS_HIDDEN),
        });
        Ok(())
    }

    pub fn values(&self) -> Result<Vec<f64>, Fault> {
        (0..self.list.len()).map(|index| self.value(index)).collect()
    }

    fn value(&self, index: usize) -> Result<f64, Fault> {
        let (plugin, id, mut value) = (self.plugin.0, self.keys[index].0, 0.0);
        // SAFETY: the plug-in's own table and ID.
        if unsafe { call!(self.table, clap_plugin_params.get_value[index](plugin, id, &mut value)) }
        {
            return Ok(value);
        }
        Err(Fault::Refused(format!("`clap_plugin_params.get_value({index})` failed")))
    }

    pub fn text(&self, index: usize) -> Result<String, Fault> {
        let value = self.value(index)?;
        self.text_within(index, value, NARROW_ROOM)?;
        Ok(self.text_within(index, value, TEXT_ROOM)?.unwrap_or_else(|| value.to_string()))
    }

    fn text_within(&self, index: usize, value: f64, room: usize) -> Result<Option<String>, Fault> {
        let (plugin, id, mut buffer) = (self.plugin.0, self.keys[index].0, Guarded::new(room));
        let (out, room) = (buffer.pointer(), room as u32);
        // SAFETY: the buffer has that room, and more.
        let is_written = unsafe {
            call!(self.table, clap_plugin_params.value_to_text[index](plugin, id, value, out, room))
        };
        Ok(is_written.then(|| buffer.text(Call("clap_plugin_params.value_to_text", Some(index)))))
    }

    pub fn parse(&self, index: usize, text: String) -> Result<Option<f64>, Fault> {
        let (Some(&(id, _)), Ok(text)) = (self.keys.get(index), CString::new(text)) else {
            return Ok(None);
        };
        let (plugin, text, mut value) = (self.plugin.0, text.as_ptr(), 0.0);
        // SAFETY: the plug-in's own table and ID, and a C string.
        let is_read = unsafe {
            call!(self.table, clap_plugin_params.text_to_value[index](plugin, id, text, &mut value))
        };
        let Parameter { min, max, .. } = self.list[index];
        Ok(Some(value).filter(|value| is_read && (min..=max).contains(value)))
    }

    pub fn change(&self, Change { frame, index, value }: Change) -> Option<Event> {
        self.keys.get(index).map(|&(id, cookie)| Event::value(frame, id, cookie, value))
    }

    /// For an inactive plug-in, and events from [`change`](Self::change).
    pub fn flush(&self, changes: &[Event]) -> Result<(), Fault> {
        let (plugin, input) = (self.plugin.0, events::input(&changes));
        // SAFETY: the plug-in's own table, on the main thread; both lists outlive the call.
        unsafe { call!(self.table, clap_plugin_params.flush(plugin, &input, &events::OUTPUT)) };
        Ok(())
    }
}
