//! MIDI as VST3 takes it: notes as events, and controllers as changes of parameters.

use vst3::Class;
use vst3::Steinberg::Vst::ControllerNumbers_::{kAfterTouch, kCtrlProgramChange, kPitchBend};
use vst3::Steinberg::Vst::Event_::EventTypes_ as kind;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::{kInvalidArgument, kResultOk, tresult};

use super::changes::Point;
use super::parameters::Parameters;
use crate::native::audio::Block;

const NO_NOTE_ID: i32 = -1;
const MOST_DATA: f64 = 127.0;
const MOST_BEND: f64 = 16_383.0;

/// As the plug-in's output, it takes every event and keeps none.
pub struct Events(pub Vec<Event>);

/// The events point into the block's messages, and must not outlive them.
pub fn from_midi(block: &Block, parameters: &Parameters) -> (Events, Vec<Point>) {
    let (mut events, mut points) = (Vec::new(), Vec::new());
    for (frame, bytes) in block.midi() {
        if let Some((kind, data)) = event(bytes) {
            let beats = frame as f64 / block.time.sample_rate * block.time.tempo / 60.0;
            events.push(Event {
                busIndex: 0,
                sampleOffset: frame as i32,
                ppqPosition: block.time.beat + beats,
                flags: 0,
                r#type: kind as u16,
                __field0: data,
            });
        } else {
            points.extend(controller(bytes, parameters).map(|(id, value)| Point {
                id,
                frame,
                value,
            }));
        }
    }
    (Events(events), points)
}

fn short(bytes: &[u8]) -> [u8; 3] {
    std::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
}

fn event(bytes: &[u8]) -> Option<(Event_::EventTypes, Event__type0)> {
    let [status, key, amount] = short(bytes);
    let (channel, pitch) = ((status & 0x0F).into(), key.into());
    let (velocity, tuning, id) = (f32::from(amount) / MOST_DATA as f32, 0.0, NO_NOTE_ID);
    Some(match (status & 0xF0, amount) {
        (0x90, 1..) => {
            let note = NoteOnEvent { channel, pitch, tuning, velocity, length: 0, noteId: id };
            (kind::kNoteOnEvent, Event__type0 { noteOn: note })
        }
        (0x80 | 0x90, _) => {
            let note = NoteOffEvent { channel, pitch, velocity, noteId: id, tuning };
            (kind::kNoteOffEvent, Event__type0 { noteOff: note })
        }
        (0xA0, _) => {
            let pressure = PolyPressureEvent { channel, pitch, pressure: velocity, noteId: id };
            (kind::kPolyPressureEvent, Event__type0 { polyPressure: pressure })
        }
        _ if status == 0xF0 => {
            let r#type = DataEvent_::DataTypes_::kMidiSysEx as _;
            let data = DataEvent { size: bytes.len() as u32, r#type, bytes: bytes.as_ptr() };
            (kind::kDataEvent, Event__type0 { data })
        }
        _ => return None,
    })
}

/// The parameter that the plug-in has for this message, and its value.
fn controller(bytes: &[u8], parameters: &Parameters) -> Option<(ParamID, f64)> {
    let [status, first, second] = short(bytes);
    let (number, value) = match status & 0xF0 {
        0xB0 => (first.into(), f64::from(second) / MOST_DATA),
        0xC0 => (kCtrlProgramChange, f64::from(first) / MOST_DATA),
        0xD0 => (kAfterTouch, f64::from(first) / MOST_DATA),
        0xE0 => (kPitchBend, f64::from(u16::from(second) << 7 | u16::from(first)) / MOST_BEND),
        _ => return None,
    };
    if let Some(&id) = parameters.mapping.get(&((status & 0x0F).into(), number as i16)) {
        return Some((id, value));
    }
    parameters.program(first.into()).filter(|_| number == kCtrlProgramChange)
}

impl Class for Events {
    type Interfaces = (IEventList,);
}

impl IEventListTrait for Events {
    unsafe fn getEventCount(&self) -> i32 {
        self.0.len() as i32
    }

    unsafe fn getEvent(&self, index: i32, out: *mut Event) -> tresult {
        let Some(&event) = self.0.get(index as usize) else { return kInvalidArgument };
        // SAFETY: it is a reference in C++.
        unsafe { out.write(event) };
        kResultOk
    }

    unsafe fn addEvent(&self, _: *mut Event) -> tresult {
        kResultOk
    }
}
