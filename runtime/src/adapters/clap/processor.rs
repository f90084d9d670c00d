//! The audio thread.

use std::mem;

use clack_extensions::params::PluginAudioProcessorParams;
use clack_extensions::tail::HostTail;
use clack_plugin::events::io::InputEventsIter;
use clack_plugin::events::spaces::CoreEventSpace;
use clack_plugin::prelude::*;

use super::{MainThread, PANICKED, Shared, audio, events, params};
use crate::adapters::lifecycle::{Processor, Settings};
use crate::engine::Run;
use crate::{Plugin, Sample, Tail, Transport};

pub(super) struct AudioThread<'a, P: Plugin> {
    host: HostAudioProcessorHandle<'a>,
    host_tail: Option<HostTail>,
    shared: &'a Shared<P>,
    processor: Processor<P>,
    /// The tail that the host was last told of.
    tail: Tail,
}

impl<'a, P: Plugin> PluginAudioProcessor<'a, Shared<P>, MainThread<'a, P>> for AudioThread<'a, P> {
    fn activate(
        host: HostAudioProcessorHandle<'a>,
        main: &MainThread<'a, P>,
        shared: &'a Shared<P>,
        config: PluginAudioConfiguration,
    ) -> Result<Self, PluginError> {
        let max_frames = config.max_frames_count as usize;
        let settings = Settings::new(config.sample_rate, max_frames, main.layout.get())
            .ok_or(PluginError::Message("the sample rate must be above 0"))?;
        let processor = shared.instance.activate(settings).ok_or(PANICKED)?;
        shared.instance.announce_latency(main);
        let (host_tail, tail) = (host.get_extension(), shared.instance.tail());
        Ok(Self { host, host_tail, shared, processor, tail })
    }

    fn deactivate(self, _main: &MainThread<'a, P>) {
        self.shared.instance.deactivate(self.processor);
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
        self.shared.instance.process(&mut self.processor, |processor| {
            if input.len() == 0
                && let Some(channels) = audio::stereo_in_place(&mut audio, processor.stereo_limit)
            {
                processor.engine.run_whole(channels, &transport);
            } else if audio::is_double(&mut audio) {
                run_in_blocks::<P, f64>(processor, &mut audio, input, &transport);
            } else {
                run_in_blocks::<P, f32>(processor, &mut audio, input, &transport);
            }
        });
        let (engine, last_frame) =
            (&mut self.processor.engine, audio.frames_count().saturating_sub(1));
        if P::DESCRIPTOR.midi_out {
            for (frame, message) in engine.sent().iter() {
                events::write_midi(frame as u32, message, events.output);
            }
        }
        if P::DESCRIPTOR.midi_in {
            engine.take_ended_notes(|note| events::write_note_end(last_frame, note, events.output));
        }
        params::report_edits::<P>(&self.shared.instance.host, last_frame, events.output);
        self.pass_on_requests();
        Ok(match self.tail {
            Tail::Frames(_) if !P::DESCRIPTOR.midi_in => ProcessStatus::Tail,
            _ => ProcessStatus::Continue,
        })
    }

    fn reset(&mut self) {
        self.processor.engine.reset();
    }

    fn start_processing(&mut self) -> Result<(), PluginError> {
        self.processor.engine.start();
        Ok(())
    }

    fn stop_processing(&mut self) {
        self.processor.engine.stop();
    }
}

#[inline(never)]
fn run_in_blocks<P: Plugin, H: Sample>(
    processor: &mut Processor<P>,
    audio: &mut Audio,
    input: InputEventsIter,
    transport: &dyn Fn() -> Transport,
) {
    let frames = audio.frames_count() as usize;
    let connected =
        audio::connect::<_, H>(audio, &mut processor.buffers, processor.settings.layout);
    let mut run = Run::start(&mut processor.engine, connected, frames, transport);
    for (frame, event) in
        input.filter_map(|event| Some((event.header().time() as usize, event.as_core_event()?)))
    {
        if let CoreEventSpace::ParamValue(change) = event {
            if let Some((index, value)) = params::read_change::<P>(change) {
                run.set_parameter(frame, index, value);
            }
        } else if let Some(note) = events::read_note(&event) {
            run.receive_note(frame, note);
        } else if let Some(message) = events::read_midi(event) {
            run.receive(frame, message);
        }
    }
    run.finish();
}

impl<P: Plugin> AudioThread<'_, P> {
    /// These two need not wait for the main thread.
    #[inline]
    fn pass_on_requests(&mut self) {
        if self.shared.instance.host.take_restart() {
            self.host.request_restart();
        }
        let tail = self.shared.instance.tail();
        if mem::replace(&mut self.tail, tail) != tail
            && let Some(host_tail) = self.host_tail
        {
            host_tail.changed(&mut self.host);
        }
    }
}

impl<P: Plugin> PluginAudioProcessorParams for AudioThread<'_, P> {
    fn flush(&mut self, input: &InputEvents, output: &mut OutputEvents) {
        params::flush::<P>(&self.shared.instance.host, input, output);
    }
}
