//! A plug-in's manifest, together with where it lives.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Severity, Source};
use plugwright_text::composed;
use plugwright_yaml::Spanned;

use super::manifest::{Manifest, Version};
use crate::base::input::{self, MIB};
use crate::base::report::Report;
use crate::base::{Outcome, spelling};

pub const MANIFEST_FILE: &str = "plugin.yaml";
pub const MANIFEST_LIMIT: u64 = 4 * MIB;

/// The name of the runtime's package.
pub const RUNTIME_PACKAGE: &str = "plugwright-runtime";
/// Where a workspace has its copy of the runtime.
pub const RUNTIME_FOLDER: &str = "runtime";
/// Where a project on the runtime has its manifest as Rust.
pub const GENERATED_RUST: &str = "src/manifest.rs";
/// How that file starts, and so how it is told from a file of the user's.
pub const GENERATED_HEADING: &str = "//! Generated from plugin.yaml";

#[derive(Clone, Debug)]
pub struct Project {
    /// The folder that the manifest's paths start from.
    pub dir: PathBuf,
    /// The manifest's text.
    pub source: Source,
    pub manifest: Manifest,
    /// False if faults left parts of the manifest unread.
    pub is_whole: bool,
    /// The warnings from reading it. They come with the rules' findings, so that `lints` applies.
    pub doubts: Diagnostics,
    /// The Cargo package in the same folder, where Cargo was asked about it.
    pub package: Option<crate::base::cargo::Package>,
}

/// Finds and checks the project that a command is about, for a command that may not need one.
pub type LoadProject<'a> = &'a dyn Fn(&mut Report) -> Outcome<Project>;

impl Project {
    /// Reads the manifest at `path`. One may come back beside faults, for the rules to check.
    pub fn load(path: &Path, faults: &mut Diagnostics) -> Option<Self> {
        let source = faults.keep(input::text(path, MANIFEST_LIMIT))?;
        let dir = path.parent().filter(|dir| !dir.as_os_str().is_empty()).unwrap_or(Path::new("."));
        Self::read(dir, source, faults)
    }

    /// Like [`load`](Self::load), for work that cannot go on past any fault.
    pub fn load_whole(path: &Path) -> Outcome<Self> {
        let mut faults = Diagnostics::new();
        Self::load(path, &mut faults).filter(|project| project.is_whole).ok_or(faults)
    }

    /// Like [`load`](Self::load), for a manifest that is already in memory.
    pub fn read(dir: &Path, source: Source, faults: &mut Diagnostics) -> Option<Self> {
        let mut found = Diagnostics::new();
        let manifest = plugwright_yaml::read(&source, &mut found);
        let (doubts, errors): (Diagnostics, Diagnostics) =
            found.into_iter().partition(|it| manifest.is_some() && it.severity != Severity::Error);
        let is_whole = errors.is_empty();
        faults.extend(errors);
        Some(Self {
            dir: dir.to_owned(),
            source,
            manifest: manifest?,
            is_whole,
            doubts,
            package: None,
        })
    }

    /// The file that the manifest names. Either kind of slash separates folders, on every system.
    pub fn path(&self, relative: &str) -> PathBuf {
        let path = self.dir.join(relative.replace('\\', "/"));
        // The manifest's accents are composed, and those of a file that came from a Mac may not be.
        let is_same = |found: &str, wanted: &str| composed(found) == composed(wanted);
        (!relative.is_ascii()).then(|| spelling::find(&path, is_same)).flatten().unwrap_or(path)
    }

    /// The bytes of a file that the manifest names. A fault points at the name.
    pub fn read_file(&self, name: &Spanned<String>, limit: u64) -> Outcome<Vec<u8>> {
        let at_name = |fault| Diagnostic { place: (&name.at).into(), ..fault };
        input::bytes(&self.path(name), limit)
            .map_err(|faults| faults.into_iter().map(at_name).collect())
    }

    /// The text of a source file in the project, if it is there.
    pub fn text_of(&self, relative: &str) -> Outcome<Option<String>> {
        input::text_if_there(&self.path(relative))
    }

    /// Whether it has generated Rust, or depends on the runtime and so needs some.
    pub fn uses_runtime(&self) -> bool {
        let text_of = |path| self.text_of(path).ok().flatten().unwrap_or_default();
        text_of(GENERATED_RUST).starts_with(GENERATED_HEADING)
            || text_of("Cargo.toml").contains(RUNTIME_PACKAGE)
    }

    /// The folder of its runtime, unless Cargo takes that from git or a registry.
    pub fn runtime_dir(&self) -> Option<PathBuf> {
        let Some(package) = &self.package else { return Some(self.dir.join(RUNTIME_FOLDER)) };
        let runtime = package.dependencies.iter().find(|it| it.name == RUNTIME_PACKAGE)?;
        runtime.path.clone().map(Into::into)
    }

    /// The manifest's version, else Cargo's, else 0.1.0 as Cargo would start with.
    pub fn checked_version(&self) -> Outcome<Version> {
        match (&self.manifest.version, &self.package) {
            (Some(given), _) => Ok(given.value.clone()),
            (None, Some(package)) => Version::of_package(package),
            (None, None) => Ok(Version::default()),
        }
    }

    /// The same, for a project that has passed its checks.
    pub fn version(&self) -> Version {
        self.checked_version().unwrap_or_default()
    }
}
