//! Routes each of the host's calls, and answers those about the plug-in as a whole.

use std::sync::atomic::Ordering::Relaxed;

use vst2_sys::{Rect, plug_category};

use super::abi::opcode::*;
use super::abi::{Call, room};
use super::effect::Effect;
use super::{Category, PanLaw};
use crate::adapters::lock;
use crate::engine::Engine;
use crate::sample::is_double;
use crate::{Descriptor, Kind, Plugin, Tail, version_number};

const VST_VERSION: isize = 2400;

impl<P: Plugin> Effect<P> {
    /// `None` is for a call that is unknown or wrong. The host gets 0.
    ///
    /// # Safety
    ///
    /// The call's pointer is null, or is what VST 2.4 specifies for the opcode.
    #[expect(clippy::unit_arg, reason = "`done` keeps each opcode to one line")]
    pub(super) unsafe fn dispatch(&self, call: Call) -> Option<isize> {
        let Call { index, value, pointer, float, .. } = call;
        let (descriptor, extension) = (P::DESCRIPTOR, &*self.extension);
        // SAFETY: each arm uses the pointer as its opcode specifies, which the caller vouches for.
        unsafe {
            match call.opcode {
                OPEN => done(self.open()),
                SET_SAMPLE_RATE => self.set_sample_rate(float),
                SET_BLOCK_SIZE => self.set_max_frames(value),
                SET_PROCESS_PRECISION => Some((value == 0 || is_double::<P::Sample>()).into()),
                MAINS_CHANGED if value != 0 => done(self.resume()),
                MAINS_CHANGED => done(self.is_resumed.store(false, Relaxed)),
                START_PROCESS => self.with_engine(Engine::start).and_then(done),
                STOP_PROCESS => self.with_engine(Engine::stop).and_then(done),
                SET_BYPASS => done(self.instance.host.set_bypassed(value != 0)),
                GET_TAIL_SIZE => Some(self.tail_size()),
                PROCESS_EVENTS => self.receive_events(call),
                PROCESS_VARIABLE_IO => self.process_variable_io(call),
                SET_TOTAL_FRAMES => self.set_total_frames(value),

                GET_PARAM_NAME => self.parameter_name(call),
                GET_PARAM_LABEL => self.parameter_unit(call),
                GET_PARAM_DISPLAY => self.parameter_text(call),
                STRING_TO_PARAMETER => self.set_parameter_text(call),
                GET_PARAMETER_PROPERTIES => self.parameter_properties(call),
                CAN_BE_AUTOMATED => Some(Self::parameter(index)?.automatable.into()),

                GET_PROGRAM => Some(self.programs.current() as isize),
                SET_PROGRAM => self.select_program(value),
                GET_PROGRAM_NAME => self.program_name(self.programs.current(), call),
                GET_PROGRAM_NAME_INDEXED => self.program_name(index.try_into().ok()?, call),
                SET_PROGRAM_NAME => done(self.programs.rename_current(call.text()?)),
                BEGIN_SET_PROGRAM => done(extension.begin_set_program()),
                END_SET_PROGRAM => done(extension.end_set_program()),
                BEGIN_LOAD_BANK | BEGIN_LOAD_PROGRAM => self.check_patch(call),
                GET_CHUNK => self.save_chunk(call),
                SET_CHUNK => self.load_chunk(call),

                GET_INPUT_PROPERTIES | GET_OUTPUT_PROPERTIES => self.pin_properties(call),
                SET_SPEAKER_ARRANGEMENT => self.set_arrangements(call),
                GET_SPEAKER_ARRANGEMENT => self.arrangements(call),
                SET_PAN_LAW => Some(extension.set_pan_law(PanLaw::from_raw(value)?, float).into()),

                GET_MIDI_INPUT_CHANNELS if P::DESCRIPTOR.midi_in => {
                    Some(extension.midi_inputs().into())
                }
                GET_MIDI_OUTPUT_CHANNELS if P::DESCRIPTOR.midi_out => {
                    Some(extension.midi_outputs().into())
                }
                GET_MIDI_PROGRAM_NAME..=GET_MIDI_KEY_NAME => self.midi_names(call),

                GET_EFFECT_NAME => call.answer(descriptor.name, room::EFFECT_NAME),
                GET_PRODUCT_STRING => call.answer(descriptor.name, room::LONG_NAME),
                GET_VENDOR_STRING => call.answer(descriptor.vendor, room::LONG_NAME),
                GET_VENDOR_VERSION => Some(version_number(descriptor.version) as isize),
                GET_VST_VERSION => Some(VST_VERSION),
                GET_PLUG_CATEGORY => Some(self.category() as isize),
                CAN_DO => self.can_do(&call.text()?).map(|can| if can { 1 } else { -1 }),
                SHELL_GET_NEXT_PLUGIN if self.is_shell => self.next_in_shell(call),
                VENDOR_SPECIFIC => {
                    Some(extension.vendor_specific(&self.host, index, value, pointer, float))
                }

                EDIT_GET_RECT => call.fill(self.editor_rectangle()?),
                #[cfg(feature = "editor")]
                EDIT_OPEN if let Some(is_open) = self.open_window(pointer) => Some(is_open.into()),
                EDIT_OPEN => Some(extension.open_editor(&self.host, pointer).into()),
                EDIT_CLOSE => done(self.close_editor()),
                EDIT_IDLE => done(self.idle_with_editor()),
                // The answer asks the host to keep calling.
                IDLE => done(self.serve()),
                _ => None,
            }
        }
    }

    fn idle_with_editor(&self) {
        self.extension.idle(&self.host);
        self.serve();
        #[cfg(feature = "editor")]
        self.serve_window();
    }

    fn close_editor(&self) {
        self.extension.close_editor();
        #[cfg(feature = "editor")]
        self.close_window();
    }

    /// VST2 reads 0 as "unknown" and 1 as "none".
    fn tail_size(&self) -> isize {
        const LONGEST: u32 = i32::MAX as u32;
        match self.instance.tail() {
            Tail::Unknown => 0,
            Tail::Frames(frames) => frames.clamp(1, LONGEST) as isize,
            Tail::Infinite => LONGEST as isize,
        }
    }

    fn category(&self) -> i32 {
        let by_feature = |feature: &&std::ffi::CStr| match feature.to_bytes() {
            b"analyzer" => Some(Category::Analysis),
            b"mastering" => Some(Category::Mastering),
            b"restoration" => Some(Category::Restoration),
            b"reverb" | b"delay" => Some(Category::Room),
            b"surround" => Some(Category::Surround),
            b"ambisonic" => Some(Category::Spatial),
            _ => None,
        };
        // CLAP has no word for these two.
        let by_vst3_word = |word: &[u8]| match word {
            b"Generator" => Some(Category::Generator),
            b"Spatial" => Some(Category::Spatial),
            _ => None,
        };
        let Descriptor { kind, features, vst3_categories, .. } = P::DESCRIPTOR;
        let mut vst3_words = vst3_categories.to_bytes().split(|&byte| byte == b'|');
        let category = (self.extension.category())
            .or((*kind == Kind::Instrument).then_some(Category::Instrument))
            .or_else(|| features.iter().find_map(by_feature))
            .or_else(|| vst3_words.find_map(by_vst3_word));
        if self.is_shell {
            plug_category::SHELL
        } else {
            category.unwrap_or(Category::Effect) as i32
        }
    }

    fn can_do(&self, ability: &str) -> Option<bool> {
        self.extension.can_do(ability).or_else(|| match ability {
            "receiveVstEvents" | "receiveVstMidiEvent" => Some(P::DESCRIPTOR.midi_in),
            "sendVstEvents" | "sendVstMidiEvent" => Some(P::DESCRIPTOR.midi_out),
            "receiveVstTimeInfo" | "bypass" => Some(true),
            "midiProgramNames" => Some(self.has_midi_programs()),
            "offline" => Some(false),
            _ => None,
        })
    }

    /// # Safety
    ///
    /// The call's pointer is null, or valid for a long name.
    unsafe fn next_in_shell(&self, call: Call) -> Option<isize> {
        let Some(entry) = self.extension.shell().get(self.next_shell_entry.fetch_add(1, Relaxed))
        else {
            self.next_shell_entry.store(0, Relaxed);
            return None;
        };
        // SAFETY: as the caller promises.
        unsafe { call.answer(entry.descriptor.name, room::LONG_NAME) };
        Some(entry.descriptor.vst2_id as i32 as isize)
    }

    fn editor_rectangle(&self) -> Option<*mut Rect> {
        let size = self.extension.editor_size();
        #[cfg(feature = "editor")]
        let size = size.or_else(|| self.window_size());
        let (width, height) = size?;
        let (right, bottom) = (width.try_into().ok()?, height.try_into().ok()?);
        Some(lock(&self.lent).editor.insert(Rect { top: 0, left: 0, bottom, right }))
    }
}

/// The answer to a call that cannot fail.
fn done((): ()) -> Option<isize> {
    Some(1)
}
