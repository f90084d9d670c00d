//! Parameters. A CLAP host sees each value in its own unit, but for a log scale. CLAP's controls are
//! linear, so there it sees the position from 0 to 1.

use std::ffi::CStr;
use std::fmt::{self, Write};

use clack_extensions::params::{
    ParamDisplayWriter, ParamInfo, ParamInfoFlags, ParamInfoWriter, PluginMainThreadParams,
};
use clack_plugin::events::event_types::{
    ParamGestureBeginEvent, ParamGestureEndEvent, ParamValueEvent,
};
use clack_plugin::prelude::{ClapId, InputEvents, OutputEvents, Pckn};

use super::MainThread;
use crate::adapters::guard;
use crate::host::Edit;
use crate::{Host, Parameter, Plugin, Scale, text};

impl<P: Plugin> PluginMainThreadParams for MainThread<'_, P> {
    fn count(&self) -> u32 {
        P::DESCRIPTOR.parameters.len() as u32
    }

    fn get_info(&self, index: u32, writer: &mut ParamInfoWriter) {
        let Some(parameter) = P::DESCRIPTOR.parameters.get(index as usize) else { return };
        let mut flags = ParamInfoFlags::empty();
        flags.set(ParamInfoFlags::IS_AUTOMATABLE, parameter.automatable);
        flags.set(ParamInfoFlags::IS_BYPASS, parameter.bypass);
        flags.set(ParamInfoFlags::IS_STEPPED, parameter.scale.is_stepped());
        flags.set(ParamInfoFlags::IS_ENUM, matches!(parameter.scale, Scale::List(_)));
        let (min, max) = parameter.scale.bounds();
        writer.set(&ParamInfo {
            id: ClapId::new(parameter.id),
            flags,
            cookie: Default::default(),
            name: parameter.name.as_bytes(),
            module: parameter.group.as_bytes(),
            min_value: to_host(parameter, min),
            max_value: to_host(parameter, max),
            default_value: to_host(parameter, parameter.default),
        });
    }

    fn get_value(&self, id: ClapId) -> Option<f64> {
        let (index, parameter) = find::<P>(id)?;
        Some(to_host(parameter, self.shared.instance.host.value(index)))
    }

    fn value_to_text(&self, id: ClapId, value: f64, out: &mut ParamDisplayWriter) -> fmt::Result {
        let (_, parameter) = find::<P>(id).ok_or(fmt::Error)?;
        let text = guard(|| text::display_with_unit::<P>(parameter, from_host(parameter, value)));
        let text = text.ok_or(fmt::Error)?;
        out.write_str(&text[..text.floor_char_boundary(out.remaining_len())])
    }

    fn text_to_value(&self, id: ClapId, text: &CStr) -> Option<f64> {
        let (_, parameter) = find::<P>(id)?;
        Some(to_host(parameter, guard(|| text::parse::<P>(parameter, text.to_str().ok()?))??))
    }

    fn flush(&self, input: &InputEvents, output: &mut OutputEvents) {
        flush::<P>(&self.shared.instance.host, input, output);
    }
}

/// Exchanges parameter changes with the host when there is no audio to process.
pub(super) fn flush<P: Plugin>(host: &Host, input: &InputEvents, output: &mut OutputEvents) {
    for (index, value) in input.iter().filter_map(|event| read_change::<P>(event.as_event()?)) {
        host.set_value(index, value);
    }
    report_edits::<P>(host, 0, output);
}

/// The index of the parameter that an event sets, and the value.
pub(super) fn read_change<P: Plugin>(event: &ParamValueEvent) -> Option<(usize, f64)> {
    let (index, parameter) = find::<P>(event.param_id()?)?;
    Some((index, from_host(parameter, event.value())))
}

#[inline]
pub(super) fn report_edits<P: Plugin>(host: &Host, frame: u32, output: &mut OutputEvents) {
    host.take_edits(|index, edit| {
        let parameter = &P::DESCRIPTOR.parameters[index];
        let id = ClapId::new(parameter.id);
        // If the host's queue is full, the value still stands; only its recording is lost.
        let _ = match edit {
            Edit::Begin => output.try_push(ParamGestureBeginEvent::new(frame, id)),
            Edit::End => output.try_push(ParamGestureEndEvent::new(frame, id)),
            Edit::Value(value) => {
                let value = to_host(parameter, value);
                output.try_push(ParamValueEvent::new(frame, id, Pckn::match_all(), value))
            }
        };
    });
}

fn find<P: Plugin>(id: ClapId) -> Option<(usize, &'static Parameter)> {
    P::DESCRIPTOR.index_of(id.get()).map(|index| (index, &P::DESCRIPTOR.parameters[index]))
}

fn to_host(parameter: &Parameter, value: f64) -> f64 {
    if matches!(parameter.scale, Scale::Log(..)) { parameter.position_of(value) } else { value }
}

fn from_host(parameter: &Parameter, value: f64) -> f64 {
    if matches!(parameter.scale, Scale::Log(..)) { parameter.value_at(value) } else { value }
}
