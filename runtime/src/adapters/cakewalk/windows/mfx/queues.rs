//! A host's queues of events, and the buffers that go with them.

use std::cell::OnceCell;
use std::ptr;
use std::slice;

use super::super::com::{HResult, Out, Outcome, fetch, fetch_object};
use super::abi::{IMfxBufferFactory, IMfxDataQueue, IMfxEventQueue, IMfxEventQueue2};
use crate::adapters::cakewalk::raw::{RawData, RawEvent, Store};

impl IMfxEventQueue {
    pub(super) fn each(&self, take: impl FnMut(RawEvent) -> Outcome) -> Outcome {
        each(fetch(|count| self.count(count))?, |index, event| self.at(index, event), take)
    }
}

impl IMfxDataQueue {
    pub(super) fn each(&self, take: impl FnMut(RawData) -> Outcome) -> Outcome {
        each(fetch(|count| self.count(count))?, |index, data| self.at(index, data), take)
    }
}

fn each<T: Default>(
    count: i32,
    at: impl Fn(i32, Out<T>) -> HResult,
    mut take: impl FnMut(T) -> Outcome,
) -> Outcome {
    (0..count).try_for_each(|index| take(fetch(|item| at(index, item))?))
}

/// A queue's buffers, which last until the host's call returns.
pub(super) struct Buffers<'a> {
    queue: Option<&'a IMfxEventQueue>,
    /// Most calls have no such events, so it is not asked for until one does.
    factory: OnceCell<Option<IMfxBufferFactory>>,
}

impl<'a> Buffers<'a> {
    pub(super) fn of(queue: Option<&'a IMfxEventQueue>) -> Self {
        Self { queue, factory: OnceCell::new() }
    }

    fn factory(&self) -> Option<&IMfxBufferFactory> {
        let find = || {
            let queue: IMfxEventQueue2 = self.queue?.cast()?;
            fetch_object(|factory| queue.buffer_factory(factory)).ok()
        };
        self.factory.get_or_init(find).as_ref()
    }

    fn locate(&self, handle: usize) -> Option<(*mut u8, usize)> {
        let (mut data, mut length) = (ptr::null_mut(), 0);
        self.factory()?.pointer(handle, Out::to(&mut data), Out::to(&mut length)).check().ok()?;
        (!data.is_null()).then_some((data, length as usize))
    }
}

impl Store for Buffers<'_> {
    fn read(&self, handle: usize) -> Option<&[u8]> {
        // SAFETY: buffers keep their place and size for the whole of the host's call.
        self.locate(handle).map(|(data, length)| unsafe { slice::from_raw_parts(data, length) })
    }

    fn create(&self, length: usize, bytes: &mut dyn Iterator<Item = u8>) -> Option<usize> {
        let (factory, size) = (self.factory()?, u32::try_from(length).ok()?);
        let handle = fetch(|handle| factory.create(size, handle)).ok()?;
        let (data, _) = self.locate(handle).filter(|&(_, room)| room >= length)?;
        // SAFETY: the buffer is new, and has room.
        bytes
            .take(length)
            .enumerate()
            .for_each(|(index, byte)| unsafe { data.add(index).write(byte) });
        Some(handle)
    }
}
