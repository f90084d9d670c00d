use std::ffi::c_void;

use vst2_sys::{AEffect, HostCallbackProc};

use super::{MidiCategory, MidiProgram, Progress, VariableIo, Vst2Host, effect};
use crate::{Descriptor, Layout, Plugin};

/// The parts of VST 2.4 that other formats lack. Every method is optional.
///
/// A host may call from any thread, so the methods take `&self`. Those that are given the plug-in
/// never run at the same time as [`Plugin::process`].
#[allow(unused_variables)]
pub trait Extension<P: Plugin>: Send + Sync {
    /// The host has opened the plug-in, and can be asked about itself.
    fn opened(&self, host: &Vst2Host) {}

    /// Runs on the audio thread before each of the host's buffers.
    fn before_process(&self, plugin: &mut P, host: &Vst2Host) {}

    /// Answers a host's "can do" question. `None` leaves it to the runtime.
    fn can_do(&self, ability: &str) -> Option<bool> {
        None
    }

    /// Where hosts list the plug-in. `None` leaves it to the manifest's `kind` and `categories`.
    fn category(&self) -> Option<Category> {
        None
    }

    /// How far a host's controls move the parameter at an index. `None` gives the usual steps.
    fn parameter_steps(&self, index: usize) -> Option<Steps> {
        None
    }

    /// Another of [`Plugin::LAYOUTS`] to change to. This is asked when the host is idle and after
    /// state is loaded, so give each wish once. If the host refuses the new pins, nothing changes.
    fn wanted_layout(&self) -> Option<&'static Layout> {
        None
    }

    /// A call whose meaning one host's maker has defined.
    fn vendor_specific(
        &self,
        host: &Vst2Host,
        index: i32,
        value: isize,
        pointer: *mut c_void,
        float: f32,
    ) -> isize {
        0
    }

    /// Tells the host's pan law, and its gain at the centre. Return whether it will be used.
    fn set_pan_law(&self, law: PanLaw, centre_gain: f32) -> bool {
        false
    }

    /// The host is about to set a program's values, or to choose another.
    fn begin_set_program(&self) {}

    /// It has done so.
    fn end_set_program(&self) {}

    /// Whether to load an `.fxp` or `.fxb` file. With `None`, the ID must be the plug-in's own.
    fn accepts_patch(&self, patch: &PatchInfo) -> Option<bool> {
        None
    }

    /// How many MIDI channels are read, if the plug-in takes MIDI.
    fn midi_inputs(&self) -> u8 {
        16
    }

    /// How many MIDI channels are sent on, if the plug-in sends MIDI.
    fn midi_outputs(&self) -> u8 {
        16
    }

    /// The sounds that program changes select on a channel.
    fn midi_programs(&self, channel: u8) -> Vec<MidiProgram> {
        Vec::new()
    }

    /// The headings that those are listed under.
    fn midi_categories(&self, channel: u8) -> Vec<MidiCategory> {
        Vec::new()
    }

    /// The index in [`midi_programs`](Self::midi_programs) of the sound that a channel plays.
    fn current_midi_program(&self, channel: u8) -> Option<usize> {
        None
    }

    /// A key's name in one MIDI program. `None` leaves it to [`Plugin::KEY_NAMES`].
    fn key_name(&self, channel: u8, program: usize, key: u8) -> Option<String> {
        None
    }

    /// Whether a channel's program or key names have changed since the host last asked.
    fn midi_names_changed(&self, channel: u8) -> bool {
        false
    }

    /// Whether the host may call [`process_variable_io`](Self::process_variable_io).
    fn has_variable_io(&self) -> bool {
        false
    }

    /// Tells how many input frames an offline job has in all.
    fn set_total_frames(&self, plugin: &mut P, frames: usize) {}

    /// Processes offline, writing more or fewer frames than are read.
    fn process_variable_io(&self, plugin: &mut P, io: VariableIo<'_>) -> Progress {
        Progress::default()
    }

    /// Makes the library a shell that holds these plug-ins. The exported plug-in may be among them.
    fn shell(&self) -> &'static [ShellEntry] {
        &[]
    }

    /// The width and height of the plug-in's own window, if it has one.
    fn editor_size(&self) -> Option<(u16, u16)> {
        None
    }

    /// Opens that window inside `parent`, which is an `HWND`, an `NSView` or an X11 window.
    fn open_editor(&self, host: &Vst2Host, parent: *mut c_void) -> bool {
        false
    }

    /// Called many times a second while the window is open, on the thread that opened it.
    fn idle(&self, host: &Vst2Host) {}

    /// Closes the window.
    fn close_editor(&self) {}
}

impl<P: Plugin> Extension<P> for () {}

/// A heading in a host's list of plug-ins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Category {
    /// An effect of no other kind.
    Effect = 1,
    /// A synthesizer or a sampler.
    Instrument = 2,
    /// A meter or a tuner.
    Analysis = 3,
    /// Dynamics for a whole mix.
    Mastering = 4,
    /// A panner.
    Spatial = 5,
    /// A reverb or a delay.
    Room = 6,
    /// An effect for surround sound.
    Surround = 7,
    /// A remover of noise.
    Restoration = 8,
    /// An effect that only works offline.
    Offline = 9,
    /// A source of tones or noise.
    Generator = 11,
}

/// How far a host's controls move a parameter, as fractions of its whole travel. A parameter with
/// whole values moves by the nearest whole number, and at least by one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Steps {
    /// With the key for fine changes held.
    pub small: f32,
    /// With no key held.
    pub usual: f32,
    /// With the key for coarse changes held.
    pub large: f32,
}

impl Steps {
    /// The three steps, from the least to the greatest.
    pub const fn new(small: f32, usual: f32, large: f32) -> Self {
        Self { small, usual, large }
    }
}

/// How a host shares a sound between two speakers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PanLaw {
    /// The gains add up to 1.
    Linear,
    /// The squares of the gains add up to 1.
    EqualPower,
}

impl PanLaw {
    pub(super) fn from_raw(code: isize) -> Option<Self> {
        [Self::Linear, Self::EqualPower].get(code as usize).copied()
    }
}

/// The header of a file that the host is about to load.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatchInfo {
    /// Whether it is a bank, or one program.
    pub is_bank: bool,
    /// The unique ID of the plug-in that saved it.
    pub id: u32,
    /// That plug-in's version.
    pub version: i32,
    /// The number of programs in a bank, or of parameters in a program.
    pub count: i32,
}

/// One plug-in of a shell.
#[derive(Clone, Copy, Debug)]
pub struct ShellEntry {
    pub(super) descriptor: &'static Descriptor,
    pub(super) create: fn(HostCallbackProc) -> *mut AEffect,
}

impl ShellEntry {
    /// The entry for `P`, whose descriptor must have a VST2 ID of its own.
    pub const fn of<P: Plugin>() -> Self {
        Self { descriptor: P::DESCRIPTOR, create: effect::create::<P> }
    }
}
