//! Buses, as VST2's pins and speaker arrangements.

use std::ffi::c_char;
use std::ptr;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::abi::{Call, c_array, opcode};
use super::effect::Effect;
use crate::adapters::lock;
use crate::layout::channels_in;
use crate::{Bus, Layout, Plugin, Speakers};

const PIN_IS_ACTIVE: i32 = 1;
const PIN_IS_STEREO: i32 = 1 << 1;
const PIN_USES_SPEAKER: i32 = 1 << 2;

const USER_DEFINED: i32 = -2;
const EMPTY: i32 = -1;

/// A speaker's code and name.
type Speaker = (i32, &'static str);
const UNPLACED: Speaker = (i32::MAX, "");
const SEVEN_ONE: &[Speaker] =
    &[(1, "L"), (2, "R"), (3, "C"), (4, "Lfe"), (5, "Ls"), (6, "Rs"), (10, "Sl"), (11, "Sr")];

/// An arrangement's code, and its speakers.
fn describe(speakers: Speakers) -> (i32, &'static [Speaker]) {
    match speakers {
        Speakers::Mono => (0, &[(0, "M")]),
        Speakers::Stereo => (1, &SEVEN_ONE[..2]),
        Speakers::Quad => (11, &[(1, "L"), (2, "R"), (5, "Ls"), (6, "Rs")]),
        Speakers::Surround51 => (15, &SEVEN_ONE[..6]),
        Speakers::Surround71 => (23, SEVEN_ONE),
        Speakers::Discrete(_) => (USER_DEFINED, &[]),
    }
}

/// VST2 has one arrangement for each side, so several buses make one that has no name.
fn describe_side(buses: &[Bus]) -> (i32, &'static [Speaker]) {
    match buses {
        [] => (EMPTY, &[]),
        [only] => describe(only.speakers),
        _ => (USER_DEFINED, &[]),
    }
}

/// How many inputs and outputs the host is sure to pass. No more are read, whatever the layout.
pub(super) struct Pins([AtomicUsize; 2]);

impl Pins {
    pub(super) fn of(layout: &Layout) -> Self {
        Self(counts(layout).map(AtomicUsize::new))
    }

    #[inline]
    pub(super) fn get(&self) -> (usize, usize) {
        (self.0[0].load(Relaxed), self.0[1].load(Relaxed))
    }

    /// The host has this layout's pins.
    pub(super) fn trust(&self, layout: &Layout) {
        self.0.iter().zip(counts(layout)).for_each(|(pins, count)| pins.store(count, Relaxed));
    }

    /// The host has either this layout's pins, or those that it had.
    pub(super) fn doubt(&self, layout: &Layout) {
        self.0
            .iter()
            .zip(counts(layout))
            .for_each(|(pins, count)| _ = pins.fetch_min(count, Relaxed));
    }
}

fn counts(layout: &Layout) -> [usize; 2] {
    [layout.input_channels(), layout.output_channels()]
}

#[repr(C)]
struct PinProperties {
    label: [c_char; 64],
    flags: i32,
    arrangement: i32,
    short_label: [c_char; 8],
    reserved: [u8; 48],
}

/// A speaker arrangement as words, since its length varies: its code, its count of channels, then
/// 28 words for each speaker, of which there are never fewer than 8.
#[derive(Default)]
pub(super) struct Arrangement(Vec<i32>);

impl Arrangement {
    fn new(buses: &[Bus]) -> Self {
        let ((code, speakers), channels) = (describe_side(buses), channels_in(buses));
        let mut words = vec![code, channels as i32];
        for channel in 0..channels.max(8) {
            let (code, name) = speakers.get(channel).copied().unwrap_or(UNPLACED);
            // Four words of position, 16 of name, the code, and 7 that are reserved.
            let mut speaker = [0; 28];
            speaker[4] = i32::from_ne_bytes(c_array(name).map(|byte| byte as u8));
            speaker[20] = code;
            words.extend(speaker);
        }
        Self(words)
    }
}

impl<P: Plugin> Effect<P> {
    /// # Safety
    ///
    /// Here and below, the call's pointers are null or are what its opcode specifies.
    pub(super) unsafe fn pin_properties(&self, call: Call) -> Option<isize> {
        let Layout { inputs, outputs } = *lock(&self.settings).layout;
        let buses = if call.opcode == opcode::GET_INPUT_PROPERTIES { inputs } else { outputs };
        let mut pins =
            buses.iter().flat_map(|bus| (0..bus.speakers.count()).map(move |n| (bus, n)));
        let (bus, channel) = pins.nth(call.index.try_into().ok()?)?;
        // SAFETY: as the caller promises.
        unsafe { call.fill(pin(bus, channel)) }
    }

    pub(super) unsafe fn arrangements(&self, call: Call) -> Option<isize> {
        let layout = lock(&self.settings).layout;
        let lent = &mut lock(&self.lent).arrangements;
        *lent = [layout.inputs, layout.outputs].map(Arrangement::new);
        let [inputs, outputs] = lent.each_mut().map(|arrangement| arrangement.0.as_mut_ptr());
        // SAFETY: as the caller promises.
        unsafe { input_side(call).fill(inputs).and(call.fill(outputs)) }
    }

    /// Takes the layout with the same arrangements, or else one with as many channels. While buffers
    /// are coming it refuses another, since the next may still have the old pins.
    pub(super) unsafe fn set_arrangements(&self, call: Call) -> Option<isize> {
        // SAFETY: an arrangement starts with its code and its count.
        let wanted = unsafe { [input_side(call).read::<[i32; 2]>(), call.read()] };
        let [[input_code, inputs], [output_code, outputs]] =
            wanted.map(|side| side.unwrap_or([EMPTY, 0]));
        let fitting = P::LAYOUTS
            .iter()
            .filter(|layout| counts(layout) == [inputs as usize, outputs as usize]);
        let layout = fitting.min_by_key(|layout| {
            [layout.inputs, layout.outputs].map(|side| describe_side(side).0)
                != [input_code, output_code]
        })?;
        if lock(&self.settings).layout != layout {
            if self.is_resumed.load(Relaxed) && self.is_streaming.load(Relaxed) {
                return None;
            }
            // At once, because some hosts process without resuming.
            self.pins.doubt(layout);
            self.set_layout(layout);
            self.pins.trust(layout);
        }
        Some(1)
    }
}

/// The input's arrangement comes as an address in the call's value.
fn input_side(call: Call) -> Call {
    Call { pointer: ptr::with_exposed_provenance_mut(call.value as usize), ..call }
}

fn pin(bus: &Bus, channel: usize) -> PinProperties {
    let (arrangement, speakers) = describe(bus.speakers);
    let name = speakers.get(channel).map_or_else(|| (channel + 1).to_string(), |s| s.1.to_owned());
    let starts_pair = matches!(name.as_str(), "L" | "Ls" | "Sl");
    let when = |condition: bool, flag: i32| if condition { flag } else { 0 };
    PinProperties {
        label: c_array(&format!("{} {name}", bus.name)),
        flags: PIN_IS_ACTIVE
            | when(starts_pair, PIN_IS_STEREO)
            | when(!speakers.is_empty(), PIN_USES_SPEAKER),
        arrangement,
        short_label: c_array(&format!("{:.3} {name}", bus.name)),
        reserved: [0; 48],
    }
}
