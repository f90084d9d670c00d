//! The parameters of `IEditController`, and the MIDI controllers that lead to them.

use std::collections::{BTreeMap, BTreeSet};

use vst3::ComPtr;
use vst3::Steinberg::Vst::ControllerNumbers_::kCtrlProgramChange;
use vst3::Steinberg::Vst::ParameterInfo_::ParameterFlags_ as flags;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::kResultOk;

use super::buses::{self, EVENTS, INPUT};
use super::changes::Point;
use super::parts::Parts;
use super::units::Units;
use crate::native::text::{self, Guarded};
use crate::native::watch::Call;
use crate::native::{count, limit};
use crate::{Change, Fault, Parameter, ParameterDetails};

const MIDI_CHANNELS: i16 = 16;
const MIDI_CONTROLLERS: usize = 128;

#[derive(Default)]
pub struct Parameters {
    pub list: Vec<Parameter>,
    /// One for each in the list.
    pub details: Vec<ParameterDetails>,
    /// The unit of each in the list.
    pub units: Vec<UnitID>,
    /// Those that only carry MIDI or choose a program. Most instruments have some two thousand.
    pub omitted: Vec<ParameterDetails>,
    /// The first that chooses a program, with its unit.
    chooser: Option<(ParameterDetails, UnitID)>,
    /// From a channel and a controller.
    pub mapping: BTreeMap<(i16, CtrlNumber), ParamID>,
    pub programs: Vec<String>,
}

impl Parameters {
    pub fn read(parts: &Parts) -> Result<Self, Fault> {
        let Some(controller) = &parts.controller else { return Ok(Self::default()) };
        let mut all = Self { mapping: mapping(parts)?, ..Self::default() };
        let (units, carriers) = (Units::read(parts)?, all.carriers());
        // SAFETY: a live controller.
        let claimed = unsafe { call!(controller, IEditController::getParameterCount()) };
        let mut buffer = Guarded::new(size_of::<ParameterInfo>());
        for index in 0..count(claimed, "parameters", limit::PARAMETERS)? {
            let info = info(controller, index, &mut buffer)?;
            let text = |field| {
                text::wide_field(Call("IEditController::getParameterInfo", Some(index)), field)
            };
            let has = |flag| info.flags & flag != 0;
            let details = ParameterDetails {
                index,
                id: info.id,
                flags: info.flags as u32,
                steps: count(info.stepCount, "steps in a parameter", usize::MAX)? as u32,
                unit: text(&info.units),
                is_program_change: has(flags::kIsProgramChange),
            };
            let is_carrier = carriers.contains(&info.id);
            if details.is_program_change && !is_carrier {
                all.chooser.get_or_insert_with(|| (details.clone(), info.unitId));
            }
            if details.is_program_change || is_carrier {
                all.omitted.push(details);
                continue;
            }
            all.list.push(Parameter {
                id: Some(info.id),
                name: text(&info.title),
                short_name: text(&info.shortTitle),
                group: units.path(info.unitId),
                min: 0.0,
                max: 1.0,
                default: info.defaultNormalizedValue,
                positions: (details.steps > 0).then_some(details.steps + 1),
                is_bypass: has(flags::kIsBypass),
                is_automatable: has(flags::kCanAutomate),
                is_read_only: has(flags::kIsReadOnly),
                is_hidden: has(flags::kIsHidden),
            });
            all.units.push(info.unitId);
            all.details.push(details);
        }
        if let Some((details, unit)) = &all.chooser {
            let length = count(details.steps + 1, "programs", limit::PROGRAMS)?;
            let shown = |it| show(controller, details, it as f64 / f64::from(details.steps.max(1)));
            let names = || (0..length).map(|it| shown(it).unwrap_or_default()).collect();
            all.programs = units.programs(*unit).unwrap_or_else(names);
        }
        Ok(all)
    }

    /// A plug-in that wants all of MIDI gives each controller of each channel a parameter of its
    /// own. One that maps a few controllers to its real parameters has none.
    fn carriers(&self) -> BTreeSet<ParamID> {
        let mut uses = BTreeMap::<ParamID, usize>::new();
        self.mapping.values().for_each(|&id| *uses.entry(id).or_default() += 1);
        uses.retain(|_, uses| *uses == 1);
        if uses.len() < MIDI_CONTROLLERS { BTreeSet::new() } else { uses.into_keys().collect() }
    }

    /// The parameter and the value that choose a program.
    pub fn program(&self, program: usize) -> Option<(ParamID, f64)> {
        let (chooser, _) = self.chooser.as_ref()?;
        let value = program as f64 / f64::from(chooser.steps.max(1));
        (program <= chooser.steps as usize).then_some((chooser.id, value))
    }

    pub fn is_listed(&self, id: ParamID) -> bool {
        self.details.iter().any(|it| it.id == id)
    }

    pub fn point(&self, Change { frame, index, value }: Change) -> Option<Point> {
        self.details.get(index).map(|it| Point { id: it.id, frame, value })
    }

    pub fn values(&self, parts: &Parts) -> Vec<f64> {
        let Some(controller) = &parts.controller else { return Vec::new() };
        // SAFETY: a live controller, and its own IDs.
        let value = |it: &ParameterDetails| unsafe {
            call!(controller, IEditController::getParamNormalized[it.index](it.id))
        };
        self.details.iter().map(value).collect()
    }

    pub fn texts(&self, parts: &Parts) -> Vec<String> {
        let Some(controller) = &parts.controller else { return Vec::new() };
        let text = |(details, value): (&ParameterDetails, f64)| {
            let (shown, unit) = (show(controller, details, value), details.unit.trim());
            match shown {
                Some(shown) if shown.ends_with(unit) => shown,
                Some(shown) => format!("{shown} {unit}"),
                None => value.to_string(),
            }
        };
        self.details.iter().zip(self.values(parts)).map(text).collect()
    }

    /// A plug-in gives its unit apart from its text, and so may not expect to read it.
    pub fn parse(&self, parts: &Parts, index: usize, text: &str) -> Option<f64> {
        let (controller, details) = (parts.controller.as_ref()?, self.details.get(index)?);
        let parse = |text: &str| {
            let mut units: Vec<TChar> = text.encode_utf16().chain([0]).collect();
            // Some read as much as the longest text that they could have given.
            units.resize(units.len().max(size_of::<String128>()), 0);
            let (id, text, mut value) = (details.id, units.as_mut_ptr(), f64::NAN);
            // SAFETY: a live controller, its own ID, and text that ends with a zero.
            let result = unsafe {
                call!(
                    controller,
                    IEditController::getParamValueByString[details.index](id, text, &mut value)
                )
            };
            Some(value).filter(|value| result == kResultOk && (0.0..=1.0).contains(value))
        };
        parse(text).or_else(|| parse(text.strip_suffix(details.unit.trim())?.trim_end()))
    }
}

fn info(
    controller: &ComPtr<IEditController>,
    index: usize,
    buffer: &mut Guarded,
) -> Result<ParameterInfo, Fault> {
    let info = buffer.pointer::<ParameterInfo>();
    // SAFETY: the buffer is aligned and large enough, and any bits make such a structure.
    unsafe {
        info.write_bytes(0, 1);
        if call!(controller, IEditController::getParameterInfo[index](index as i32, info))
            != kResultOk
        {
            return Err(Fault::Refused(format!(
                "`IEditController::getParameterInfo({index})` failed"
            )));
        }
        Ok(info.read())
    }
}

fn show(controller: &ComPtr<IEditController>, of: &ParameterDetails, value: f64) -> Option<String> {
    let mut buffer = Guarded::new(size_of::<String128>());
    // SAFETY: a live controller, its own ID, and a buffer with that room and more.
    let result = unsafe {
        call!(
            controller,
            IEditController::getParamStringByValue[of.index](of.id, value, buffer.pointer())
        )
    };
    let call = Call("IEditController::getParamStringByValue", Some(of.index));
    (result == kResultOk).then(|| buffer.wide_text(call).trim().into())
}

fn mapping(parts: &Parts) -> Result<BTreeMap<(i16, CtrlNumber), ParamID>, Fault> {
    let mapper = parts.controller.as_ref().and_then(ComPtr::cast::<IMidiMapping>);
    let (Some(mapper), Some(_)) = (mapper, buses::infos(parts, EVENTS, INPUT)?.first()) else {
        return Ok(BTreeMap::new());
    };
    let assignment = |(channel, number)| {
        let mut id = kNoParamId;
        // SAFETY: a live controller, and a bus that exists.
        let result = unsafe {
            call!(mapper, IMidiMapping::getMidiControllerAssignment(0, channel, number, &mut id))
        };
        (result == kResultOk && id != kNoParamId).then_some(((channel, number), id))
    };
    let numbers = |channel| (0..=kCtrlProgramChange as CtrlNumber).map(move |it| (channel, it));
    Ok((0..MIDI_CHANNELS).flat_map(numbers).filter_map(assignment).collect())
}
