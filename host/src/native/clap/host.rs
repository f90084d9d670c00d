//! What a CLAP plug-in can ask of us. A process holds one plug-in, so the answers are global.

use std::ffi::{CStr, c_char, c_void};
use std::io::Write;
use std::ptr::{from_ref, null, null_mut};
use std::sync::atomic::AtomicBool;
use std::sync::atomic::Ordering::SeqCst;

use clap_sys::ext::latency::{CLAP_EXT_LATENCY, clap_host_latency};
use clap_sys::ext::log::{CLAP_EXT_LOG, clap_host_log};
use clap_sys::ext::params::{CLAP_EXT_PARAMS, clap_host_params};
use clap_sys::ext::state::{CLAP_EXT_STATE, clap_host_state};
use clap_sys::ext::thread_check::{CLAP_EXT_THREAD_CHECK, clap_host_thread_check};
use clap_sys::host::clap_host;
use clap_sys::version::CLAP_VERSION;

use crate::Habit;
use crate::native::threads::{self, Role};
use crate::native::{HOST_NAME, habits, text};

pub static HOST: clap_host = clap_host {
    clap_version: CLAP_VERSION,
    host_data: null_mut(),
    name: HOST_NAME.as_ptr(),
    vendor: HOST_NAME.as_ptr(),
    url: c"".as_ptr(),
    version: concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast(),
    get_extension: Some(get_extension),
    request_restart: Some(request_restart),
    request_process: Some(ignore),
    request_callback: Some(request_callback),
};

// Values and latency are read afresh whenever they are wanted, so news of them needs no action.
static LATENCY: clap_host_latency = clap_host_latency { changed: Some(latency_changed) };
static STATE: clap_host_state = clap_host_state { mark_dirty: Some(mark_dirty) };
static PARAMS: clap_host_params =
    clap_host_params { rescan: Some(rescan), clear: Some(clear), request_flush: Some(ignore) };
static LOG: clap_host_log = clap_host_log { log: Some(log) };
static THREAD_CHECK: clap_host_thread_check = clap_host_thread_check {
    is_main_thread: Some(is_main_thread),
    is_audio_thread: Some(is_audio_thread),
};

static WANTS_RESTART: AtomicBool = AtomicBool::new(false);
static WANTS_CALLBACK: AtomicBool = AtomicBool::new(false);

pub fn take_restart_request() -> bool {
    WANTS_RESTART.swap(false, SeqCst)
}

pub fn take_callback_request() -> bool {
    WANTS_CALLBACK.swap(false, SeqCst)
}

unsafe extern "C" fn get_extension(_: *const clap_host, id: *const c_char) -> *const c_void {
    if habits::has(Habit::Minimal) {
        return null();
    }
    let tables: [(&CStr, *const c_void); _] = [
        (CLAP_EXT_LATENCY, from_ref(&LATENCY).cast()),
        (CLAP_EXT_LOG, from_ref(&LOG).cast()),
        (CLAP_EXT_PARAMS, from_ref(&PARAMS).cast()),
        (CLAP_EXT_STATE, from_ref(&STATE).cast()),
        (CLAP_EXT_THREAD_CHECK, from_ref(&THREAD_CHECK).cast()),
    ];
    // SAFETY: the plug-in passes a C string.
    let id = unsafe { text::at(id) };
    tables.iter().find(|(known, _)| known.to_bytes() == id.as_bytes()).map_or(null(), |it| it.1)
}

unsafe extern "C" fn log(_: *const clap_host, _: i32, message: *const c_char) {
    // SAFETY: the plug-in passes a C string.
    let message = unsafe { text::at(message) };
    // This only ever adds colour to a crash, so its loss is no matter.
    let _ = writeln!(std::io::stderr(), "{message}");
}

extern "C" fn request_restart(_: *const clap_host) {
    WANTS_RESTART.store(true, SeqCst);
}

extern "C" fn request_callback(_: *const clap_host) {
    WANTS_CALLBACK.store(true, SeqCst);
}

extern "C" fn is_main_thread(_: *const clap_host) -> bool {
    threads::role() == Some(Role::Main)
}

extern "C" fn is_audio_thread(_: *const clap_host) -> bool {
    threads::role() == Some(Role::Audio)
}

extern "C" fn ignore(_: *const clap_host) {}

extern "C" fn latency_changed(_: *const clap_host) {
    threads::expect_main("clap_host_latency.changed");
}

extern "C" fn mark_dirty(_: *const clap_host) {
    threads::expect_main("clap_host_state.mark_dirty");
}

extern "C" fn rescan(_: *const clap_host, _: u32) {
    threads::expect_main("clap_host_params.rescan");
}

extern "C" fn clear(_: *const clap_host, _: u32, _: u32) {
    threads::expect_main("clap_host_params.clear");
}
