use plugwright_runtime::testing::TestHost;
use plugwright_runtime::{Block, Described, Descriptor, Midi, Plugin, Setup};

use crate::probe::*;

/// At this rate a value glides for 10 frames, and the bypass fades for 5.
fn host() -> TestHost<Probe> {
    TestHost::new(1000.0)
}

fn on(channel: u8, key: u8) -> Midi<'static> {
    Midi::NoteOn { channel, key, velocity: 1 }
}

fn off(channel: u8, key: u8) -> Midi<'static> {
    Midi::NoteOff { channel, key, velocity: 0 }
}

#[test]
fn a_change_glides_from_its_own_frame_wherever_buffers_end() {
    let expected = [1.0, 1.0, 1.25, 1.5, 1.75, 2.0, 2.25, 2.5, 2.75, 3.0, 3.25, 3.5, 3.5, 3.5];
    for cut in 3..expected.len() {
        let mut host = host();
        host.automate(2, GAIN, 3.5);
        let mut output = host.process(&[&vec![1.0; cut]]).remove(0);
        output.extend(&host.process(&[&vec![1.0; expected.len() - cut]])[0]);
        assert_eq!(output, expected, "cut at {cut}");
    }
}

#[test]
fn a_glide_turns_round_without_a_jump() {
    let mut host = host();
    host.automate(1, GAIN, 3.5);
    host.automate(7, GAIN, 0.0);
    assert_eq!(host.process(&[&[1.0; 9]])[0][5..], [2.25, 2.5, 2.25, 2.0]);
}

#[test]
fn values_are_held_to_their_range() {
    let mut host = host();
    for (given, held) in [(9.0, 4.0), (f32::NEG_INFINITY, 0.0), (f32::NAN, 1.0)] {
        host.set(GAIN, given);
        assert_eq!(host.host().get(GAIN), held);
    }
}

#[test]
fn bypass_fades_to_the_input() {
    let mut host = host();
    host.set(GAIN, 0.0);
    host.automate(2, BYPASS, true);
    host.automate(9, BYPASS, false);
    let expected = [0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 5.0, 5.0, 4.0, 3.0, 2.0, 1.0, 0.0, 0.0];
    assert_eq!(host.process(&[&[5.0; 15]])[1], expected);
}

#[test]
fn no_note_hangs_across_the_bypass_switch() {
    let mut host = host();
    host.send(0, on(0, 60));
    host.automate(1, BYPASS, true);
    host.send(2, on(0, 64));
    host.send(3, off(0, 60));
    host.automate(4, BYPASS, false);
    host.send(5, off(0, 64));
    host.render(8);
    let sent = host.sent();
    let notes_on = sent.iter().filter(|(_, message)| matches!(message, Midi::NoteOn { .. }));
    assert!(notes_on.eq(&[(0, on(1, 60)), (2, on(0, 64))]), "{sent:?}");
    assert!(sent.contains(&(3, off(1, 60))) && sent.contains(&(5, off(0, 64))), "{sent:?}");
}

#[test]
fn midi_gets_through_with_no_audio_too_late_or_in_a_flood() {
    let mut host = host();
    host.send(0, Midi::SysEx(&[0xF0, 1, 0xF7]));
    host.render(0);
    assert_eq!(host.sent(), [(0, Midi::SysEx(&[0xF0, 1, 0xF7]))]);

    host.send(99, on(0, 1));
    host.render(4);
    assert_eq!(host.sent(), [(3, on(1, 1))]);

    (0..5000)
        .for_each(|_| host.send(1, Midi::Controller { channel: 0, controller: LET_GO, value: 0 }));
    host.send(1, on(0, 2));
    host.render(4);
    assert_eq!(host.sent(), [(1, on(1, 2))]);
}

#[test]
fn every_short_message_comes_back_as_the_same_bytes() {
    for status in 0x80..=0xFF {
        let second = if (0xC0..0xE0).contains(&status) { 0 } else { 127 };
        let bytes = [status, 5, second];
        assert_eq!(Midi::from_bytes(bytes).unwrap().to_bytes(), Some(bytes));
    }
    assert_eq!(Midi::from_bytes([0xE0, 0, 64]), Some(Midi::PitchBend { channel: 0, bend: 0 }));
    assert_eq!(Midi::from_bytes([0x92, 60, 0]), Some(off(2, 60)));
}

#[test]
fn a_mono_input_fills_the_main_bus_and_a_side_chain_stays_apart() {
    let mut host = TestHost::<Probe>::with_layout(1000.0, &DESCRIPTOR.layouts[1]);
    host.set(GAIN, 2.0);
    assert_eq!(host.process(&[&[1.0], &[7.0]]), [[2.0], [2.0], [7.0]]);
}

#[test]
fn the_song_moves_on_within_a_buffer() {
    let mut host = host();
    host.transport.playing = true;
    (host.transport.tempo, host.transport.beats) = (Some(120.0), Some(8.0));
    host.set(MODE, SHOW_BEATS);
    host.send(250, on(0, 0));
    assert_eq!(host.render(251)[0][249..], [8.0, 8.5]);
}

/// Moves half of the main bus's left channel to the second bus, then swaps the main bus's sides.
struct Router;

impl Described for Router {
    const DESCRIPTOR: &'static Descriptor = &DESCRIPTOR;
}

impl Plugin for Router {
    type Sample = f32;
    type State = ();

    fn new(_: &Setup) -> Self {
        Self
    }

    fn process(&mut self, block: &mut Block) {
        let [sends, main, missing] = block.buses([1, 0, 7]);
        assert_eq!(missing.len(), 0);
        drop(missing);
        for (send, main) in sends.zip(main) {
            main.iter_mut().for_each(|sample| *sample /= 2.0);
            send.copy_from_slice(main);
        }
        let key = block.side_inputs()[0];
        block.for_each_frame(|frame, samples| {
            samples.swap(0, 1);
            samples[0] += key[frame];
        });
    }
}

#[test]
fn two_buses_can_be_borrowed_at_once_and_the_main_one_walked_by_frame() {
    let mut host = TestHost::<Router>::with_layout(1000.0, &DESCRIPTOR.layouts[1]);
    assert_eq!(host.process(&[&[2.0, 4.0], &[10.0, 20.0]]), [[12.0, 24.0], [1.0, 2.0], [1.0, 2.0]]);
}
