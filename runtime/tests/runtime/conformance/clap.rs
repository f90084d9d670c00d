use std::sync::Mutex;
use std::sync::atomic::Ordering::SeqCst;

use clap_sys::events::*;
use clap_sys::ext::latency::*;
use clap_sys::ext::tail::*;

use super::suite::{self, Heard, Input, Rig, Sent, Subject};
use crate::clap_host::*;

suite::conformance_tests!(ClapRig);

struct ClapRig {
    /// Held while processing, and while a restart keeps the audio thread out.
    audio: Mutex<(Clap, Vec<Event>)>,
    main: MainThread,
    settings: Mutex<(f64, usize)>,
    heard: Heard,
}

unsafe impl Sync for ClapRig {}

impl Rig for ClapRig {
    fn new() -> Self {
        let mut plugin = Clap::create(entry!(Subject));
        plugin.sent.reserve(30_000);
        let (main, settings, heard) = (plugin.main_thread(), Mutex::default(), Heard::default());
        Self { audio: Mutex::new((plugin, Vec::with_capacity(20_000))), main, settings, heard }
    }

    fn activate(&self, sample_rate: f64, max_frames: usize) {
        *self.settings.lock().unwrap() = (sample_rate, max_frames);
        self.audio.lock().unwrap().0.activate(sample_rate, max_frames as u32);
    }

    fn deactivate(&self) {
        self.audio.lock().unwrap().0.deactivate();
    }

    fn process(&self, audio: [&mut [f32]; 2], inputs: &[(usize, Input)], sent: &mut Sent) {
        let (plugin, events) = &mut *self.audio.lock().unwrap();
        events.clear();
        events.extend(inputs.iter().map(|&(frame, input)| match input {
            Input::Set(index, value) => Event::value(frame as u32, index as u32, value),
            Input::Midi(bytes) => Event::midi(frame as u32, bytes),
        }));
        let (frames, channels) = (audio[0].len(), &mut audio.map(|channel| channel.as_mut_ptr()));
        let before = MAIN_THREAD_CALLS.get();
        plugin.with_process(&mut [port(channels); 2], frames, events, |process| _ = process());
        (before..MAIN_THREAD_CALLS.get()).for_each(|_| self.heard.note_main_thread_call());
        for event in plugin.sent.drain(..) {
            let note = |status: u8, note: clap_event_note| {
                [status | note.channel as u8, note.key as u8, (note.velocity * 127.0).round() as u8]
            };
            unsafe {
                let mut add = |bytes| sent.push((event.header.time as usize, bytes));
                match event.header.type_ {
                    CLAP_EVENT_NOTE_ON => add(note(0x90, event.note)),
                    CLAP_EVENT_NOTE_OFF => add(note(0x80, event.note)),
                    CLAP_EVENT_MIDI => add(event.midi.data),
                    CLAP_EVENT_PARAM_VALUE => {
                        self.heard.edited_gain.store(event.value.value as usize, SeqCst)
                    }
                    _ => {}
                }
            }
        }
    }

    fn idle(&self) {
        let requests = self.main.requests();
        if requests.callback.swap(0, SeqCst) > 0 {
            self.main.call_back();
        }
        if requests.restart.swap(0, SeqCst) > 0 {
            let (sample_rate, max_frames) = *self.settings.lock().unwrap();
            let (plugin, _) = &mut *self.audio.lock().unwrap();
            plugin.deactivate();
            plugin.activate(sample_rate, max_frames as u32);
        }
        if requests.latency.swap(0, SeqCst) > 0 {
            let get = self.main.extension::<clap_plugin_latency>(CLAP_EXT_LATENCY).get.unwrap();
            self.heard.latency.store(unsafe { get(self.main.plugin) } as usize, SeqCst);
        }
        self.heard.refreshes.store(requests.dirty.load(SeqCst), SeqCst);
    }

    fn save(&self) -> Vec<u8> {
        self.main.save()
    }

    fn load(&self, state: &[u8]) -> bool {
        self.main.load(state)
    }

    fn tail(&self) -> usize {
        let get = self.main.extension::<clap_plugin_tail>(CLAP_EXT_TAIL).get.unwrap();
        unsafe { get(self.main.plugin) as usize }
    }

    fn heard(&self) -> &Heard {
        &self.heard
    }
}
