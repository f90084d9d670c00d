//! What the streaming thread of a DXi or a DirectX effect does between its COM calls touches no heap.

use super::envelope::{Envelope, Segment};
use super::raw::Notice;
use super::renderer::{Job, Renderer};
use super::sequencer::{Command, Inbox};
use super::wave::{Encoding, Wave};
use super::{Event, Message, TrackChange};
use crate::adapters::heap_counter::heap_uses;
use crate::adapters::lifecycle::Instance;
use crate::*;

const FRAMES: usize = 64;

/// Counts the messages that it hears, and sends them back.
struct Listener(usize);

impl Described for Listener {
    const DESCRIPTOR: &Descriptor = &{
        const STEREO: Bus = Bus { name: "", speakers: Speakers::Stereo };
        Descriptor {
            layouts: &[Layout { inputs: &[STEREO], outputs: &[STEREO, STEREO] }],
            parameters: &[Parameter::EMPTY],
            midi_in: true,
            midi_out: true,
            ..Descriptor::EMPTY
        }
    };
}

impl Plugin for Listener {
    type Sample = f64;
    type State = ();

    fn new(_: &Setup) -> Self {
        Self(0)
    }

    fn process(&mut self, block: &mut Block<f64>) {
        for message in block.midi() {
            self.0 += usize::from(block.send(0, message));
        }
        let gain = block.smoothed(Param::at(0));
        block.channels().for_each(|channel| gain.multiply(channel));
    }
}

/// Sends as much as the inbox holds. The notes are long, so that the rounds fill the sequencer.
fn post_round(inbox: &Inbox, round: i64) {
    let event = |message| Event { tick: 0, port: 0, channel: 0, message };
    let start = round * FRAMES as i64;
    inbox.stream(0, start..start, event(Message::SysEx(&[0xF0, 1, 0xF7])));
    inbox.post(Command::Live(0, 0, Midi::NoteOn { channel: 0, key: 60, velocity: 1 }));
    for count in 0..4000 {
        let (track, key) = (count + 4000 * round as i32, count as u8 % 128);
        let note = Message::Note { key, velocity: 100, release_velocity: 0, ticks: 0 };
        let begins = start + i64::from(count % 8) * 300;
        inbox.stream(track, begins..begins + 5000, event(note));
        inbox.post(Command::Notify(track, Notice::Change(TrackChange::Mute { set: 0, clear: 1 })));
    }
}

#[test]
fn a_buffer_with_a_song_and_automation_does_not_allocate() {
    let wave = Wave { encoding: Encoding::Float32, channels: 2, sample_rate: 48000 };
    let mut renderer =
        Renderer::<Listener>::new(&Instance::new().into(), wave, &Listener::LAYOUTS[0], FRAMES)
            .unwrap();
    let envelopes = &mut [Envelope::default()];
    envelopes[0].add(&Segment::line(0, 10_000), 48000, &Parameter::EMPTY, 0.0);
    let (inbox, mut bytes) = (Inbox::new(), vec![0x3F; FRAMES * wave.frame_bytes()]);
    inbox.post(Command::Start(0));
    for round in 0..16 {
        post_round(&inbox, round);
        match round {
            13 => _ = inbox.post(Command::Repeat(0, 900)),
            15 => _ = inbox.post(Command::Stop),
            _ => {}
        }
        let uses = heap_uses(|| {
            let midi = &mut renderer.midi;
            inbox.try_advance(FRAMES as i64, |at, message| _ = midi.push(at as usize, message));
            let (input, transport) = (Some(&bytes[..]), &Transport::default);
            renderer.render(Job { frames: FRAMES, input, envelopes, held: None, transport });
            renderer.fold_down(FRAMES);
            wave.write(renderer.sound(0, FRAMES).expect("the gain has risen"), &mut bytes);
            bytes.fill(0x3F);
        });
        assert_eq!(uses, 0, "in round {round}");
    }
    assert!(renderer.processor.engine.with_plugin(|plugin| plugin.0) > Some(500));
}
