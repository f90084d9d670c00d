use std::collections::BTreeMap;

use crate::MAX_PARAMETERS;

/// All that a plug-in says about itself.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Description {
    /// The number that tells it from other effects.
    pub effect_type: u8,
    /// Its name.
    pub title: String,
    /// Its copyright line.
    pub copyright: String,
    /// Its version and date, such as `1.00 (01-Jan-1997)`.
    pub version: String,
    /// Its text for interactive help.
    pub help: Option<String>,
    /// Its parameters, by their slot in the header.
    pub parameters: [Option<Parameter>; MAX_PARAMETERS],
    /// A picture that explains it.
    pub drawfile: Option<Vec<u8>>,
}

/// One control. Its values are indices, which the plug-in's own code turns into text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parameter {
    /// Its name.
    pub name: String,
    /// What follows the text of a value.
    pub unit: String,
    /// The lowest value.
    pub min: u32,
    /// The highest value.
    pub max: u32,
    /// The value that it starts with.
    pub default: u32,
    /// Its text for interactive help.
    pub help: Option<String>,
}

/// The offset of each routine that StudioSound calls.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Entries {
    /// Called after loading.
    pub start: u32,
    /// Called before unloading.
    pub kill: u32,
    /// For each parameter, turns a value into text.
    pub texts: [Option<u32>; MAX_PARAMETERS],
    /// Gives the size of the effect's routine.
    pub prepare: u32,
    /// Assembles that routine.
    pub create: u32,
    /// What the reserved words hold, by their number, where it is not zero.
    pub reserved: BTreeMap<usize, u32>,
}

/// A file that has been read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlugIn {
    /// What it says about itself.
    pub description: Description,
    /// Offsets from the start of the file.
    pub entries: Entries,
    /// The whole file.
    pub bytes: Vec<u8>,
}

impl Description {
    /// The parameters that are in use, each after its slot, from 0.
    pub fn parameters(&self) -> impl Iterator<Item = (usize, &Parameter)> {
        (self.parameters.iter().enumerate())
            .filter_map(|(slot, parameter)| Some((slot, parameter.as_ref()?)))
    }

    /// The parameter block that the plug-in starts with.
    pub fn defaults(&self) -> [u32; MAX_PARAMETERS] {
        self.parameters.each_ref().map(|slot| slot.as_ref().map_or(0, |used| used.default))
    }
}

impl Entries {
    /// Every routine that the manual gives a word of the header.
    pub fn documented(&self) -> impl Iterator<Item = u32> {
        let always = [self.start, self.kill, self.prepare, self.create];
        always.into_iter().chain(self.texts.into_iter().flatten())
    }
}
