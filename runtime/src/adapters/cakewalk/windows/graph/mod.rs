//! A DirectShow filter, which is a DirectX audio effect, or with a [`Synth`] a DXi.
//!
//! It has one input, whose buffers drive it, and an output for each bus. It always writes to
//! buffers of its own, so the two sides may differ in format and size.

mod abi;
mod connect;
mod enumerator;
mod media_type;
mod pin;
mod sample;
mod stream;

use std::ffi::c_void;
use std::ptr::NonNull;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr, AtomicU32, AtomicUsize};
use std::sync::{Arc, Mutex, OnceLock};

use abi::{BaseFilter, FilterInfo, IBaseFilter, IEnumPins, IPin, MediaFilter, VFW_E_NOT_FOUND};
use enumerator::Enumerator;
use pin::Pin;
use stream::Stream;

use super::com::{
    Class, E_FAIL, E_POINTER, Face, Guid, Handle, IUnknown, Object, Out, Outcome, Part, Ref,
    task_copy,
};
use super::controls::{Controlled, Controls};
use super::media_params::{IMediaParamInfo, IMediaParams, IMediaParamsSetUICallback};
use super::mfx::Synth;
use super::shared::Shared;
use super::text::{from_wide, wide, wide_array};
use crate::Plugin;
use crate::adapters::exclusive::Exclusive;
use crate::adapters::lock;
use crate::host::Flag;

const STOPPED: u32 = 0;
const PAUSED: u32 = 1;
const RUNNING: u32 = 2;

pub(crate) struct GraphFilter<P: Plugin> {
    pub(super) controls: Arc<Controls<P>>,
    pub(super) synth: Option<Synth>,
    /// The input, then an output for every bus, shown or not.
    pins: OnceLock<Box<[Part<Pin<P>>]>>,
    shown_outputs: AtomicUsize,
    /// The input's, which the threads that give events need.
    sample_rate: AtomicU32,
    state: AtomicU32,
    stream: Exclusive<Option<Stream<P>>>,
    is_flushing: AtomicBool,
    was_flushed: Flag,
    /// Not counted, since the graph holds the filter.
    graph: AtomicPtr<c_void>,
    name: Mutex<String>,
    clock: Shared<IUnknown>,
}

impl<P: Plugin> GraphFilter<P> {
    pub(super) fn create(class: Guid, is_synth: bool) -> Outcome<Handle<Self>> {
        let filter = Object::create(Self {
            controls: Controls::new(class),
            synth: is_synth.then(Synth::new),
            pins: OnceLock::new(),
            shown_outputs: AtomicUsize::new(1),
            sample_rate: AtomicU32::new(44100),
            state: AtomicU32::new(STOPPED),
            stream: Exclusive::new(None),
            is_flushing: AtomicBool::new(false),
            was_flushed: Flag::default(),
            graph: AtomicPtr::default(),
            name: Mutex::default(),
            clock: Shared::empty(),
        });
        let buses = (0..filter.bus_count()).map(Some);
        // SAFETY: the pins go into the filter, and stay there.
        let pin = |bus| unsafe { filter.part(|owner| Pin::new(owner, bus)) };
        let pins = [None].into_iter().chain(buses).map(pin).collect::<Outcome<_>>()?;
        filter.pins.get_or_init(|| pins);
        Ok(filter)
    }

    pub(super) fn bus_count(&self) -> usize {
        P::LAYOUTS[0].outputs.len().max(1)
    }

    pub(super) fn output_count(&self) -> usize {
        self.shown_outputs.load(Relaxed)
    }

    pub(super) fn set_output_count(&self, count: usize) {
        self.shown_outputs.store(count, Relaxed);
    }

    pub(super) fn sample_rate(&self) -> f64 {
        self.sample_rate.load(Relaxed).into()
    }

    fn pins(&self) -> &[Part<Pin<P>>] {
        self.pins.get().map_or(&[], |pins| &pins[..=self.output_count()])
    }

    fn input(&self) -> &Object<Pin<P>> {
        &self.pins()[0]
    }

    fn outputs(&self) -> &[Part<Pin<P>>] {
        &self.pins()[1..]
    }

    fn is_stopped(&self) -> bool {
        self.state.load(Acquire) == STOPPED
    }

    fn enter_state(&self, state: u32) -> Outcome {
        if self.is_stopped() {
            let stream = Stream::open(self)?;
            self.stream.with(|slot| *slot = stream).ok_or(E_FAIL)?;
            self.is_flushing.store(false, Release);
        }
        self.state.store(state, Release);
        Ok(())
    }
}

impl<P: Plugin> Class for GraphFilter<P> {
    fn faces(&self) -> Vec<Face<Self>> {
        let own = [
            Face::of::<IBaseFilter>(),
            Face::of::<IMediaParams>(),
            Face::of::<IMediaParamInfo>(),
            Face::of::<IMediaParamsSetUICallback>(),
        ];
        own.into_iter()
            .chain(Self::common_faces())
            .chain(self.synth.iter().flat_map(|_| Synth::faces()))
            .collect()
    }
}

impl<P: Plugin> Controlled for GraphFilter<P> {
    type Plugin = P;

    fn controls(&self) -> &Arc<Controls<P>> {
        &self.controls
    }
}

impl<P: Plugin> MediaFilter for Object<GraphFilter<P>> {
    fn stop(&self) -> Outcome {
        self.state.store(STOPPED, Release);
        // This frees a streaming thread that is waiting for a buffer.
        let links = self.outputs().iter().filter_map(|pin| pin.link());
        links.filter_map(|link| link.allocator).for_each(|allocator| _ = allocator.decommit());
        self.stream.with(Option::take).ok_or(E_FAIL)?.into_iter().for_each(Stream::close);
        Ok(())
    }

    fn pause(&self) -> Outcome {
        self.enter_state(PAUSED)
    }

    fn run(&self, _start: i64) -> Outcome {
        self.enter_state(RUNNING)
    }

    fn state(&self, _timeout: u32, state: Out<u32>) -> Outcome {
        state.set(self.state.load(Acquire))
    }

    fn set_clock(&self, clock: Ref<IUnknown>) -> Outcome {
        self.clock.set(clock.get().ok().cloned());
        Ok(())
    }

    fn clock(&self, clock: Out<Option<IUnknown>>) -> Outcome {
        clock.set(self.clock.get())
    }
}

impl<P: Plugin> BaseFilter for Object<GraphFilter<P>> {
    fn enumerate_pins(&self, pins: Out<Option<IEnumPins>>) -> Outcome {
        pins.give(|| {
            Enumerator::<IPin>::create(
                self.pins().iter().map(|pin| pin.interface()).collect::<Outcome<_>>()?,
            )
        })
    }

    unsafe fn find_pin(&self, id: *const u16, pin: Out<Option<IPin>>) -> Outcome {
        pin.give(|| {
            // SAFETY: the host passes a string.
            let id = unsafe { from_wide(id) }.ok_or(E_POINTER)?;
            self.pins().iter().find(|pin| pin.key() == id).ok_or(VFW_E_NOT_FOUND)?.interface()
        })
    }

    fn filter_info(&self, info: Out<FilterInfo>) -> Outcome {
        // SAFETY: a graph takes its filters out before it goes.
        let graph =
            NonNull::new(self.graph.load(Acquire)).map(|graph| unsafe { IUnknown::retain(graph) });
        let name = wide_array(&lock(&self.name));
        info.set(FilterInfo { name, graph })
    }

    unsafe fn join_graph(&self, graph: *mut c_void, name: *const u16) -> Outcome {
        self.graph.store(graph, Release);
        // SAFETY: the host passes a string, or null.
        *lock(&self.name) = unsafe { from_wide(name) }.unwrap_or_default();
        Ok(())
    }

    fn vendor(&self, vendor: Out<*mut u16>) -> Outcome {
        vendor.fill(|| task_copy(&wide(P::DESCRIPTOR.vendor)))
    }
}
