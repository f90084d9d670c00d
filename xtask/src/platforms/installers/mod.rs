//! Installers for each system, which any system can make.

pub mod deb;
mod names;
pub mod nsis;
pub mod pkg;
mod places;

use plugwright_diagnostics::{Rule, Severity};

pub use self::names::{identifier, slug};
pub use self::places::{Component, Shipped, Target, targets};
use crate::base::output::Contents;
use crate::model::binary::System;
use crate::model::manifest::Version;

pub static RULES: &[&Rule] = &[&NOT_INSTALLED, &SUITE_NAME, &UNKNOWN_VERSION];

pub static NOT_INSTALLED: Rule = Rule {
    name: "not-installed",
    severity: Severity::Note,
    waivable: true,
    summary: "A file is in the zip archive, and in no installer.",
    explanation: "\
An installer holds the plug-ins for its own system, and on macOS applications too. It installs nothing \
else, such as a folder of VST2 presets or the settings of a `.dpm`.",
    example: None,
};

pub static SUITE_NAME: Rule = Rule {
    name: "suite-name",
    severity: Severity::Note,
    waivable: true,
    summary: "An installer of several plug-ins was named after their vendor.",
    explanation: "\
Systems know an installer by its name, and one that has the name of an earlier one removes what that one \
installed. So each suite of one vendor needs a `--name` of its own, which must stay the same from release \
to release. Its version is the highest of its plug-ins, unless `--version` gives one.",
    example: None,
};

pub static UNKNOWN_VERSION: Rule = Rule {
    name: "unknown-version",
    severity: Severity::Warning,
    waivable: true,
    summary: "A plug-in with no manifest does not say what version it is.",
    explanation: "\
`package` reads the version from Info.plist, moduleinfo.json or a DLL's version resource, and else asks a \
CLAP or VST3 that this machine can load. Without one the release is called 0.1.0, and systems cannot tell \
that the next is an upgrade.",
    example: None,
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Kind {
    /// A setup program for Windows, made by `makensis`
    Nsis,
    /// A package for macOS
    Pkg,
    /// A package for Debian and Ubuntu
    Deb,
}

impl Kind {
    pub fn system(self) -> System {
        match self {
            Self::Nsis => System::Windows,
            Self::Pkg => System::MacOs,
            Self::Deb => System::Linux,
        }
    }
}

/// What an installer says of itself.
pub struct About {
    pub name: String,
    /// The name, as one that a file can have on every system.
    pub stem: String,
    /// What Windows and macOS know it by from one version to the next. Only ASCII letters, digits,
    /// `-` and `.`.
    pub id: String,
    /// The names of its plug-ins, each of which may have had an installer of its own.
    pub plug_ins: Vec<String>,
    pub version: Version,
    pub vendor: Option<String>,
    pub email: Option<String>,
    pub url: Option<String>,
    pub description: Option<String>,
    pub copyright: Option<String>,
    pub documents: Vec<Document>,
    /// The time of every file, in seconds since 1970.
    pub modified: u32,
}

/// A licence or a README.
#[derive(Clone)]
pub struct Document {
    /// Its path among the others.
    pub name: String,
    pub is_licence: bool,
    /// The file, as it is.
    pub bytes: Vec<u8>,
    /// The same in Unicode, with `\n` for line ends.
    pub text: String,
}

impl Document {
    pub fn contents(&self) -> Contents {
        self.bytes.clone().into()
    }
}

impl About {
    /// The one text that an installer shows for all its licences, or for all its READMEs.
    fn page(&self, of_licences: bool) -> Option<String> {
        let documents = self.documents.iter().filter(|it| it.is_licence == of_licences);
        match Vec::from_iter(documents)[..] {
            [] => None,
            [only] => Some(only.text.clone()),
            ref several => {
                let headed = |it: &&Document| format!("{}\n\n{}\n", it.name, it.text.trim_end());
                Some(Vec::from_iter(several.iter().map(headed)).join("\n\n"))
            }
        }
    }
}

fn is_rich_text(page: &str) -> bool {
    page.starts_with(r"{\rtf")
}
