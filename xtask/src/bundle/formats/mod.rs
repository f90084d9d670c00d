//! The plug-in formats. Each is one module that adds files to the plan.

mod aax;
mod cakewalk;
mod clap;
mod dpm;
mod studiosound;
mod vst2;
pub mod vst3;

use plugwright_diagnostics::Diagnostics;
use plugwright_yaml::choice;

use super::Product;
use crate::Outcome;
use crate::binary::{Binary, System};
use crate::output::Plan;
use crate::project::Project;

choice! {
    pub enum Format {
        Clap = "clap",
        Vst3 = "vst3",
        Vst2 = "vst2",
        Mfx = "mfx",
        Dxi = "dxi",
        DirectX = "directx",
        Rtas = "rtas",
        AudioSuite = "audiosuite",
        Tdm = "tdm",
        MultiShell = "mush",
        Aax = "aax",
        StudioSound = "studiosound",
    }
}

/// How a format's bundle is made. `findings` takes warnings and notes.
///
/// Formats that ship in one file share a packager, which then runs once for all of them.
pub enum Packager {
    /// Around a dynamic library.
    Library {
        /// The symbols that hosts need, or `None` on a system that lacks the format. The first
        /// tells that a library is of this format.
        exports: fn(System) -> Option<&'static [&'static str]>,
        plan: fn(&Product, &Binary, &mut Plan, &mut Diagnostics) -> Outcome,
    },
    /// From the project's sources, with no Cargo build.
    Sources(fn(&Project, &mut Plan, &mut Diagnostics) -> Outcome),
}

impl Format {
    pub const DEFAULT: [Self; 2] = [Self::Clap, Self::Vst3];

    /// The formats that a library with no manifest is searched for.
    pub const DETECTABLE: [Self; 3] = [Self::Clap, Self::Vst3, Self::Vst2];

    pub fn packager(self) -> &'static Packager {
        match self {
            Self::Clap => &clap::PACKAGER,
            Self::Vst3 => &vst3::PACKAGER,
            Self::Vst2 => &vst2::PACKAGER,
            Self::Rtas | Self::AudioSuite | Self::Tdm | Self::MultiShell => &dpm::PACKAGER,
            Self::Aax => &aax::PACKAGER,
            Self::Mfx | Self::Dxi | Self::DirectX => &cakewalk::PACKAGER,
            Self::StudioSound => &studiosound::PACKAGER,
        }
    }

    pub fn needs_library(self) -> bool {
        matches!(self.packager(), Packager::Library { .. })
    }

    /// Whether it ships in the one `.dpm` that the formats before AAX share.
    pub fn is_in_dpm(self) -> bool {
        self.is_pro_tools() && self != Self::Aax
    }

    pub fn is_pro_tools(self) -> bool {
        matches!(self, Self::Rtas | Self::AudioSuite | Self::Tdm | Self::MultiShell | Self::Aax)
    }

    /// The symbols that a library of this format must export on `system`.
    pub fn exports(self, system: System) -> Option<&'static [&'static str]> {
        match self.packager() {
            Packager::Library { exports, .. } => exports(system),
            Packager::Sources(_) => None,
        }
    }

    /// Whether `binary` has this format's entry point.
    pub fn is_in(self, binary: &Binary) -> bool {
        self.exports(binary.system)
            .and_then(<[_]>::first)
            .is_some_and(|entry| binary.exports(entry))
    }
}

impl ::clap::ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Self] {
        Self::ALL
    }

    fn to_possible_value(&self) -> Option<::clap::builder::PossibleValue> {
        Some(self.name().into())
    }
}
