use crate::registration::{CLASSES, MIDI_FILTERS};

pub(crate) const MACHINE: &str = "HKEY_LOCAL_MACHINE";
pub(crate) const USER: &str = "HKEY_CURRENT_USER";

/// Where in the registry the keys go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Target {
    /// For whom.
    pub scope: Scope,
    /// For which hosts.
    pub view: View,
}

/// Who gets the plug-in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Everyone. Installing needs an administrator.
    Machine,
    /// The user who installs it.
    User,
}

/// The part of the registry that the library's hosts see.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    /// That of programs as wide as Windows is.
    Native,
    /// That of 32-bit programs on 64-bit Windows.
    Wow32,
}

impl Target {
    /// A key's full path, as the system's own registry editor sees it.
    ///
    /// Since Windows 7, 32-bit programs have their own `CLSID` and the machine's `Software`, and share
    /// the rest of `Classes` (Microsoft, "Registry Keys Affected by WOW64").
    pub(crate) fn full_path(self, path: &str) -> String {
        let root = if self.scope == Scope::Machine { MACHINE } else { USER };
        let redirected = match self.view {
            View::Wow32 if path.starts_with(CLASSES) => {
                path.replacen(r"\CLSID", r"\Wow6432Node\CLSID", 1)
            }
            View::Wow32 if path.starts_with(MIDI_FILTERS) && self.scope == Scope::Machine => {
                path.replacen('\\', r"\Wow6432Node\", 1)
            }
            _ => path.to_owned(),
        };
        format!(r"{root}\{redirected}")
    }
}
