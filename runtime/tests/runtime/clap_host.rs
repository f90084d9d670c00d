//! A CLAP host on the bare C interface, which neither allocates nor adds time of its own.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};
use std::mem::zeroed;
use std::ptr::{self, null};

use clap_sys::audio_buffer::clap_audio_buffer;
use clap_sys::entry::clap_plugin_entry;
use clap_sys::events::*;
use clap_sys::factory::plugin_factory::{CLAP_PLUGIN_FACTORY_ID, clap_plugin_factory};
use clap_sys::host::clap_host;
use clap_sys::plugin::clap_plugin;
use clap_sys::process::clap_process;
use clap_sys::version::CLAP_VERSION;

thread_local! {
    /// How often the plug-in has asked for a restart or a callback.
    pub static REQUESTS: Cell<usize> = const { Cell::new(0) };
}

extern "C" fn no_extension(_: *const clap_host, _: *const c_char) -> *const c_void {
    null()
}

extern "C" fn request(_: *const clap_host) {
    REQUESTS.set(REQUESTS.get() + 1);
}

static HOST: clap_host = clap_host {
    clap_version: CLAP_VERSION,
    host_data: ptr::null_mut(),
    name: c"Host".as_ptr(),
    vendor: null(),
    url: null(),
    version: c"1".as_ptr(),
    get_extension: Some(no_extension),
    request_restart: Some(request),
    request_process: Some(request),
    request_callback: Some(request),
};

#[derive(Clone, Copy)]
#[repr(C)]
pub union Event {
    pub header: clap_event_header,
    pub note: clap_event_note,
    pub value: clap_event_param_value,
    pub midi: clap_event_midi,
    pub sysex: clap_event_midi_sysex,
}

impl Event {
    /// Zeros, but for the header of a `T`.
    pub fn blank<T>(type_: u16, time: u32) -> Self {
        let mut event: Self = unsafe { zeroed() };
        event.header =
            clap_event_header { size: size_of::<T>() as u32, time, space_id: 0, type_, flags: 0 };
        event
    }

    pub fn value(time: u32, id: u32, value: f64) -> Self {
        let mut event = Self::blank::<clap_event_param_value>(CLAP_EVENT_PARAM_VALUE, time);
        (event.value.param_id, event.value.value) = (id, value);
        event
    }

    pub fn midi(time: u32, data: [u8; 3]) -> Self {
        let mut event = Self::blank::<clap_event_midi>(CLAP_EVENT_MIDI, time);
        event.midi.data = data;
        event
    }
}

unsafe extern "C" fn count(list: *const clap_input_events) -> u32 {
    unsafe { (&*(*list).ctx.cast::<&[Event]>()).len() as u32 }
}

unsafe extern "C" fn get(list: *const clap_input_events, index: u32) -> *const clap_event_header {
    unsafe { ptr::from_ref(&(&*(*list).ctx.cast::<&[Event]>())[index as usize]).cast() }
}

unsafe extern "C" fn push(
    list: *const clap_output_events,
    event: *const clap_event_header,
) -> bool {
    unsafe {
        let mut copy: Event = zeroed();
        (&raw mut copy).cast::<u8>().copy_from(event.cast(), (*event).size as usize);
        (*(*list).ctx.cast::<Vec<Event>>()).push(copy);
    }
    true
}

pub struct Clap {
    pub plugin: *const clap_plugin,
    pub transport: Option<clap_event_transport>,
    /// What the plug-in has sent.
    pub sent: Vec<Event>,
}

/// A stereo port of either precision.
pub fn port<S>(channels: &mut [*mut S; 2]) -> clap_audio_buffer {
    let mut port = clap_audio_buffer { channel_count: 2, ..unsafe { zeroed() } };
    match size_of::<S>() {
        4 => port.data32 = channels.as_mut_ptr().cast(),
        _ => port.data64 = channels.as_mut_ptr().cast(),
    }
    port
}

impl Clap {
    /// Makes and activates the entry's plug-in, at 1000 Hz.
    pub fn start(entry: &clap_plugin_entry, max_frames: u32) -> Self {
        unsafe {
            assert!(entry.init.unwrap()(c"".as_ptr()));
            let factory: &clap_plugin_factory =
                &*entry.get_factory.unwrap()(CLAP_PLUGIN_FACTORY_ID.as_ptr()).cast();
            let id = (*factory.get_plugin_descriptor.unwrap()(factory, 0)).id;
            let plugin = factory.create_plugin.unwrap()(factory, &HOST, id);
            assert!((*plugin).init.unwrap()(plugin));
            assert!((*plugin).activate.unwrap()(plugin, 1000.0, 1, max_frames));
            assert!((*plugin).start_processing.unwrap()(plugin));
            Self { plugin, transport: None, sent: Vec::with_capacity(1000) }
        }
    }

    pub fn extension<T>(&self, id: &CStr) -> &T {
        unsafe {
            (*self.plugin).get_extension.unwrap()(self.plugin, id.as_ptr()).cast::<T>().as_ref()
        }
        .unwrap()
    }

    /// Gives `calls` a function that processes these events once. Half of the ports are inputs.
    pub fn with_process(
        &mut self,
        ports: &mut [clap_audio_buffer],
        frames: usize,
        mut events: &[Event],
        calls: impl FnOnce(&dyn Fn() -> i32),
    ) {
        let (inputs, outputs) = ports.split_at_mut(ports.len() / 2);
        let process = clap_process {
            steady_time: -1,
            frames_count: frames as u32,
            transport: self.transport.as_ref().map_or(null(), ptr::from_ref),
            audio_inputs: inputs.as_ptr(),
            audio_outputs: outputs.as_mut_ptr(),
            audio_inputs_count: inputs.len() as u32,
            audio_outputs_count: outputs.len() as u32,
            in_events: &clap_input_events {
                ctx: (&raw mut events).cast(),
                size: Some(count),
                get: Some(get),
            },
            out_events: &clap_output_events {
                ctx: (&raw mut self.sent).cast(),
                try_push: Some(push),
            },
        };
        let (plugin, function) = (self.plugin, unsafe { (*self.plugin).process.unwrap() });
        calls(&|| unsafe { function(plugin, &process) });
    }

    /// Processes two channels in place, and returns the first.
    pub fn process<S: Copy, const N: usize>(&mut self, input: [S; N], events: &[Event]) -> [S; N] {
        let (mut left, mut right) = (input, input);
        let channels = &mut [left.as_mut_ptr(), right.as_mut_ptr()];
        self.with_process(&mut [port(channels); 2], N, events, |process| assert_ne!(process(), 0));
        left
    }
}

impl Drop for Clap {
    fn drop(&mut self) {
        unsafe {
            (*self.plugin).stop_processing.unwrap()(self.plugin);
            (*self.plugin).deactivate.unwrap()(self.plugin);
            (*self.plugin).destroy.unwrap()(self.plugin);
        }
    }
}
