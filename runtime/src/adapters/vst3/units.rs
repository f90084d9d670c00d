//! Groups and programs. The root unit has the presets, each group is a unit below it, and then so is
//! each MIDI channel, whose list of programs is how a host sends a program change.

use ::vst3::Steinberg::Vst::*;
use ::vst3::Steinberg::{IBStream, kNotImplemented, kResultFalse, kResultOk, tresult};

use super::abi::{fill, wide, yes_if};
use super::buses::{EVENTS, INPUT};
use super::component::Component;
use super::parameters::{Control, PROGRAM_CHANGE, Target};
use crate::{Descriptor, Plugin};

const MIDI_PROGRAMS: usize = 128;

/// The path of each group, in the order of first use. `A/B` is the group `B` inside `A`.
fn groups(plugin: &Descriptor) -> Vec<&'static str> {
    let mut groups = Vec::new();
    for path in plugin.parameters.iter().map(|parameter| parameter.group.trim_matches('/')) {
        let ends = path.match_indices('/').map(|(end, _)| end).chain([path.len()]);
        for group in ends.map(|end| &path[..end]) {
            if !group.is_empty() && !groups.contains(&group) {
                groups.push(group);
            }
        }
    }
    groups
}

fn unit_of_group(plugin: &Descriptor, path: &str) -> UnitID {
    let place = groups(plugin).iter().position(|group| *group == path);
    place.map_or(kRootUnitId, |place| place as UnitID + 1)
}

fn unit_of_channel(plugin: &Descriptor, channel: u8) -> UnitID {
    groups(plugin).len() as UnitID + 1 + UnitID::from(channel)
}

pub(super) fn unit_of(plugin: &Descriptor, target: Target) -> UnitID {
    match target {
        Target::Own(index) => {
            unit_of_group(plugin, plugin.parameters[index].group.trim_matches('/'))
        }
        Target::Midi(control) => unit_of_channel(plugin, control.channel),
        Target::Program => kRootUnitId,
    }
}

/// The channel, if the plug-in has such an input.
pub(super) fn midi_channel(plugin: &Descriptor, bus: i32, channel: i32) -> Option<u8> {
    u8::try_from(channel).ok().filter(|&channel| plugin.midi_in && bus == 0 && channel < 16)
}

pub(super) fn midi_program_name(number: usize) -> String {
    format!("Program {}", number + 1)
}

fn program_change(channel: u8) -> Target {
    Target::Midi(Control { channel, number: PROGRAM_CHANGE })
}

impl<P: Plugin> Component<P> {
    /// The parameter that chooses from each list of programs. The list has the same ID.
    fn program_lists() -> impl Iterator<Item = Target> {
        let presets = (!P::DESCRIPTOR.presets.is_empty()).then_some(Target::Program);
        presets.into_iter().chain((0..16).filter(|_| P::DESCRIPTOR.midi_in).map(program_change))
    }

    fn list_id(&self, list: Target) -> ProgramListID {
        self.parameters.id(list) as ProgramListID
    }

    fn program_name(&self, id: ProgramListID, number: i32) -> Option<String> {
        let number = usize::try_from(number).ok()?;
        match Self::program_lists().find(|&list| self.list_id(list) == id)? {
            Target::Program => Some(self.parameters.programs().nth(number)?.name.to_owned()),
            _ => (number < MIDI_PROGRAMS).then(|| midi_program_name(number)),
        }
    }

    fn unit(&self, id: UnitID) -> Option<UnitInfo> {
        let (plugin, groups) = (P::DESCRIPTOR, groups(P::DESCRIPTOR));
        let (name, parent, list) = match usize::try_from(id).ok()?.checked_sub(1) {
            None => {
                let list = Self::program_lists().find(|&list| list == Target::Program);
                ("Root".to_owned(), kNoParentUnitId, list)
            }
            Some(place) if let Some(path) = groups.get(place) => {
                let (parent, name) = path.rsplit_once('/').unwrap_or(("", path));
                (name.to_owned(), unit_of_group(plugin, parent), None)
            }
            Some(place) => {
                let channel = midi_channel(plugin, 0, (place - groups.len()) as i32)?;
                (
                    format!("MIDI Channel {}", channel + 1),
                    kRootUnitId,
                    Some(program_change(channel)),
                )
            }
        };
        let programListId = list.map_or(kNoProgramListId, |list| self.list_id(list));
        Some(UnitInfo { id, parentUnitId: parent, name: wide(&name), programListId })
    }
}

impl<P: Plugin> IUnitInfoTrait for Component<P> {
    unsafe fn getUnitCount(&self) -> i32 {
        1 + groups(P::DESCRIPTOR).len() as i32 + if P::DESCRIPTOR.midi_in { 16 } else { 0 }
    }

    unsafe fn getUnitInfo(&self, index: i32, info: *mut UnitInfo) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(info, || self.unit(index)) }
    }

    unsafe fn getProgramListCount(&self) -> i32 {
        Self::program_lists().count() as i32
    }

    unsafe fn getProgramListInfo(&self, index: i32, info: *mut ProgramListInfo) -> tresult {
        let describe = || {
            let list = Self::program_lists().nth(index.try_into().ok()?)?;
            let (name, count) = match list {
                Target::Program => ("Presets", self.parameters.programs().count()),
                _ => ("Program Changes", MIDI_PROGRAMS),
            };
            Some(ProgramListInfo {
                id: self.list_id(list),
                name: wide(name),
                programCount: count as i32,
            })
        };
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(info, describe) }
    }

    unsafe fn getProgramName(
        &self,
        list: ProgramListID,
        number: i32,
        name: *mut String128,
    ) -> tresult {
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(name, || Some(wide(&self.program_name(list, number)?))) }
    }

    unsafe fn getProgramInfo(
        &self,
        _list: ProgramListID,
        _number: i32,
        _attribute: CString,
        _value: *mut String128,
    ) -> tresult {
        kResultFalse
    }

    unsafe fn hasProgramPitchNames(&self, list: ProgramListID, number: i32) -> tresult {
        yes_if(!P::KEY_NAMES.is_empty() && self.program_name(list, number).is_some())
    }

    unsafe fn getProgramPitchName(
        &self,
        _list: ProgramListID,
        _number: i32,
        key: i16,
        name: *mut String128,
    ) -> tresult {
        let found = P::KEY_NAMES.iter().find(|(named, _)| i16::from(*named) == key);
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(name, || found.map(|(_, name)| wide(name))) }
    }

    unsafe fn getSelectedUnit(&self) -> UnitID {
        kRootUnitId
    }

    unsafe fn selectUnit(&self, _unit: UnitID) -> tresult {
        kResultOk
    }

    unsafe fn getUnitByBus(
        &self,
        media: MediaType,
        direction: BusDirection,
        bus: i32,
        channel: i32,
        unit: *mut UnitID,
    ) -> tresult {
        let channel = midi_channel(P::DESCRIPTOR, bus, channel)
            .filter(|_| (media, direction) == (EVENTS, INPUT));
        // SAFETY: the host passes a place for the answer.
        unsafe { fill(unit, || Some(unit_of_channel(P::DESCRIPTOR, channel?))) }
    }

    unsafe fn setUnitProgramData(&self, _list: i32, _number: i32, _data: *mut IBStream) -> tresult {
        kNotImplemented
    }
}
