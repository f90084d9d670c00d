//! The names of MIDI programs and keys.

use std::ffi::c_char;

use super::abi::{Call, c_array, opcode};
use super::effect::Effect;
use crate::Plugin;

/// A sound that a program change selects. It has nothing to do with the plug-in's presets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MidiProgram {
    /// Its name.
    pub name: String,
    /// The number in the program change.
    pub number: u8,
    /// The two bank select values, most significant first.
    pub bank: Option<(u8, u8)>,
    /// An index into the channel's categories.
    pub category: Option<usize>,
    /// Whether it plays on all channels.
    pub omni: bool,
}

/// A heading in a list of MIDI programs.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MidiCategory {
    /// Its name.
    pub name: String,
    /// The index of the category that it is in.
    pub parent: Option<usize>,
}

#[repr(C)]
struct RawProgram {
    index: i32,
    name: [c_char; 64],
    number: i8,
    bank: [i8; 2],
    reserved: i8,
    category: i32,
    flags: i32,
}

#[repr(C)]
struct RawCategory {
    index: i32,
    name: [c_char; 64],
    parent: i32,
    flags: i32,
}

#[repr(C)]
struct RawKey {
    program: i32,
    key: i32,
    name: [c_char; 64],
    reserved: [i32; 2],
}

impl<P: Plugin> Effect<P> {
    pub(super) fn has_midi_programs(&self) -> bool {
        (0..16).any(|channel| !self.extension.midi_programs(channel).is_empty())
    }

    /// # Safety
    ///
    /// The call's pointer is null, or is what its opcode specifies.
    pub(super) unsafe fn midi_names(&self, call: Call) -> Option<isize> {
        let channel = u8::try_from(call.index).ok().filter(|&channel| channel < 16)?;
        // SAFETY: each structure starts with the index that the host is asking about.
        unsafe {
            match call.opcode {
                opcode::GET_MIDI_PROGRAM_NAME => {
                    fill_from(call, &self.extension.midi_programs(channel), raw_program)
                }
                opcode::GET_MIDI_PROGRAM_CATEGORY => {
                    fill_from(call, &self.extension.midi_categories(channel), raw_category)
                }
                opcode::GET_CURRENT_MIDI_PROGRAM => {
                    let Some(current) = self.current_midi_program(channel) else { return Some(-1) };
                    let index = current.index as isize;
                    call.fill(current);
                    Some(index)
                }
                opcode::HAS_MIDI_PROGRAMS_CHANGED => {
                    Some(self.extension.midi_names_changed(channel).into())
                }
                _ => call.fill(self.key_name(channel, call.read()?)?),
            }
        }
    }

    fn current_midi_program(&self, channel: u8) -> Option<RawProgram> {
        let index = self.extension.current_midi_program(channel)?;
        Some(raw_program(index as i32, self.extension.midi_programs(channel).get(index)?))
    }

    /// `None` says that no key has a name. An empty name says that this one has its usual name.
    fn key_name(&self, channel: u8, [program, key]: [i32; 2]) -> Option<RawKey> {
        let wanted = u8::try_from(key).ok()?;
        let fixed = P::KEY_NAMES.iter().find(|(key, _)| *key == wanted).map_or("", |entry| entry.1);
        let name = self.extension.key_name(channel, usize::try_from(program).unwrap_or(0), wanted);
        let name = name.as_deref().or((!P::KEY_NAMES.is_empty()).then_some(fixed))?;
        Some(RawKey { program, key, name: c_array(name), reserved: [0; 2] })
    }
}

/// Fills in the item that the host asks for, if there is one, and answers with the number of items.
///
/// # Safety
///
/// The call's pointer is null, or points to an `R` that starts with an index.
unsafe fn fill_from<T, R>(call: Call, items: &[T], to_raw: fn(i32, &T) -> R) -> Option<isize> {
    // SAFETY: as the caller promises.
    unsafe {
        let index = call.read::<i32>()?;
        if let Some(item) = items.get(index as usize) {
            call.fill(to_raw(index, item));
        }
    }
    Some(items.len() as isize)
}

fn raw_program(index: i32, program: &MidiProgram) -> RawProgram {
    RawProgram {
        index,
        name: c_array(&program.name),
        number: program.number as i8,
        bank: program.bank.map_or([-1; 2], |(high, low)| [high as i8, low as i8]),
        reserved: 0,
        category: program.category.map_or(-1, |category| category as i32),
        flags: program.omni.into(),
    }
}

fn raw_category(index: i32, category: &MidiCategory) -> RawCategory {
    let parent = category.parent.map_or(-1, |parent| parent as i32);
    RawCategory { index, name: c_array(&category.name), parent, flags: 0 }
}
