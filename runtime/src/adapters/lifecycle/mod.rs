//! The life of a plug-in in a host, which is the same in every format.
//!
//! | When | The adapter calls | On |
//! |---|---|---|
//! | The host makes the plug-in | [`Instance::new`] | Any thread but the audio thread |
//! | It activates and deactivates it | [`Instance::activate`], [`Instance::deactivate`] | The same |
//! | For each buffer | [`Instance::process`] | The audio thread |
//! | It saves or loads | [`Instance::save`], [`Instance::load`], then `serve` | The main thread |
//! | Whenever it can | [`Instance::serve`], with the format's [`Listener`] | The main thread |
//!
//! The [`Instance`] has all that outlives an activation, which is all that an editor may use. The
//! adapter keeps the [`Processor`] where its format lets the audio thread have it alone.

mod helper;
mod processor;
mod requests;
mod state;

use std::io::{self, Write};
use std::panic;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicU64};
use std::sync::{Arc, Mutex, Once};

pub(crate) use helper::Helper;
pub(crate) use processor::{Processor, Settings};
pub(crate) use requests::Listener;

use super::denormals::Flushed;
use super::exclusive::Exclusive;
use super::{guard, lock};
use crate::engine::HeldNotes;
use crate::host::Flag;
use crate::{Host, Plugin, Setup, Tail};

/// The part of a plug-in that lasts from the moment a host makes it until the host destroys it.
pub(crate) struct Instance<P: Plugin> {
    pub(crate) host: Host,
    pub(crate) state: Arc<P::State>,
    /// The audio thread never takes this. It is held while a processor is made, so that one is made
    /// at a time.
    activity: Mutex<Activity>,
    /// A processor that waits to replace the running one, and afterwards the one that it replaced.
    understudy: Exclusive<Understudy<P>>,
    has_successor: Flag,
    latency: AtomicU32,
    /// The latency that the host believes in, if it has asked.
    told_latency: Mutex<Option<u32>>,
    tail: AtomicU64,
}

#[derive(Default)]
struct Activity {
    /// `None` while inactive.
    settings: Option<Settings>,
    /// The notes that the last processor sent and did not end.
    held: HeldNotes,
}

enum Understudy<P: Plugin> {
    None,
    Successor(Box<Processor<P>>),
    Replaced(#[expect(dead_code, reason = "kept to be dropped elsewhere")] Box<Processor<P>>),
}

const UNKNOWN_TAIL: u64 = u64::MAX - 1;
const INFINITE_TAIL: u64 = u64::MAX;

impl<P: Plugin> Instance<P> {
    /// Lets a panic in the state's `default` through to the caller.
    pub(crate) fn new() -> Self {
        const { assert!(!P::LAYOUTS.is_empty(), "a plug-in needs a layout, if only Layout::NONE") }
        if cfg!(all(windows, target_arch = "x86", target_env = "gnu")) {
            report_panics_plainly();
        }
        Self {
            host: Host::new(P::DESCRIPTOR, P::METERS),
            state: Arc::default(),
            activity: Mutex::default(),
            understudy: Exclusive::new(Understudy::None),
            has_successor: Flag::default(),
            latency: AtomicU32::new(0),
            told_latency: Mutex::new(None),
            tail: AtomicU64::new(UNKNOWN_TAIL),
        }
    }

    pub(crate) fn setup(&self, settings: Settings) -> Setup<P::State> {
        Setup {
            sample_rate: settings.sample_rate,
            max_frames: settings.max_frames,
            layout: settings.layout,
            host: self.host.clone(),
            state: Arc::clone(&self.state),
        }
    }

    /// Makes the plug-in. `None` if that panics.
    pub(crate) fn activate(&self, settings: Settings) -> Option<Processor<P>> {
        let mut activity = lock(&self.activity);
        self.replace_understudy(Understudy::None);
        let mut processor = self.make(settings)?;
        processor.engine.inherit(std::mem::take(&mut activity.held));
        activity.settings = Some(settings);
        Some(processor)
    }

    pub(crate) fn deactivate(&self, processor: Processor<P>) {
        let mut activity = lock(&self.activity);
        *activity = Activity { settings: None, held: processor.engine.held_notes() };
        self.replace_understudy(Understudy::None);
        guard(|| drop(processor));
    }

    pub(crate) fn is_active(&self) -> bool {
        lock(&self.activity).settings.is_some()
    }

    /// Does one buffer's work, or anything else that needs the newest processor. It never waits.
    #[inline]
    pub(crate) fn process<T>(
        &self,
        processor: &mut Processor<P>,
        work: impl FnOnce(&mut Processor<P>) -> T,
    ) -> T {
        let _denormals = Flushed::begin();
        if self.has_successor.take() {
            self.hand_over(processor);
        }
        let result = work(processor);
        self.store_tail(processor.engine.tail());
        result
    }

    /// Makes the plug-in anew if it has asked for that. The audio thread changes over between two
    /// buffers, so it loses none and never waits. The host need not take part.
    fn restart_if_asked(&self) -> bool {
        let activity = lock(&self.activity);
        let settings = activity.settings.filter(|_| self.host.take_restart());
        settings.map(|settings| self.prepare_successor(settings)).is_some()
    }

    /// Follows a host that changes the rate without deactivating the plug-in.
    pub(crate) fn change_sample_rate(&self, sample_rate: f32) {
        if let Some(settings) = &mut lock(&self.activity).settings
            && settings.sample_rate != sample_rate
        {
            settings.sample_rate = sample_rate;
            self.prepare_successor(*settings);
        }
    }

    /// The newest processor's latency, for the host. It is told if that changes afterwards.
    pub(crate) fn latency(&self) -> u32 {
        *lock(&self.told_latency).insert(self.latency.load(Relaxed))
    }

    /// The tail as of the last buffer. Any thread may ask.
    #[inline]
    pub(crate) fn tail(&self) -> Tail {
        match self.tail.load(Relaxed) {
            UNKNOWN_TAIL => Tail::Unknown,
            frames => frames.try_into().map_or(Tail::Infinite, Tail::Frames),
        }
    }

    fn make(&self, settings: Settings) -> Option<Processor<P>> {
        let mut processor = guard(|| Processor::new(&self.setup(settings), settings))?;
        self.latency.store(processor.engine.latency(), Relaxed);
        self.store_tail(processor.engine.tail());
        Some(processor)
    }

    /// If making it panics, the running processor carries on.
    fn prepare_successor(&self, settings: Settings) {
        if let Some(successor) = self.make(settings) {
            self.replace_understudy(Understudy::Successor(Box::new(successor)));
            self.has_successor.raise();
        }
    }

    fn replace_understudy(&self, new: Understudy<P>) {
        let old = self.understudy.with(|understudy| std::mem::replace(understudy, new));
        guard(|| drop(old));
    }

    /// Frees the processor that a restart replaced, which the audio thread may not do.
    fn drop_replaced(&self) {
        let replaced = self.understudy.try_with(|understudy| match understudy {
            Understudy::Replaced(_) => std::mem::replace(understudy, Understudy::None),
            Understudy::None | Understudy::Successor(_) => Understudy::None,
        });
        guard(|| drop(replaced));
    }

    #[cold]
    fn hand_over(&self, running: &mut Processor<P>) {
        let done = self.understudy.try_with(|understudy| {
            *understudy = match std::mem::replace(understudy, Understudy::None) {
                Understudy::Successor(mut other) => {
                    other.engine.succeed(&mut running.engine);
                    std::mem::swap(running, &mut other);
                    Understudy::Replaced(other)
                }
                unchanged => unchanged,
            };
        });
        if done.is_none() {
            self.has_successor.raise();
        }
    }

    #[inline]
    fn store_tail(&self, tail: Tail) {
        let number = match tail {
            Tail::Unknown => UNKNOWN_TAIL,
            Tail::Frames(frames) => frames.into(),
            Tail::Infinite => INFINITE_TAIL,
        };
        self.tail.store(number, Relaxed);
    }
}

impl<P: Plugin> Drop for Instance<P> {
    fn drop(&mut self) {
        // The plug-in may have given a clone of its `Host` to a thread that lives on.
        self.host.set_alarm(None);
        self.replace_understudy(Understudy::None);
    }
}

/// On 32-bit MinGW, printing a backtrace crashes the host, so `RUST_BACKTRACE` must not ask for
/// one. The hook is this library's alone, and is set before any of the user's code can set its own.
fn report_panics_plainly() {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| panic::set_hook(Box::new(|panic| _ = writeln!(io::stderr(), "{panic}"))));
}
