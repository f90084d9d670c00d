use super::*;
use crate::adapters::cakewalk::Selection;
use crate::adapters::lifecycle::Instance;
use crate::{Block, Described, Descriptor, Layout};

/// Sends everything on, with notes an octave up and 100 frames late.
struct Octave(Vec<(usize, [u8; 3])>);

impl Described for Octave {
    const DESCRIPTOR: &Descriptor =
        &Descriptor { midi_in: true, midi_out: true, ..Descriptor::EMPTY };
}

impl Plugin for Octave {
    type Sample = f32;
    type State = ();

    fn new(_: &Setup) -> Self {
        Self(Vec::new())
    }

    fn process(&mut self, block: &mut Block) {
        self.0.extend(block.midi().filter_map(Midi::to_bytes).map(|bytes| match bytes {
            [status @ 0x80..0xA0, key, velocity] => (100, [status, key + 12, velocity]),
            _ => (0, bytes),
        }));
        let frames = block.frames();
        for (frame, bytes) in self.0.extract_if(.., |(frame, _)| *frame < frames.max(1)) {
            block.send(frame, Midi::from_bytes(bytes).unwrap());
        }
        self.0.iter_mut().for_each(|(frame, _)| *frame -= frames);
    }

    fn tail(&self) -> Tail {
        Tail::Frames(100)
    }
}

fn bridge() -> Bridge<Octave> {
    Bridge::new(&Instance::<Octave>::new().setup(settings(&Layout::NONE)))
}

fn event(tick: i32, message: Message<'static>) -> Event<'static> {
    Event { tick, port: 3, channel: 1, message }
}

fn note(tick: i32, key: u8, ticks: u32) -> Event<'static> {
    event(tick, Message::Note { key, velocity: 90, release_velocity: 20, ticks })
}

/// Checks that `work` sends exactly these events.
#[track_caller]
fn sends(song: &dyn Song, expected: &[Event], work: impl FnOnce(&mut Output)) {
    let mut sent = Vec::new();
    work(&mut Output::new(song, &mut |event| {
        sent.push(format!("{event:?}"));
        true
    }));
    assert_eq!(sent, Vec::from_iter(expected.iter().map(|event| format!("{event:?}"))));
}

#[test]
fn a_note_within_a_span_stays_one_event() {
    let lyric = event(9, Message::Lyric("la".into()));
    let pedal = event(500, Message::Controller { controller: 64, value: 127 });
    sends(&(), &[lyric, note(14, 72, 333), pedal], |output| {
        let mut bridge = bridge();
        bridge.start(0, output);
        [lyric, note(10, 60, 333), pedal].into_iter().for_each(|event| bridge.event(event, output));
        bridge.span(0..=959, output);
    });
}

#[test]
fn a_longer_note_goes_in_halves_and_is_ended_by_a_loop() {
    let mut bridge = bridge();
    sends(&(), &[event(14, Message::Short([0x91, 72, 90]))], |output| {
        bridge.event(note(10, 60, 5000), output);
        bridge.span(0..=959, output);
    });
    sends(&(), &[event(899, Message::Short([0x81, 72, 64]))], |output| {
        bridge.repeat(0, 900, output)
    });
    sends(&(), &[], |output| bridge.span(0..=9599, output));
}

#[test]
fn a_long_rest_is_skipped_and_the_next_note_is_on_time() {
    sends(&(), &[note(2_000_000_004, 72, 10)], |output| {
        let mut bridge = bridge();
        bridge.start(0, output);
        bridge.event(note(2_000_000_000, 60, 10), output);
        bridge.span(0..=i32::MAX, output);
    });
}

#[test]
fn an_offline_edit_gives_whole_notes() {
    struct Offline;
    impl Song for Offline {
        fn selection(&self) -> Option<Selection> {
            Some(Selection {
                from: 0,
                through: 959,
                first_start: 10,
                last_start: 10,
                last_end: 5010,
            })
        }
    }
    sends(&Offline, &[note(14, 72, 5000)], |output| {
        let mut bridge = bridge();
        bridge.event(note(10, 60, 5000), output);
        bridge.span(0..=959, output);
    });
}

#[test]
fn the_pulse_runs_until_the_tail_has_passed() {
    let (mut bridge, mut sent) = (bridge(), Vec::new());
    let mut sink = |tick, message: Midi| {
        sent.push((tick, message.to_bytes().unwrap()));
        true
    };
    let mut output = LiveOutput::new(&(), 1000, &mut sink);
    bridge.input(Midi::NoteOn { channel: 0, key: 60, velocity: 9 }, &mut output);
    bridge.input(Midi::NoteOff { channel: 0, key: 60, velocity: 0 }, &mut output);
    bridge.pulse(10, &mut output);
    assert_eq!(output.wants_pulse, Some(true));
    bridge.pulse(10, &mut output);
    assert_eq!(output.wants_pulse, Some(false));
    assert_eq!(sent, [(1004, [0x90, 72, 9]), (1004, [0x80, 72, 0])]);
}
