//! Merges a buffer's queue for each parameter, and its list of events, into one order of time.
//!
//! Only a cursor for each is kept, so there is no limit to the points and events in a buffer.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem;

use ::vst3::ComRef;
use ::vst3::Steinberg::Vst::*;
use ::vst3::Steinberg::kResultOk;

/// A list that goes back in time is read as several. After so many, late events happen late.
const MOST_EVENT_RUNS: usize = 256;

pub(super) enum Item {
    Point(ParamID, f64),
    Event(Event),
}

/// On one frame, parameters and controllers come before notes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Source {
    Queue(i32),
    Events,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Cursor {
    frame: i32,
    source: Source,
    next: i32,
    end: i32,
}

pub(super) struct Timeline(BinaryHeap<Reverse<Cursor>>);

/// What a host passed with a buffer.
#[derive(Clone, Copy)]
pub(super) struct Inputs<'a> {
    pub(super) changes: Option<ComRef<'a, IParameterChanges>>,
    pub(super) events: Option<ComRef<'a, IEventList>>,
}

impl Timeline {
    pub(super) fn new(parameters: usize) -> Self {
        Self(BinaryHeap::with_capacity(parameters + 2 * MOST_EVENT_RUNS))
    }

    /// Gives each point and event with its frame, earliest first.
    #[inline]
    pub(super) fn play(&mut self, inputs: Inputs, mut deliver: impl FnMut(usize, Item)) {
        self.0.clear();
        self.add_events(inputs);
        for (source, end) in inputs.queues() {
            self.add(inputs, source, 0, end);
        }
        while let Some(Reverse(Cursor { frame, source, next, end })) = self.0.pop() {
            if let Some((_, item)) = inputs.read(source, next) {
                deliver(frame.max(0) as usize, item);
            }
            self.add(inputs, source, next + 1, end);
        }
    }

    fn add_events(&mut self, inputs: Inputs) {
        // SAFETY: the host's list is valid for the buffer.
        let count = inputs.events.map_or(0, |events| unsafe { events.getEventCount() });
        let (mut start, mut latest) = (0, i32::MIN);
        for index in 0..count {
            let Some((frame, _)) = inputs.read(Source::Events, index) else { continue };
            if frame < mem::replace(&mut latest, frame) && self.0.len() < MOST_EVENT_RUNS {
                self.add(inputs, Source::Events, mem::replace(&mut start, index), index);
            }
        }
        self.add(inputs, Source::Events, start, count);
    }

    /// Adds a cursor at the first item from `first` on that can be read.
    fn add(&mut self, inputs: Inputs, source: Source, first: i32, end: i32) {
        let found = (first..end).find_map(|next| Some((inputs.read(source, next)?.0, next)));
        if let Some((frame, next)) = found.filter(|_| self.0.len() < self.0.capacity()) {
            self.0.push(Reverse(Cursor { frame, source, next, end }));
        }
    }
}

impl<'a> Inputs<'a> {
    /// Gives the last point of each queue, for when there is nothing to process.
    pub(super) fn last_points(self) -> impl Iterator<Item = (ParamID, f64)> {
        self.queues().filter_map(move |(source, end)| match self.read(source, end - 1)? {
            (_, Item::Point(id, position)) => Some((id, position)),
            (_, Item::Event(_)) => None,
        })
    }

    /// Each queue that has points, and how many.
    fn queues(self) -> impl Iterator<Item = (Source, i32)> {
        // SAFETY: here and below, the host's objects are valid for the buffer.
        let count = self.changes.map_or(0, |changes| unsafe { changes.getParameterCount() });
        (0..count).filter_map(move |index| {
            // SAFETY: as above.
            let points = unsafe { self.queue(index)?.getPointCount() };
            (points > 0).then_some((Source::Queue(index), points))
        })
    }

    fn queue(self, index: i32) -> Option<ComRef<'a, IParamValueQueue>> {
        // SAFETY: as above.
        unsafe { ComRef::from_raw(self.changes?.getParameterData(index)) }
    }

    fn read(self, source: Source, index: i32) -> Option<(i32, Item)> {
        // SAFETY: as above, and zero bytes are a valid event.
        unsafe {
            match source {
                Source::Queue(queue) => {
                    let (queue, mut frame, mut position) = (self.queue(queue)?, 0, 0.0);
                    let is_there = queue.getPoint(index, &mut frame, &mut position) == kResultOk;
                    is_there.then(|| (frame, Item::Point(queue.getParameterId(), position)))
                }
                Source::Events => {
                    let mut event: Event = mem::zeroed();
                    let is_there = self.events?.getEvent(index, &mut event) == kResultOk;
                    is_there.then_some((event.sampleOffset, Item::Event(event)))
                }
            }
        }
    }
}
