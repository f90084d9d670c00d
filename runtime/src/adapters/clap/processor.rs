//! The audio thread.

use std::{iter, mem, ptr};

use clack_extensions::latency::HostLatency;
use clack_extensions::params::PluginAudioProcessorParams;
use clack_extensions::tail::{HostTail, PluginTailImpl, TailLength};
use clack_plugin::events::spaces::CoreEventSpace;
use clack_plugin::prelude::*;

use super::{MainThread, Shared, events, params};
use crate::adapters::buffers::Buffers;
use crate::engine::{Engine, Run};
use crate::{Bus, Layout, Plugin, Sample, Tail};

pub(super) struct Processor<'a, P: Plugin> {
    host: HostAudioProcessorHandle<'a>,
    host_tail: Option<HostTail>,
    shared: &'a Shared<P>,
    engine: Engine<P>,
    buffers: Buffers<P::Sample>,
    layout: &'static Layout,
    tail: Tail,
}

impl<'a, P: Plugin> PluginAudioProcessor<'a, Shared<P>, MainThread<'a, P>> for Processor<'a, P> {
    fn activate(
        host: HostAudioProcessorHandle<'a>,
        main: &MainThread<'a, P>,
        shared: &'a Shared<P>,
        config: PluginAudioConfiguration,
    ) -> Result<Self, PluginError> {
        let layout = main.layout.get();
        let setup =
            shared.instance.setup(config.sample_rate, config.max_frames_count as usize, layout);
        let mut engine = Engine::new(&setup);
        if main.latency.replace(engine.latency()) != engine.latency()
            && let Some(latency) = main.host.get_extension::<HostLatency>()
        {
            latency.changed(&main.host);
        }
        let (buffers, tail) = (Buffers::new(layout, setup.max_frames), engine.tail());
        Ok(Self { host_tail: host.get_extension(), host, shared, engine, buffers, layout, tail })
    }

    #[inline]
    fn process(
        &mut self,
        process: Process,
        mut audio: Audio,
        events: Events,
    ) -> Result<ProcessStatus, PluginError> {
        let (inputs, outputs) = audio.raw_buffers();
        let is_double =
            outputs.first().or(inputs.first()).is_some_and(|port| port.data32.is_null());
        match is_double {
            true => self.run::<f64>(process, &mut audio, events.input),
            false => self.run::<f32>(process, &mut audio, events.input),
        }
        if P::DESCRIPTOR.midi_out {
            for (frame, message) in self.engine.sent().iter() {
                events::write_midi(frame as u32, message, events.output);
            }
        }
        let last_frame = audio.frames_count().saturating_sub(1);
        params::report_edits::<P>(&self.shared.instance.host, last_frame, events.output);
        self.pass_on_requests();
        Ok(match self.tail {
            Tail::Frames(_) if !P::DESCRIPTOR.midi_in => ProcessStatus::Tail,
            _ => ProcessStatus::Continue,
        })
    }

    fn reset(&mut self) {
        self.engine.reset();
    }

    fn start_processing(&mut self) -> Result<(), PluginError> {
        self.engine.with_plugin(P::start);
        Ok(())
    }

    fn stop_processing(&mut self) {
        self.engine.with_plugin(P::stop);
    }
}

impl<P: Plugin> Processor<'_, P> {
    #[inline]
    fn run<H: Sample>(&mut self, process: Process, audio: &mut Audio, input: &InputEvents) {
        let frames = audio.frames_count() as usize;
        let (inputs, outputs) = audio.raw_buffers();
        let table = |single: *mut *mut f32, double: *mut *mut f64| match H::IS_DOUBLE {
            true => double.cast::<*mut H>(),
            false => single.cast(),
        };
        let mut inputs =
            inputs.iter().map(|port| (table(port.data32, port.data64), port.channel_count));
        let mut outputs = outputs.iter_mut().map(|port| {
            port.constant_mask = 0;
            (table(port.data32, port.data64), port.channel_count)
        });
        // SAFETY: CLAP promises that a port's table is null or has `channel_count` entries, each
        // valid for `frames` samples until `process` returns.
        let connected = unsafe {
            let Layout { inputs: input_buses, outputs: output_buses } = self.layout;
            if input_buses.len() <= 1 && output_buses.len() <= 1 {
                // The usual case, which is much quicker without the nested loop.
                let inputs = port_channels(inputs.next()).map(<*mut H>::cast_const);
                self.buffers.connect(inputs, port_channels(outputs.next()), frames)
            } else {
                let inputs = channels(input_buses, inputs).map(<*mut H>::cast_const);
                self.buffers.connect(inputs, channels(output_buses, outputs), frames)
            }
        };

        let transport = || process.transport.map(events::read_transport).unwrap_or_default();
        let mut run = Run::start(&mut self.engine, connected, frames, &transport);
        for event in input {
            let frame = event.header().time() as usize;
            match event.as_core_event() {
                Some(CoreEventSpace::ParamValue(change)) => {
                    if let Some((index, value)) = params::read_change::<P>(change) {
                        run.set_parameter(frame, index, value);
                    }
                }
                Some(other) => events::read_midi(other, |message| run.receive(frame, message)),
                None => {}
            }
        }
        run.finish();
    }

    #[inline]
    fn pass_on_requests(&mut self) {
        let requests = &self.shared.instance.host;
        if requests.take_restart() {
            self.host.request_restart();
        }
        if requests.take_refresh() {
            self.shared.refresh.raise();
            self.host.request_callback();
        }
        let tail = self.engine.tail();
        if mem::replace(&mut self.tail, tail) != tail
            && let Some(host_tail) = self.host_tail
        {
            host_tail.changed(&mut self.host);
        }
    }
}

/// A port's table of channels, and its length.
type Port<H> = (*mut *mut H, u32);

/// # Safety
///
/// The table is null, or has as many entries as the port counts.
#[inline]
unsafe fn port_channels<H>(port: Option<Port<H>>) -> impl Iterator<Item = *mut H> {
    let (table, count) = port.filter(|(table, _)| !table.is_null()).unwrap_or_default();
    // SAFETY: as the caller promises.
    (0..count as usize).map(move |channel| unsafe { *table.add(channel) })
}

/// A pointer for each channel of the buses, which is null where the host's port lacks the channel.
///
/// # Safety
///
/// As for [`port_channels`].
unsafe fn channels<H>(
    buses: &[Bus],
    ports: impl Iterator<Item = Port<H>>,
) -> impl Iterator<Item = *mut H> {
    buses.iter().zip(ports).flat_map(|(bus, port)| {
        // SAFETY: as the caller promises.
        let channels = unsafe { port_channels(Some(port)) };
        channels.chain(iter::repeat(ptr::null_mut())).take(bus.speakers.count())
    })
}

impl<P: Plugin> PluginAudioProcessorParams for Processor<'_, P> {
    fn flush(&mut self, input: &InputEvents, output: &mut OutputEvents) {
        params::flush::<P>(&self.shared.instance.host, input, output);
    }
}

impl<P: Plugin> PluginTailImpl for Processor<'_, P> {
    fn get(&self) -> TailLength {
        match self.tail {
            Tail::Unknown => TailLength::Finite(0),
            Tail::Frames(frames) => TailLength::from_raw(frames),
            Tail::Infinite => TailLength::Infinite,
        }
    }
}
