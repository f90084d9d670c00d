//! Calls to the host.

use std::ffi::{CStr, c_void};
use std::path::PathBuf;
use std::ptr;

use vst2_sys::host_opcodes::*;
use vst2_sys::{AEffect, Events, HostCallbackProc, TimeInfo, time_info_flags as valid, transport};

use super::abi::read_c_string;
use crate::{HostInfo, Transport};

/// What only a VST2 host can be asked. It is lent for one call, so it cannot outlive the instance.
pub struct Vst2Host {
    callback: HostCallbackProc,
    effect: *mut AEffect,
}

/// Which of the host's threads is calling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProcessLevel {
    /// The host does not say.
    Unknown,
    /// That of the user interface.
    User,
    /// The audio thread.
    Realtime,
    /// One that processes ahead of time.
    Prefetch,
    /// One that renders to a file.
    Offline,
}

/// What the host does with this plug-in's automation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Automation {
    /// The host does not say.
    Unknown,
    /// Nothing.
    Off,
    /// It plays it.
    Read,
    /// It records it.
    Write,
    /// Both.
    ReadWrite,
}

/// The language of the host's interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs)]
pub enum Language {
    Unknown,
    English,
    German,
    French,
    Italian,
    Spanish,
    Japanese,
}

impl Vst2Host {
    /// Whether the host has an ability, such as `c"sizeWindow"`. `None` if it does not know.
    pub fn can_do(&self, ability: &CStr) -> Option<bool> {
        // SAFETY: the host only reads the text.
        let answer = unsafe { self.call(CAN_DO, 0, 0, ability.as_ptr().cast_mut().cast(), 0.0) };
        (answer != 0).then_some(answer > 0)
    }

    /// The host's sample rate, if it says.
    pub fn sample_rate(&self) -> Option<usize> {
        self.ask_number(GET_SAMPLE_RATE)
    }

    /// The host's block size, if it says.
    pub fn block_size(&self) -> Option<usize> {
        self.ask_number(GET_BLOCK_SIZE)
    }

    /// The latency of the audio interface's input, in frames.
    pub fn input_latency(&self) -> Option<usize> {
        self.ask_number(GET_INPUT_LATENCY)
    }

    /// The latency of the audio interface's output, in frames.
    pub fn output_latency(&self) -> Option<usize> {
        self.ask_number(GET_OUTPUT_LATENCY)
    }

    /// Which of the host's threads is calling.
    pub fn process_level(&self) -> ProcessLevel {
        use ProcessLevel::*;
        self.ask_choice(GET_CURRENT_PROCESS_LEVEL, [Unknown, User, Realtime, Prefetch, Offline])
    }

    /// What the host does with this plug-in's automation.
    pub fn automation(&self) -> Automation {
        use Automation::*;
        self.ask_choice(GET_AUTOMATION_STATE, [Unknown, Off, Read, Write, ReadWrite])
    }

    /// The language of the host's interface.
    pub fn language(&self) -> Language {
        use Language::*;
        self.ask_choice(
            GET_LANGUAGE,
            [Unknown, English, German, French, Italian, Spanish, Japanese],
        )
    }

    /// The folder that the plug-in was loaded from. On macOS it is the one that holds the bundle.
    pub fn directory(&self) -> Option<PathBuf> {
        // On macOS the answer may be a Carbon structure, which cannot be told from text.
        let address = if cfg!(target_os = "macos") { 0 } else { self.ask(GET_DIRECTORY) };
        // SAFETY: the answer is 0, or the address of a C string.
        let text = unsafe { read_c_string(ptr::with_exposed_provenance(address as usize)) };
        text.map(PathBuf::from).or_else(super::folder::of_this_library)
    }

    /// Asks for the editor's window to take a new size. Returns whether it did.
    pub fn size_window(&self, width: u16, height: u16) -> bool {
        self.tell(SIZE_WINDOW, width.into(), height as isize, 0.0) != 0
    }

    /// A call whose meaning one host's maker has defined, where that needs no pointer.
    pub fn vendor_specific(&self, index: i32, value: isize, float: f32) -> isize {
        self.tell(VENDOR_SPECIFIC, index, value, float)
    }

    /// The same, with a pointer for the host to read or write through.
    ///
    /// # Safety
    ///
    /// `pointer` is valid for all that this host does with it, as its maker defines for `index` and
    /// `value`. Check [`Host::info`](crate::Host::info) first: another host may do something else.
    pub unsafe fn vendor_specific_raw(
        &self,
        index: i32,
        value: isize,
        pointer: *mut c_void,
        float: f32,
    ) -> isize {
        // SAFETY: as the caller promises.
        unsafe { self.call(VENDOR_SPECIFIC, index, value, pointer, float) }
    }

    /// The same, with bytes. The host is not told how many there are, so it overruns a slice that is
    /// shorter than it expects. This function should have been `unsafe`.
    #[deprecated(note = "the host may overrun `data`: use the unsafe `vendor_specific_raw`")]
    pub fn vendor_specific_with(
        &self,
        index: i32,
        value: isize,
        data: &mut [u8],
        float: f32,
    ) -> isize {
        // SAFETY: this rests on the caller, which is why the function is deprecated.
        unsafe { self.vendor_specific_raw(index, value, data.as_mut_ptr().cast(), float) }
    }
}

/// The adapter's own calls.
impl Vst2Host {
    pub(super) fn new(callback: HostCallbackProc, effect: *mut AEffect) -> Self {
        Self { callback, effect }
    }

    /// The ID of the plug-in that the host wants from a shell.
    pub(super) fn wanted_id(&self) -> u32 {
        self.ask(CURRENT_ID) as u32
    }

    pub(super) fn info(&self) -> HostInfo {
        let version = self.ask_number(GET_VENDOR_VERSION).map(|number| number.to_string());
        HostInfo {
            name: self.ask_text(GET_PRODUCT_STRING),
            vendor: self.ask_text(GET_VENDOR_STRING),
            version: version.unwrap_or_default(),
        }
    }

    pub(super) fn transport(&self) -> Transport {
        let wanted = valid::PPQ_POS_VALID
            | valid::TEMPO_VALID
            | valid::BARS_VALID
            | valid::CYCLE_POS_VALID
            | valid::TIME_SIG_VALID;
        self.time(wanted).map(read_time).unwrap_or_default()
    }

    /// Read the answer at once.
    pub(super) fn time(&self, wanted: i32) -> Option<&TimeInfo> {
        let address = self.tell(GET_TIME, 0, wanted as isize, 0.0) as usize;
        // SAFETY: the answer is 0, or the address of the time, which is good until the next call.
        unsafe { ptr::with_exposed_provenance::<TimeInfo>(address).as_ref() }
    }

    pub(super) fn begin_edit(&self, parameter: usize) {
        self.tell(BEGIN_EDIT, parameter as i32, 0, 0.0);
    }

    pub(super) fn automate(&self, parameter: usize, position: f64) {
        self.tell(AUTOMATE, parameter as i32, 0, position as f32);
    }

    pub(super) fn end_edit(&self, parameter: usize) {
        self.tell(END_EDIT, parameter as i32, 0, 0.0);
    }

    /// Returns whether the host follows such changes.
    pub(super) fn io_changed(&self) -> bool {
        self.ask(IO_CHANGED) != 0
    }

    /// Asks for idle calls even while no editor is open.
    pub(super) fn need_idle(&self) {
        self.ask(NEED_IDLE);
    }

    pub(super) fn update_display(&self) {
        self.ask(UPDATE_DISPLAY);
    }

    /// Hosts from before VST 2.4 send no MIDI until they are told to.
    pub(super) fn want_midi(&self) {
        self.tell(WANT_MIDI, 0, 1, 0.0);
    }

    /// # Safety
    ///
    /// `list` and its events are valid.
    pub(super) unsafe fn send_events(&self, list: *mut Events) {
        // SAFETY: as the caller promises.
        unsafe { self.call(PROCESS_EVENTS, 0, 0, list.cast(), 0.0) };
    }

    /// # Safety
    ///
    /// `pointer` is what the opcode specifies.
    pub(super) unsafe fn call(
        &self,
        opcode: i32,
        index: i32,
        value: isize,
        pointer: *mut c_void,
        float: f32,
    ) -> isize {
        (self.callback)(self.effect, opcode, index, value, pointer, float)
    }

    fn tell(&self, opcode: i32, index: i32, value: isize, float: f32) -> isize {
        (self.callback)(self.effect, opcode, index, value, ptr::null_mut(), float)
    }

    fn ask(&self, opcode: i32) -> isize {
        self.tell(opcode, 0, 0, 0.0)
    }

    fn ask_number(&self, opcode: i32) -> Option<usize> {
        usize::try_from(self.ask(opcode)).ok().filter(|&number| number > 0)
    }

    fn ask_choice<T: Copy, const N: usize>(&self, opcode: i32, choices: [T; N]) -> T {
        choices.get(self.ask(opcode) as usize).copied().unwrap_or(choices[0])
    }

    fn ask_text(&self, opcode: i32) -> String {
        let mut buffer = [0_u8; 256];
        // SAFETY: the host may write 64 bytes.
        unsafe { self.call(opcode, 0, 0, buffer.as_mut_ptr().cast(), 0.0) };
        CStr::from_bytes_until_nul(&buffer).unwrap_or_default().to_string_lossy().into_owned()
    }
}

/// What the host is told through the header, which it reads when it likes.
impl Vst2Host {
    /// Returns whether it changed.
    pub(super) fn set_latency(&self, frames: u32) -> bool {
        let frames = frames.try_into().unwrap_or(i32::MAX);
        // SAFETY: here and below, the header lives as long as the instance that owns `self`.
        unsafe { ptr::replace(&raw mut (*self.effect).initial_delay, frames) != frames }
    }

    pub(super) fn set_flag(&self, flag: i32, on: bool) {
        // SAFETY: as above.
        unsafe { (*self.effect).flags = (*self.effect).flags & !flag | if on { flag } else { 0 } };
    }

    pub(super) fn set_channels(&self, inputs: i32, outputs: i32) {
        // SAFETY: as above.
        unsafe { ((*self.effect).num_inputs, (*self.effect).num_outputs) = (inputs, outputs) };
    }
}

fn read_time(time: &TimeInfo) -> Transport {
    let has = |flags| time.flags & flags == flags;
    let signature = (time.time_sig_numerator as u16, time.time_sig_denominator as u16);
    let looping = (time.cycle_start_pos, time.cycle_end_pos);
    Transport {
        playing: has(transport::PLAYING),
        recording: has(transport::RECORDING),
        tempo: has(valid::TEMPO_VALID).then_some(time.tempo),
        seconds: (time.sample_rate > 0.0).then(|| time.sample_pos / time.sample_rate),
        beats: has(valid::PPQ_POS_VALID).then_some(time.ppq_pos),
        bar_start: has(valid::BARS_VALID).then_some(time.bar_start_pos),
        signature: has(valid::TIME_SIG_VALID).then_some(signature),
        looping: has(valid::CYCLE_POS_VALID | transport::CYCLE_ACTIVE).then_some(looping),
    }
}
