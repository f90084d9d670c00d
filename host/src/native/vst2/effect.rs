//! The structure that a VST2 plug-in is reached through.

use std::ffi::{CStr, c_void};
use std::ptr::null_mut;

use vst2_sys::{AEffect, HostCallbackProc, MAGIC, effect_opcodes as op};

use super::callback;
use crate::Fault;
use crate::native::audio::Block;
use crate::native::text::Guarded;
use crate::native::watch::{self, Call};
use crate::native::{Module, count, limit};

/// vst2-sys lacks this flag.
const CAN_DOUBLE_REPLACING: i32 = 1 << 12;

/// The function that takes samples of 64 bits, or else of 32.
pub fn process_name(has_doubles: bool) -> &'static str {
    if has_doubles { "processDoubleReplacing" } else { "processReplacing" }
}

/// The sizes of text buffers. A limit in characters leaves one byte more, for the final zero.
pub mod room {
    pub const PARAMETER_TEXT: usize = 8 + 1;
    /// Next to no plug-in keeps to 8 characters, so hosts set more aside. Common frameworks stop here.
    pub const TOLERATED_PARAMETER_TEXT: usize = 32 + 1;
    pub const PROGRAM_NAME: usize = 24 + 1;
    pub const EFFECT_NAME: usize = 32 + 1;
    pub const LONG_NAME: usize = 64 + 1;
    pub const SHELL_NAME: usize = 64;
}

/// A number for the dispatcher, and what authors know it as.
pub type Opcode = (i32, &'static str);

/// Reads one field. The structure is never borrowed: the plug-in changes it when it likes, and
/// leaves functions null that vst2-sys declares cannot be.
macro_rules! field {
    ($effect:expr, $field:ident) => {
        // SAFETY: the structure lives until `effClose`, and no call follows that.
        unsafe { (&raw const (*$effect.0).$field).read_volatile() }
    };
}

macro_rules! is_null {
    ($effect:expr, $field:ident) => {
        // SAFETY: as in `field`; a function pointer has the layout of any other.
        unsafe { (&raw const (*$effect.0).$field).cast::<*const c_void>().read().is_null() }
    };
}

#[derive(Clone, Copy)]
pub struct Effect(*mut AEffect);

impl Effect {
    pub fn new(module: &Module) -> Result<Self, Fault> {
        type Main = unsafe extern "C" fn(HostCallbackProc) -> *mut AEffect;
        let (name, main) = ["VSTPluginMain", "main_macho", "main"]
            .into_iter()
            // SAFETY: that is the type of a VST2 entry point.
            .find_map(|name| Some((name, unsafe { module.function::<Main>(name) }?)))
            .ok_or_else(|| Fault::refused("the library does not export `VSTPluginMain`"))?;
        watch::enter(name);
        // SAFETY: the callback is static.
        let effect = Self(unsafe { main(callback::answer) });
        if effect.0.is_null() {
            return Err(Fault::Refused(format!("`{name}` returned no plug-in")));
        }
        if field!(effect, magic) != MAGIC {
            return Err(Fault::Refused(format!(
                "what `{name}` returned does not start with `VstP`"
            )));
        }
        let lacks_access = is_null!(effect, get_parameter) || is_null!(effect, set_parameter);
        if is_null!(effect, dispatcher) || (lacks_access && effect.parameters()? > 0) {
            return Err(Fault::refused("`dispatcher`, `getParameter` or `setParameter` is null"));
        }
        Ok(effect)
    }

    pub fn unique_id(self) -> u32 {
        field!(self, unique_id) as u32
    }

    pub fn version(self) -> i32 {
        field!(self, version)
    }

    pub fn latency(self) -> i32 {
        field!(self, initial_delay)
    }

    pub fn has(self, flag: i32) -> bool {
        field!(self, flags) & flag != 0
    }

    pub fn takes_doubles(self) -> bool {
        self.has(CAN_DOUBLE_REPLACING)
    }

    pub fn parameters(self) -> Result<usize, Fault> {
        count(field!(self, num_params), "parameters", limit::PARAMETERS)
    }

    pub fn programs(self) -> Result<usize, Fault> {
        count(field!(self, num_programs), "programs", limit::PROGRAMS)
    }

    pub fn channels(self) -> Result<(usize, usize), Fault> {
        let inputs = count(field!(self, num_inputs), "inputs", limit::CHANNELS)?;
        Ok((inputs, count(field!(self, num_outputs), "outputs", limit::CHANNELS)?))
    }

    pub fn value(self, index: usize) -> f64 {
        watch::enter(Call("getParameter", Some(index)));
        field!(self, get_parameter)(self.0, index as i32).into()
    }

    pub fn set_value(self, index: usize, value: f64) {
        watch::enter(Call("setParameter", Some(index)));
        field!(self, set_parameter)(self.0, index as i32, value as f32);
    }

    pub fn process(self, block: Block) -> Result<(), Fault> {
        let name = process_name(block.has_doubles);
        let is_null = match block.has_doubles {
            true => is_null!(self, process_double_replacing),
            false => is_null!(self, process_replacing),
        };
        if is_null {
            return Err(Fault::Refused(format!("`{name}` is null")));
        }
        let (inputs, outputs) = self.channels()?;
        if inputs >= block.inputs.len() || outputs >= block.outputs.len() {
            return Err(Fault::refused("the plug-in added channels while it was running"));
        }
        watch::enter(name);
        let (inputs, outputs) = (block.inputs.as_ptr(), block.outputs.as_mut_ptr());
        let frames = block.frames as i32;
        if block.has_doubles {
            field!(self, process_double_replacing)(self.0, inputs.cast(), outputs.cast(), frames);
        } else {
            field!(self, process_replacing)(self.0, inputs.cast(), outputs.cast(), frames);
        }
        Ok(())
    }

    /// # Safety
    ///
    /// `pointer` is what VST 2.4 specifies for the opcode.
    pub unsafe fn dispatch(
        self,
        (opcode, name): Opcode,
        index: Option<usize>,
        value: isize,
        pointer: *mut c_void,
    ) -> isize {
        watch::enter(Call(name, index));
        field!(self, dispatcher)(self.0, opcode, index.unwrap_or(0) as i32, value, pointer, 0.0)
    }

    /// For an opcode that takes no pointer.
    pub fn tell(self, opcode: Opcode, value: isize) -> isize {
        // SAFETY: the pointer is not used.
        unsafe { self.dispatch(opcode, None, value, null_mut()) }
    }

    pub fn set_sample_rate(self, rate: f64) {
        watch::enter("effSetSampleRate");
        field!(self, dispatcher)(self.0, op::SET_SAMPLE_RATE, 0, 0, null_mut(), rate as f32);
    }

    /// `None` if it does not say.
    pub fn can_do(self, ability: &CStr) -> Option<bool> {
        let text = ability.as_ptr().cast_mut().cast();
        // SAFETY: the opcode takes a C string, which it only reads.
        let answer = unsafe { self.dispatch((op::CAN_DO, "effCanDo"), None, 0, text) } as i32;
        (answer != 0).then_some(answer > 0)
    }

    /// For an opcode that writes text into `room` bytes.
    pub fn text(self, opcode: Opcode, index: Option<usize>, room: usize) -> String {
        self.fill(opcode, index, room).text(Call(opcode.1, index)).trim().into()
    }

    pub fn parameter_text(self, opcode: Opcode, index: usize) -> String {
        let buffer = self.fill(opcode, Some(index), room::PARAMETER_TEXT);
        buffer
            .text_within(Call(opcode.1, Some(index)), room::TOLERATED_PARAMETER_TEXT)
            .trim()
            .into()
    }

    fn fill(self, opcode: Opcode, index: Option<usize>, room: usize) -> Guarded {
        let mut buffer = Guarded::new(room);
        // SAFETY: the buffer is far larger than any that an opcode specifies.
        unsafe { self.dispatch(opcode, index, 0, buffer.pointer()) };
        buffer
    }
}
