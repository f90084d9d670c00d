use std::collections::BTreeMap;

use crate::Plugin;

/// The names that a host shows for one MIDI channel of a synthesizer.
///
/// Fields will be added, so start from [`Instrument::of`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Instrument {
    /// Its name.
    pub name: String,
    /// The patches, by bank and program.
    pub patches: BTreeMap<(u16, u8), Patch>,
    /// The names of keys, in each patch that has none of its own.
    pub keys: BTreeMap<u16, String>,
    /// The names of controllers.
    pub controllers: BTreeMap<u16, String>,
    /// The names of registered parameters.
    pub rpns: BTreeMap<u16, String>,
    /// The names of non-registered parameters.
    pub nrpns: BTreeMap<u16, String>,
}

/// A sound that a program change selects.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Patch {
    /// Its name.
    pub name: String,
    /// Whether hosts should show it as a drum kit.
    pub is_drum_kit: bool,
    /// The names of its keys, where those of the scale will not do.
    pub keys: BTreeMap<u16, String>,
}

/// Names for some of a range of numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NameList {
    /// What the list is called, such as `General MIDI`.
    pub title: String,
    /// The names.
    pub names: BTreeMap<u16, String>,
}

impl Instrument {
    /// An instrument with the plug-in's name, and its [`KEY_NAMES`](Plugin::KEY_NAMES).
    pub fn of<P: Plugin>() -> Self {
        let keys = P::KEY_NAMES.iter().map(|&(key, name)| (key.into(), name.into())).collect();
        Self { name: P::DESCRIPTOR.name.into(), keys, ..Self::default() }
    }

    pub(super) fn bank_numbers(&self) -> Vec<i32> {
        let mut banks: Vec<_> = self.patches.keys().map(|&(bank, _)| bank.into()).collect();
        banks.dedup();
        banks
    }

    pub(super) fn patches_of(&self, bank: u16) -> BTreeMap<u16, String> {
        let patches = self.patches.range((bank, 0)..=(bank, u8::MAX));
        patches.map(|(&(_, program), patch)| (program.into(), patch.name.clone())).collect()
    }

    pub(super) fn keys_of(&self, patch: (u16, u8)) -> &BTreeMap<u16, String> {
        let own = self.patches.get(&patch).map(|patch| &patch.keys);
        own.filter(|keys| !keys.is_empty()).unwrap_or(&self.keys)
    }
}
