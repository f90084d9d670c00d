use std::cell::Cell;
use std::ffi::c_void;
use std::ptr::{self, null_mut};
use std::sync::atomic::Ordering::SeqCst;

use plugwright_runtime::vst2::sys::{AEffect, Events, MidiEvent};

use super::suite::{self, GAIN, Heard, Input, RANGE, Rig, Sent, Subject};
use crate::vst2_host::{IDLE, MAINS_CHANGED, OPEN, Vst2};

suite::conformance_tests!(Vst2Rig);

struct Vst2Rig(Vst2, Box<Heard>);

unsafe impl Sync for Vst2Rig {}

thread_local!(static SENT: Cell<*mut Sent> = const { Cell::new(null_mut()) });

extern "C" fn callback(
    effect: *mut AEffect,
    opcode: i32,
    _: i32,
    _: isize,
    data: *mut c_void,
    float: f32,
) -> isize {
    unsafe {
        let heard = &*(*effect).user.cast::<Heard>();
        match opcode {
            0 => heard.edited_gain.store((f64::from(float) * RANGE[GAIN]) as usize, SeqCst),
            8 => {
                let list = data.cast::<Events>();
                for index in 0..(*list).num_events as usize {
                    let event =
                        &**(&raw const (*list).events).cast::<*const MidiEvent>().add(index);
                    let [status, first, second, _] = event.midi_data;
                    (*SENT.get()).push((event.delta_frames as usize, [status, first, second]));
                }
            }
            13 => {
                heard.note_main_thread_call();
                heard.latency.store((*effect).initial_delay as usize, SeqCst);
            }
            42 => _ = heard.refreshes.fetch_add(1, SeqCst),
            _ => {}
        }
    }
    0
}

impl Rig for Vst2Rig {
    const HAS_TIMED_CHANGES: bool = false;

    fn new() -> Self {
        let rig =
            Self(Vst2(plugwright_runtime::vst2::main::<Subject>(Some(callback))), Box::default());
        unsafe { (*rig.0.0).user = ptr::from_ref(&*rig.1).cast_mut().cast() };
        rig.0.ask(OPEN, 0, 0);
        rig
    }

    fn activate(&self, sample_rate: f64, max_frames: usize) {
        self.0.call(10, 0, 0, null_mut::<u8>(), sample_rate as f32);
        self.0.ask(11, 0, max_frames as isize);
        self.0.ask(MAINS_CHANGED, 0, 1);
    }

    fn deactivate(&self) {
        self.0.ask(MAINS_CHANGED, 0, 0);
    }

    fn process(&self, audio: [&mut [f32]; 2], inputs: &[(usize, Input)], sent: &mut Sent) {
        for &(frame, input) in inputs {
            match input {
                Input::Set(index, value) => self.0.set(index, (value / RANGE[index]) as f32),
                Input::Midi(bytes) => self.0.send(frame as i32, bytes),
            }
        }
        let (frames, channels) = (audio[0].len(), audio.map(|channel| channel.as_mut_ptr()));
        SENT.set(sent);
        self.0.process_raw(&channels, &channels, frames);
    }

    fn idle(&self) {
        self.0.ask(IDLE, 0, 0);
    }

    fn save(&self) -> Vec<u8> {
        self.0.chunk(true)
    }

    fn load(&self, state: &[u8]) -> bool {
        self.0.load(true, state) == 1
    }

    fn tail(&self) -> usize {
        self.0.ask(52, 0, 0) as usize
    }

    fn heard(&self) -> &Heard {
        &self.1
    }
}
