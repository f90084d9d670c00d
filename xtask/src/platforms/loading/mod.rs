//! Whether a library will load on a user's machine.
//!
//! Only the files that ship are read, and never the libraries of the machine that runs the check,
//! so the answer is the same on any system.

mod linux;
mod macos;
mod rules;
mod windows;

use std::collections::{BTreeMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};

pub use linux::{is_on_every_desktop, newest_versions};
use plugwright_binary::Dependency;
use plugwright_diagnostics::{Diagnostic, Diagnostics, Rule, Severity, quoted_list};
pub use rules::RULES;

use crate::base::faults::INVALID_BINARY;
use crate::base::{Outcome, input, paths};
use crate::model::binary::{Binary, Linkage, System};
use crate::model::manifest::{MacOsVersion, MinimumSystems};

/// Where a library is shipped, and for whom.
#[derive(Clone, Copy)]
pub struct Shipment<'a> {
    /// The bundle's folder. A lone library has none, and ships with whatever lies around it.
    pub bundle: Option<&'a Path>,
    pub minimum: MinimumSystems,
    /// What the bundle's Info.plist gives as its oldest system.
    pub promised: Option<MacOsVersion>,
}

/// The code for one architecture, of the plug-in or of a library that ships with it.
struct Module {
    path: PathBuf,
    linkage: Linkage,
    built_for: Option<MacOsVersion>,
    /// The run paths of the modules that led to it, each with that module's folder.
    inherited: Vec<(PathBuf, String)>,
    /// The folder of the program, where the bundle is one. For a plug-in it is the host's.
    program_folder: Option<PathBuf>,
}

/// Where the loader gets a dependency from.
enum Origin {
    System,
    Shipped(PathBuf),
    /// It ships, but something stands in the way.
    Doubtful(PathBuf, Lack),
    Lacking(Lack),
}

/// Why a dependency may not be found. Dependencies with the same reason share one finding.
#[derive(Clone, Copy)]
struct Lack {
    rule: &'static Rule,
    severity: Severity,
    /// Follows "the library needs NAME, ".
    reason: &'static str,
    help: &'static str,
}

impl Lack {
    const fn new(rule: &'static Rule, reason: &'static str, help: &'static str) -> Self {
        Self { rule, severity: rule.severity, reason, help }
    }
}

const OUTSIDE_BUNDLE: Lack = Lack::new(
    &rules::UNCOMMON_LIBRARY,
    "from outside the bundle, where it stays behind when the bundle is copied",
    "move it into the bundle, or link it statically",
);
const OTHER_ARCHITECTURE: Lack = Lack::new(
    &rules::MISSING_LIBRARY,
    "and the copy that ships with it is not a library for the same system and architecture",
    "ship a build of it for each architecture of the plug-in",
);

/// Fails unless a host on the library's system could load a file of its kind.
pub fn require_library(library: &Binary) -> Outcome {
    let path = input::shown(&library.path);
    for linkage in library.linkage()? {
        let (what, help) = match linkage.other_platform {
            Some(platform) => (
                format!("is built for {platform}, and macOS does not load it"),
                "build it for macOS",
            ),
            None if !linkage.is_library => (
                "is a program or the like, and not a library that a host can load".into(),
                "link it as a shared library: `MODULE` in CMake, or `cdylib` in Cargo.toml",
            ),
            None => continue,
        };
        let message = format!("`{}` {what}", path.display());
        return Err(INVALID_BINARY.at(path, message).help(help).into());
    }
    Ok(())
}

/// Checks `library`, and every library that it loads from among those that ship with it.
pub fn check(library: &Binary, shipment: Shipment, findings: &mut Diagnostics) -> Outcome {
    let mut found = Diagnostics::new();
    for (slice, linkage) in library.slices.iter().zip(library.linkage()?) {
        let first = Module {
            path: library.path.clone(),
            program_folder: (!linkage.is_library).then(|| folder_of(&library.path).into()),
            linkage,
            built_for: slice.minimum_system.map(MacOsVersion),
            inherited: Vec::new(),
        };
        let mut queue = VecDeque::from([first]);
        // The loader takes each name once, which also ends a loop of libraries.
        let mut seen = HashSet::new();
        while let Some(module) = queue.pop_front() {
            queue.extend(module.check(library.system, shipment, &mut seen, &mut found));
        }
    }
    // The slices of a universal file mostly have the same faults.
    found.dedup();
    findings.extend(found);
    Ok(())
}

/// An error for the libraries that `library` loads from beside its `bundle`, which may be itself.
pub fn left_behind(library: &Binary, bundle: &Path) -> Outcome<Diagnostics> {
    let mut found = Diagnostics::new();
    let minimum = MinimumSystems::default();
    check(library, Shipment { bundle: Some(bundle), minimum, promised: None }, &mut found)?;
    let outside = found.into_iter().filter(|it| it.message.ends_with(OUTSIDE_BUNDLE.reason));
    Ok(outside.map(|it| it.severity(Severity::Error)).collect())
}

impl Module {
    /// Gives the shipped libraries that it loads, which are still to be checked.
    fn check(
        &self,
        system: System,
        shipment: Shipment,
        seen: &mut HashSet<String>,
        findings: &mut Diagnostics,
    ) -> Vec<Self> {
        let mut shipped = Vec::new();
        let mut lacking: BTreeMap<&str, (Lack, Vec<&str>)> = BTreeMap::new();
        for Dependency { name, is_optional, .. } in &self.linkage.dependencies {
            if *is_optional || !seen.insert(name.clone()) {
                continue;
            }
            let origin = match system {
                System::Linux => linux::origin(name, self),
                System::MacOs => macos::origin(name, self),
                System::Windows => windows::origin(name, self),
            };
            let (path, mut lack) = match origin {
                Origin::System => (None, None),
                Origin::Shipped(path) => (Some(path), None),
                Origin::Doubtful(path, lack) => (Some(path), Some(lack)),
                Origin::Lacking(lack) => (None, Some(lack)),
            };
            if let Some(path) = path {
                match self.load(&path, system) {
                    None => lack = Some(OTHER_ARCHITECTURE),
                    Some(_) if shipment.bundle.is_some_and(|bundle| !is_inside(&path, bundle)) => {
                        lack = Some(OUTSIDE_BUNDLE);
                    }
                    Some(module) => shipped.push(module),
                }
            }
            if let Some(lack) = lack {
                lacking.entry(lack.reason).or_insert((lack, Vec::new())).1.push(name);
            }
        }
        let is_whole = lacking.values().all(|(lack, _)| lack.severity < Severity::Error);
        for (lack, names) in lacking.into_values() {
            let message =
                format!("the library needs {}, {}", quoted_list(names, "and"), lack.reason);
            findings.push(self.fault(lack.rule, message).severity(lack.severity).help(lack.help));
        }
        match system {
            System::Linux => linux::check(self, shipment, is_whole, findings),
            System::MacOs => findings.extend(macos::too_new(self, shipment)),
            System::Windows => findings.extend(windows::too_new(self, shipment)),
        }
        shipped
    }

    /// The library at `path`, if it can join this module in a process.
    fn load(&self, path: &Path, system: System) -> Option<Self> {
        // Messages are easier to read with no `..` in them.
        let path = input::shown(&paths::canonical(path)?);
        let library = Binary::read(&path).ok().filter(|library| library.system == system)?;
        let mut slices = library.slices.iter().zip(library.linkage().ok()?);
        let (slice, linkage) =
            slices.find(|(slice, _)| windows::can_mix(slice.arch, self.linkage.arch))?;
        let own = self.run_paths().filter(|_| self.linkage.passes_on_run_paths);
        Some(Self {
            path,
            linkage,
            built_for: slice.minimum_system.map(MacOsVersion),
            inherited: own.map(|(folder, path)| (folder.into(), path.into())).collect(),
            program_folder: self.program_folder.clone(),
        })
    }

    /// Each folder that is searched for its dependencies, after the folder that it is relative to.
    fn run_paths(&self) -> impl Iterator<Item = (&Path, &str)> {
        let own = self.linkage.run_paths.iter().map(|path| (self.folder(), path.as_str()));
        own.chain(self.inherited.iter().map(|(folder, path)| (folder.as_path(), path.as_str())))
    }

    fn folder(&self) -> &Path {
        folder_of(&self.path)
    }

    fn fault(&self, rule: &'static Rule, message: String) -> Diagnostic {
        rule.at(input::shown(&self.path), message)
    }
}

fn folder_of(file: &Path) -> &Path {
    file.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn is_inside(path: &Path, folder: &Path) -> bool {
    paths::canonical(path)
        .zip(paths::canonical(folder))
        .is_some_and(|(path, it)| path.starts_with(it))
}

/// `path` with `variable` at its start replaced by `folder`, or `None` if it does not start so.
fn expand(path: &str, variable: &str, folder: &Path) -> Option<PathBuf> {
    let rest =
        path.strip_prefix(variable).filter(|rest| rest.is_empty() || rest.starts_with('/'))?;
    Some(folder.join(rest.trim_start_matches('/')))
}

/// Whether `name` is among the words of `list`, where a word may end in `*`.
fn is_listed(name: &str, list: &str) -> bool {
    let matches =
        |word: &str| word.strip_suffix('*').map_or(word == name, |it| name.starts_with(it));
    list.split_ascii_whitespace().any(matches)
}
