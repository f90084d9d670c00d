//! Where each system's hosts look for plug-ins.

use std::path::PathBuf;

use crate::model::binary::{Arch, System};
use crate::model::format::{Folders, Format};

#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    User,
    AllUsers,
}

/// A folder as an environment variable and a path below it. With no variable, the path is absolute.
#[derive(Debug, PartialEq)]
pub struct Folder {
    variable: Option<&'static str>,
    path: String,
}

/// The standard folder, or `None` where the format has none.
pub fn standard(format: Format, system: System, arch: Arch, scope: Scope) -> Option<Folder> {
    let Folders { user, all_users } = format.facts().on(system)?.folders;
    let path = if scope == Scope::User { user } else { all_users }?;
    let Some((variable, below)) = path.strip_prefix('$').and_then(|it| it.split_once('/')) else {
        return Some(Folder { variable: None, path: path.into() });
    };
    // A 32-bit Windows has no `(x86)` folders, and `resolve` falls back.
    let variable = match (variable, arch) {
        ("ProgramFiles", Arch::X86) => "ProgramFiles(x86)",
        ("CommonProgramFiles", Arch::X86) => "CommonProgramFiles(x86)",
        _ => variable,
    };
    Some(Folder { variable: Some(variable), path: below.into() })
}

/// The name of a format's folder below `lib` on Linux, which packagers use on every system.
pub fn subfolder(format: Format) -> &'static str {
    let on_linux = format.facts().on(System::Linux).and_then(|there| there.folders.all_users);
    on_linux.and_then(|path| path.rsplit('/').next()).unwrap_or(format.facts().ships_as.name())
}

/// Where the record of what was installed is kept.
pub fn receipts(scope: Scope) -> Folder {
    let has_xdg = std::env::var_os("XDG_DATA_HOME").is_some_and(|folder| !folder.is_empty());
    let (variable, path) = match (System::HOST, scope) {
        (System::Linux, Scope::User) if has_xdg => (Some("XDG_DATA_HOME"), ""),
        (System::Linux, Scope::User) => (Some("HOME"), ".local/share/"),
        (System::Linux, Scope::AllUsers) => (None, "/var/lib/"),
        (System::MacOs, Scope::User) => (Some("HOME"), "Library/Application Support/"),
        (System::MacOs, Scope::AllUsers) => (None, "/Library/Application Support/"),
        (System::Windows, Scope::User) => (Some("LOCALAPPDATA"), ""),
        (System::Windows, Scope::AllUsers) => (Some("ProgramData"), ""),
    };
    Folder { variable, path: format!("{path}plugwright/installed") }
}

impl Folder {
    pub fn resolve(&self) -> crate::base::Outcome<PathBuf> {
        let Some(name) = self.variable else { return Ok(self.path.clone().into()) };
        let value = |name: &str| std::env::var_os(name).filter(|value| !value.is_empty());
        let base =
            value(name).or_else(|| value(name.trim_end_matches("(x86)"))).ok_or_else(|| {
                let message = format!(
                    "the environment variable {name} is not set, so the folder cannot be found"
                );
                crate::base::faults::IO_ERROR.at(plugwright_diagnostics::Place::Nowhere, message)
            })?;
        Ok(self.path.split('/').fold(PathBuf::from(base), |path, part| path.join(part)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(format: Format, system: System, arch: Arch, scope: Scope) -> Option<String> {
        standard(format, system, arch, scope)
            .map(|it| format!("{}:{}", it.variable.unwrap_or_default(), it.path))
    }

    #[test]
    fn each_system_has_its_own_folders() {
        use {Arch::*, Format::*, Scope::*, System::*};
        for (folder, expected) in [
            (shown(Vst2, Linux, X86_64, User), "HOME:.vst"),
            (shown(Vst3, MacOs, Arm64, User), "HOME:Library/Audio/Plug-Ins/VST3"),
            (shown(Clap, Windows, X86_64, User), "LOCALAPPDATA:Programs/Common/CLAP"),
            (shown(Tdm, Windows, X86, AllUsers), "CommonProgramFiles(x86):Digidesign/DAE/Plug-Ins"),
            (
                shown(Aax, MacOs, X86_64, AllUsers),
                ":/Library/Application Support/Avid/Audio/Plug-Ins",
            ),
        ] {
            assert_eq!(folder.as_deref(), Some(expected));
        }
        assert_eq!(shown(Aax, Windows, X86_64, User), None);
    }
}
