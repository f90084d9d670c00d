//! Programs, and the chunks in which hosts save them.
//!
//! Program 0 has the defaults, and the manifest's presets follow. As is usual in VST2, an edit stays
//! with the program that it was made in.

use std::sync::Mutex;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::{ptr, slice};

use super::PatchInfo;
use super::abi::{Call, opcode, room};
use super::effect::Effect;
use crate::adapters::lock;
use crate::host::AtomicNumber;
use crate::saved::{Program, Saved};
use crate::{Descriptor, Parameter, Plugin, Preset};

const DEFAULTS: Preset = Preset { name: "Default", values: &[] };

pub(super) struct Programs {
    parameters: &'static [Parameter],
    current: AtomicUsize,
    /// Atomic, because some hosts change programs on the audio thread. The current program's values
    /// are the live ones, and are only copied here when they are needed.
    values: Vec<Vec<AtomicNumber>>,
    names: Mutex<Vec<String>>,
}

impl Programs {
    pub(super) fn new(descriptor: &Descriptor) -> Self {
        let presets = || [&DEFAULTS].into_iter().chain(descriptor.presets);
        let values = |preset: &Preset| {
            let value =
                |parameter: &Parameter| AtomicNumber::new(parameter.value_in(preset.values));
            descriptor.parameters.iter().map(value).collect()
        };
        Self {
            parameters: descriptor.parameters,
            current: AtomicUsize::new(0),
            values: presets().map(values).collect(),
            names: Mutex::new(presets().map(|preset| preset.name.to_owned()).collect()),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.values.len()
    }

    pub(super) fn current(&self) -> usize {
        self.current.load(Relaxed)
    }

    pub(super) fn rename_current(&self, name: String) {
        lock(&self.names)[self.current()] = name;
    }

    fn save(&self, saved: &mut Saved) {
        let program = |(name, values): (&String, &Vec<AtomicNumber>)| {
            let ids = self.parameters.iter().map(|parameter| parameter.id);
            let values = ids.zip(values.iter().map(AtomicNumber::get)).collect();
            Program { name: name.clone(), values }
        };
        saved.programs = lock(&self.names).iter().zip(&self.values).map(program).collect();
        saved.programs[self.current()].values.clone_from(&saved.values);
        saved.current_program = self.current() as u32;
    }

    /// Programs that the plug-in has gained since the bank was saved stay as they are.
    fn load(&self, saved: &Saved) {
        let mut names = lock(&self.names);
        for ((name, values), program) in names.iter_mut().zip(&self.values).zip(&saved.programs) {
            name.clone_from(&program.name);
            for (value, parameter) in values.iter().zip(self.parameters) {
                value.set(parameter.value_in(&program.values));
            }
        }
        let current = saved.current_program as usize;
        if !saved.programs.is_empty() && current < self.len() {
            self.current.store(current, Relaxed);
        }
    }
}

impl<P: Plugin> Effect<P> {
    pub(super) fn select_program(&self, number: isize) -> Option<isize> {
        let number = usize::try_from(number).ok()?;
        let chosen = self.programs.values.get(number)?;
        let left = &self.programs.values[self.programs.current.swap(number, Relaxed)];
        for (index, value) in left.iter().enumerate() {
            value.set(self.instance.host.value(index));
        }
        self.instance.recall(|index| chosen[index].get());
        Some(1)
    }

    /// # Safety
    ///
    /// Here and below, the call's pointer is null or is what its opcode specifies.
    pub(super) unsafe fn program_name(&self, number: usize, call: Call) -> Option<isize> {
        // SAFETY: as the caller promises.
        unsafe { call.answer(lock(&self.programs.names).get(number)?, room::PROGRAM_NAME) }
    }

    /// Says whether a file may be loaded. Any version's may, since values go by parameter ID.
    pub(super) unsafe fn check_patch(&self, call: Call) -> Option<isize> {
        // SAFETY: the structure starts with its own version, then these three numbers.
        let [_, id, version, count] = unsafe { call.read::<[i32; 4]>() }?;
        let is_bank = call.opcode == opcode::BEGIN_LOAD_BANK;
        let patch = PatchInfo { is_bank, id: id as u32, version, count };
        let is_ours = patch.id == P::DESCRIPTOR.vst2_id;
        Some(if self.extension.accepts_patch(&patch).unwrap_or(is_ours) { 1 } else { -1 })
    }

    /// An index of 0 asks for the bank, and any other for the current program.
    pub(super) unsafe fn save_chunk(&self, call: Call) -> Option<isize> {
        let mut saved = self.instance.save();
        if call.index == 0 {
            self.programs.save(&mut saved);
        }
        let chunk = &mut lock(&self.lent).chunks[usize::from(call.index != 0)];
        *chunk = saved.to_bytes();
        // SAFETY: as the caller promises.
        unsafe { call.fill(chunk.as_mut_ptr()) }?;
        Some(chunk.len() as isize)
    }

    pub(super) unsafe fn load_chunk(&self, call: Call) -> Option<isize> {
        let start = ptr::NonNull::new(call.pointer.cast::<u8>())?;
        // SAFETY: the call's value is the length of the chunk.
        let chunk = unsafe { slice::from_raw_parts(start.as_ptr(), call.value.try_into().ok()?) };
        let saved = Saved::read(chunk).ok()?;
        self.instance.load(&saved).ok()?;
        if call.index == 0 {
            self.programs.load(&saved);
        }
        self.serve();
        Some(1)
    }
}
