//! Shows the test host what reaches a plug-in.

mod manifest;

use manifest::param;
use plugwright_runtime::cakewalk::{
    Event, Filter, Instrument, LiveOutput, Message, NameKind, Output, Patch, Song, Time, TimeFormat,
};
use plugwright_runtime::{Block, Midi, Plugin, Setup, Tail};

manifest::export!(Probe);

/// The controller that makes it panic.
const PANIC: u8 = 119;

#[derive(Default)]
struct Probe {
    /// What the host has said about the song.
    song: String,
}

impl Plugin for Probe {
    type Sample = f32;
    type State = ();

    fn new(_setup: &Setup) -> Self {
        Self::default()
    }

    /// Marks each message on its frame: what it is on the left, and a detail on the second bus.
    fn process(&mut self, block: &mut Block) {
        let gain = block.get(param::GAIN);
        block.channels().flatten().for_each(|sample| *sample *= gain);
        for message in block.midi() {
            let transport = block.transport();
            let (mark, detail) = match message {
                Midi::NoteOn { channel, key, velocity } => {
                    (key.into(), f64::from(channel) * 1000.0 + f64::from(velocity))
                }
                Midi::NoteOff { key, .. } => (-f64::from(key), 0.0),
                Midi::Controller { controller: PANIC, .. } => panic!("as asked"),
                Midi::Controller { .. } => {
                    block.send(0, message);
                    (transport.beats.unwrap_or(-1.0), transport.tempo.unwrap_or(-1.0))
                }
                Midi::SysEx(bytes) => (bytes.len() as f64, bytes[1].into()),
                _ => continue,
            };
            for (bus, value) in [mark, detail].into_iter().enumerate() {
                block.bus(bus).flatten().take(1).for_each(|sample| *sample += value as f32);
            }
        }
    }

    fn tail(&self) -> Tail {
        Tail::Frames(10)
    }

    fn mfx(_setup: &Setup) -> Option<Box<dyn Filter>> {
        Some(Box::new(Self::default()))
    }

    fn dxi_instrument(_state: &(), channel: u8) -> Instrument {
        let mut instrument = Instrument::of::<Self>();
        instrument.name = if channel == 9 { "Drums" } else { "Flöte" }.into();
        let keys = [(36, "Kick".into()), (38, "Snare".into())].into();
        instrument.patches.insert((0, 5), Patch { name: "Soft".into(), ..Patch::default() });
        instrument.patches.insert((300, 1), Patch { name: "Kit".into(), is_drum_kit: true, keys });
        instrument.controllers.insert(1, "Vibrato".into());
        instrument.nrpns.insert(9000, "Breath".into());
        instrument
    }
}

impl Filter for Probe {
    fn connected(&mut self, song: &dyn Song) {
        let names = [NameKind::Patches, NameKind::Keys, NameKind::Controllers]
            .map(|kind| song.name_lists(kind));
        self.song = format!(
            "{:?}\n{:?}\n{:?}\n{:?}\n{:?}\n{:?}\n{:?}\n{:?}\n{names:?}\n",
            (
                song.ticks_per_quarter(),
                song.ticks_to_milliseconds(960),
                song.milliseconds_to_ticks(250)
            ),
            song.tempos(),
            (song.meters(), song.ticks_to_measure(3000), song.measure_to_ticks(2, 1, 5)),
            (song.key_signatures(), song.key_signature_at(0).is_some()),
            (song.markers(), song.marker_at(0).is_some()),
            song.pitch_at(Time::Ticks(7)),
            song.selection(),
            song.convert(Time::Ticks(960), TimeFormat::Samples),
        );
    }

    fn start(&mut self, tick: i32, output: &mut Output) {
        output.send(Event {
            tick,
            port: 0,
            channel: 0,
            message: Message::Text(self.song.as_str().into()),
        });
    }

    /// Moving an event makes the adapter write it anew.
    fn event(&mut self, event: Event, output: &mut Output) {
        assert!(
            !matches!(event.message, Message::Controller { controller: PANIC, .. }),
            "as asked"
        );
        output.send(Event { tick: event.tick + 1, ..event });
    }

    fn input(&mut self, message: Midi, output: &mut LiveOutput) {
        output.set_pulse(matches!(message, Midi::NoteOn { .. }));
    }

    fn pulse(&mut self, milliseconds: u32, output: &mut LiveOutput) {
        output.send(3, Midi::Program { channel: 0, program: milliseconds as u8 });
    }
}
