//! The audio thread.

use std::mem;

use clack_extensions::latency::HostLatency;
use clack_extensions::params::PluginAudioProcessorParams;
use clack_extensions::tail::{HostTail, PluginTailImpl, TailLength};
use clack_plugin::events::io::InputEventsIter;
use clack_plugin::events::spaces::CoreEventSpace;
use clack_plugin::prelude::*;

use super::{MainThread, Shared, audio, events, params};
use crate::adapters::buffers::Buffers;
use crate::adapters::stereo;
use crate::engine::{Engine, Run};
use crate::{Layout, Plugin, Sample, Tail, Transport};

pub(super) struct Processor<'a, P: Plugin> {
    host: HostAudioProcessorHandle<'a>,
    host_tail: Option<HostTail>,
    shared: &'a Shared<P>,
    engine: Engine<P>,
    buffers: Buffers<P::Sample>,
    layout: &'static Layout,
    stereo_limit: usize,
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
        let (host_tail, stereo_limit) =
            (host.get_extension(), stereo::frame_limit(layout, setup.max_frames));
        Ok(Self { host, host_tail, shared, engine, buffers, layout, stereo_limit, tail })
    }

    #[inline]
    fn process(
        &mut self,
        process: Process,
        mut audio: Audio,
        events: Events,
    ) -> Result<ProcessStatus, PluginError> {
        let transport = || process.transport.map(events::read_transport).unwrap_or_default();
        // Counting the events is a call into the host, which the iterator makes once.
        let input = events.input.iter();
        if input.len() == 0
            && let Some(channels) = audio::stereo_in_place(&mut audio, self.stereo_limit)
        {
            self.engine.run_whole(channels, &transport);
        } else if audio::is_double(&mut audio) {
            self.run_in_blocks::<f64>(&mut audio, input, &transport);
        } else {
            self.run_in_blocks::<f32>(&mut audio, input, &transport);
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
    #[inline(never)]
    fn run_in_blocks<H: Sample>(
        &mut self,
        audio: &mut Audio,
        input: InputEventsIter,
        transport: &dyn Fn() -> Transport,
    ) {
        let frames = audio.frames_count() as usize;
        let connected = audio::connect::<_, H>(audio, &mut self.buffers, self.layout);
        let mut run = Run::start(&mut self.engine, connected, frames, transport);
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
