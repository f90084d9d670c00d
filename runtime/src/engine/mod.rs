//! What every adapter does alike on the audio thread: parameters, MIDI, bypass and panics.
//!
//! An adapter makes an [`Engine`] when the host activates the plug-in. For each of the host's
//! buffers it starts a [`Run`], feeds it the events in order of time, and finishes it.

mod bypass;
mod notes;
mod outbox;
mod queue;
mod run;

use bypass::Bypass;
pub(crate) use notes::{Address, NoteDetail, NoteInput, Notes};
pub(crate) use outbox::{HeldNotes, Outbox};
pub(crate) use queue::{MAX_MESSAGES, MidiQueue};
pub(crate) use run::{Audio, Run, Step};

use crate::panics::guard;
use crate::smoothing::Ramp;
use crate::{Host, Layout, NoteEvent, Plugin, Setup, Tail};

/// An active plug-in.
pub(crate) struct Engine<P: Plugin> {
    plugin: P,
    context: Context,
    outbox: Outbox,
    notes: Notes,
    bypass: Bypass<P::Sample>,
    bypass_parameter: Option<usize>,
    max_frames: usize,
    latency: u32,
    /// The plug-in panicked, so its fields may be in any state. It is silent from then on.
    failed: bool,
    started: bool,
}

/// What a [`Block`](crate::Block) may read.
pub(crate) struct Context {
    pub(crate) host: Host,
    pub(crate) layout: &'static Layout,
    pub(crate) main_channels: usize,
    pub(crate) sample_rate: f64,
    pub(crate) ramps: Box<[Ramp]>,
    pub(crate) inbox: MidiQueue,
    pub(crate) note_inbox: Vec<NoteEvent>,
    /// Frames since the last reset.
    pub(crate) clock: u64,
}

impl<P: Plugin> Engine<P> {
    /// Allocates, and lets a panic in [`Plugin::new`] through to the caller.
    pub(crate) fn new(setup: &Setup<P::State>) -> Self {
        // A request from before this moment is met by the new plug-in.
        setup.host.take_restart();
        let plugin = P::new(setup);
        let (latency, sample_rate) = (plugin.latency(), f64::from(setup.sample_rate));
        let channels = setup.layout.output_channels();
        let parameters = P::DESCRIPTOR.parameters;
        let mut engine = Self {
            plugin,
            context: Context {
                host: setup.host.clone(),
                layout: setup.layout,
                main_channels: setup.layout.channels(),
                sample_rate,
                ramps: parameters.iter().map(|parameter| Ramp::steady(parameter.default)).collect(),
                inbox: MidiQueue::new(P::DESCRIPTOR.midi_in),
                note_inbox: Vec::with_capacity(if P::DESCRIPTOR.midi_in {
                    MAX_MESSAGES
                } else {
                    0
                }),
                clock: 0,
            },
            outbox: Outbox::new(P::DESCRIPTOR.midi_out),
            notes: Notes::new(P::DESCRIPTOR.midi_in, P::ENDS_NOTES),
            bypass: Bypass::new(channels, latency as usize, setup.max_frames, sample_rate),
            bypass_parameter: parameters.iter().position(|parameter| parameter.bypass),
            max_frames: setup.max_frames,
            latency,
            failed: false,
            started: false,
        };
        engine.pick_up_values();
        engine
    }

    pub(crate) fn sample_rate(&self) -> f64 {
        self.context.sample_rate
    }

    pub(crate) fn latency(&self) -> u32 {
        self.latency
    }

    /// Includes the latency, since a host that stops at the end of the tail would cut that off.
    #[inline]
    pub(crate) fn tail(&mut self) -> Tail {
        match self.with_plugin(|plugin| plugin.tail()) {
            Some(Tail::Frames(frames)) => Tail::Frames(frames.saturating_add(self.latency)),
            tail => tail.unwrap_or(Tail::Unknown),
        }
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.failed
    }

    /// The MIDI that the last run sent.
    pub(crate) fn sent(&self) -> &MidiQueue {
        &self.outbox.queue
    }

    /// Reports the notes from the host that have ended since the last call.
    pub(crate) fn take_ended_notes(&mut self, report: impl FnMut(Address)) {
        self.notes.take_ended(report);
    }

    /// The notes that were sent and have not been ended.
    pub(crate) fn held_notes(&self) -> HeldNotes {
        self.outbox.held()
    }

    /// Ends, in the next buffer, the notes that an earlier plug-in left sounding.
    pub(crate) fn inherit(&mut self, notes: HeldNotes) {
        self.outbox.orphans.add(notes);
    }

    /// Takes the place of a running engine, on the audio thread.
    pub(crate) fn succeed(&mut self, old: &mut Self) {
        self.inherit(old.held_notes());
        std::mem::swap(&mut self.notes, &mut old.notes);
        self.notes.end_all();
        self.pick_up_values();
        if old.started {
            old.stop();
            self.start();
        }
    }

    pub(crate) fn is_started(&self) -> bool {
        self.started
    }

    pub(crate) fn start(&mut self) {
        self.started = true;
        self.with_plugin(P::start);
    }

    pub(crate) fn stop(&mut self) {
        self.started = false;
        self.with_plugin(P::stop);
    }

    pub(crate) fn reset(&mut self) {
        self.context.clock = 0;
        self.context.inbox.clear();
        self.context.note_inbox.clear();
        self.notes.end_all();
        self.outbox.abandon_sent();
        self.bypass.reset();
        self.pick_up_values();
        self.with_plugin(P::reset);
    }

    /// Calls the plug-in's code, unless that has panicked before.
    #[inline]
    pub(crate) fn with_plugin<T>(&mut self, call: impl FnOnce(&mut P) -> T) -> Option<T> {
        shield(&mut self.failed, || call(&mut self.plugin))
    }

    /// Follows the values that other threads have set.
    #[inline(never)]
    fn pick_up_values(&mut self) {
        for index in 0..self.context.ramps.len() {
            self.follow(index, self.context.host.value(index));
        }
        self.follow_bypass();
    }

    /// Before the first frame there is nothing to glide from, so the value holds at once.
    fn follow(&mut self, index: usize, value: f64) {
        let Context { ramps, clock, sample_rate, .. } = &mut self.context;
        let seconds = f64::from(P::DESCRIPTOR.parameters[index].smoothing_seconds);
        match *clock {
            0 => ramps[index] = Ramp::steady(value),
            now => ramps[index].retarget(value, now, (seconds * *sample_rate).round() as u32),
        }
    }

    fn follow_bypass(&mut self) {
        let Context { ramps, host, clock, .. } = &self.context;
        let switched = self.bypass_parameter.is_some_and(|index| ramps[index].target != 0.0);
        let bypassed = switched || host.is_bypassed();
        self.bypass.set(bypassed, *clock == 0);
        self.outbox.bypassed = bypassed;
    }
}

#[inline]
fn shield<T>(failed: &mut bool, call: impl FnOnce() -> T) -> Option<T> {
    if *failed {
        return None;
    }
    // Unwind safety: `failed` keeps a plug-in that a panic left broken from being used again.
    let result = guard(call);
    *failed = result.is_none();
    result
}
