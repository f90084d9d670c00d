//! Parameters. A VST2 host knows each by its index, and its value as a position from 0 to 1.

use vst2_sys::{ParameterProperties, parameter_flags as flag, string_constants};

use super::Steps;
use super::abi::{Call, c_array, room};
use super::effect::Effect;
use crate::{Parameter, Plugin, Scale, text};

impl<P: Plugin> Effect<P> {
    pub(super) fn parameter(index: i32) -> Option<&'static Parameter> {
        P::DESCRIPTOR.parameters.get(usize::try_from(index).ok()?)
    }

    pub(super) fn position(&self, index: i32) -> Option<f32> {
        Some(Self::parameter(index)?.position_of(self.instance.host.value(index as usize)) as f32)
    }

    pub(super) fn set_position(&self, index: i32, position: f32) {
        // A position is coarser than a value, so one that only echoes ours must not disturb it.
        if let Some(parameter) = Self::parameter(index)
            && self.position(index) != Some(position)
        {
            self.instance.host.set_value(index as usize, parameter.value_at(position.into()));
        }
    }

    /// # Safety
    ///
    /// Here and below, the call's pointer is null or is what its opcode specifies.
    pub(super) unsafe fn parameter_name(&self, call: Call) -> Option<isize> {
        let name = name_within(Self::parameter(call.index)?, room::PARAMETER_NAME);
        // SAFETY: as the caller promises.
        unsafe { call.answer(name, room::PARAMETER_NAME) }
    }

    pub(super) unsafe fn parameter_unit(&self, call: Call) -> Option<isize> {
        // SAFETY: as the caller promises.
        unsafe { call.answer(Self::parameter(call.index)?.unit, room::PARAMETER_TEXT) }
    }

    pub(super) unsafe fn parameter_text(&self, call: Call) -> Option<isize> {
        let parameter = Self::parameter(call.index)?;
        let text = text::display::<P>(parameter, self.instance.host.value(call.index as usize));
        // SAFETY: as the caller promises.
        unsafe { call.answer(&text, room::PARAMETER_TEXT) }
    }

    /// With no text, the host is asking whether it may send some.
    pub(super) unsafe fn set_parameter_text(&self, call: Call) -> Option<isize> {
        let parameter = Self::parameter(call.index)?;
        // SAFETY: as the caller promises.
        if let Some(text) = unsafe { call.text() } {
            self.instance.host.set_value(call.index as usize, text::parse::<P>(parameter, &text)?);
        }
        Some(1)
    }

    pub(super) unsafe fn parameter_properties(&self, call: Call) -> Option<isize> {
        let parameter = Self::parameter(call.index)?;
        let mut properties = properties(parameter, P::DESCRIPTOR.parameters);
        if let Some(steps) = self.extension.parameter_steps(call.index as usize) {
            set_steps(&mut properties, steps);
        }
        // SAFETY: as the caller promises.
        unsafe { call.fill(ParameterProperties { display_index: call.index as i16, ..properties }) }
    }
}

fn set_steps(properties: &mut ParameterProperties, Steps { small, usual, large }: Steps) {
    let travel = properties.max_integer as f32 - properties.min_integer as f32;
    let whole = |step: f32| ((step * travel).round() as i32).max(1);
    (properties.small_step_float, properties.step_float, properties.large_step_float) =
        (small, usual, large);
    (properties.step_integer, properties.large_step_integer) = (whole(usual), whole(large));
}

fn properties(parameter: &Parameter, all: &[Parameter]) -> ParameterProperties {
    let (min, max) = parameter.scale.bounds();
    let (category, size) = category(parameter, all);
    let steps = match parameter.scale {
        Scale::Toggle(..) => flag::IS_SWITCH,
        Scale::Integer(..) | Scale::List(_) => flag::USES_INTEGER_MIN_MAX | flag::USES_INT_STEP,
        Scale::Linear(..) | Scale::Log(..) => flag::USES_FLOAT_STEP,
    };
    let grouped = if category > 0 { flag::SUPPORTS_DISPLAY_CATEGORY } else { 0 };
    ParameterProperties {
        step_float: 0.01,
        small_step_float: 0.001,
        large_step_float: 0.1,
        label: c_array(parameter.name),
        flags: flag::SUPPORTS_DISPLAY_INDEX | steps | grouped,
        min_integer: min as i32,
        max_integer: max as i32,
        step_integer: 1,
        large_step_integer: (((max - min) / 10.0) as i32).max(1),
        short_label: c_array(name_within(parameter, string_constants::MAX_SHORT_LABEL_LEN)),
        display_index: 0,
        category: category as i16,
        num_parameters_in_category: size as i16,
        reserved: 0,
        category_label: c_array(parameter.group),
        future: [0; 16],
    }
}

/// The number of the parameter's group, counting from 1, and its size. Both are 0 with no group.
fn category(parameter: &Parameter, all: &[Parameter]) -> (usize, usize) {
    let groups = || all.iter().map(|other| other.group).filter(|group| !group.is_empty());
    let size = groups().filter(|&group| group == parameter.group).count();
    let mut earlier: Vec<_> = groups().take_while(|&group| group != parameter.group).collect();
    earlier.sort_unstable();
    earlier.dedup();
    (if size == 0 { 0 } else { earlier.len() + 1 }, size)
}

/// The longest name that fits with its final zero, or else the full one, to be cut.
fn name_within(parameter: &Parameter, room: usize) -> &'static str {
    let names = parameter.short_names.iter().copied().chain([parameter.name]);
    names.filter(|name| name.len() < room).max_by_key(|name| name.len()).unwrap_or(parameter.name)
}
