//! Hosts VST 2.4.

mod callback;
mod describe;
mod effect;
mod events;

use std::ffi::CString;
use std::ptr::null_mut;

use vst2_sys::{effect_flags, effect_opcodes as op, plug_category};

use self::effect::{Effect, Opcode, room};
use super::audio::{self, Audio};
use super::channels::Shape;
use super::text::Guarded;
use super::transport::Time;
use super::watch::Call;
use super::{Files, Module, count, habits, limit, threads};
use crate::plugin::Local;
use crate::{Change, Description, Details, Entry, Fault, Habit, Plugin, Setup, Stretch};

const MAINS_CHANGED: Opcode = (op::MAINS_CHANGED, "effMainsChanged");
const START_PROCESS: Opcode = (op::START_PROCESS, "effStartProcess");
const STOP_PROCESS: Opcode = (op::STOP_PROCESS, "effStopProcess");
// vst2-sys lacks these two.
const GET_TAIL_SIZE: Opcode = (52, "effGetTailSize");
const SET_PRECISION: Opcode = (77, "effSetProcessPrecision");
const CLOSE: Opcode = (op::CLOSE, "effClose");

pub struct Instance {
    module: Module,
    effect: Effect,
    audio: Option<Audio>,
}

pub fn list(files: Files) -> Result<Vec<Entry>, Fault> {
    let Instance { effect, .. } = Instance::new(files, None)?;
    if describe::category(effect) != plug_category::SHELL {
        let (id, name) = (describe::id(effect.unique_id()), describe::name(effect));
        return Ok(vec![Entry { id, name, shell_id: None }]);
    }
    let mut entries: Vec<Entry> = Vec::new();
    loop {
        const NEXT: Opcode = (op::SHELL_GET_NEXT_PLUGIN, "effShellGetNextPlugin");
        let mut name = Guarded::new(room::SHELL_NAME);
        // SAFETY: the opcode takes a buffer of that size.
        let id = unsafe { effect.dispatch(NEXT, None, 0, name.pointer()) } as u32;
        // Some shells start again where they should end.
        if id == 0 || entries.first().is_some_and(|first| first.shell_id == Some(id)) {
            return Ok(entries);
        }
        let name = name.text(Call(NEXT.1, Some(entries.len())));
        entries.push(Entry { id: describe::id(id), name, shell_id: Some(id) });
        count(entries.len() as i64, "plug-ins", limit::PLUGINS)?;
    }
}

impl Instance {
    pub fn new(files: Files, shell_id: Option<u32>) -> Result<Self, Fault> {
        let module = Module::open(files.library)?;
        callback::ask_shell_for(shell_id.unwrap_or(0));
        let open =
            || Effect::new(&module).inspect(|effect| _ = effect.tell((op::OPEN, "effOpen"), 0));
        let sibling = habits::has(Habit::Sibling).then(open).transpose()?;
        let effect = open()?;
        if let Some(sibling) = sibling {
            sibling.tell(CLOSE, 0);
        }
        Ok(Self { module, effect, audio: None })
    }
}

fn values(effect: Effect) -> Result<Vec<f64>, Fault> {
    Ok((0..effect.parameters()?).map(|index| effect.value(index)).collect())
}

fn chunk(effect: Effect) -> Result<Option<Vec<u8>>, Fault> {
    if !effect.has(effect_flags::PROGRAM_CHUNKS) {
        return Ok(None);
    }
    let (opcode, mut chunk) = ((op::GET_CHUNK, "effGetChunk"), null_mut::<u8>());
    // SAFETY: the opcode takes a place for a pointer. Index 0 asks for the whole bank.
    let size = unsafe { effect.dispatch(opcode, None, 0, (&raw mut chunk).cast()) };
    let size = count(size as i64, "bytes of state", limit::STATE_BYTES)?;
    // SAFETY: the plug-in keeps `size` bytes there until its next call.
    let copy = || unsafe { std::slice::from_raw_parts(chunk, size) }.to_vec();
    Ok((size > 0 && !chunk.is_null()).then(copy))
}

impl Plugin for Instance {
    fn describe(&mut self) -> Result<Description, Fault> {
        describe::plugin(self.effect)
    }

    fn values(&mut self) -> Result<Vec<f64>, Fault> {
        values(self.effect)
    }

    fn texts(&mut self) -> Result<Vec<String>, Fault> {
        let text = |index| {
            let parts = [
                (op::GET_PARAM_DISPLAY, "effGetParamDisplay"),
                (op::GET_PARAM_LABEL, "effGetParamLabel"),
            ];
            parts.map(|opcode| self.effect.parameter_text(opcode, index)).join(" ").trim().into()
        };
        Ok((0..self.effect.parameters()?).map(text).collect())
    }

    fn set_values(&mut self, values: Vec<(usize, f64)>) -> Result<(), Fault> {
        values.into_iter().for_each(|(index, value)| self.effect.set_value(index, value));
        Ok(())
    }

    fn set_text(&mut self, index: usize, text: String) -> Result<bool, Fault> {
        let Ok(text) = CString::new(text) else { return Ok(false) };
        let mut text = text.into_bytes_with_nul();
        let opcode = (op::STRING_TO_PARAMETER, "effString2Parameter");
        // SAFETY: the opcode takes a C string.
        Ok(unsafe { self.effect.dispatch(opcode, Some(index), 0, text.as_mut_ptr().cast()) } > 0)
    }

    /// Frameworks differ over which of the two answers they give.
    fn set_bypass(&mut self, is_on: bool) -> Result<bool, Fault> {
        let switch = || self.effect.tell((op::SET_BYPASS, "effSetBypass"), is_on.into()) > 0;
        let is_offered = self.effect.can_do(c"bypass");
        Ok(is_offered != Some(false) && (switch() || is_offered == Some(true)))
    }

    fn save(&mut self) -> Result<Option<Vec<u8>>, Fault> {
        chunk(self.effect)
    }

    /// Plug-ins agree on no answer for success, so none is taken for failure.
    fn load(&mut self, mut state: Vec<u8>) -> Result<bool, Fault> {
        let (opcode, size) = ((op::SET_CHUNK, "effSetChunk"), state.len() as isize);
        // SAFETY: the opcode takes that many bytes.
        unsafe { self.effect.dispatch(opcode, None, size, state.as_mut_ptr().cast()) };
        Ok(true)
    }

    fn start(&mut self, setup: Setup) -> Result<bool, Fault> {
        self.stop()?;
        callback::set_up(&setup);
        callback::set_time(Time::start(setup.sample_rate));
        self.effect.set_sample_rate(setup.sample_rate);
        self.effect.tell((op::SET_BLOCK_SIZE, "effSetBlockSize"), setup.max_block as isize);
        if self.effect.takes_doubles() {
            self.effect.tell(SET_PRECISION, habits::has(Habit::Doubles).into());
        }
        self.effect.tell(MAINS_CHANGED, 1);
        self.effect.tell(START_PROCESS, 0);
        let (inputs, outputs) = self.effect.channels()?;
        let shape = Shape::paired(inputs, outputs, inputs, self.effect.takes_doubles());
        self.audio = Some(Audio::new(setup, &shape));
        Ok(true)
    }

    fn latency(&mut self) -> Result<i64, Fault> {
        Ok(self.effect.latency().into())
    }

    fn process(&mut self, stretch: Stretch) -> Result<Vec<Vec<f32>>, Fault> {
        let (effect, audio) = (self.effect, audio::running(&mut self.audio)?);
        let parameters = effect.parameters()?;
        audio.run(&stretch, effect::process_name(audio.has_doubles()), &mut |block| {
            callback::set_time(block.time);
            let process = || {
                let changes = block.changes().filter(|it| it.index < parameters);
                changes.for_each(|it| effect.set_value(it.index, it.value));
                // The plug-in may keep pointers to the events until the block is done.
                let mut events = events::List::new(&block);
                if let Some(list) = events.pointer() {
                    let opcode = (op::PROCESS_EVENTS, "effProcessEvents");
                    // SAFETY: the opcode takes a list of events.
                    unsafe { effect.dispatch(opcode, None, 0, list) };
                }
                effect.process(block)
            };
            // SAFETY: hosts read values and save projects while they play.
            unsafe { threads::process(process, || values(effect).and(chunk(effect)).map(drop)) }
        })
    }

    fn close(&mut self) -> Result<(), Fault> {
        self.stop()?;
        self.effect.tell(CLOSE, 0);
        self.module.unload();
        Ok(())
    }
}

impl Local for Instance {
    fn details(&mut self) -> Result<Details, Fault> {
        describe::details(self.effect)
    }

    /// An answer of 0 is no answer, and one of 1 is no tail.
    fn tail(&mut self) -> Result<Option<u32>, Fault> {
        audio::running(&mut self.audio)?;
        Ok(u32::try_from(self.effect.tell(GET_TAIL_SIZE, 0)).ok().filter(|&frames| frames > 0))
    }

    fn stop(&mut self) -> Result<(), Fault> {
        if self.audio.take().is_some() {
            self.effect.tell(STOP_PROCESS, 0);
            self.effect.tell(MAINS_CHANGED, 0);
        }
        Ok(())
    }

    fn reset(&mut self) -> Result<(), Fault> {
        audio::running(&mut self.audio)?;
        let calls = [(STOP_PROCESS, 0), (MAINS_CHANGED, 0), (MAINS_CHANGED, 1), (START_PROCESS, 0)];
        for (opcode, value) in calls {
            self.effect.tell(opcode, value);
        }
        Ok(())
    }

    fn automate(&mut self, changes: Vec<Change>) -> Result<(), Fault> {
        audio::running(&mut self.audio).map(|audio| audio.automation = changes)
    }

    fn set_program(&mut self, index: usize) -> Result<bool, Fault> {
        let exists = index < self.effect.programs()?;
        if exists {
            self.effect.tell((op::SET_PROGRAM, "effSetProgram"), index as isize);
        }
        Ok(exists)
    }

    /// Whatever their speakers, hosts give a VST2 plug-in every channel that it has.
    fn set_channels(&mut self, inputs: usize, outputs: usize) -> Result<bool, Fault> {
        self.stop()?;
        Ok(self.effect.channels()? == (inputs, outputs))
    }

    fn examine(&mut self) -> Result<(), Fault> {
        if self.effect.can_do(c"plugwrightNoSuchAbility") == Some(true) {
            super::watch::violation("`effCanDo` says yes to an ability that does not exist");
        }
        Ok(())
    }
}
