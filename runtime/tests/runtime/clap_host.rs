//! A CLAP host on the bare C interface, which neither allocates nor adds time of its own.

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_void};
use std::io::Read;
use std::mem::zeroed;
use std::ptr::{self, null};
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::SeqCst;

use clap_sys::audio_buffer::clap_audio_buffer;
use clap_sys::entry::clap_plugin_entry;
use clap_sys::events::*;
use clap_sys::ext::latency::*;
use clap_sys::ext::params::*;
use clap_sys::ext::state::*;
use clap_sys::factory::plugin_factory::{CLAP_PLUGIN_FACTORY_ID, clap_plugin_factory};
use clap_sys::host::clap_host;
use clap_sys::plugin::clap_plugin;
use clap_sys::process::clap_process;
use clap_sys::stream::{clap_istream, clap_ostream};
use clap_sys::version::CLAP_VERSION;

/// The entry of a plug-in, without exporting it.
macro_rules! entry {
    ($plugin:ty) => {{
        static ENTRY: clap_sys::entry::clap_plugin_entry =
            clack_plugin::clack_entry!(plugwright_runtime::clap::Entry<$plugin>);
        &ENTRY
    }};
}
pub(crate) use entry;

thread_local! {
    /// How often the plug-in has made a call on this thread that is not for the audio thread.
    pub static MAIN_THREAD_CALLS: Cell<usize> = const { Cell::new(0) };
}

/// How often the plug-in has asked for each thing.
#[derive(Default)]
pub struct Requests {
    pub restart: AtomicUsize,
    pub callback: AtomicUsize,
    pub flush: AtomicUsize,
    pub latency: AtomicUsize,
    pub dirty: AtomicUsize,
}

#[repr(C)]
struct Host(clap_host, Requests);

/// A function for the plug-in to call, which adds to one of the counts.
macro_rules! counter {
    ($field:ident, main_thread_only: $is_main:literal) => {{
        unsafe extern "C" fn count(host: *const clap_host) {
            MAIN_THREAD_CALLS.set(MAIN_THREAD_CALLS.get() + usize::from($is_main));
            unsafe { (*host.cast::<Host>()).1.$field.fetch_add(1, SeqCst) };
        }
        Some(count)
    }};
}

unsafe extern "C" fn extension(_: *const clap_host, id: *const c_char) -> *const c_void {
    extern "C" fn rescan(_: *const clap_host, _: u32) {
        MAIN_THREAD_CALLS.set(MAIN_THREAD_CALLS.get() + 1);
    }
    static PARAMS: clap_host_params = clap_host_params {
        rescan: Some(rescan),
        clear: None,
        request_flush: counter!(flush, main_thread_only: true),
    };
    static LATENCY: clap_host_latency =
        clap_host_latency { changed: counter!(latency, main_thread_only: true) };
    static STATE: clap_host_state =
        clap_host_state { mark_dirty: counter!(dirty, main_thread_only: true) };
    match unsafe { CStr::from_ptr(id) } {
        id if id == CLAP_EXT_PARAMS => (&raw const PARAMS).cast(),
        id if id == CLAP_EXT_LATENCY => (&raw const LATENCY).cast(),
        id if id == CLAP_EXT_STATE => (&raw const STATE).cast(),
        _ => null(),
    }
}

const HOST: clap_host = clap_host {
    clap_version: CLAP_VERSION,
    host_data: ptr::null_mut(),
    name: c"Host".as_ptr(),
    vendor: null(),
    url: null(),
    version: c"1".as_ptr(),
    get_extension: Some(extension),
    request_restart: counter!(restart, main_thread_only: false),
    request_process: None,
    request_callback: counter!(callback, main_thread_only: false),
};

#[derive(Clone, Copy)]
#[repr(C)]
pub union Event {
    pub header: clap_event_header,
    pub note: clap_event_note,
    pub expression: clap_event_note_expression,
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
    host: Box<Host>,
    is_active: bool,
}

/// The calls that the main thread may make while another thread has the [`Clap`].
pub struct MainThread {
    pub plugin: *const clap_plugin,
    requests: *const Requests,
}

impl MainThread {
    pub fn requests(&self) -> &Requests {
        unsafe { &*self.requests }
    }

    pub fn extension<T>(&self, id: &CStr) -> &'static T {
        let table = unsafe { (*self.plugin).get_extension.unwrap()(self.plugin, id.as_ptr()) };
        unsafe { table.cast::<T>().as_ref() }.unwrap()
    }

    pub fn call_back(&self) {
        unsafe { (*self.plugin).on_main_thread.unwrap()(self.plugin) };
    }

    pub fn save(&self) -> Vec<u8> {
        unsafe extern "C" fn write(
            to: *const clap_ostream,
            bytes: *const c_void,
            size: u64,
        ) -> i64 {
            unsafe {
                (*(*to).ctx.cast::<Vec<u8>>())
                    .extend(std::slice::from_raw_parts(bytes.cast::<u8>(), size as usize))
            };
            size as i64
        }
        let mut bytes = Vec::new();
        let stream = clap_ostream { ctx: (&raw mut bytes).cast(), write: Some(write) };
        assert!(unsafe {
            self.extension::<clap_plugin_state>(CLAP_EXT_STATE).save.unwrap()(self.plugin, &stream)
        });
        bytes
    }

    pub fn load(&self, mut bytes: &[u8]) -> bool {
        unsafe extern "C" fn read(
            from: *const clap_istream,
            buffer: *mut c_void,
            size: u64,
        ) -> i64 {
            let buffer = unsafe { std::slice::from_raw_parts_mut(buffer.cast(), size as usize) };
            unsafe { &mut *(*from).ctx.cast::<&[u8]>() }.read(buffer).unwrap() as i64
        }
        let stream = clap_istream { ctx: (&raw mut bytes).cast(), read: Some(read) };
        unsafe {
            self.extension::<clap_plugin_state>(CLAP_EXT_STATE).load.unwrap()(self.plugin, &stream)
        }
    }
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
        let mut plugin = Self::create(entry);
        plugin.activate(1000.0, max_frames);
        plugin
    }

    pub fn create(entry: &clap_plugin_entry) -> Self {
        let host = Box::new(Host(HOST, Requests::default()));
        unsafe {
            assert!(entry.init.unwrap()(c"".as_ptr()));
            let factory: &clap_plugin_factory =
                &*entry.get_factory.unwrap()(CLAP_PLUGIN_FACTORY_ID.as_ptr()).cast();
            let id = (*factory.get_plugin_descriptor.unwrap()(factory, 0)).id;
            let plugin = factory.create_plugin.unwrap()(factory, ptr::from_ref(&*host).cast(), id);
            assert!((*plugin).init.unwrap()(plugin));
            Self { plugin, transport: None, sent: Vec::with_capacity(1000), host, is_active: false }
        }
    }

    pub fn activate(&mut self, sample_rate: f64, max_frames: u32) {
        unsafe {
            assert!((*self.plugin).activate.unwrap()(self.plugin, sample_rate, 1, max_frames));
            assert!((*self.plugin).start_processing.unwrap()(self.plugin));
        }
        self.is_active = true;
    }

    pub fn deactivate(&mut self) {
        if std::mem::take(&mut self.is_active) {
            unsafe {
                (*self.plugin).stop_processing.unwrap()(self.plugin);
                (*self.plugin).deactivate.unwrap()(self.plugin);
            }
        }
    }

    pub fn main_thread(&self) -> MainThread {
        MainThread { plugin: self.plugin, requests: &self.host.1 }
    }

    pub fn extension<T>(&self, id: &CStr) -> &'static T {
        self.main_thread().extension(id)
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
        self.deactivate();
        unsafe { (*self.plugin).destroy.unwrap()(self.plugin) };
    }
}
