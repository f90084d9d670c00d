//! `IUnitInfo`: the groups that parameters are in, and the lists of programs.

use vst3::ComPtr;
use vst3::Steinberg::Vst::*;
use vst3::Steinberg::kResultOk;

use super::parts::Parts;
use crate::Fault;
use crate::native::text::{self, Guarded};
use crate::native::watch::Call;
use crate::native::{count, limit};

pub struct Unit {
    pub id: UnitID,
    pub parent: UnitID,
    pub name: String,
    pub program_list: ProgramListID,
}

#[derive(Default)]
pub struct Units {
    pub list: Vec<Unit>,
    /// Each list's ID, and its length.
    pub program_lists: Vec<(ProgramListID, usize)>,
    info: Option<ComPtr<IUnitInfo>>,
}

impl Units {
    pub fn read(parts: &Parts) -> Result<Self, Fault> {
        let Some(info) = parts.controller.as_ref().and_then(ComPtr::cast::<IUnitInfo>) else {
            return Ok(Self::default());
        };
        // SAFETY: a live controller.
        let (units, lists) = unsafe {
            (call!(info, IUnitInfo::getUnitCount()), call!(info, IUnitInfo::getProgramListCount()))
        };
        let units = 0..count(units, "units", limit::PARAMETERS)?;
        let lists = 0..count(lists, "lists of programs", limit::PROGRAMS)?;
        let length =
            |it: ProgramListInfo| Ok((it.id, count(it.programCount, "programs", limit::PROGRAMS)?));
        Ok(Self {
            list: units.filter_map(|index| unit(&info, index)).collect(),
            program_lists: lists
                .filter_map(|it| program_list(&info, it))
                .map(length)
                .collect::<Result<_, Fault>>()?,
            info: Some(info),
        })
    }

    pub fn get(&self, id: UnitID) -> Option<&Unit> {
        self.list.iter().find(|unit| unit.id == id)
    }

    /// The names of a unit and of those above it, as CLAP writes a module. The root has none.
    pub fn path(&self, id: UnitID) -> String {
        let upwards = std::iter::successors(self.get(id), |unit| self.get(unit.parent));
        let named = upwards.take(self.list.len()).take_while(|unit| unit.id != kRootUnitId);
        let mut names: Vec<&str> = named.map(|unit| unit.name.as_str()).collect();
        names.reverse();
        names.join("/")
    }

    /// The names in a unit's list of programs, if it has one.
    pub fn programs(&self, id: UnitID) -> Option<Vec<String>> {
        let (info, wanted) = (self.info.as_ref()?, self.get(id)?.program_list);
        let &(list, length) = self.program_lists.iter().find(|it| it.0 == wanted)?;
        let name = |index: usize| {
            let mut name = Guarded::new(size_of::<String128>());
            // SAFETY: the program exists, and the buffer has that room and more.
            unsafe {
                call!(info, IUnitInfo::getProgramName[index](list, index as i32, name.pointer()))
            };
            name.wide_text(Call("IUnitInfo::getProgramName", Some(index)))
        };
        Some((0..length).map(name).collect())
    }
}

fn unit(units: &ComPtr<IUnitInfo>, index: usize) -> Option<Unit> {
    let mut buffer = Guarded::new(size_of::<UnitInfo>());
    let info = buffer.pointer::<UnitInfo>();
    // SAFETY: the buffer is aligned and large enough, and any bits make such a structure.
    let info = unsafe {
        (call!(units, IUnitInfo::getUnitInfo[index](index as i32, info)) == kResultOk)
            .then(|| &*info)?
    };
    let name = text::wide_field(Call("IUnitInfo::getUnitInfo", Some(index)), &info.name);
    Some(Unit { id: info.id, parent: info.parentUnitId, name, program_list: info.programListId })
}

fn program_list(units: &ComPtr<IUnitInfo>, index: usize) -> Option<ProgramListInfo> {
    let mut buffer = Guarded::new(size_of::<ProgramListInfo>());
    let info = buffer.pointer::<ProgramListInfo>();
    // SAFETY: as in `unit`.
    unsafe {
        let result = call!(units, IUnitInfo::getProgramListInfo[index](index as i32, info));
        (result == kResultOk).then(|| info.read())
    }
}
