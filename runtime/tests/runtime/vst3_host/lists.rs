//! The queues of parameters and the lists of events that go with a buffer.

use std::mem::zeroed;
use std::ptr::null_mut;
use std::sync::Mutex;

use ::vst3::Steinberg::Vst::Event_::EventTypes_ as kind;
use ::vst3::Steinberg::Vst::*;
use ::vst3::Steinberg::{kResultOk, tresult};
use ::vst3::{Class, ComWrapper};

use super::{Vst3, raw};

pub(super) struct Queue(Mutex<(ParamID, Vec<(i32, f64)>)>);

impl Class for Queue {
    type Interfaces = (IParamValueQueue,);
}

impl IParamValueQueueTrait for Queue {
    unsafe fn getParameterId(&self) -> ParamID {
        self.0.lock().unwrap().0
    }
    unsafe fn getPointCount(&self) -> i32 {
        self.0.lock().unwrap().1.len() as i32
    }
    unsafe fn getPoint(&self, index: i32, frame: *mut i32, position: *mut f64) -> tresult {
        unsafe { (*frame, *position) = self.0.lock().unwrap().1[index as usize] };
        kResultOk
    }
    unsafe fn addPoint(&self, frame: i32, position: f64, _: *mut i32) -> tresult {
        self.0.lock().unwrap().1.push((frame, position));
        kResultOk
    }
}

pub(super) struct Changes(Vec<ComWrapper<Queue>>);

impl Changes {
    fn new() -> ComWrapper<Self> {
        let queue = |_| ComWrapper::new(Queue(Mutex::new((kNoParamId, Vec::with_capacity(200)))));
        ComWrapper::new(Self((0..16).map(queue).collect()))
    }

    fn queue(&self, id: ParamID) -> &ComWrapper<Queue> {
        let queue = self
            .0
            .iter()
            .find(|queue| [id, kNoParamId].contains(&queue.0.lock().unwrap().0))
            .unwrap();
        queue.0.lock().unwrap().0 = id;
        queue
    }

    pub(super) fn clear(&self) {
        for queue in &self.0 {
            let (id, points) = &mut *queue.0.lock().unwrap();
            *id = kNoParamId;
            points.clear();
        }
    }
}

impl Class for Changes {
    type Interfaces = (IParameterChanges,);
}

impl IParameterChangesTrait for Changes {
    unsafe fn getParameterCount(&self) -> i32 {
        self.0.iter().filter(|queue| queue.0.lock().unwrap().0 != kNoParamId).count() as i32
    }
    unsafe fn getParameterData(&self, index: i32) -> *mut IParamValueQueue {
        raw(&self.0[index as usize])
    }
    unsafe fn addParameterData(&self, id: *const ParamID, _: *mut i32) -> *mut IParamValueQueue {
        raw(self.queue(unsafe { *id }))
    }
}

pub(super) struct Events(pub(super) Mutex<Vec<Event>>);

impl Class for Events {
    type Interfaces = (IEventList,);
}

impl IEventListTrait for Events {
    unsafe fn getEventCount(&self) -> i32 {
        self.0.lock().unwrap().len() as i32
    }
    unsafe fn getEvent(&self, index: i32, event: *mut Event) -> tresult {
        unsafe { *event = self.0.lock().unwrap()[index as usize] };
        kResultOk
    }
    unsafe fn addEvent(&self, event: *mut Event) -> tresult {
        self.0.lock().unwrap().push(unsafe { *event });
        kResultOk
    }
}

/// What goes with a buffer. Of each pair, the first goes in and the second comes out.
pub struct Lists {
    pub(super) changes: [ComWrapper<Changes>; 2],
    pub(super) events: [ComWrapper<Events>; 2],
    pub time: Option<ProcessContext>,
}

impl Lists {
    pub fn new() -> Self {
        let events = || ComWrapper::new(Events(Mutex::new(Vec::with_capacity(20_000))));
        Self { changes: [Changes::new(), Changes::new()], events: [events(), events()], time: None }
    }

    pub fn add_point(&self, id: ParamID, frame: usize, position: f64) {
        unsafe { self.changes[0].queue(id).addPoint(frame as i32, position, null_mut()) };
    }

    pub fn add_event(&self, frame: usize, kind: Event_::EventTypes, member: Event__type0) {
        let event = Event {
            sampleOffset: frame as i32,
            r#type: kind as u16,
            __field0: member,
            ..unsafe { zeroed() }
        };
        self.events[0].0.lock().unwrap().push(event);
    }

    pub fn add_note(&self, frame: usize, [status, key, velocity]: [u8; 3], noteId: i32) {
        let (channel, pitch, velocity) =
            (i16::from(status & 15), key.into(), f32::from(velocity) / 127.0);
        let (kind, member) = match status & 0xF0 {
            0x80 => (
                kind::kNoteOffEvent,
                Event__type0 {
                    noteOff: NoteOffEvent { channel, pitch, velocity, noteId, tuning: 0.0 },
                },
            ),
            0x90 => (
                kind::kNoteOnEvent,
                Event__type0 {
                    noteOn: NoteOnEvent {
                        channel,
                        pitch,
                        velocity,
                        noteId,
                        tuning: 0.0,
                        length: 0,
                    },
                },
            ),
            _ => (
                kind::kPolyPressureEvent,
                Event__type0 {
                    polyPressure: PolyPressureEvent { channel, pitch, pressure: velocity, noteId },
                },
            ),
        };
        self.add_event(frame, kind, member);
    }

    /// As JUCE does it, with values that have been through an `f32`.
    pub fn add_midi(&self, plugin: &Vst3, frame: usize, bytes @ [status, first, second]: [u8; 3]) {
        let (channel, [first, second]) = (i16::from(status & 15), [first, second].map(f32::from));
        let (id, position) = match status & 0xF0 {
            0xB0 => (plugin.mapped(channel, first as i16), second / 127.0),
            0xC0 => (Some(plugin.program_change(channel)), first / 127.0),
            0xD0 => (plugin.mapped(channel, 128), first / 127.0),
            0xE0 => (plugin.mapped(channel, 129), (first + 128.0 * second) / 16383.0),
            _ => return self.add_note(frame, bytes, -1),
        };
        self.add_point(id.unwrap(), frame, position.into());
    }

    /// The last position that the plug-in gave a parameter in the last buffer.
    pub fn changed(&self, id: ParamID) -> Option<f64> {
        self.changes[1].queue(id).0.lock().unwrap().1.last().map(|point| point.1)
    }

    /// The last buffer's events as MIDI. System exclusive gives its first three bytes.
    pub fn each_sent(&self, mut take: impl FnMut(usize, [u8; 3])) {
        let note = |status: u8, channel: i16, key: i16, value: f32| {
            [status | channel as u8, key as u8, (value * 127.0).round() as u8]
        };
        for Event { sampleOffset, r#type, __field0: member, .. } in
            self.events[1].0.lock().unwrap().iter()
        {
            let bytes = unsafe {
                match (*r#type).into() {
                    kind::kNoteOnEvent => note(
                        0x90,
                        member.noteOn.channel,
                        member.noteOn.pitch,
                        member.noteOn.velocity,
                    ),
                    kind::kNoteOffEvent => note(
                        0x80,
                        member.noteOff.channel,
                        member.noteOff.pitch,
                        member.noteOff.velocity,
                    ),
                    kind::kPolyPressureEvent => note(
                        0xA0,
                        member.polyPressure.channel,
                        member.polyPressure.pitch,
                        member.polyPressure.pressure,
                    ),
                    kind::kDataEvent => *member.data.bytes.cast(),
                    _ => {
                        let LegacyMIDICCOutEvent { controlNumber, channel, value, value2 } =
                            member.midiCCOut;
                        let [channel, value, value2] =
                            [channel, value, value2].map(|byte| byte as u8);
                        match controlNumber {
                            128 => [0xD0 | channel, value, 0],
                            129 => [0xE0 | channel, value, value2],
                            130 => [0xC0 | channel, value, 0],
                            number => [0xB0 | channel, number, value],
                        }
                    }
                }
            };
            take(*sampleOffset as usize, bytes);
        }
    }
}
