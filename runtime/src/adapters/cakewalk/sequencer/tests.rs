use super::*;
use crate::adapters::cakewalk::TrackChange;

const ON: u8 = 0x90;
const OFF: u8 = 0x80;

fn event(message: Message) -> Event {
    Event { tick: 0, port: 0, channel: 0, message }
}

fn note(key: u8) -> Event<'static> {
    event(Message::Note { key, velocity: 100, release_velocity: 30, ticks: 0 })
}

fn started(position: i64) -> Sequencer {
    let mut sequencer = Sequencer::new();
    sequencer.start(position);
    sequencer
}

fn play(sequencer: &mut Sequencer, length: i64) -> Vec<(i64, [u8; 3])> {
    let mut heard = Vec::new();
    sequencer.advance(length, |time, message| heard.push((time, message.to_bytes().unwrap())));
    heard
}

fn mute(set: u8, clear: u8) -> Notice {
    Notice::Change(TrackChange::Mute { set, clear })
}

#[test]
fn a_note_begins_and_ends_on_its_own_frames() {
    let mut sequencer = started(1000);
    sequencer.stream(1, 1070..1128, note(60));
    assert_eq!(play(&mut sequencer, 64), []);
    assert_eq!(play(&mut sequencer, 64), [(6, [ON, 60, 100])]);
    assert_eq!(play(&mut sequencer, 64), [(0, [OFF, 60, 30])]);
    assert_eq!(sequencer.position(), Some(1192));
    assert!(sequencer.is_idle());
}

#[test]
fn a_loop_plays_each_note_once_a_pass_whatever_the_buffer() {
    for buffer in [1, 7, 10, 64, 1000] {
        let mut sequencer = started(100);
        for _ in 0..20 {
            sequencer.stream(1, 103..105, note(60));
            sequencer.stream(1, 110..112, note(61));
            sequencer.stream(2, 140..142, note(62));
            sequencer.repeat(100, 110);
        }
        let mut starts = Vec::new();
        for first in (0..1000).step_by(buffer) {
            let heard = play(&mut sequencer, buffer as i64).into_iter();
            starts.extend(
                heard
                    .filter(|(_, bytes)| bytes[0] == ON)
                    .map(|(time, bytes)| (first + time, bytes[1])),
            );
        }
        assert_eq!(starts, Vec::from_iter((0..20).map(|pass| (pass * 10 + 3, 60))), "{buffer}");
    }
}

#[test]
fn the_position_goes_back_when_the_loop_is_heard() {
    let mut sequencer = started(100);
    sequencer.repeat(100, 150);
    play(&mut sequencer, 40);
    assert_eq!(sequencer.position(), Some(140));
    play(&mut sequencer, 40);
    assert_eq!(sequencer.position(), Some(130));
}

#[test]
fn a_note_that_outlasts_the_loop_does_not_cut_the_next() {
    let mut sequencer = started(0);
    sequencer.stream(1, 0..15, note(60));
    sequencer.repeat(0, 10);
    sequencer.stream(1, 0..15, note(60));
    let on = [ON, 60, 100];
    assert_eq!(
        play(&mut sequencer, 64),
        [(0, on), (10, [OFF, 60, 64]), (10, on), (25, [OFF, 60, 30])]
    );
}

#[test]
fn changes_apply_to_what_is_already_waiting() {
    let mut sequencer = started(0);
    sequencer.stream(1, 0..100, note(60));
    sequencer.stream(2, 0..100, note(20));
    sequencer.notify(1, Notice::Change(TrackChange::KeyOffset(12)));
    sequencer.notify(1, Notice::Change(TrackChange::KeyTrim(-1)));
    sequencer.notify(1, Notice::Change(TrackChange::VelocityOffset(-128)));
    sequencer.notify(1, Notice::Channel(Some(9)));
    assert_eq!(play(&mut sequencer, 64), [(0, [ON + 9, 71, 1]), (0, [ON, 20, 100])]);
    sequencer.notify(1, Notice::Change(TrackChange::KeyOffset(0)));
    assert_eq!(play(&mut sequencer, 64), [(36, [OFF + 9, 71, 30]), (36, [OFF, 20, 30])]);
}

#[test]
fn a_track_is_silent_until_every_reason_is_cleared() {
    let mut sequencer = started(0);
    (0..4).for_each(|step| sequencer.stream(1, step * 10..1000, note(step as u8)));
    assert_eq!(play(&mut sequencer, 10), [(0, [ON, 0, 100])]);
    sequencer.notify(1, mute(5, 0));
    assert_eq!(play(&mut sequencer, 10), [(0, [OFF, 0, 64])]);
    sequencer.notify(1, mute(0, 1));
    assert_eq!(play(&mut sequencer, 10), []);
    sequencer.notify(1, mute(0, 4));
    assert_eq!(play(&mut sequencer, 10), [(0, [ON, 3, 100])]);
}

#[test]
fn a_streamed_mute_comes_at_its_time() {
    let mut sequencer = started(0);
    sequencer.stream(1, 0..50, note(60));
    let change = TrackChange::Mute { set: 2, clear: 0 };
    sequencer.stream(0, 20..20, event(Message::Track { track: 1, change }));
    assert_eq!(play(&mut sequencer, 64), [(0, [ON, 60, 100]), (20, [OFF, 60, 64])]);
}

#[test]
fn live_notes_outlast_recording_stopping_and_transposing() {
    let mut sequencer = started(0);
    sequencer.notify(1, mute(8, 0));
    sequencer.stream(1, 0..50, note(50));
    sequencer.stream(2, 0..50, note(40));
    sequencer.stream(2, 30..50, note(41));
    sequencer.play_live(1, 2, Midi::NoteOn { channel: 0, key: 60, velocity: 9 });
    assert_eq!(play(&mut sequencer, 10), [(0, [ON, 40, 100]), (2, [ON, 60, 9])]);
    sequencer.stop();
    assert_eq!(play(&mut sequencer, 64), [(0, [OFF, 40, 64])]);
    sequencer.notify(1, Notice::Change(TrackChange::KeyOffset(5)));
    sequencer.play_live(1, 0, Midi::NoteOff { channel: 0, key: 60, velocity: 3 });
    assert_eq!(play(&mut sequencer, 10), [(0, [OFF, 60, 3])]);
}

#[test]
fn what_is_late_or_has_no_length_still_plays() {
    let mut sequencer = started(100);
    sequencer.stream(1, 0..10, note(60));
    assert_eq!(play(&mut sequencer, 8), [(0, [ON, 60, 100]), (1, [OFF, 60, 30])]);
}

#[test]
fn the_inbox_loses_nothing_while_no_audio_runs() {
    let inbox = Inbox::new();
    assert!(inbox.post(Command::Start(0)));
    assert!(inbox.stream(1, 3..3, event(Message::SysEx(&[0xF0, 1, 0xF7]))));
    assert!((0..15_000).all(|step| inbox.stream(1, step * 2..step * 2 + 1, note(60))));
    let (mut notes, mut sysex) = (0, Vec::new());
    inbox.try_advance(30_000, |time, message| match message {
        Midi::SysEx(bytes) => sysex.push((time, bytes.to_vec())),
        _ => notes += 1,
    });
    assert_eq!((notes, sysex), (30_000, vec![(3, vec![0xF0, 1, 0xF7])]));
}
