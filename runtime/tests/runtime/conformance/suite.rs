// What every adapter must do alike. A [`Rig`] is a host for one format, and
// [`conformance_tests!`] runs each test here in it.

use std::cell::Cell;
use std::hint::black_box;
use std::sync::atomic::Ordering::SeqCst;
use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize};
use std::thread;
use std::time::{Duration, Instant};

use super::heap_uses;
use super::runtime::saved::Saved;
use super::runtime::*;

/// Each parameter's ID is its index, and its values go from 0 to `RANGE`.
pub const BYPASS: usize = 0;
pub const GAIN: usize = 1;
pub const LATENCY: usize = 2;
pub const TAIL: usize = 3;
pub const RANGE: [f64; 4] = [1.0, 4.0, 128.0, 128.0];

/// Keys that make the plug-in do something, and are not passed on.
const PANIC: u8 = 0;
const EDIT_GAIN: u8 = 1;
const REFRESH: u8 = 2;
const SHOW_RATE: u8 = 3;
const SHOW_MAX_FRAMES: u8 = 4;
const SHOW_DENORMAL: u8 = 5;

/// Multiplies by a gain, and by a level from its state that it reads only when it is made.
pub struct Subject {
    level: f32,
    latency: i32,
    tail: i32,
    sample_rate: f32,
    max_frames: usize,
}

/// One less than the level.
#[derive(Default)]
pub struct Level(AtomicU8);

impl State for Level {
    fn save(&self) -> Vec<u8> {
        vec![self.0.load(SeqCst)]
    }

    fn load(&self, bytes: &[u8], host: &Host) -> bool {
        let &[level] = bytes else { return false };
        self.0.store(level, SeqCst);
        host.request_restart();
        true
    }
}

impl Described for Subject {
    const DESCRIPTOR: &'static Descriptor = &{
        const STEREO: &[Bus] = &[Bus { name: "Main", speakers: Speakers::Stereo }];
        const fn parameter(index: usize, default: f64) -> Parameter {
            let scale = Scale::Linear(0.0, RANGE[index]);
            Parameter {
                id: index as u32,
                scale,
                default,
                smoothing_seconds: 0.0,
                ..Parameter::EMPTY
            }
        }
        Descriptor {
            name: "Subject",
            clap_id: "com.example.Subj",
            layouts: &[Layout { inputs: STEREO, outputs: STEREO }],
            midi_in: true,
            midi_out: true,
            parameters: &[
                Parameter {
                    scale: Scale::Toggle("Off", "On"),
                    bypass: true,
                    ..parameter(BYPASS, 0.0)
                },
                parameter(GAIN, 1.0),
                parameter(LATENCY, 0.0),
                parameter(TAIL, 8.0),
            ],
            ..Descriptor::EMPTY
        }
    };
}

impl Plugin for Subject {
    type Sample = f32;
    type State = Level;

    fn new(setup: &Setup<Level>) -> Self {
        Self {
            level: f32::from(setup.state.0.load(SeqCst)) + 1.0,
            latency: setup.host.get(Param::at(LATENCY)),
            tail: setup.host.get(Param::at(TAIL)),
            sample_rate: setup.sample_rate,
            max_frames: setup.max_frames,
        }
    }

    fn process(&mut self, block: &mut Block) {
        self.tail = block.get(Param::at(TAIL));
        if block.get::<i32>(Param::at(LATENCY)) != self.latency {
            block.host().request_restart();
        }
        let gain = self.level * block.get::<f32>(Param::at(GAIN));
        block.for_each_frame(|_, frame| frame.iter_mut().for_each(|sample| *sample *= gain));
        for message in block.midi() {
            let mut show = |value| block.channels().for_each(|channel| channel.fill(value));
            match message {
                Midi::NoteOn { key: PANIC, .. } => panic!("as it was told to"),
                Midi::NoteOn { key: EDIT_GAIN, .. } => block.host().edit(Param::at(GAIN), 3.0_f32),
                Midi::NoteOn { key: REFRESH, .. } => block.host().request_refresh(),
                Midi::NoteOn { key: SHOW_RATE, .. } => show(self.sample_rate),
                Midi::NoteOn { key: SHOW_MAX_FRAMES, .. } => show(self.max_frames as f32),
                Midi::NoteOn { key: SHOW_DENORMAL, .. } => show(denormal()),
                _ => _ = block.send(0, message),
            }
        }
    }

    fn latency(&self) -> u32 {
        self.latency as u32
    }

    fn tail(&self) -> Tail {
        Tail::Frames(self.tail as u32)
    }
}

fn denormal() -> f32 {
    black_box(black_box(f32::MIN_POSITIVE) * black_box(0.5))
}

#[derive(Clone, Copy)]
pub enum Input {
    /// A parameter's index and value.
    Set(usize, f64),
    Midi([u8; 3]),
}

pub type Sent = Vec<(usize, [u8; 3])>;

/// What a host has been told.
#[derive(Default)]
pub struct Heard {
    /// The latency that the host believes in.
    pub latency: AtomicUsize,
    pub refreshes: AtomicUsize,
    /// The last value that the plug-in gave to the gain.
    pub edited_gain: AtomicUsize,
    /// Calls from inside `process` that the format allows only on the main thread.
    pub misplaced: AtomicUsize,
}

thread_local!(static IS_PROCESSING: Cell<bool> = const { Cell::new(false) });

impl Heard {
    pub fn note_main_thread_call(&self) {
        self.misplaced.fetch_add(IS_PROCESSING.get().into(), SeqCst);
    }
}

/// A host with one [`Subject`]. Only `process` is for the audio thread, and it must not allocate.
pub trait Rig: Sync + Sized {
    /// Whether the format gives a time to each change of a parameter.
    const HAS_TIMED_CHANGES: bool = true;

    fn new() -> Self;
    fn activate(&self, sample_rate: f64, max_frames: usize);
    fn deactivate(&self);
    /// Processes in place.
    fn process(&self, audio: [&mut [f32]; 2], inputs: &[(usize, Input)], sent: &mut Sent);
    /// One turn of the host's main loop.
    fn idle(&self);
    fn save(&self) -> Vec<u8>;
    fn load(&self, state: &[u8]) -> bool;
    fn tail(&self) -> usize;
    fn heard(&self) -> &Heard;
}

fn start<R: Rig>() -> R {
    let rig = R::new();
    rig.activate(1000.0, 16);
    rig
}

/// Processes ones, and returns the left channel.
fn play_into<const N: usize>(
    rig: &impl Rig,
    inputs: &[(usize, Input)],
    sent: &mut Sent,
) -> [f32; N] {
    let (mut left, mut right) = ([1.0; N], [1.0; N]);
    sent.clear();
    IS_PROCESSING.set(true);
    rig.process([&mut left, &mut right], inputs, sent);
    IS_PROCESSING.set(false);
    left
}

fn play<const N: usize>(rig: &impl Rig, inputs: &[(usize, Input)]) -> [f32; N] {
    play_into(rig, inputs, &mut Sent::new())
}

fn sent_for(rig: &impl Rig, inputs: &[(usize, Input)]) -> Sent {
    let mut sent = Sent::new();
    play_into::<200>(rig, inputs, &mut sent);
    sent
}

fn key(key: u8) -> (usize, Input) {
    (0, Input::Midi([0x90, key, 100]))
}

fn state(level: u8, gain: f64) -> Vec<u8> {
    let mut saved = Saved::default();
    (saved.values, saved.data) = (vec![(GAIN as u32, gain)], vec![level - 1]);
    saved.to_bytes()
}

/// Runs the host's loop until something holds. Another thread may have to get there first.
fn settle(rig: &impl Rig, mut holds: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(30);
    loop {
        rig.idle();
        if holds() {
            return;
        }
        assert!(Instant::now() < deadline, "it never came about");
        thread::sleep(Duration::from_millis(1));
    }
}

pub fn state_loads_before_activation_and_is_saved_alike<R: Rig>() {
    let rig = R::new();
    assert!(rig.load(&state(3, 0.5)));
    rig.activate(1000.0, 16);
    assert_eq!(play(&rig, &[]), [1.5]);
    let saved = Saved::read(&rig.save()[..]).unwrap();
    assert_eq!((saved.values, saved.data), (vec![(0, 0.0), (1, 0.5), (2, 0.0), (3, 8.0)], vec![2]));
}

pub fn state_that_is_loaded_while_active_is_heard<R: Rig>() {
    let rig = start::<R>();
    assert_eq!(play(&rig, &[]), [1.0]);
    assert!(rig.load(&state(3, 0.5)));
    settle(&rig, || play(&rig, &[]) == [1.5]);
}

pub fn bad_state_changes_nothing<R: Rig>() {
    let rig = start::<R>();
    let (before, whole) = (rig.save(), state(3, 0.5));
    for bad in [&whole[..whole.len() - 1], b"<?xml version", &Saved::default().to_bytes()] {
        assert!(!rig.load(bad));
    }
    assert_eq!((rig.save(), play(&rig, &[])), (before, [1.0]));
}

pub fn a_restart_from_the_audio_thread_brings_the_new_latency<R: Rig>() {
    let rig = start::<R>();
    play::<1>(&rig, &[(0, Input::Set(LATENCY, 4.0))]);
    settle(&rig, || rig.heard().latency.load(SeqCst) == 4);
    // The bypass shows which latency the running plug-in has.
    assert_eq!(play(&rig, &[(0, Input::Set(BYPASS, 1.0))]), [0.0, 0.0, 0.0, 0.0, 1.0, 1.0]);
    assert_eq!(rig.heard().misplaced.load(SeqCst), 0);
}

pub fn edits_and_refreshes_reach_the_host<R: Rig>() {
    let rig = start::<R>();
    play::<1>(&rig, &[key(EDIT_GAIN), key(REFRESH)]);
    let heard = rig.heard();
    settle(&rig, || heard.edited_gain.load(SeqCst) == 3 && heard.refreshes.load(SeqCst) == 1);
    assert_eq!((play(&rig, &[]), heard.misplaced.load(SeqCst)), ([3.0], 0));
}

pub fn a_tail_that_follows_a_parameter_causes_no_restart<R: Rig>() {
    let rig = start::<R>();
    sent_for(&rig, &[key(60)]);
    for tail in [16, 32, 64] {
        // A restart would end the note.
        assert_eq!(sent_for(&rig, &[(0, Input::Set(TAIL, tail as f64))]), []);
        rig.idle();
        assert_eq!(rig.tail(), tail);
    }
    assert_eq!(rig.heard().misplaced.load(SeqCst), 0);
}

pub fn every_change_lands_on_its_frame<R: Rig>() {
    let changes = [(1, 2.0), (2, 0.5), (4, 4.0)].map(|(at, gain)| (at, Input::Set(GAIN, gain)));
    let expected = if R::HAS_TIMED_CHANGES { [1.0, 2.0, 0.5, 0.5, 4.0] } else { [4.0; 5] };
    assert_eq!(play(&start::<R>(), &changes), expected);
}

pub fn every_kind_of_message_and_controller_value_arrives_exact<R: Rig>() {
    let others = [[0x93, 60, 1], [0xA3, 60, 77], [0x83, 60, 127], [0xD2, 64, 0], [0xC9, 127, 0]];
    let bends = [[0xE0, 0, 0], [0xE0, 0, 64], [0xE0, 1, 64], [0xEF, 127, 127]];
    let messages = (0..128).map(|value| [0xB1, 64, value]).chain(others).chain(bends);
    let expected: Sent = messages.enumerate().collect();
    let inputs: Vec<_> = expected.iter().map(|&(at, bytes)| (at, Input::Midi(bytes))).collect();
    assert_eq!(sent_for(&start::<R>(), &inputs), expected);
}

pub fn a_held_note_ends_when_the_plug_in_is_reactivated_restarted_or_fails<R: Rig>() {
    let note_off = [(0, [0x80, 60, 0])];
    let rig = start::<R>();
    for sample_rate in [1000.0, 2000.0] {
        sent_for(&rig, &[key(60)]);
        rig.deactivate();
        rig.activate(sample_rate, 16);
        assert_eq!([sent_for(&rig, &[]), sent_for(&rig, &[])], [&note_off[..], &[]]);
    }
    sent_for(&rig, &[key(60)]);
    rig.load(&state(2, 1.0));
    settle(&rig, || sent_for(&rig, &[]) == note_off);
    sent_for(&rig, &[key(60), key(PANIC)]);
    assert_eq!(sent_for(&rig, &[]), note_off);
}

pub fn an_activation_brings_its_rate_and_a_huge_block_size_is_capped<R: Rig>() {
    let rig = start::<R>();
    rig.deactivate();
    rig.activate(96000.0, 1 << 17);
    assert_eq!(play(&rig, &[key(SHOW_RATE)]), [96000.0]);
    assert_eq!(play(&rig, &[key(SHOW_MAX_FRAMES)]), [65536.0]);
    let (mut left, mut right) = (vec![1.0; 1 << 17], vec![1.0; 1 << 17]);
    rig.process([&mut left, &mut right], &[(0, Input::Set(GAIN, 2.0))], &mut Sent::new());
    assert!(left.iter().all(|&sample| sample == 2.0));
}

pub fn denormals_are_flushed_for_the_plug_in_alone<R: Rig>() {
    assert_eq!(play(&start::<R>(), &[key(SHOW_DENORMAL)]).map(f32::to_bits), [0]);
    assert_eq!(denormal().to_bits(), 1 << 22);
}

unsafe extern "C" {
    fn plugwright_panics(message: *mut u8, room: usize) -> u32;
}

pub fn a_panic_is_counted_and_gives_silence_until_the_next_activation<R: Rig>() {
    let rig = start::<R>();
    let before = unsafe { plugwright_panics(std::ptr::null_mut(), 0) };
    assert_eq!([play(&rig, &[key(PANIC)]), play(&rig, &[])], [[0.0]; 2]);
    let mut message = [0xFF; 5];
    assert!(unsafe { plugwright_panics(message.as_mut_ptr(), 4) } > before);
    assert!(message[..3].is_ascii() && message[3..] == [0, 0xFF], "{message:?}");
    rig.deactivate();
    rig.activate(1000.0, 16);
    assert_eq!(play(&rig, &[]), [1.0]);
}

pub fn the_audio_thread_allocates_nothing<R: Rig>() {
    let notes = (0..10_000).map(|count| {
        let status = if count % 4 == 3 { 0x80 } else { 0x90 } | (count % 16) as u8;
        (count / 50, Input::Midi([status, 10 + (count % 100) as u8, 100]))
    });
    let mut inputs = vec![key(EDIT_GAIN), key(REFRESH), (0, Input::Set(LATENCY, 4.0))];
    inputs
        .extend(notes.chain([(199, Input::Set(BYPASS, 1.0)), (199, Input::Midi([0xB0, 123, 0]))]));
    let (rig, mut sent) = (start::<R>(), Sent::with_capacity(20_000));
    assert_eq!(heap_uses(|| _ = play_into::<200>(&rig, &inputs, &mut sent)), 0);
    assert!(sent.len() > 3000, "only {} messages came out", sent.len());
    // The change to a new plug-in happens in this buffer.
    settle(&rig, || rig.heard().latency.load(SeqCst) == 4);
    assert_eq!(heap_uses(|| _ = play_into::<200>(&rig, &inputs, &mut sent)), 0);
}

pub fn the_main_and_audio_threads_run_at_once<R: Rig>() {
    let (rig, buffers, is_done) = (start::<R>(), AtomicUsize::new(0), AtomicBool::new(false));
    thread::scope(|scope| {
        let audio = scope.spawn(|| {
            let mut sent = Sent::with_capacity(100);
            let inputs =
                [(0, Input::Set(TAIL, 16.0)), key(REFRESH), (3, Input::Midi([0xB0, 7, 9]))];
            while !is_done.load(SeqCst) {
                let mut output = [0.0; 8];
                assert_eq!(heap_uses(|| output = play_into(&rig, &inputs, &mut sent)), 0);
                // No buffer is lost, or has two levels, and no message is lost either.
                assert!(output[0] >= 1.0 && output == [output[0]; 8], "{output:?}");
                assert_eq!(sent, [(3, [0xB0, 7, 9])]);
                buffers.fetch_add(1, SeqCst);
                thread::yield_now();
            }
        });
        let main = scope.spawn(|| {
            for level in 1..=200 {
                let before = buffers.load(SeqCst);
                assert!(rig.load(&state(level, 1.0)));
                rig.idle();
                assert!([8, 16].contains(&rig.tail()));
                assert_eq!(Saved::read(&rig.save()[..]).unwrap().data, [level - 1]);
                while level % 10 == 0 && buffers.load(SeqCst) == before && !is_done.load(SeqCst) {
                    thread::yield_now();
                }
            }
        });
        while !main.is_finished() && !audio.is_finished() {
            thread::sleep(Duration::from_millis(1));
        }
        is_done.store(true, SeqCst);
    });
    settle(&rig, || play(&rig, &[]) == [200.0]);
    assert_eq!(rig.heard().misplaced.load(SeqCst), 0);
}

macro_rules! conformance_tests {
    ($rig:ty) => {
        suite::conformance_tests!($rig:
            state_loads_before_activation_and_is_saved_alike
            state_that_is_loaded_while_active_is_heard
            bad_state_changes_nothing
            a_restart_from_the_audio_thread_brings_the_new_latency
            edits_and_refreshes_reach_the_host
            a_tail_that_follows_a_parameter_causes_no_restart
            every_change_lands_on_its_frame
            every_kind_of_message_and_controller_value_arrives_exact
            a_held_note_ends_when_the_plug_in_is_reactivated_restarted_or_fails
            an_activation_brings_its_rate_and_a_huge_block_size_is_capped
            denormals_are_flushed_for_the_plug_in_alone
            a_panic_is_counted_and_gives_silence_until_the_next_activation
            the_audio_thread_allocates_nothing
            the_main_and_audio_threads_run_at_once
        );
    };
    ($rig:ty: $($test:ident)*) => {
        $(
            #[test]
            fn $test() {
                suite::$test::<$rig>();
            }
        )*
    };
}
pub(crate) use conformance_tests;
