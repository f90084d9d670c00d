//! Which installers a set of plug-ins makes, and where each one puts them.

use std::collections::{BTreeMap, BTreeSet};

use plugwright_archives::Data;
use plugwright_diagnostics::Diagnostics;

use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::output::{Contents, Files};
use crate::base::{Outcome, input, paths, repeats};
use crate::model::binary::{Arch, Binary, System};
use crate::model::built::{self, Built};
use crate::model::format::Format;
use crate::model::rules::file_name;

/// The export of a DLL that hosts find through the registry.
const REGISTRATION: &str = "DllRegisterServer";

/// A plug-in or an application.
#[derive(Clone, Copy)]
pub struct Shipped<'a> {
    pub built: &'a Built,
    /// What goes into the hosts' folder: the bundle, and the files that are read from beside it.
    pub files: &'a Files,
}

/// What one installer holds.
#[derive(Default)]
pub struct Target<'a> {
    pub arches: BTreeSet<Arch>,
    pub components: Vec<Component<'a>>,
}

/// One format, which the user can take or leave.
pub struct Component<'a> {
    /// The format's name, in lower case.
    pub name: &'static str,
    /// Whether it is for 32-bit hosts on Windows, which have folders of their own.
    pub is_32_bit: bool,
    /// As the table of formats has it. With none, the installer's own folder serves.
    pub folder: Option<&'static str>,
    pub files: Files,
    pub bundles: Vec<&'a Built>,
    /// Those of `files` that Windows must register.
    pub servers: Vec<String>,
}

impl Component<'_> {
    pub fn title(&self) -> String {
        let name = if self.name == "app" { "Application".into() } else { self.name.to_uppercase() };
        if self.is_32_bit { format!("{name} (32-bit)") } else { name }
    }
}

impl Target<'_> {
    /// Such as `windows-i686-x86_64`, for the installer's file name.
    pub fn platform(&self, system: System) -> String {
        let arches = match system {
            System::MacOs if self.arches.len() > 1 => vec!["universal".into()],
            _ => Vec::from_iter(self.arches.iter().map(ToString::to_string)),
        };
        format!("{system}-{}", arches.join("-")).to_lowercase()
    }

    pub fn holds(&self, built: &Built) -> bool {
        self.components.iter().flat_map(|it| &it.bundles).any(|it| it.path == built.path)
    }
}

/// The installers for `system`: one for each set of architectures that one machine can have side by side.
pub fn targets<'a>(system: System, all: &[Shipped<'a>]) -> Outcome<Vec<Target<'a>>> {
    let mut targets: BTreeMap<Option<Arch>, Target> = BTreeMap::new();
    let mut faults = Diagnostics::new();
    for &shipped in all {
        let Some((name, folder)) = place(shipped.built, system) else { continue };
        let mut done = BTreeSet::new();
        for library in shipped.built.main_libraries().filter(|library| library.system == system) {
            let is_32_bit = system == System::Windows && library.arch() == Arch::X86;
            let target = targets.entry(machine(library)).or_default();
            target.arches.extend(library.slices.iter().map(|slice| slice.arch));
            if !done.insert((machine(library), is_32_bit)) {
                continue;
            }
            let is_it = |it: &Component| (it.name, it.is_32_bit) == (name, is_32_bit);
            let index = target.components.iter().position(is_it).unwrap_or_else(|| {
                let (files, bundles, servers) = Default::default();
                target.components.push(Component {
                    name,
                    is_32_bit,
                    folder,
                    files,
                    bundles,
                    servers,
                });
                target.components.len() - 1
            });
            faults.keep(target.components[index].add(shipped, library));
        }
    }
    for target in targets.values_mut() {
        target.components.sort_by_key(|it| (it.is_32_bit, it.name));
    }
    faults.dedup();
    if faults.is_empty() { Ok(targets.into_values().collect()) } else { Err(faults) }
}

/// What tells apart the installers of one system.
fn machine(library: &Binary) -> Option<Arch> {
    match (library.system, library.arch()) {
        (System::MacOs, _) => None,
        (System::Windows, Arch::X86) => Some(Arch::X86_64),
        (System::Windows, Arch::Arm64Ec) => Some(Arch::Arm64),
        (_, arch) => Some(arch),
    }
}

/// The name of its component, and its folder.
fn place(built: &Built, system: System) -> Option<(&'static str, Option<&'static str>)> {
    if built.is_other_bundle() {
        let is_application = built.path.extension().is_some_and(|it| it == "app");
        return is_application.then_some(("app", Some("/Applications")));
    } else if built::is_component(&built.path) {
        return Some(("au", Some("/Library/Audio/Plug-Ins/Components")));
    }
    let format = built.installed_format()?;
    let folder = format.facts().on(system)?.folders.all_users;
    let name = match (folder, format.facts().extension) {
        (None, _) => "com",
        // Several formats share the file, so it goes by its extension.
        (_, Some(extension)) if format.is_in_dpm() => extension,
        _ => format.name(),
    };
    Some((name, folder))
}

impl<'a> Component<'a> {
    /// Adds a bundle for the machines that `library`, which is one of its own, runs on.
    fn add(&mut self, Shipped { built, files }: Shipped<'a>, library: &Binary) -> Outcome {
        let (system, name) =
            (library.system, paths::to_text(built.path.file_name().unwrap_or_default()));
        let is_same_name = |other: &&&Built| {
            other.path.file_name().unwrap_or_default().eq_ignore_ascii_case(&name)
        };
        if let Some(other) = self.bundles.iter().find(is_same_name) {
            let [first, second] = [other, &built].map(|it| input::shown(&it.path));
            let message = format!(
                "`{}` and `{}` would be installed under one name",
                first.display(),
                second.display()
            );
            return Err(OUTPUT_CONFLICT.at(second, message).help("name only one of them").into());
        }
        // One bundle may serve several systems, but that of a Mac is signed as a whole.
        let is_foreign = |other: &&Binary| {
            system != System::MacOs
                && (other.system != system
                    || (system == System::Linux && other.arch() != library.arch()))
        };
        let folder_of = |other: &Binary| {
            let folder = other.path.parent().filter(|it| Some(*it) != library.path.parent())?;
            Some(format!("{name}/Contents/{}/", paths::to_text(folder.file_name()?)))
        };
        let foreign =
            Vec::from_iter(built.main_libraries().filter(is_foreign).filter_map(folder_of));
        let is_kept = |path: &str| foreign.iter().all(|it| !format!("{path}/").starts_with(it));
        let unfit = |cause| {
            file_name::RULE
                .at(input::shown(&built.path), format!("in an installer for {system}, {cause}"))
        };
        for (path, contents) in files.iter().filter(|(path, _)| is_kept(path)) {
            if let Some(cause) = fault_in(path, contents, system) {
                return Err(unfit(cause).into());
            }
            self.files.insert(path, contents.cloned());
        }
        let paths = files.iter().map(|(path, _)| path).filter(|_| system != System::Linux);
        if let Some((first, second)) = repeats(paths, str::to_lowercase).first() {
            return Err(unfit(format!("`{first}` and `{second}` would be one file")).into());
        }
        let registers =
            |it: &Format| it.exports(system).is_some_and(|all| all.contains(&REGISTRATION));
        if built.plain_formats().iter().any(registers) && library.exports(REGISTRATION) {
            self.servers.push(name);
        }
        self.bundles.push(built);
        Ok(())
    }
}

/// Why `system` cannot install a file, if it cannot.
fn fault_in(path: &str, contents: Option<&Contents>, system: System) -> Option<String> {
    let is_link = matches!(contents, Some(Contents::Link(_)));
    if paths::bytes_of_text(path) != path.as_bytes() || (is_link && contents?.link().is_none()) {
        return Some(format!("`{}` must be named in UTF-8", paths::from_text(path).display()));
    }
    let name = path.rsplit('/').next().unwrap_or(path);
    let cause = match system {
        System::Windows if is_link => "is a link, which Windows does not install",
        // A dot in front only hides a file, which a bundle may well want.
        System::Windows => return file_name::fault_in(name.trim_start_matches('.')),
        System::Linux if name.contains('\n') => "has a line break, which dpkg refuses",
        // The names of bundles go into XML. Those inside may be anything, as `Icon\r` is.
        System::MacOs if name == path && name.contains(char::is_control) => {
            "has a control character"
        }
        System::Linux | System::MacOs => return None,
    };
    Some(format!("`{}` {cause}", path.escape_debug()))
}
