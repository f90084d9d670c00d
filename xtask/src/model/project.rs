//! A plug-in's manifest, together with where it lives.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Source};
use plugwright_yaml::Spanned;

use super::manifest::{Manifest, Version};
use crate::base::Outcome;
use crate::base::input::{self, MIB};
use crate::base::report::Report;

pub const MANIFEST_FILE: &str = "plugin.yaml";
const MANIFEST_LIMIT: u64 = 4 * MIB;

/// Where a project on the runtime has its manifest as Rust.
pub const GENERATED_RUST: &str = "src/manifest.rs";
/// How that file starts, and so how it is told from a file of the user's.
pub const GENERATED_HEADING: &str = "//! Generated from plugin.yaml";
const SOURCE_LIMIT: u64 = 64 * MIB;

#[derive(Clone, Debug)]
pub struct Project {
    /// The folder that the manifest's paths start from.
    pub dir: PathBuf,
    /// The manifest's text.
    pub source: Source,
    pub manifest: Manifest,
    /// False if faults left parts of the manifest unread.
    pub is_whole: bool,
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
        let earlier_faults = faults.len();
        let manifest = plugwright_yaml::read(&source, faults)?;
        let is_whole = faults.len() == earlier_faults;
        Some(Self { dir: dir.to_owned(), source, manifest, is_whole, package: None })
    }

    /// The file that the manifest names. Either kind of slash separates folders, on every system.
    pub fn path(&self, relative: &str) -> PathBuf {
        self.dir.join(relative.replace('\\', "/"))
    }

    /// The bytes of a file that the manifest names. A fault points at the name.
    pub fn read_file(&self, name: &Spanned<String>, limit: u64) -> Outcome<Vec<u8>> {
        let at_name = |fault| Diagnostic { place: (&name.at).into(), ..fault };
        input::bytes(&self.path(name), limit)
            .map_err(|faults| faults.into_iter().map(at_name).collect())
    }

    /// The text of a source file in the project, if it is there.
    pub fn text_of(&self, relative: &str) -> Outcome<Option<String>> {
        let path = self.path(relative);
        path.exists().then(|| Ok(input::text(&path, SOURCE_LIMIT)?.text().to_owned())).transpose()
    }

    /// Whether it has generated Rust, or depends on the runtime and so needs some.
    pub fn uses_runtime(&self) -> bool {
        let text_of = |path| self.text_of(path).ok().flatten().unwrap_or_default();
        text_of(GENERATED_RUST).starts_with(GENERATED_HEADING)
            || text_of("Cargo.toml").contains("plugwright-runtime")
    }

    /// The manifest's version, else Cargo's, else 0.1.0 as Cargo would start with.
    pub fn version(&self) -> Version {
        let given = self.manifest.version.as_ref().map(|version| version.value.clone());
        given.or_else(|| self.package.as_ref()?.version.parse().ok()).unwrap_or_default()
    }
}
