//! A plug-in that uses everything, and whose output shows what it was told.

use std::sync::Mutex;

use plugwright_runtime::*;

pub const BYPASS: Param<bool> = Param::at(0);
pub const GAIN: Param<f32> = Param::at(1);
pub const RATE: Param<f32> = Param::at(2);
pub const LATENCY: Param<i32> = Param::at(3);
pub const MODE: Param<i32> = Param::at(4);

/// The choices of `MODE`.
pub const PANIC: i32 = 1;
pub const SHOW_BEATS: i32 = 2;

/// Controllers that make it call the host.
pub const GRAB_RATE: u8 = 1;
pub const LET_GO: u8 = 2;
pub const RESTART: u8 = 3;

const fn bus(name: &'static str, speakers: Speakers) -> Bus {
    Bus { name, speakers }
}
const STEREO: Bus = bus("Main", Speakers::Stereo);
const MONO: Bus = bus("Main", Speakers::Mono);
const SURROUND: Bus = bus("Main", Speakers::Surround51);

pub const DESCRIPTOR: Descriptor = Descriptor {
    name: "A Probe With a Long Name, Größe 1",
    vendor: "Example Audio",
    version: "1.2.3",
    features: &[c"reverb"],
    clap_id: "com.example.Prob",
    vst2_id: u32::from_be_bytes(*b"Prob"),
    layouts: &[
        Layout { inputs: &[STEREO], outputs: &[STEREO] },
        Layout { inputs: &[MONO, bus("Key", Speakers::Mono)], outputs: &[STEREO, MONO] },
        Layout { inputs: &[SURROUND], outputs: &[SURROUND] },
    ],
    midi_in: true,
    midi_out: true,
    parameters: &[
        Parameter { scale: Scale::Toggle("In", "Out"), bypass: true, ..parameter(1, "Bypass") },
        Parameter { scale: Scale::Linear(0.0, 4.0), default: 1.0, ..parameter(2, "Gain") },
        Parameter {
            scale: Scale::Log(0.1, 20000.0),
            default: 2.0,
            unit: "Hz",
            group: "LFO",
            short_names: &["Rt", "LFO Rte"],
            ..parameter(3, "LFO Rate")
        },
        Parameter { scale: Scale::Integer(0, 100), automatable: false, ..parameter(4, "Latency") },
        Parameter { scale: Scale::List(&["Gain", "Panic", "Beats"]), ..parameter(5, "Mode") },
    ],
    presets: &[Preset { name: "Loud", values: &[(2, 3.0)] }],
    ..Descriptor::EMPTY
};

const fn parameter(id: u32, name: &'static str) -> Parameter {
    Parameter { id, name, smoothing_seconds: 0.01, ..Parameter::EMPTY }
}

/// Scales its main bus, puts any side input on its second bus, and echoes MIDI a channel higher.
/// It claims a latency without having one, so that delayed audio can only be the bypass's.
pub struct Probe<S = f32> {
    latency: u32,
    sample: std::marker::PhantomData<S>,
}

#[derive(Default)]
pub struct Note(Mutex<Vec<u8>>);

impl State for Note {
    fn save(&self) -> Vec<u8> {
        self.0.lock().unwrap().clone()
    }

    fn load(&self, bytes: &[u8], host: &Host) -> bool {
        assert_ne!(bytes, b"panic");
        if bytes == b"edit" {
            host.edit(GAIN, 2.5);
            host.request_restart();
        }
        (bytes != b"refuse").then(|| *self.0.lock().unwrap() = bytes.to_vec()).is_some()
    }
}

impl<S> Described for Probe<S> {
    const DESCRIPTOR: &'static Descriptor = &DESCRIPTOR;
}

impl<S: Sample> Plugin for Probe<S> {
    type Sample = S;
    type State = Note;
    const KEY_NAMES: &'static [(u8, &'static str)] = &[(36, "Kick")];

    fn new(setup: &Setup<Note>) -> Self {
        Self { latency: setup.host.get(LATENCY) as u32, sample: Default::default() }
    }

    fn process(&mut self, block: &mut Block<S>) {
        assert_ne!(block.get(MODE), PANIC);
        block.midi().for_each(|message| react(block, message));
        let gain = block.smoothed(GAIN);
        block.channels().for_each(|channel| gain.multiply(channel));
        for (side_input, output) in block.side_inputs().iter().zip(block.bus(1)) {
            output.copy_from_slice(side_input);
        }
        if block.get(MODE) == SHOW_BEATS {
            let beats = block.transport().beats.unwrap_or(-1.0) as f32;
            block.channels().for_each(|channel| channel.fill(beats.into()));
        }
    }

    fn latency(&self) -> u32 {
        self.latency
    }

    fn tail(&self) -> Tail {
        Tail::Frames(1000)
    }
}

fn react<S>(block: &mut Block<S>, message: Midi) {
    let host = block.host();
    match message {
        Midi::Controller { controller: GRAB_RATE, value, .. } => {
            host.begin_edit(RATE);
            host.edit(RATE, f32::from(value) * 200.0);
        }
        Midi::Controller { controller: LET_GO, .. } => host.end_edit(RATE),
        Midi::Controller { controller: RESTART, .. } => {
            host.request_refresh();
            host.request_restart();
        }
        _ => {
            let bytes = message.to_bytes().map(|[status, a, b]| [status + 1, a, b]);
            block.send(0, bytes.and_then(Midi::from_bytes).unwrap_or(message));
        }
    }
}
