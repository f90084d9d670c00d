//! The questions that the tool asks of a format. No field has a default, so that the compiler puts
//! every one of them to a new format.

use super::Format;
use crate::model::binary::System;

pub struct Facts {
    /// The extension that only its plug-ins have, if there is one.
    pub extension: Option<&'static str>,
    /// The first of the formats that ship in one file with it. For most, that is the format itself.
    pub ships_as: Format,
    /// What is added to a plug-in's name to give the files that its hosts read from beside it.
    pub companions: &'static [&'static str],
    /// False if a library alone says enough to be bundled.
    pub needs_manifest: bool,
    /// `None` where the system has no library of this format.
    pub linux: Option<OnSystem>,
    pub macos: Option<OnSystem>,
    pub windows: Option<OnSystem>,
    /// Entry points of earlier versions, which hosts still take in place of the exports.
    pub older_entries: &'static [&'static str],
    pub stored_ids: StoredIds,
    pub automation: Automation,
    pub plug_in_name: NameLimit,
    pub vendor_name: NameLimit,
    pub parameter_name: NameLimit,
    /// `None` if our host cannot load it.
    pub hosting: Option<Hosting>,
    pub validator: Option<Validator>,
}

/// A format on one operating system.
pub struct OnSystem {
    /// The symbols that hosts need. The first tells that a library is of this format.
    pub exports: &'static [&'static str],
    pub shape: Shape,
    pub folders: Folders,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// The library itself, under the format's extension.
    File,
    /// The library itself, under the system's extension for any library.
    PlainLibrary,
    Folder,
    /// A folder is made, and a lone file is let pass.
    FolderOrFile,
}

/// Where hosts look. A path that starts with `$NAME/` is below that environment variable's folder.
pub struct Folders {
    pub user: Option<&'static str>,
    pub all_users: Option<&'static str>,
}

/// What a saved project finds the plug-in by.
#[derive(Clone, Copy)]
pub enum StoredIds {
    ClapId,
    Vst3Class,
    Vst2Code,
    /// A COM class, and that of its property page.
    ComClasses,
    /// Three codes for each type of the plug-in.
    ProToolsTypes,
    EffectType,
}

/// What a saved project links a parameter's automation by.
#[derive(Clone, Copy, PartialEq)]
pub enum Automation {
    Number,
    /// Most hosts go by the number, and Ardour 7 by the index.
    NumberAndIndex,
    Index,
    Name,
}

impl Automation {
    pub fn uses_number(self) -> bool {
        matches!(self, Self::Number | Self::NumberAndIndex)
    }

    pub fn uses_index(self) -> bool {
        matches!(self, Self::Index | Self::NumberAndIndex)
    }
}

#[derive(Clone, Copy)]
pub enum NameLimit {
    Any,
    /// Of UTF-8.
    Bytes(usize),
    Characters(usize),
}

/// How our host loads a format, and what it may expect of a plug-in.
pub struct Hosting {
    pub interface: plugwright_host::Interface,
    /// Whether a plug-in must say that a parameter has steps.
    pub declares_steps: bool,
    /// Whether a host saves the parameters itself for a plug-in that has no state.
    pub host_saves_values: bool,
    /// Whether a plug-in has a way to say that it cannot load a state.
    pub may_refuse_state: bool,
    /// Whether the values that hosts read are a copy, kept apart from those that make the sound.
    pub has_controller: bool,
    /// Whether a host takes a new latency when the plug-in is bypassed.
    pub bypass_may_change_latency: bool,
    /// Whether the state must hold the bypass.
    pub saves_own_bypass: bool,
    /// Whether a host may leave the buses after the first out of a block.
    pub may_omit_buses: bool,
    /// Whether `inspect` loads it unasked.
    pub is_loaded_to_inspect: bool,
}

/// Other people's programs that test plug-ins.
#[derive(Clone, Copy)]
pub enum Validator {
    ClapValidator,
    Pluginval,
}

impl Facts {
    pub fn on(&self, system: System) -> Option<&OnSystem> {
        match system {
            System::Linux => self.linux.as_ref(),
            System::MacOs => self.macos.as_ref(),
            System::Windows => self.windows.as_ref(),
        }
    }
}
