//! The calls in `clap_plugin` itself.

use std::ffi::CStr;
use std::ptr::{from_ref, null, null_mut};

use clap_sys::audio_buffer::clap_audio_buffer;
use clap_sys::plugin::clap_plugin;
use clap_sys::process::{CLAP_PROCESS_ERROR, clap_process};

use super::events::{self, Event};
use super::host;
use super::ports::Ports;
use crate::native::audio::{Block, Bus};
use crate::native::{text, threads};
use crate::{Description, Fault, Setup};

const ECHOING_FEATURES: &[&str] = &["chorus", "delay", "flanger", "granular", "reverb"];

/// An instance that has passed `init`. No call follows `destroy`.
#[derive(Clone, Copy)]
pub struct Handle(pub *const clap_plugin);

impl Handle {
    /// What its descriptor says.
    pub fn description(self) -> Result<Description, Fault> {
        // SAFETY: a descriptor holds C strings or nulls.
        unsafe {
            let missing = || Fault::refused("`clap_plugin.desc` is null");
            let descriptor = (*self.0).desc.as_ref().ok_or_else(missing)?;
            Ok(Description {
                id: text::at(descriptor.id),
                name: text::at(descriptor.name),
                vendor: text::at(descriptor.vendor),
                version: text::at(descriptor.version),
                is_echoing: self
                    .features()
                    .iter()
                    .any(|it| ECHOING_FEATURES.contains(&it.as_str())),
                ..Description::default()
            })
        }
    }

    pub fn features(self) -> Vec<String> {
        // SAFETY: the list of features holds C strings, and ends with a null.
        unsafe {
            let list = (*self.0).desc.as_ref().map(|it| it.features).filter(|it| !it.is_null());
            let features = (0..).map_while(|index| Some(*list?.add(index)));
            features.take_while(|it| !it.is_null()).map(|it| text::at(it)).collect()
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
            let start = || Ok::<_, Fault>(call!(self.0, clap_plugin.start_processing(self.0)));
            let has_started = threads::as_audio(start)?;
            if !has_started {
                call!(self.0, clap_plugin.deactivate(self.0));
            }
            Ok(has_started)
        }
    }

    pub fn deactivate(self) -> Result<(), Fault> {
        threads::as_audio(|| {
            // SAFETY: as in `activate`, which has succeeded.
            unsafe { call!(self.0, clap_plugin.stop_processing(self.0)) };
            Ok::<_, Fault>(())
        })?;
        // SAFETY: as above.
        unsafe { call!(self.0, clap_plugin.deactivate(self.0)) };
        Ok(())
    }

    /// For an active plug-in, on the audio thread.
    pub fn reset(self) -> Result<(), Fault> {
        // SAFETY: a live instance.
        unsafe { call!(self.0, clap_plugin.reset(self.0)) };
        Ok(())
    }

    /// For a plug-in that is processing, on the audio thread.
    pub fn process(self, mut block: Block, ports: &Ports, events: &[Event]) -> Result<(), Fault> {
        let [inputs, mut outputs] = block
            .buses(&ports.channels(true), &ports.channels(false))
            .map(|buses| Vec::from_iter(buses.iter().map(|it| buffer(it, block.has_doubles))));
        let (transport, in_events) =
            (block.time.told().map(events::transport), events::input(&events));
        let process = clap_process {
            steady_time: block.time.told().map_or(-1, |time| time.steady_frame),
            frames_count: block.frames as u32,
            transport: transport.as_ref().map_or(null(), from_ref),
            audio_inputs: inputs.as_ptr(),
            audio_outputs: outputs.as_mut_ptr(),
            audio_inputs_count: inputs.len() as u32,
            audio_outputs_count: outputs.len() as u32,
            in_events: &in_events,
            out_events: &events::OUTPUT,
        };
        // SAFETY: it is processing, and all that `process` points to outlives the call.
        if unsafe { call!(self.0, clap_plugin.process(self.0, &process)) } == CLAP_PROCESS_ERROR {
            return Err(Fault::refused("`clap_plugin.process` returned an error"));
        }
        block.flag_outputs(outputs.iter().map(|it| (it.channel_count as usize, it.constant_mask)));
        Ok(())
    }

    pub fn destroy(self) -> Result<(), Fault> {
        // SAFETY: it is inactive, and this is the last call.
        unsafe { call!(self.0, clap_plugin.destroy(self.0)) };
        Ok(())
    }
}

fn buffer(bus: &Bus, has_doubles: bool) -> clap_audio_buffer {
    clap_audio_buffer {
        data32: if has_doubles { null_mut() } else { bus.pointers.cast() },
        data64: if has_doubles { bus.pointers.cast() } else { null_mut() },
        channel_count: bus.channels as u32,
        latency: 0,
        constant_mask: bus.silence,
    }
}
