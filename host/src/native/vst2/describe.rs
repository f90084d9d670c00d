//! Asks a VST2 plug-in about itself.

use std::ptr::null_mut;

use vst2_sys::{
    ParameterProperties, effect_flags, effect_opcodes as op, parameter_flags, plug_category,
};

use super::effect::{Effect, Opcode, room};
use crate::native::text::{self, Guarded};
use crate::native::watch::Call;
use crate::{Description, Details, Fault, Parameter, ParameterDetails};

/// vst2-sys lacks this one.
const GET_PROGRAM_NAME_INDEXED: i32 = 29;

pub fn plugin(effect: Effect) -> Result<Description, Fault> {
    let (inputs, outputs) = effect.channels()?;
    let bus = |channels| Vec::from_iter((channels > 0).then_some(channels));
    let version = match effect.tell((op::GET_VENDOR_VERSION, "effGetVendorVersion"), 0) as i32 {
        0 => effect.version(),
        version => version,
    };
    let mut parameters: Vec<_> =
        (0..effect.parameters()?).map(|it| parameter(effect, it)).collect();
    // Many never answer the question, and hosts automate them all the same.
    if parameters.iter().all(|it| !it.is_automatable) {
        parameters.iter_mut().for_each(|it| it.is_automatable = true);
    }
    Ok(Description {
        id: id(effect.unique_id()),
        unique_id: Some(effect.unique_id()),
        name: name(effect),
        vendor: effect.text((op::GET_VENDOR_STRING, "effGetVendorString"), None, room::LONG_NAME),
        version: version.to_string(),
        is_echoing: category(effect) == plug_category::ROOM_FX,
        inputs: bus(inputs),
        outputs: bus(outputs),
        takes_midi: effect.has(effect_flags::IS_SYNTH)
            || [c"receiveVstMidiEvent", c"receiveVstEvents"]
                .iter()
                .any(|it| effect.can_do(it) == Some(true)),
        parameters,
        programs: programs(effect)?,
    })
}

pub fn details(effect: Effect) -> Result<Details, Fault> {
    let (inputs, outputs) = effect.channels()?;
    let parameter = |index| ParameterDetails {
        index,
        id: index as u32,
        steps: parameter(effect, index).positions.map_or(0, |count| count - 1),
        unit: effect.parameter_text((op::GET_PARAM_LABEL, "effGetParamLabel"), index),
        ..ParameterDetails::default()
    };
    Ok(Details {
        is_instrument: effect.has(effect_flags::IS_SYNTH),
        sends_midi: effect.can_do(c"sendVstMidiEvent") == Some(true),
        takes_doubles: effect.takes_doubles(),
        works_in_place: inputs > 0 && outputs > 0,
        parameters: (0..effect.parameters()?).map(parameter).collect(),
        ..Details::default()
    })
}

pub fn id(unique_id: u32) -> String {
    let bytes = unique_id.to_be_bytes();
    if bytes.iter().all(|byte| (b' '..=b'~').contains(byte)) {
        bytes.map(char::from).iter().collect()
    } else {
        unique_id.to_string()
    }
}

/// The effect's name. The product's stands in if that is missing, or is the same name uncut.
pub fn name(effect: Effect) -> String {
    let name = effect.text((op::GET_EFFECT_NAME, "effGetEffectName"), None, room::EFFECT_NAME);
    let product =
        effect.text((op::GET_PRODUCT_STRING, "effGetProductString"), None, room::LONG_NAME);
    // A cut between characters can leave a few bytes unused.
    let may_be_cut = name.len() + 5 >= room::EFFECT_NAME;
    if name.is_empty() || (may_be_cut && product.starts_with(&name)) { product } else { name }
}

pub fn category(effect: Effect) -> i32 {
    effect.tell((op::GET_PLUG_CATEGORY, "effGetPlugCategory"), 0) as i32
}

fn programs(effect: Effect) -> Result<Vec<String>, Fault> {
    let indexed = |index| {
        effect.text(
            (GET_PROGRAM_NAME_INDEXED, "effGetProgramNameIndexed"),
            Some(index),
            room::PROGRAM_NAME,
        )
    };
    let mut names: Vec<String> = (0..effect.programs()?).map(indexed).collect();
    if !names.is_empty() {
        let current = effect.tell((op::GET_PROGRAM, "effGetProgram"), 0) as usize;
        let name =
            effect.text((op::GET_PROGRAM_NAME, "effGetProgramName"), None, room::PROGRAM_NAME);
        if let Some(unnamed) = names.get_mut(current).filter(|it| it.is_empty()) {
            *unnamed = name;
        }
    }
    Ok(names)
}

fn parameter(effect: Effect, index: usize) -> Parameter {
    let automatable = (op::CAN_BE_AUTOMATED, "effCanBeAutomated");
    let mut parameter = Parameter {
        name: effect.parameter_text((op::GET_PARAM_NAME, "effGetParamName"), index),
        max: 1.0,
        default: effect.value(index),
        // SAFETY: the opcode takes no pointer.
        is_automatable: unsafe { effect.dispatch(automatable, Some(index), 0, null_mut()) } > 0,
        ..Parameter::default()
    };
    add_properties(effect, index, &mut parameter);
    parameter
}

fn add_properties(effect: Effect, index: usize, parameter: &mut Parameter) {
    const OPCODE: Opcode = (op::GET_PARAMETER_PROPERTIES, "effGetParameterProperties");
    let mut buffer = Guarded::new(size_of::<ParameterProperties>());
    // SAFETY: the opcode takes this structure.
    if unsafe { effect.dispatch(OPCODE, Some(index), 0, buffer.pointer()) } <= 0 {
        return;
    }
    // SAFETY: the buffer is aligned and large enough, and any bits make such a structure.
    let properties: ParameterProperties = unsafe { buffer.pointer::<ParameterProperties>().read() };
    let (call, has) = (Call(OPCODE.1, Some(index)), |flag| properties.flags & flag != 0);
    let label = text::field(call, &properties.label);
    if label.trim().len() > parameter.name.len() {
        parameter.name = label.trim().into();
    }
    parameter.short_name = text::field(call, &properties.short_label).trim().into();
    if has(parameter_flags::SUPPORTS_DISPLAY_CATEGORY) && properties.category > 0 {
        parameter.group = text::field(call, &properties.category_label);
    }
    if has(parameter_flags::IS_SWITCH) {
        parameter.positions = Some(2);
    } else if has(parameter_flags::USES_INTEGER_MIN_MAX) {
        let steps = properties.max_integer.abs_diff(properties.min_integer);
        parameter.positions = Some(steps.saturating_add(1)).filter(|&count| count > 1);
    }
}
