use plugwright_ids::ClassId;

use crate::filter_data;

pub(crate) const CLASSES: &str = r"Software\Classes\CLSID";
pub(crate) const MIDI_FILTERS: &str = r"Software\Cakewalk Music Software\MIDI Filters";
pub(crate) const SOFT_SYNTHS: &str = r"Software\Classes\MfxSoftSynths";
pub(crate) const AUDIO_EFFECTS: &str = r"Software\Classes\CakewalkPlugIns";
/// DirectShow's general category of filters.
pub(crate) const FILTERS: &str =
    r"Software\Classes\CLSID\{083863F1-70DE-11D0-BD40-00A0C911CE86}\Instance";

/// What one library registers.
#[derive(Clone, Debug)]
pub struct Registration {
    /// The name that hosts show.
    pub name: String,
    /// Its plug-ins.
    pub plugins: Vec<(Role, ClassId)>,
    /// The property page that they share.
    pub page: ClassId,
}

/// A kind of plug-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An MFX effect.
    MidiEffect,
    /// A DXi.
    Synthesizer,
    /// A DirectX effect.
    AudioEffect,
}

/// A key that belongs to the plug-in alone, so that uninstalling may delete all of it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key {
    /// Its path below the machine's or the user's root, as a program of the library's width sees it.
    pub path: String,
    /// Its values. The default one has no name.
    pub values: Vec<(&'static str, Data)>,
}

/// What a value holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Data {
    /// A string.
    Text(String),
    /// Binary data.
    Bytes(Vec<u8>),
    /// A string with the library's full path.
    LibraryPath,
}

impl Registration {
    /// Every key, each after any key that it is in.
    pub fn keys(&self) -> Vec<Key> {
        let name = || Data::Text(self.name.clone());
        let blank = || Data::Text(String::new());
        let mut keys = Vec::new();
        for &(role, id) in &self.plugins {
            keys.extend(class(id, name()));
            let list = match role {
                Role::MidiEffect => {
                    keys.push(key(MIDI_FILTERS, id, []));
                    continue;
                }
                Role::Synthesizer => SOFT_SYNTHS,
                Role::AudioEffect => AUDIO_EFFECTS,
            };
            let (class, pins) =
                (Data::Text(format!("{{{id}}}")), Data::Bytes(filter_data::audio_filter()));
            keys.push(key(
                FILTERS,
                id,
                [("CLSID", class), ("FriendlyName", name()), ("FilterData", pins)],
            ));
            keys.push(key(
                list,
                id,
                [("Description", name()), ("HelpFilePath", blank()), ("HelpFileTopic", blank())],
            ));
        }
        keys.extend(class(self.page, Data::Text(format!("{} Property Page", self.name))));
        keys
    }
}

impl Key {
    /// Whether it lies inside another of `keys`, and so goes when that is deleted.
    pub(crate) fn is_inside(&self, keys: &[Self]) -> bool {
        keys.iter().any(|outer| {
            self.path.strip_prefix(&outer.path).is_some_and(|rest| rest.starts_with('\\'))
        })
    }
}

fn class(id: ClassId, name: Data) -> [Key; 2] {
    let class = key(CLASSES, id, [("", name)]);
    let values = vec![("", Data::LibraryPath), ("ThreadingModel", Data::Text("Both".into()))];
    let server = Key { path: format!(r"{}\InprocServer32", class.path), values };
    [class, server]
}

fn key<const N: usize>(parent: &str, id: ClassId, values: [(&'static str, Data); N]) -> Key {
    Key { path: format!(r"{parent}\{{{id}}}"), values: values.into() }
}
