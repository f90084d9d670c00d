//! The systems that a plug-in can be meant for, and what each of them has.

use std::fmt;
use std::str::FromStr;

use plugwright_binary::System;
use plugwright_yaml::choice;

use super::{Manifest, Version};

choice! {
    /// A Linux distribution, which stands for every one with libraries as new as its own.
    pub enum Distribution {
        Ubuntu18 = "ubuntu-18.04",
        Debian10 = "debian-10",
        Rhel8 = "rhel-8",
        Ubuntu20 = "ubuntu-20.04",
        Debian11 = "debian-11",
        Rhel9 = "rhel-9",
        Ubuntu22 = "ubuntu-22.04",
        Debian12 = "debian-12",
        Ubuntu24 = "ubuntu-24.04",
        Rhel10 = "rhel-10",
        Debian13 = "debian-13",
    }
}

choice! {
    /// A version of Windows.
    pub enum WindowsVersion {
        Seven = "7",
        Eight = "8",
        EightOne = "8.1",
        Ten = "10",
    }
}

/// Major, minor and patch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MacOsVersion(pub [u32; 3]);

/// The oldest system of each kind that a plug-in must load on, where someone has said.
#[derive(Clone, Copy, Default)]
pub struct MinimumSystems {
    pub linux: Option<Distribution>,
    pub macos: Option<MacOsVersion>,
    pub windows: Option<WindowsVersion>,
}

/// The flag that gives [`MinimumSystems`].
#[derive(Clone, Default, clap::Args)]
pub struct MinimumSystemArg {
    /// The oldest system that plug-ins must load on [default: ubuntu-22.04,macos-13,windows-10]
    #[arg(long, value_name = "SYSTEM", value_delimiter = ',')]
    minimum_system: Vec<MinimumSystems>,
}

impl MinimumSystemArg {
    /// The flag outranks the manifest, and its last value the earlier ones.
    pub fn over(&self, manifest: Option<&Manifest>) -> MinimumSystems {
        let given = manifest.map(Manifest::minimum_systems).unwrap_or_default();
        self.minimum_system.iter().fold(given, |weaker, stronger| MinimumSystems {
            linux: stronger.linux.or(weaker.linux),
            macos: stronger.macos.or(weaker.macos),
            windows: stronger.windows.or(weaker.windows),
        })
    }
}

impl MinimumSystems {
    pub fn is_given_for(self, system: System) -> bool {
        match system {
            System::Linux => self.linux.is_some(),
            System::MacOs => self.macos.is_some(),
            System::Windows => self.windows.is_some(),
        }
    }
}

impl Manifest {
    pub fn minimum_systems(&self) -> MinimumSystems {
        MinimumSystems {
            linux: self.linux.minimum_system,
            macos: self.macos.minimum_system.as_deref().map(MacOsVersion::from),
            windows: self.windows.minimum_system,
        }
    }
}

impl FromStr for MinimumSystems {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let windows = |it: &WindowsVersion| format!("windows-{it}");
        let found = Self {
            linux: Distribution::ALL.iter().copied().find(|it| it.name() == text),
            macos: text.strip_prefix("macos-").and_then(MacOsVersion::parse),
            windows: WindowsVersion::ALL.iter().copied().find(|it| windows(it) == text),
        };
        if found.linux.is_some() || found.macos.is_some() || found.windows.is_some() {
            return Ok(found);
        }
        let linux = Distribution::ALL.iter().map(ToString::to_string);
        let known: Vec<_> = linux.chain(WindowsVersion::ALL.iter().map(windows)).collect();
        Err(format!("a system is a macOS such as macos-10.13, or one of {}", known.join(", ")))
    }
}

impl MacOsVersion {
    /// One to three numbers, which is all that Apple allows.
    pub fn parse(text: &str) -> Option<Self> {
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
        let version: Version = text.parse().ok()?;
        (is_plain && text.split('.').count() <= 3).then(|| Self::from(&version))
    }
}

impl From<&Version> for MacOsVersion {
    fn from(version: &Version) -> Self {
        let [major, minor, patch, _] = version.numbers.map(u32::from);
        Self([major, minor, patch])
    }
}

impl fmt::Display for MacOsVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            [major, minor, 0] => write!(f, "{major}.{minor}"),
            [major, minor, patch] => write!(f, "{major}.{minor}.{patch}"),
        }
    }
}
