//! The audio thread.

use std::sync::atomic::Ordering::Relaxed;

use super::abi::Call;
use super::effect::Effect;
use super::events::{self, Outgoing};
use crate::adapters::lifecycle::Processor;
use crate::adapters::stereo;
use crate::engine::{Engine, MidiQueue, Run};
use crate::{Descriptor, Plugin, Sample, Transport};

pub(super) struct Running<P: Plugin> {
    pub(super) processor: Processor<P>,
    /// MIDI for the next buffer.
    incoming: MidiQueue,
    outgoing: Outgoing,
}

/// The arguments of one call to process.
#[derive(Clone, Copy)]
struct Tables<H> {
    inputs: *const *const H,
    outputs: *mut *mut H,
    /// How many entries of each table may be read.
    pins: (usize, usize),
    frames: usize,
}

impl<P: Plugin> Running<P> {
    pub(super) fn new(processor: Processor<P>) -> Self {
        let Descriptor { midi_in, midi_out, .. } = *P::DESCRIPTOR;
        Self { processor, incoming: MidiQueue::new(midi_in), outgoing: Outgoing::new(midi_out) }
    }

    pub(super) fn reset(&mut self) {
        self.incoming.clear();
        self.processor.engine.reset();
    }
}

impl<H: Sample> Tables<H> {
    /// # Safety
    ///
    /// Here and below, each table is null or has as many entries as `pins` counts. Each of those is
    /// null, or valid for `frames` samples.
    #[inline(always)]
    unsafe fn run<P: Plugin>(
        self,
        processor: &mut Processor<P>,
        incoming: &mut MidiQueue,
        transport: &dyn Fn() -> Transport,
    ) {
        let Self { inputs, outputs, pins, frames } = self;
        let has_midi = P::DESCRIPTOR.midi_in && !incoming.is_empty();
        // SAFETY: as the caller promises.
        unsafe {
            if !has_midi
                && pins == (2, 2)
                && let Some(channels) =
                    stereo::in_place(inputs, outputs, frames, processor.stereo_limit)
            {
                processor.engine.run_whole(channels, transport);
            } else {
                self.run_in_blocks(processor, incoming, transport);
            }
        }
    }

    #[inline(never)]
    unsafe fn run_in_blocks<P: Plugin>(
        self,
        processor: &mut Processor<P>,
        incoming: &mut MidiQueue,
        transport: &dyn Fn() -> Transport,
    ) {
        let Self { inputs, outputs, pins, frames } = self;
        // SAFETY: as the caller promises.
        let audio = unsafe {
            let (inputs, outputs) = (entries(inputs).take(pins.0), entries(outputs).take(pins.1));
            processor.buffers.connect(inputs, outputs, frames)
        };
        let mut run = Run::start(&mut processor.engine, audio, frames, transport);
        if P::DESCRIPTOR.midi_in {
            for (frame, message, detail) in incoming.iter_with_details() {
                run.receive_with(frame, message, detail);
            }
            incoming.clear();
        }
        run.finish();
    }

    #[cold]
    #[inline(never)]
    unsafe fn silence(self) {
        // SAFETY: as the caller promises, and zero bytes are a silent sample.
        unsafe {
            let outputs = entries(self.outputs).take(self.pins.1);
            outputs
                .filter(|output| !output.is_null())
                .for_each(|output| output.write_bytes(0, self.frames));
        }
    }
}

impl<P: Plugin> Effect<P> {
    /// Lends the newest engine, if that can be done without waiting.
    pub(super) fn with_engine<T>(&self, work: impl FnOnce(&mut Engine<P>) -> T) -> Option<T> {
        self.running.try_with(|slot| {
            let processor = &mut slot.as_mut()?.processor;
            Some(self.instance.process(processor, |processor| work(&mut processor.engine)))
        })?
    }

    pub(super) fn with_plugin<T>(&self, call: impl FnOnce(&mut P) -> T) -> Option<T> {
        self.with_engine(|engine| engine.with_plugin(call))?
    }

    /// # Safety
    ///
    /// The call's pointer is null, or points to a list of events.
    pub(super) unsafe fn receive_events(&self, call: Call) -> Option<isize> {
        self.running.try_with(|slot| {
            // SAFETY: as the caller promises.
            unsafe { events::read(call.pointer.cast(), &mut slot.as_mut()?.incoming) };
            Some(1)
        })?
    }

    /// # Safety
    ///
    /// Each table is null, or has a pointer for each channel that the header counted when the host
    /// last looked. Each of those is null, or valid for `frames` samples.
    #[inline]
    pub(super) unsafe fn process<H: Sample>(
        &self,
        inputs: *const *const H,
        outputs: *mut *mut H,
        frames: usize,
    ) {
        self.is_streaming.store(true, Relaxed);
        let tables = Tables { inputs, outputs, pins: self.pins.get(), frames };
        let processed = self.running.try_with(|slot| {
            let Running { processor, incoming, outgoing } = slot.as_mut()?;
            self.instance.process(processor, |processor| {
                processor
                    .engine
                    .with_plugin(|plugin| self.extension.before_process(plugin, &self.host));
                // SAFETY: as the caller promises, and `pins` counts no more than the host does.
                unsafe { tables.run(processor, incoming, &|| self.host.transport()) };
            });
            if P::DESCRIPTOR.midi_out {
                outgoing.send(processor.engine.sent(), &self.host);
            }
            Some(())
        });
        if processed.flatten().is_none() {
            // SAFETY: as above.
            unsafe { tables.silence() };
        }
        // Only now, since a host may answer by calling back in. A restart must wait for an idle call.
        self.report_edits(&self.instance.host);
        if self.instance.host.take_refresh() {
            self.host.update_display();
        }
    }
}

/// The entries of a table of channels, without end. A null table has none.
///
/// # Safety
///
/// The caller takes no more entries than the table has.
#[inline]
pub(super) unsafe fn entries<T: Copy>(table: *const T) -> impl Iterator<Item = T> {
    // SAFETY: as the caller promises.
    (0..if table.is_null() { 0 } else { usize::MAX }).map(move |index| unsafe { *table.add(index) })
}
