//! The calls that StudioSound makes, apart from the effect itself.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use plugwright_studiosound::{
    HEADER_BYTES, MAX_FILE_BYTES, MAX_PARAMETERS, MAX_SHOWN_CHARS, PlugIn, charset,
};

use crate::machine::{self, Machine};
use crate::memory::Area;
use crate::{Breach, Effect, rules};

/// The project frequencies that can be emulated.
pub const RATES: RangeInclusive<u32> = 1000..=384_000;

/// The parameter block.
pub type Values = [u32; MAX_PARAMETERS];

const SINE_ENTRIES: u32 = 8192;
const SINE_PEAK: f64 = 16384.0;
/// The most that RISC OS allows the message of an error, and more than enough of a faulty text.
const MAX_STRING_BYTES: u32 = 252;

/// A loaded plug-in.
pub struct Host<'a> {
    plug_in: &'a PlugIn,
    pub(crate) machine: Machine,
    pub(crate) rate: u32,
}

impl<'a> Host<'a> {
    /// Loads `plug_in` for a project at `rate`, overwrites its header and calls its start code.
    pub fn start(plug_in: &'a PlugIn, rate: u32) -> Result<Self, Breach> {
        if !RATES.contains(&rate) {
            let (lowest, highest) = RATES.into_inner();
            let message = format!("the emulator runs at {lowest} to {highest} Hz, not {rate} Hz");
            return Err(Breach::new(&rules::CANNOT_RUN, message));
        }
        let mut file = machine::uninitialised(HEADER_BYTES as u32);
        file.extend(plug_in.bytes.iter().take(MAX_FILE_BYTES).skip(HEADER_BYTES));
        file.resize(file.len().next_multiple_of(4), 0);
        let mut host = Self { plug_in, machine: Machine::new(), rate };
        host.map(Area::File, file);
        host.map(Area::SineTable, sine_table());

        let error = host.call("the start code", plug_in.entries.start, &[])?;
        if error == 0 {
            return Ok(host);
        }
        let message = match host.machine.memory.string(error.wrapping_add(4), MAX_STRING_BYTES) {
            Ok(text) => format!("the start code returns the error `{}`", charset::decode(&text)),
            Err(_) => format!("the start code returns {error:#x}, neither 0 nor an error block"),
        };
        Err(Breach::new(&rules::BAD_RESULT, message))
    }

    /// What StudioSound shows for the parameter in `slot`, with its unit, when the parameters have
    /// these `values`. `None` if the plug-in does not allow that value.
    pub fn text(&mut self, slot: usize, values: Values) -> Result<Option<String>, Breach> {
        let plug_in = self.plug_in;
        let Some(Some(parameter)) = plug_in.description.parameters.get(slot) else {
            return Ok(None);
        };
        let (value, unit) = (values[slot], &parameter.unit);
        let Some(entry) = plug_in.entries.texts[slot] else {
            return Ok(Some(format!("{value}{unit}")));
        };
        let routine = format!("for the value {value}, the code of `{}`", parameter.name);
        let arguments = [(0, value), (1, self.parameter_block(values)), (2, self.rate)];
        let address = self.call(&routine, entry, &arguments)?;
        if address == 0 {
            return Ok(None);
        }
        let text = self.machine.memory.string(address, MAX_STRING_BYTES).map_err(|breach| {
            Breach::new(breach.rule, format!("{routine} returns a text, and showing it {breach}"))
        })?;
        let shown = charset::decode(&text) + unit;
        let length = shown.chars().count();
        if length > MAX_SHOWN_CHARS {
            let message = format!(
                "{routine} gives `{shown}`, which has {length} characters and may have {MAX_SHOWN_CHARS}"
            );
            return Err(Breach::new(&rules::VALUE_TEXT, message));
        }
        Ok(Some(shown))
    }

    /// Calls the prepare and create code.
    pub fn create(&mut self, values: Values) -> Result<Effect<'_, 'a>, Breach> {
        let entries = &self.plug_in.entries;
        let (parameters, rate) = (self.parameter_block(values), self.rate);
        let size = self.call("the prepare code", entries.prepare, &[(0, parameters), (2, rate)])?;
        if !(4..=MAX_FILE_BYTES).contains(&(size as usize)) {
            let message = format!("the prepare code gives {size} as the size of the effect");
            return Err(Breach::new(&rules::BAD_RESULT, message));
        }
        self.map(Area::Block, machine::uninitialised(size));
        let arguments =
            [(0, parameters), (1, Area::Block.base()), (2, rate), (3, Area::SineTable.base())];
        self.call("the create code", entries.create, &arguments)?;
        Ok(Effect::new(self))
    }

    /// Calls the kill code. Gives the first instruction that ran, if any did, that ARMv3 lacks.
    pub fn kill(mut self) -> Result<Option<Breach>, Breach> {
        self.call("the kill code", self.plug_in.entries.kill, &[])?;
        Ok(self.machine.later)
    }

    pub(crate) fn map(&mut self, area: Area, bytes: Vec<u8>) {
        self.machine.memory.map(area, area.base(), bytes);
    }

    fn parameter_block(&mut self, values: Values) -> u32 {
        self.map(Area::Parameters, values.map(u32::to_le_bytes).concat());
        Area::Parameters.base()
    }

    /// Gives R0. The manual asks only the effect to preserve other registers.
    fn call(
        &mut self,
        routine: &str,
        entry: u32,
        arguments: &[(usize, u32)],
    ) -> Result<u32, Breach> {
        let address = Area::File.base().wrapping_add(entry);
        Ok(self.machine.call(routine, address, machine::registers(arguments))?[0])
    }
}

fn sine_table() -> Vec<u8> {
    let sine = |index| (TAU * f64::from(index) / f64::from(SINE_ENTRIES)).sin();
    (0..SINE_ENTRIES).flat_map(|at| ((SINE_PEAK * sine(at)).round() as i16).to_le_bytes()).collect()
}
