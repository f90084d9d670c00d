//! The one table of facts, with a row for each format.

use plugwright_host::Interface;

use super::Format;
use super::facts::NameLimit::{Any, Bytes, Characters};
use super::facts::{Automation, Facts, Folders, Hosting, OnSystem, Shape, StoredIds, Validator};

impl Format {
    pub fn facts(self) -> &'static Facts {
        match self {
            Self::Clap => &CLAP,
            Self::Vst3 => &VST3,
            Self::Vst2 => &VST2,
            Self::Mfx | Self::Dxi | Self::DirectX => &CAKEWALK,
            Self::Rtas | Self::AudioSuite | Self::Tdm | Self::MultiShell => &DPM,
            Self::Aax => &AAX,
            Self::StudioSound => &STUDIOSOUND,
        }
    }
}

/// From `include/clap/entry.h`.
static CLAP: Facts = Facts {
    extension: Some("clap"),
    ships_as: Format::Clap,
    companions: &[],
    needs_manifest: false,
    linux: Some(OnSystem {
        exports: &["clap_entry"],
        shape: Shape::File,
        folders: Folders { user: Some("$HOME/.clap"), all_users: Some("/usr/lib/clap") },
    }),
    macos: Some(OnSystem {
        exports: &["clap_entry"],
        shape: Shape::Folder,
        folders: Folders {
            user: Some("$HOME/Library/Audio/Plug-Ins/CLAP"),
            all_users: Some("/Library/Audio/Plug-Ins/CLAP"),
        },
    }),
    windows: Some(OnSystem {
        exports: &["clap_entry"],
        shape: Shape::File,
        folders: Folders {
            user: Some("$LOCALAPPDATA/Programs/Common/CLAP"),
            all_users: Some("$CommonProgramFiles/CLAP"),
        },
    }),
    older_entries: &[],
    stored_ids: StoredIds::ClapId,
    automation: Automation::Number,
    plug_in_name: Any,
    vendor_name: Any,
    parameter_name: Bytes(255),
    hosting: Some(Hosting {
        interface: Interface::Clap,
        declares_steps: true,
        host_saves_values: false,
        may_refuse_state: true,
        has_controller: false,
        bypass_may_change_latency: true,
        saves_own_bypass: false,
        may_omit_buses: false,
        is_loaded_to_inspect: false,
    }),
    validator: Some(Validator::ClapValidator),
};

/// From the loaders of the VST 3.8 SDK.
static VST3: Facts = Facts {
    extension: Some("vst3"),
    ships_as: Format::Vst3,
    companions: &[],
    needs_manifest: false,
    linux: Some(OnSystem {
        exports: &["GetPluginFactory", "ModuleEntry", "ModuleExit"],
        shape: Shape::Folder,
        folders: Folders { user: Some("$HOME/.vst3"), all_users: Some("/usr/lib/vst3") },
    }),
    macos: Some(OnSystem {
        exports: &["GetPluginFactory", "bundleEntry", "bundleExit"],
        shape: Shape::Folder,
        folders: Folders {
            user: Some("$HOME/Library/Audio/Plug-Ins/VST3"),
            all_users: Some("/Library/Audio/Plug-Ins/VST3"),
        },
    }),
    windows: Some(OnSystem {
        exports: &["GetPluginFactory"],
        shape: Shape::FolderOrFile,
        folders: Folders {
            user: Some("$LOCALAPPDATA/Programs/Common/VST3"),
            all_users: Some("$CommonProgramFiles/VST3"),
        },
    }),
    older_entries: &[],
    stored_ids: StoredIds::Vst3Class,
    automation: Automation::NumberAndIndex,
    plug_in_name: Bytes(63),
    vendor_name: Bytes(63),
    parameter_name: Characters(127),
    hosting: Some(Hosting {
        interface: Interface::Vst3,
        declares_steps: true,
        host_saves_values: false,
        may_refuse_state: true,
        has_controller: true,
        bypass_may_change_latency: true,
        saves_own_bypass: true,
        may_omit_buses: true,
        is_loaded_to_inspect: true,
    }),
    validator: Some(Validator::Pluginval),
};

/// VST 2.4.
static VST2: Facts = Facts {
    extension: Some("vst"),
    ships_as: Format::Vst2,
    companions: &[],
    needs_manifest: false,
    linux: Some(OnSystem {
        exports: &["VSTPluginMain"],
        shape: Shape::PlainLibrary,
        folders: Folders { user: Some("$HOME/.vst"), all_users: Some("/usr/lib/vst") },
    }),
    macos: Some(OnSystem {
        exports: &["VSTPluginMain"],
        shape: Shape::Folder,
        folders: Folders {
            user: Some("$HOME/Library/Audio/Plug-Ins/VST"),
            all_users: Some("/Library/Audio/Plug-Ins/VST"),
        },
    }),
    windows: Some(OnSystem {
        exports: &["VSTPluginMain"],
        shape: Shape::PlainLibrary,
        folders: Folders { user: None, all_users: Some("$ProgramFiles/Steinberg/VstPlugins") },
    }),
    older_entries: &["main", "main_macho", "main_plugin"],
    stored_ids: StoredIds::Vst2Code,
    automation: Automation::Index,
    plug_in_name: Bytes(31),
    vendor_name: Bytes(63),
    parameter_name: Bytes(63),
    hosting: Some(Hosting {
        interface: Interface::Vst2,
        declares_steps: false,
        host_saves_values: true,
        may_refuse_state: false,
        has_controller: false,
        bypass_may_change_latency: false,
        saves_own_bypass: false,
        may_omit_buses: false,
        is_loaded_to_inspect: false,
    }),
    validator: Some(Validator::Pluginval),
};

/// One DLL for all three, which hosts find through the registry.
static CAKEWALK: Facts = Facts {
    extension: None,
    ships_as: Format::Mfx,
    companions: &[],
    needs_manifest: true,
    linux: None,
    macos: None,
    windows: Some(OnSystem {
        exports: &[
            "DllGetClassObject",
            "DllCanUnloadNow",
            "DllRegisterServer",
            "DllUnregisterServer",
        ],
        shape: Shape::PlainLibrary,
        folders: Folders { user: None, all_users: None },
    }),
    older_entries: &[],
    stored_ids: StoredIds::ComClasses,
    automation: Automation::Index,
    plug_in_name: Any,
    vendor_name: Any,
    parameter_name: Any,
    hosting: None,
    validator: None,
};

/// From the Digidesign Plug-In SDK 7.3, chapter 12. No public source lists the Mac's exports, but the
/// manual says that DAE calls `NewPlugIn`.
static DPM: Facts = Facts {
    extension: Some("dpm"),
    ships_as: Format::Rtas,
    companions: &["rsr", "xml"],
    needs_manifest: true,
    linux: None,
    macos: Some(OnSystem {
        exports: &["NewPlugIn"],
        shape: Shape::Folder,
        folders: Folders {
            user: None,
            all_users: Some("/Library/Application Support/Digidesign/Plug-Ins"),
        },
    }),
    windows: Some(OnSystem {
        exports: &["NewPlugIn", "_PI_GetRoutineDescriptor"],
        shape: Shape::File,
        folders: Folders {
            user: None,
            all_users: Some("$CommonProgramFiles/Digidesign/DAE/Plug-Ins"),
        },
    }),
    older_entries: &[],
    stored_ids: StoredIds::ProToolsTypes,
    automation: Automation::Name,
    plug_in_name: Characters(31),
    vendor_name: Characters(31),
    parameter_name: Characters(31),
    hosting: None,
    validator: None,
};

const AAX_EXPORTS: &[&str] = &[
    "ACFRegisterPlugin",
    "ACFRegisterComponent",
    "ACFGetClassFactory",
    "ACFCanUnloadNow",
    "ACFStartup",
    "ACFShutdown",
];

/// From the guides of the AAX SDK.
static AAX: Facts = Facts {
    extension: Some("aaxplugin"),
    ships_as: Format::Aax,
    companions: &[],
    needs_manifest: true,
    linux: None,
    macos: Some(OnSystem {
        exports: AAX_EXPORTS,
        shape: Shape::Folder,
        folders: Folders {
            user: None,
            all_users: Some("/Library/Application Support/Avid/Audio/Plug-Ins"),
        },
    }),
    windows: Some(OnSystem {
        exports: AAX_EXPORTS,
        shape: Shape::Folder,
        folders: Folders { user: None, all_users: Some("$CommonProgramFiles/Avid/Audio/Plug-Ins") },
    }),
    older_entries: &[],
    stored_ids: StoredIds::ProToolsTypes,
    automation: Automation::Name,
    plug_in_name: Characters(31),
    vendor_name: Characters(31),
    parameter_name: Characters(31),
    hosting: None,
    validator: None,
};

/// A file of ARM code for RISC OS, with no library.
static STUDIOSOUND: Facts = Facts {
    extension: None,
    ships_as: Format::StudioSound,
    companions: &[],
    needs_manifest: true,
    linux: None,
    macos: None,
    windows: None,
    older_entries: &[],
    stored_ids: StoredIds::EffectType,
    automation: Automation::Index,
    plug_in_name: Characters(15),
    vendor_name: Any,
    parameter_name: Any,
    hosting: None,
    validator: None,
};
