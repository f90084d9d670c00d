//! Starting, and processing.

use std::sync::atomic::Ordering::Relaxed;

use super::ProcessLevel;
use super::abi::{Call, flag};
use super::effect::Effect;
use super::events::{self, Outgoing};
use crate::adapters::buffers::Buffers;
use crate::adapters::{lock, stereo};
use crate::engine::{Engine, MidiQueue, Run};
use crate::host::Edit;
use crate::{Layout, Plugin, Sample, Tail, Transport};

/// Longer buffers are cut up, so a host that announces a huge one costs no more memory than this.
const LONGEST_BLOCK: usize = 1 << 16;

/// What the host has chosen.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Settings {
    sample_rate: f32,
    max_frames: usize,
    pub(super) layout: &'static Layout,
}

impl Settings {
    pub(super) fn initial<P: Plugin>() -> Self {
        Self { sample_rate: 44100.0, max_frames: 1024, layout: &P::LAYOUTS[0] }
    }

    pub(super) fn set_sample_rate(&mut self, rate: f32) -> Option<isize> {
        self.sample_rate = Some(rate).filter(|rate| rate.is_finite() && *rate > 0.0)?;
        Some(1)
    }

    pub(super) fn set_max_frames(&mut self, frames: isize) -> Option<isize> {
        self.max_frames = (frames > 0).then_some(frames as usize)?.min(LONGEST_BLOCK);
        Some(1)
    }
}

pub(super) struct Processor<P: Plugin> {
    settings: Settings,
    engine: Engine<P>,
    buffers: Buffers<P::Sample>,
    stereo_limit: usize,
    /// MIDI for the next buffer.
    incoming: MidiQueue,
    outgoing: Outgoing,
}

impl<P: Plugin> Processor<P> {
    /// # Safety
    ///
    /// As for [`Effect::process`], with the channels of this processor's layout.
    #[inline(always)]
    unsafe fn run<H: Sample>(
        &mut self,
        inputs: *const *const H,
        outputs: *mut *mut H,
        frames: usize,
        transport: &dyn Fn() -> Transport,
    ) {
        let has_midi = P::DESCRIPTOR.midi_in && !self.incoming.is_empty();
        // SAFETY: as the caller promises.
        unsafe {
            if !has_midi
                && let Some(channels) = stereo::in_place(inputs, outputs, frames, self.stereo_limit)
            {
                self.engine.run_whole(channels, transport);
            } else {
                self.run_in_blocks(inputs, outputs, frames, transport);
            }
        }
    }

    /// # Safety
    ///
    /// As for [`run`](Self::run).
    #[inline(never)]
    unsafe fn run_in_blocks<H: Sample>(
        &mut self,
        inputs: *const *const H,
        outputs: *mut *mut H,
        frames: usize,
        transport: &dyn Fn() -> Transport,
    ) {
        // SAFETY: as the caller promises, and `connect` takes no more pointers than the layout has.
        let audio = unsafe { self.buffers.connect(entries(inputs), entries(outputs), frames) };
        let mut run = Run::start(&mut self.engine, audio, frames, transport);
        if P::DESCRIPTOR.midi_in {
            self.incoming.iter().for_each(|(frame, message)| run.receive(frame, message));
            self.incoming.clear();
        }
        run.finish();
    }
}

impl<P: Plugin> Effect<P> {
    pub(super) fn resume(&self) {
        self.instance.host.set_offline(self.host.process_level() == ProcessLevel::Offline);
        if self.prepare() {
            self.host.io_changed();
        }
        if P::DESCRIPTOR.midi_in {
            self.host.want_midi();
        }
    }

    /// Readies a processor for the present settings. Returns whether the latency changed.
    pub(super) fn prepare(&self) -> bool {
        let settings = *lock(&self.settings);
        let restart = self.instance.host.take_restart() | self.restart_due.take();
        let prepared = self.processor.with(|slot| {
            let reusable =
                |old: &Processor<P>| old.settings == settings && !old.engine.has_failed();
            // The old one goes first: after a panic in `new`, it would not match the host's buffers.
            let old = slot.take().filter(|old| !restart && reusable(old));
            let processor = slot.insert(old.map_or_else(|| self.new_processor(settings), reset));
            (processor.engine.latency(), processor.engine.tail())
        });
        prepared.is_some_and(|(latency, tail)| {
            self.store_tail(tail);
            self.host.set_flag(
                flag::NO_SOUND_IN_STOP,
                tail == Tail::Frames(0) && !P::DESCRIPTOR.midi_in,
            );
            self.host.set_latency(latency)
        })
    }

    fn new_processor(&self, settings: Settings) -> Processor<P> {
        let Settings { sample_rate, max_frames, layout } = settings;
        Processor {
            settings,
            engine: Engine::new(&self.instance.setup(sample_rate.into(), max_frames, layout)),
            buffers: Buffers::new(layout, max_frames),
            stereo_limit: stereo::frame_limit(layout, max_frames),
            incoming: MidiQueue::new(P::DESCRIPTOR.midi_in),
            outgoing: Outgoing::new(P::DESCRIPTOR.midi_out),
        }
    }

    /// Calls the plug-in's code, if that can be done without waiting.
    pub(super) fn with_plugin<T>(&self, call: impl FnOnce(&mut P) -> T) -> Option<T> {
        self.processor.try_with(|slot| slot.as_mut()?.engine.with_plugin(call))?
    }

    /// # Safety
    ///
    /// The call's pointer is null, or points to a list of events.
    pub(super) unsafe fn receive_events(&self, call: Call) -> Option<isize> {
        self.processor.try_with(|slot| {
            // SAFETY: as the caller promises.
            unsafe { events::read(call.pointer.cast(), &mut slot.as_mut()?.incoming) };
            Some(1)
        })?
    }

    /// # Safety
    ///
    /// Each table is null, or has a pointer for each channel that the header counts. Each of those
    /// is null, or valid for `frames` samples.
    #[inline]
    pub(super) unsafe fn process<H: Sample>(
        &self,
        inputs: *const *const H,
        outputs: *mut *mut H,
        frames: usize,
    ) {
        let processed = self.processor.try_with(|slot| {
            let processor = slot.as_mut()?;
            processor
                .engine
                .with_plugin(|plugin| self.extension.before_process(plugin, &self.host));
            // SAFETY: as the caller promises. The header's counts are those of the processor's layout.
            unsafe { processor.run(inputs, outputs, frames, &|| self.host.transport()) };
            let Processor { engine, outgoing, .. } = processor;
            if P::DESCRIPTOR.midi_out {
                outgoing.send(engine.sent(), &self.host);
            }
            self.store_tail(engine.tail());
            Some(())
        });
        if processed.flatten().is_none() {
            // SAFETY: as the caller promises.
            unsafe { self.silence(outputs, frames) };
        }
        self.pass_on_requests();
    }

    /// # Safety
    ///
    /// As for [`process`](Self::process).
    #[cold]
    #[inline(never)]
    unsafe fn silence<H>(&self, outputs: *mut *mut H, frames: usize) {
        // SAFETY: as the caller promises, and zero bytes are a silent sample.
        unsafe {
            let outputs = entries(outputs).take(self.host.channels().1);
            outputs
                .filter(|output| !output.is_null())
                .for_each(|output| output.write_bytes(0, frames));
        }
    }

    /// VST2 reads 0 as "unknown" and 1 as "none".
    #[inline]
    fn store_tail(&self, tail: Tail) {
        const LONGEST: u32 = i32::MAX as u32;
        let answer = match tail {
            Tail::Unknown => 0,
            Tail::Frames(frames) => frames.clamp(1, LONGEST),
            Tail::Infinite => LONGEST,
        };
        self.tail.store(answer as usize, Relaxed);
    }

    /// Must be called with the processor free, since a host may answer by resuming at once.
    #[inline]
    pub(super) fn pass_on_requests(&self) {
        let requests = &self.instance.host;
        requests.take_edits(|index, edit| match edit {
            Edit::Begin => self.host.begin_edit(index),
            Edit::End => self.host.end_edit(index),
            Edit::Value(value) => {
                self.host.automate(index, P::DESCRIPTOR.parameters[index].position_of(value));
            }
        });
        if requests.take_refresh() {
            self.host.update_display();
        }
        if requests.take_restart() {
            self.restart_due.raise();
            self.host.io_changed();
        }
    }
}

fn reset<P: Plugin>(mut processor: Processor<P>) -> Processor<P> {
    processor.incoming.clear();
    processor.engine.reset();
    processor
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
