//! The calls in `clap_plugin` itself.

use std::ffi::CStr;

use clap_sys::audio_buffer::clap_audio_buffer;
use clap_sys::plugin::clap_plugin;
use clap_sys::process::{CLAP_PROCESS_ERROR, clap_process};

use super::events::{self, Event};
use super::host::{self, AudioThread};
use super::ports::Ports;
use crate::native::audio::Block;
use crate::native::text;
use crate::{Description, Fault, Setup};

const ECHOING_FEATURES: &[&str] = &["chorus", "delay", "flanger", "granular", "reverb"];

/// An instance that has passed `init`. No call follows `destroy`.
#[derive(Clone, Copy)]
pub struct Handle(pub *const clap_plugin);

impl Handle {
    /// What its descriptor says.
    pub fn description(self) -> Result<Description, Fault> {
        // SAFETY: a descriptor holds C strings or nulls, and its list of features ends with a null.
        unsafe {
            let missing = || Fault::refused("`clap_plugin.desc` is null");
            let descriptor = (*self.0).desc.as_ref().ok_or_else(missing)?;
            let mut features = (0..)
                .map_while(|index| Some(*descriptor.features.wrapping_add(index).as_ref()?))
                .take_while(|feature| !feature.is_null());
            Ok(Description {
                id: text::at(descriptor.id),
                name: text::at(descriptor.name),
                vendor: text::at(descriptor.vendor),
                version: text::at(descriptor.version),
                is_echoing: features.any(|it| ECHOING_FEATURES.contains(&text::at(it).as_str())),
                ..Description::default()
            })
        }
    }

    /// The table of the extension `id`, which has the type `T`.
    pub fn extension<T>(self, id: &CStr) -> Result<Option<*const T>, Fault> {
        // SAFETY: a live instance, and a C string.
        let table = unsafe { call!(self.0, clap_plugin.get_extension(self.0, id.as_ptr())) };
        Ok((!table.is_null()).then_some(table.cast()))
    }

    /// Gives it the turn on the main thread that it may have asked for.
    pub fn attend(self) -> Result<(), Fault> {
        if host::take_callback_request() {
            // SAFETY: a live instance, on the main thread.
            unsafe { call!(self.0, clap_plugin.on_main_thread(self.0)) };
        }
        Ok(())
    }

    /// Takes it from inactive to processing. If it declines, it is left inactive.
    pub fn activate(self, setup: &Setup) -> Result<bool, Fault> {
        let (rate, max_block) = (setup.sample_rate, setup.max_block as u32);
        // SAFETY: a live instance, called in the order and on the threads that CLAP lays down.
        unsafe {
            if !call!(self.0, clap_plugin.activate(self.0, rate, 1, max_block)) {
                return Ok(false);
            }
            host::take_restart_request();
            let audio_thread = AudioThread::enter();
            let has_started = call!(self.0, clap_plugin.start_processing(self.0));
            drop(audio_thread);
            if !has_started {
                call!(self.0, clap_plugin.deactivate(self.0));
            }
            Ok(has_started)
        }
    }

    pub fn deactivate(self) -> Result<(), Fault> {
        // SAFETY: as in `activate`, which has succeeded.
        unsafe {
            let audio_thread = AudioThread::enter();
            call!(self.0, clap_plugin.stop_processing(self.0));
            drop(audio_thread);
            call!(self.0, clap_plugin.deactivate(self.0));
        }
        Ok(())
    }

    pub fn process(self, block: Block, ports: &Ports, events: &[Event]) -> Result<(), Fault> {
        let inputs = buses(block.inputs, &ports.inputs);
        let mut outputs = buses(block.outputs, &ports.outputs);
        let (transport, in_events) = (events::transport(block.time), events::input(&events));
        let process = clap_process {
            steady_time: block.time.frame,
            frames_count: block.frames as u32,
            transport: &transport,
            audio_inputs: inputs.as_ptr(),
            audio_outputs: outputs.as_mut_ptr(),
            audio_inputs_count: inputs.len() as u32,
            audio_outputs_count: outputs.len() as u32,
            in_events: &in_events,
            out_events: &events::OUTPUT,
        };
        let _audio_thread = AudioThread::enter();
        // SAFETY: it is processing, and all that `process` points to outlives the call.
        match unsafe { call!(self.0, clap_plugin.process(self.0, &process)) } {
            CLAP_PROCESS_ERROR => Err(Fault::refused("`clap_plugin.process` returned an error")),
            _ => Ok(()),
        }
    }

    pub fn destroy(self) -> Result<(), Fault> {
        // SAFETY: it is inactive, and this is the last call.
        unsafe { call!(self.0, clap_plugin.destroy(self.0)) };
        Ok(())
    }
}

/// Shares out `channels` among buses of these sizes.
fn buses(mut channels: &mut [*mut f32], sizes: &[usize]) -> Vec<clap_audio_buffer> {
    let bus = |&size: &usize| {
        Some(clap_audio_buffer {
            data32: channels.split_off_mut(..size)?.as_mut_ptr(),
            data64: std::ptr::null_mut(),
            channel_count: size as u32,
            latency: 0,
            constant_mask: 0,
        })
    };
    sizes.iter().map_while(bus).collect()
}
