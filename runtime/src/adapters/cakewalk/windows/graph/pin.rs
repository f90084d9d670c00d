use std::ffi::c_void;
use std::sync::atomic::Ordering::Release;
use std::sync::{Mutex, OnceLock};

use super::super::com::{
    Backlink, Class, E_NOTIMPL, E_POINTER, E_UNEXPECTED, Face, Guid, HResult, IUnknown, Object,
    Out, Outcome, Ref, S_FALSE, create, require, task_copy,
};
use super::super::text::{wide, wide_array};
use super::GraphFilter;
use super::abi::{
    IEnumMediaTypes, IMediaSample, IMemAllocator, IMemInputPin, INPUT, IPin, ISeekingPassThru,
    MEMORY_ALLOCATOR, MemInputPin, OUTPUT, PinInfo, PinMethods, Properties, SEEKING,
    SEEKING_PASS_THRU, VFW_E_NOT_CONNECTED, VFW_E_NOT_STOPPED,
};
use super::enumerator::Enumerator;
use super::media_type::{Format, MediaType};
use crate::Plugin;
use crate::adapters::lock;

pub(super) struct Pin<P: Plugin> {
    pub(super) filter: Backlink<GraphFilter<P>>,
    /// `None` for the input.
    pub(super) bus: Option<usize>,
    link: Mutex<Option<Link>>,
    /// The system's object that passes an output's seeking on upstream.
    seeking: OnceLock<Option<IUnknown>>,
}

/// A connection.
#[derive(Clone)]
pub(super) struct Link {
    pub(super) peer: IPin,
    pub(super) format: Format,
    pub(super) allocator: Option<IMemAllocator>,
}

impl<P: Plugin> Pin<P> {
    pub(super) fn new(filter: Backlink<GraphFilter<P>>, bus: Option<usize>) -> Self {
        Self { filter, bus, link: Mutex::default(), seeking: OnceLock::new() }
    }

    /// A copy, so that no lock is held while the other pin is called.
    pub(super) fn link(&self) -> Option<Link> {
        lock(&self.link).clone()
    }

    pub(super) fn set_link(&self, link: Option<Link>) -> Option<Link> {
        std::mem::replace(&mut lock(&self.link), link)
    }

    /// What saved graphs know it by, which renaming a bus does not change.
    pub(super) fn key(&self) -> String {
        match self.bus {
            None => "Input".into(),
            Some(0) => "Output".into(),
            Some(bus) => format!("Output {}", bus + 1),
        }
    }

    fn side(&self) -> i32 {
        if self.bus.is_some() { OUTPUT } else { INPUT }
    }

    /// Passes a call on the input to every pin downstream.
    fn pass_on(&self, call: impl Fn(&IPin) -> HResult) -> Outcome {
        require(self.bus.is_none(), E_UNEXPECTED)?;
        let links = self.filter.outputs().iter().filter_map(|pin| pin.link());
        links.map(|link| call(&link.peer).check()).fold(Ok(()), Result::and)
    }
}

impl<P: Plugin> Class for Pin<P> {
    fn faces(&self) -> Vec<Face<Self>> {
        [Face::of::<IPin>()]
            .into_iter()
            .chain(self.bus.is_none().then(Face::of::<IMemInputPin>))
            .collect()
    }

    fn query_inner(pin: &Object<Self>, id: &Guid) -> Option<IUnknown> {
        if pin.bus.is_none() || !SEEKING.contains(id) {
            return None;
        }
        let aggregate = || {
            let inner: IUnknown = create(&SEEKING_PASS_THRU, Some(&pin.interface().ok()?)).ok()?;
            let input: IPin = pin.filter.input().interface().ok()?;
            inner.cast::<ISeekingPassThru>()?.init(0, (&input).into()).check().ok()?;
            Some(inner)
        };
        pin.seeking.get_or_init(aggregate).as_ref()?.query(id)
    }
}

impl<P: Plugin> PinMethods for Object<Pin<P>> {
    fn connect(&self, other: Ref<IPin>, kind: Option<&MediaType>) -> Outcome {
        self.connect_output(other.get()?, kind)
    }

    fn receive_connection(&self, other: Ref<IPin>, kind: Option<&MediaType>) -> Outcome {
        self.connect_input(other.get()?, kind.ok_or(E_POINTER)?)
    }

    fn disconnect(&self) -> Outcome {
        require(self.filter.is_stopped(), VFW_E_NOT_STOPPED)?;
        self.set_link(None).map(drop).ok_or(S_FALSE)
    }

    fn connected_to(&self, other: Out<Option<IPin>>) -> Outcome {
        other.give(|| Ok(self.link().ok_or(VFW_E_NOT_CONNECTED)?.peer))
    }

    fn connection_type(&self, kind: Out<MediaType>) -> Outcome {
        kind.fill(|| self.link().ok_or(VFW_E_NOT_CONNECTED)?.format.media_type())
    }

    fn pin_info(&self, info: Out<PinInfo>) -> Outcome {
        let bus = self.bus.and_then(|bus| P::LAYOUTS[0].outputs.get(bus));
        let name = bus.map_or_else(|| wide_array(&self.key()), |bus| wide_array(bus.name));
        info.set(PinInfo { filter: self.filter.interface()?, direction: self.side(), name })
    }

    fn direction(&self, direction: Out<i32>) -> Outcome {
        direction.set(self.side())
    }

    fn id(&self, id: Out<*mut u16>) -> Outcome {
        id.fill(|| task_copy(&wide(&self.key())))
    }

    fn accepts(&self, kind: Option<&MediaType>) -> Outcome {
        require(kind.ok_or(E_POINTER)?.format().is_some_and(|format| self.suits(&format)), S_FALSE)
    }

    fn enumerate_types(&self, kinds: Out<Option<IEnumMediaTypes>>) -> Outcome {
        kinds.give(|| Enumerator::create(self.proposals()))
    }

    /// That means that the input leads to every output.
    fn internal_connections(&self, _pins: *mut c_void, _count: Option<&mut u32>) -> Outcome {
        Err(E_NOTIMPL)
    }

    fn end_of_stream(&self) -> Outcome {
        require(self.bus.is_none(), E_UNEXPECTED)?;
        self.filter.ring_out();
        self.pass_on(IPin::end_of_stream)
    }

    fn begin_flush(&self) -> Outcome {
        require(self.bus.is_none(), E_UNEXPECTED)?;
        self.filter.is_flushing.store(true, Release);
        self.pass_on(IPin::begin_flush)
    }

    fn end_flush(&self) -> Outcome {
        require(self.bus.is_none(), E_UNEXPECTED)?;
        let passed = self.pass_on(IPin::end_flush);
        self.filter.was_flushed.raise();
        self.filter.is_flushing.store(false, Release);
        passed
    }

    fn new_segment(&self, start: i64, stop: i64, rate: f64) -> Outcome {
        self.pass_on(|peer| peer.new_segment(start, stop, rate))
    }
}

impl<P: Plugin> MemInputPin for Object<Pin<P>> {
    fn allocator(&self, allocator: Out<Option<IMemAllocator>>) -> Outcome {
        let agreed = self.link().and_then(|link| link.allocator);
        allocator.give(|| agreed.map_or_else(|| create(&MEMORY_ALLOCATOR, None), Ok))
    }

    fn notify_allocator(&self, allocator: Ref<IMemAllocator>, _is_read_only: i32) -> Outcome {
        let allocator = Some(allocator.get()?.clone());
        self.set_link(self.link().map(|link| Link { allocator, ..link }));
        Ok(())
    }

    fn requirements(&self, properties: Out<Properties>) -> Outcome {
        properties.fill(|| Err(E_NOTIMPL))
    }

    fn receive(&self, sample: Ref<IMediaSample>) -> Outcome {
        self.filter.process(sample.get()?)
    }

    unsafe fn receive_several(
        &self,
        samples: *const Ref<IMediaSample>,
        count: i32,
        done: Out<i32>,
    ) -> Outcome {
        require(!samples.is_null() && !done.is_null(), E_POINTER)?;
        let mut taken = 0;
        let outcome = (0..count).try_for_each(|index| {
            // SAFETY: the host passes that many.
            self.filter
                .process(unsafe { &*samples.add(index as usize) }.get()?)
                .map(|()| taken += 1)
        });
        done.set(taken).and(outcome)
    }

    /// It may have to wait for an output buffer.
    fn can_block(&self) -> Outcome {
        Ok(())
    }
}
