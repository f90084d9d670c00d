//! What VST 3 lays down for a plug-in's account of itself.

use std::collections::BTreeSet;

use vst3::Steinberg::Vst::*;

use super::buses::{self, AUDIO, Buses, EVENTS, INPUT, OUTPUT};
use super::factory::Class;
use super::parameters::Parameters;
use super::parts::Parts;
use super::units::Units;
use crate::Fault;
use crate::native::watch::{serious_violation, violation};

pub fn class(class: &Class, buses: &Buses) {
    let has = |wanted: &str| class.categories.iter().any(|it| it == wanted);
    if !["Fx", "Instrument", "Spatial", "Analyzer"].into_iter().any(has) {
        violation(
            "the plug-in's subcategories have neither `Fx` nor `Instrument`, so some hosts do not list it",
        );
    }
    if has("Instrument") && !buses.takes_events {
        violation("the plug-in has the subcategory `Instrument`, but no event input");
    }
}

pub fn buses(parts: &Parts) -> Result<(), Fault> {
    for (side, word) in [(INPUT, "input"), (OUTPUT, "output")] {
        for media in [AUDIO, EVENTS] {
            if buses::infos(parts, media, side)?
                .iter()
                .any(|it| (it.mediaType, it.direction) != (media, side))
            {
                violation(format!(
                    "`IComponent::getBusInfo` gives an {word} the wrong type or direction"
                ));
            }
        }
        let (infos, arrangements) =
            (buses::infos(parts, AUDIO, side)?, buses::arrangements(parts, side)?);
        for (number, (info, speakers)) in (1..).zip(infos.iter().zip(arrangements)) {
            let (channels, speakers) = (info.channelCount, speakers.count_ones());
            if channels as u32 != speakers {
                serious_violation(format!(
                    "audio {word} {number} has {channels} channels, but its arrangement has {speakers}, \
                     so hosts give it the wrong buffers"
                ));
            }
        }
        if !infos.is_sorted_by_key(|it| it.busType) {
            violation(format!("a main audio {word} comes after an auxiliary one"));
        }
    }
    Ok(())
}

pub fn parameters(parts: &Parts, parameters: &Parameters) -> Result<(), Fault> {
    let mut ids = BTreeSet::from_iter(parameters.details.iter().map(|it| it.id));
    if let Some(shared) = parameters.omitted.iter().find(|it| !ids.insert(it.id)) {
        serious_violation(format!("two parameters share the ID {}", shared.id));
    }
    // Only later hosts ask about program changes.
    let is_asked = |number| number < ControllerNumbers_::kCountCtrlNumber as CtrlNumber;
    let mut mapped = parameters.mapping.iter().filter(|((_, number), _)| is_asked(*number));
    if let Some(((_, number), id)) = mapped.find(|(_, id)| !ids.contains(id)) {
        violation(format!(
            "MIDI controller {number} leads to the parameter {id}, which does not exist"
        ));
    }
    let list = &parameters.list;
    if let Some(it) = list.iter().find(|it| it.is_read_only && it.is_automatable) {
        violation(format!("the parameter `{}` is both read-only and automatable", it.name));
    }
    if let Some(it) = list.iter().find(|it| it.is_bypass && it.positions != Some(2)) {
        violation(format!("the bypass, `{}`, does not have one step", it.name));
    }
    if let Some(it) = list.iter().find(|it| it.id > Some(i32::MAX as u32)) {
        violation(format!("the ID of `{}` has its top bit set; those IDs are the host's", it.name));
    }
    units(&Units::read(parts)?, parameters);
    Ok(())
}

fn units(units: &Units, parameters: &Parameters) {
    let exists = |id| id == kRootUnitId || units.get(id).is_some();
    let mut seen = BTreeSet::new();
    for unit in &units.list {
        let has_list = units.program_lists.iter().any(|it| it.0 == unit.program_list);
        let fault = if !seen.insert(unit.id) {
            "has the ID of another"
        } else if unit.parent != kNoParentUnitId && (unit.parent == unit.id || !exists(unit.parent))
        {
            "has a parent that does not exist"
        } else if unit.program_list != kNoProgramListId && !has_list {
            "has a list of programs that does not exist"
        } else {
            continue;
        };
        return violation(format!("the unit `{}` {fault}", unit.name));
    }
    // With no `IUnitInfo`, hosts ignore a parameter's unit.
    let mut all = parameters.list.iter().zip(&parameters.units).filter(|_| !units.list.is_empty());
    if let Some((parameter, _)) = all.find(|(_, unit)| !exists(**unit)) {
        violation(format!("the parameter `{}` is in a unit that does not exist", parameter.name));
    }
}
