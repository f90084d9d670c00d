//! A block's changes of parameters, in either direction.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ptr::null_mut;

use vst3::Steinberg::Vst::*;
use vst3::Steinberg::{kInvalidArgument, kResultOk, tresult};
use vst3::{Class, ComWrapper};

use super::lend;

#[derive(Clone, Copy)]
pub struct Point {
    pub id: ParamID,
    pub frame: usize,
    pub value: f64,
}

#[derive(Default)]
pub struct Changes {
    queues: RefCell<Vec<ComWrapper<Queue>>>,
    /// Each parameter's place among the queues.
    places: RefCell<BTreeMap<ParamID, usize>>,
}

struct Queue {
    id: ParamID,
    /// Frames and values, in order, with one to a frame.
    points: RefCell<Vec<(i32, f64)>>,
}

impl Changes {
    /// Of two points on one frame, the later in the list stands.
    pub fn holding(points: &[Point]) -> ComWrapper<Self> {
        let changes = Self::default();
        for point in points {
            changes.queue(point.id).1.add(point.frame as i32, point.value);
        }
        ComWrapper::new(changes)
    }

    /// Where each parameter ends up.
    pub fn last_points(&self) -> Vec<Point> {
        let last = |queue: &ComWrapper<Queue>| {
            let &(frame, value) = queue.points.borrow().last()?;
            Some(Point { id: queue.id, frame: frame as usize, value })
        };
        self.queues.borrow().iter().filter_map(last).collect()
    }

    fn queue(&self, id: ParamID) -> (usize, ComWrapper<Queue>) {
        let mut queues = self.queues.borrow_mut();
        let place = *self.places.borrow_mut().entry(id).or_insert_with(|| {
            queues.push(ComWrapper::new(Queue { id, points: RefCell::default() }));
            queues.len() - 1
        });
        (place, queues[place].clone())
    }
}

impl Queue {
    fn add(&self, frame: i32, value: f64) -> usize {
        let mut points = self.points.borrow_mut();
        match points.binary_search_by_key(&frame, |point| point.0) {
            Ok(place) => {
                points[place].1 = value;
                place
            }
            Err(place) => {
                points.insert(place, (frame, value));
                place
            }
        }
    }
}

impl Class for Changes {
    type Interfaces = (IParameterChanges,);
}

impl IParameterChangesTrait for Changes {
    unsafe fn getParameterCount(&self) -> i32 {
        self.queues.borrow().len() as i32
    }

    unsafe fn getParameterData(&self, index: i32) -> *mut IParamValueQueue {
        self.queues.borrow().get(index as usize).map_or(null_mut(), lend)
    }

    unsafe fn addParameterData(
        &self,
        id: *const ParamID,
        index: *mut i32,
    ) -> *mut IParamValueQueue {
        // SAFETY: both are references in C++, though some plug-ins in C pass no index.
        let (id, index) = unsafe { (*id, index.as_mut()) };
        let (place, queue) = self.queue(id);
        if let Some(index) = index {
            *index = place as i32;
        }
        lend(&queue)
    }
}

impl Class for Queue {
    type Interfaces = (IParamValueQueue,);
}

impl IParamValueQueueTrait for Queue {
    unsafe fn getParameterId(&self) -> ParamID {
        self.id
    }

    unsafe fn getPointCount(&self) -> i32 {
        self.points.borrow().len() as i32
    }

    unsafe fn getPoint(&self, index: i32, frame: *mut i32, value: *mut f64) -> tresult {
        let Some(&point) = self.points.borrow().get(index as usize) else {
            return kInvalidArgument;
        };
        // SAFETY: both are references in C++.
        unsafe { (*frame, *value) = point };
        kResultOk
    }

    unsafe fn addPoint(&self, frame: i32, value: f64, index: *mut i32) -> tresult {
        let place = self.add(frame, value);
        // SAFETY: as in `addParameterData`.
        if let Some(index) = unsafe { index.as_mut() } {
            *index = place as i32;
        }
        kResultOk
    }
}
