use std::sync::Mutex;
use std::sync::atomic::Ordering::SeqCst;

use ::vst3::Steinberg::Vst::*;

use super::suite::{self, GAIN, Heard, Input, RANGE, Rig, Sent, Subject};
use crate::vst3_host::*;

mod with_a_run_loop {
    use super::*;

    suite::conformance_tests!(Vst3Rig<true>);
}

/// As in Ardour 7 and older JUCE hosts. The main thread comes by only to show a value.
#[cfg(target_os = "linux")]
mod with_no_run_loop {
    use super::*;

    suite::conformance_tests!(Vst3Rig<false>);
}

struct Vst3Rig<const HAS_RUN_LOOP: bool> {
    plugin: Vst3,
    lists: Mutex<Lists>,
    heard: Heard,
}

impl<const HAS_RUN_LOOP: bool> Rig for Vst3Rig<HAS_RUN_LOOP> {
    fn new() -> Self {
        let plugin = Vst3::create::<Subject>(HAS_RUN_LOOP);
        plugin.connect();
        Self { plugin, lists: Mutex::new(Lists::new()), heard: Heard::default() }
    }

    fn activate(&self, sample_rate: f64, max_frames: usize) {
        self.plugin.activate(sample_rate, max_frames as i32);
        self.heard
            .latency
            .store(unsafe { self.plugin.processor.getLatencySamples() } as usize, SeqCst);
    }

    fn deactivate(&self) {
        self.plugin.deactivate();
    }

    fn process(&self, audio: [&mut [f32]; 2], inputs: &[(usize, Input)], sent: &mut Sent) {
        let lists = self.lists.lock().unwrap();
        for &(frame, input) in inputs {
            match input {
                Input::Set(index, value) => {
                    lists.add_point(index as u32, frame, value / RANGE[index])
                }
                Input::Midi(bytes) => lists.add_midi(&self.plugin, frame, bytes),
            }
        }
        let (frames, channels) = (audio[0].len(), &mut audio.map(|channel| channel.as_mut_ptr()));
        let before = HANDLER_CALLS.get();
        self.plugin.process(&lists, &mut [bus(channels)], &mut [bus(channels)], frames);
        (before..HANDLER_CALLS.get()).for_each(|_| self.heard.note_main_thread_call());
        lists.each_sent(|frame, bytes| sent.push((frame, bytes)));
        if let Some(position) = lists.changed(GAIN as u32) {
            self.heard.edited_gain.store((position * RANGE[GAIN]) as usize, SeqCst);
        }
    }

    fn idle(&self) {
        if HAS_RUN_LOOP && cfg!(target_os = "linux") {
            self.plugin.host.fire_timers();
        } else {
            unsafe { self.plugin.controller.setParamNormalized(0xB0_0000, 0.0) };
        }
        for call in self.plugin.host.take_calls() {
            match call {
                Call::Restart(RestartFlags_::kLatencyChanged) => {
                    let latency = unsafe { self.plugin.processor.getLatencySamples() };
                    self.heard.latency.store(latency as usize, SeqCst);
                }
                Call::Dirty => _ = self.heard.refreshes.fetch_add(1, SeqCst),
                _ => {}
            }
        }
    }

    fn save(&self) -> Vec<u8> {
        self.plugin.save()
    }

    fn load(&self, state: &[u8]) -> bool {
        self.plugin.load(state)
    }

    fn tail(&self) -> usize {
        unsafe { self.plugin.processor.getTailSamples() as usize }
    }

    fn heard(&self) -> &Heard {
        &self.heard
    }
}
