//! The entry point, and the functions that a host finds in the `AEffect`.

use std::ffi::c_void;
use std::ptr;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize};

use vst2_sys::{AEffect, HostCallbackProc, Rect};

use super::abi::{Call, flag, opcode};
use super::pins::{Arrangement, Pins};
use super::processor::Running;
use super::programs::Programs;
use super::{Extension, Vst2Host};
use crate::adapters::exclusive::Exclusive;
use crate::adapters::guard;
use crate::adapters::lifecycle::{Instance, Settings};
use crate::sample::is_double;
use crate::{Kind, Plugin, Sample, version_number};

/// One instance.
pub(super) struct Effect<P: Plugin> {
    /// First, so that it closes before the rest is dropped.
    #[cfg(feature = "editor")]
    pub(super) window: super::editor::Slot,
    pub(super) instance: Instance<P>,
    pub(super) extension: Box<dyn Extension<P>>,
    pub(super) host: Vst2Host,
    pub(super) programs: Programs,
    pub(super) running: Exclusive<Option<Running<P>>>,
    pub(super) pins: Pins,
    /// For the next processor. Like the other mutexes here, the audio thread never takes it.
    pub(super) settings: Mutex<Settings>,
    pub(super) lent: Mutex<Lent>,
    pub(super) is_resumed: AtomicBool,
    /// A buffer has come since the last resume.
    pub(super) is_streaming: AtomicBool,
    pub(super) is_shell: bool,
    pub(super) next_shell_entry: AtomicUsize,
}

/// Answers that the host reads through a pointer after its call has returned.
#[derive(Default)]
pub(super) struct Lent {
    /// The bank and the program. A host may ask for both before it copies either.
    pub(super) chunks: [Vec<u8>; 2],
    pub(super) arrangements: [Arrangement; 2],
    pub(super) editor: Option<Rect>,
}

/// The structure is longer than vst2-sys declares, and some hosts copy the whole of it.
#[repr(C)]
struct Padded(AEffect, [u8; 56]);

/// `VSTPluginMain`. Returns null if the plug-in cannot be made.
pub fn main<P: Plugin>(callback: Option<HostCallbackProc>) -> *mut AEffect {
    callback.and_then(|callback| guard(|| create_or_delegate::<P>(callback))).unwrap_or_default()
}

fn create_or_delegate<P: Plugin>(callback: HostCallbackProc) -> *mut AEffect {
    let instance = Instance::<P>::new();
    let extension = P::vst2(&instance.state, &instance.host);
    let entries = extension.shell();
    if !entries.is_empty() {
        let wanted = Vst2Host::new(callback, ptr::null_mut()).wanted_id();
        if let Some(entry) = entries.iter().find(|entry| entry.descriptor.vst2_id == wanted) {
            return (entry.create)(callback);
        }
    }
    publish(callback, instance, extension, !entries.is_empty())
}

/// Makes a plug-in from a shell's list.
pub(super) fn create<P: Plugin>(callback: HostCallbackProc) -> *mut AEffect {
    let instance = Instance::<P>::new();
    let extension = P::vst2(&instance.state, &instance.host);
    publish(callback, instance, extension, false)
}

fn publish<P: Plugin>(
    callback: HostCallbackProc,
    instance: Instance<P>,
    extension: Box<dyn Extension<P>>,
    is_shell: bool,
) -> *mut AEffect {
    let programs = Programs::new(P::DESCRIPTOR);
    let header =
        header::<P>(programs.len(), P::WINDOW.is_some() || extension.editor_size().is_some());
    let raw: *mut AEffect = Box::into_raw(Box::new(Padded(header, [0; 56]))).cast();
    let effect = Box::new(Effect {
        #[cfg(feature = "editor")]
        window: Default::default(),
        instance,
        extension,
        host: Vst2Host::new(callback, raw),
        programs,
        running: Exclusive::new(None),
        pins: Pins::of(&P::LAYOUTS[0]),
        settings: Mutex::new(Settings::usual(&P::LAYOUTS[0])),
        lent: Mutex::default(),
        is_resumed: AtomicBool::new(false),
        is_streaming: AtomicBool::new(false),
        is_shell,
        next_shell_entry: AtomicUsize::new(0),
    });
    // SAFETY: `raw` was just allocated, and the host has not seen it.
    unsafe { (*raw).object = Box::into_raw(effect).cast() };
    raw
}

fn header<P: Plugin>(programs: usize, has_editor: bool) -> AEffect {
    let when = |condition: bool, flag: i32| if condition { flag } else { 0 };
    AEffect {
        magic: vst2_sys::MAGIC,
        dispatcher: dispatcher::<P>,
        // VST 2.4 withdrew the call that adds to the output. A stray one still gets audio.
        process: process::<P, f32>,
        set_parameter: set_parameter::<P>,
        get_parameter: get_parameter::<P>,
        num_programs: programs as i32,
        num_params: P::DESCRIPTOR.parameters.len() as i32,
        num_inputs: P::LAYOUTS[0].input_channels() as i32,
        num_outputs: P::LAYOUTS[0].output_channels() as i32,
        flags: flag::CAN_REPLACING
            | flag::PROGRAM_CHUNKS
            | when(has_editor, flag::HAS_EDITOR)
            | when(P::DESCRIPTOR.kind == Kind::Instrument, flag::IS_SYNTH)
            | when(is_double::<P::Sample>(), flag::CAN_DOUBLE_REPLACING),
        ptr_1: ptr::null_mut(),
        ptr_2: ptr::null_mut(),
        initial_delay: 0,
        empty_2: [0; 8],
        unknown_float: 1.0,
        object: ptr::null_mut(),
        user: ptr::null_mut(),
        unique_id: P::DESCRIPTOR.vst2_id as i32,
        version: version_number(P::DESCRIPTOR.version),
        process_replacing: process::<P, f32>,
        process_double_replacing: process::<P, f64>,
    }
}

extern "C" fn dispatcher<P: Plugin>(
    raw: *mut AEffect,
    opcode: i32,
    index: i32,
    value: isize,
    pointer: *mut c_void,
    float: f32,
) -> isize {
    if opcode == opcode::CLOSE && !raw.is_null() {
        // SAFETY: `publish` made both boxes, and this is the last call that a host makes.
        guard(|| unsafe {
            let header = Box::from_raw(raw.cast::<Padded>());
            drop(Box::from_raw(header.0.object.cast::<Effect<P>>()));
        });
        return 1;
    }
    let call = Call { opcode, index, value, pointer, float };
    // SAFETY: the host passes back what `main` gave it, with the arguments that the opcode needs.
    unsafe { enter(raw, |effect: &Effect<P>| effect.dispatch(call)) }.flatten().unwrap_or(0)
}

extern "C" fn process<P: Plugin, H: Sample>(
    raw: *mut AEffect,
    inputs: *const *const H,
    outputs: *mut *mut H,
    frames: i32,
) {
    let frames = frames.max(0) as usize;
    // SAFETY: the host passes back what `main` gave it, with a buffer for each channel.
    unsafe { enter(raw, |effect: &Effect<P>| effect.process(inputs, outputs, frames)) };
}

extern "C" fn set_parameter<P: Plugin>(raw: *mut AEffect, index: i32, position: f32) {
    // SAFETY: the host passes back what `main` gave it.
    unsafe { enter(raw, |effect: &Effect<P>| effect.set_position(index, position)) };
}

extern "C" fn get_parameter<P: Plugin>(raw: *mut AEffect, index: i32) -> f32 {
    // SAFETY: the host passes back what `main` gave it.
    unsafe { enter(raw, |effect: &Effect<P>| effect.position(index)) }.flatten().unwrap_or(0.0)
}

/// Every call from the host comes in through here.
///
/// # Safety
///
/// `raw` is null, or came from [`publish`] for the same `P` and has not been closed.
#[inline]
unsafe fn enter<P: Plugin, T>(raw: *mut AEffect, call: impl FnOnce(&Effect<P>) -> T) -> Option<T> {
    // SAFETY: as the caller promises. No reference is made to the header, which the host writes to.
    let effect = (!raw.is_null()).then(|| unsafe { &*(*raw).object.cast::<Effect<P>>() })?;
    guard(|| call(effect))
}
