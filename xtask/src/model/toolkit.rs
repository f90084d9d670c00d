//! What each part of the tool adds to the commands that serve all parts.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Rule};
use plugwright_host::Description;
use plugwright_page_tables::Framework;
use serde_json::Value;

use super::built::Built;
use super::built::identity::Identity;
use super::hosted::Asked;
use super::manifest::Manifest;
use super::project::Project;
use crate::base::Outcome;
use crate::base::levels::Levels;

/// The model, the platforms, the resources and each family have one, and the catalogue joins them.
pub struct Toolkit {
    /// The rules that need nothing but the manifest's own keys, each with its check.
    pub manifest_rules: &'static [(&'static Rule, Check<Manifest>)],
    /// All its other rules, with those of the crates that it brings.
    pub rules: &'static [&'static [&'static Rule]],
    /// Those of them whose notes are only shown to a user who names the rule.
    pub optional_rules: &'static [&'static Rule],
    /// Checks that read the files a manifest names, or build things from it in memory. They only
    /// run on a manifest with no errors.
    pub project_checks: &'static [Check<Project>],
    /// Checks of a built plug-in that do not load it. Each is given plug-ins of every format.
    pub built_checks: &'static [Check<Built>],
    /// Each adds the IDs and versions that it can read from a built plug-in.
    pub built_identities: &'static [fn(&Built, &mut Identity)],
    /// The same for any file that a linter took, since a plug-in need not be a library.
    pub file_identities: &'static [fn(&Path, &mut Identity)],
    pub derived_files: &'static [DerivedFile],
    /// Each gives a file that a project keeps by hand for its bundles, and that its code does not need.
    pub shipped_files: &'static [fn(&Project) -> Option<PathBuf>],
    /// Checks of what a loaded plug-in says about itself.
    pub loaded_checks: &'static [fn(&Loaded, &mut Diagnostics)],
    pub linters: &'static [&'static Linter],
    /// Those that go by a magic number come first.
    pub inspectors: &'static [&'static Inspector],
    /// Each adds to what `inspect` says of a bundle folder.
    pub bundle_facts: &'static [fn(&Built, &mut Value) -> Outcome],
}

impl Toolkit {
    pub const EMPTY: Self = Self {
        manifest_rules: &[],
        rules: &[],
        optional_rules: &[],
        project_checks: &[],
        built_checks: &[],
        built_identities: &[],
        file_identities: &[],
        derived_files: &[],
        shipped_files: &[],
        loaded_checks: &[],
        linters: &[],
        inspectors: &[],
        bundle_facts: &[],
    };
}

pub type Check<T> = fn(&T, &mut Diagnostics);

/// A kind of file that users make from the manifest and keep, and that so can fall behind it.
pub struct DerivedFile {
    pub extension: &'static str,
    /// It is also given files of other projects, and finds nothing in those.
    pub compare: fn(&Path, &Project, &mut Diagnostics),
}

/// A plug-in that `validate` has loaded.
pub struct Loaded<'a> {
    pub bundle: &'a Path,
    pub description: &'a Description,
    /// The one that it was built from.
    pub project: Option<&'a Project>,
    /// The file that `--pages` names.
    pub pages: Option<&'a Path>,
}

/// One kind of file that `lint` takes, apart from the manifest.
pub struct Linter {
    /// Whether the start of a file shows it to be of this kind.
    pub recognises: fn(&[u8]) -> bool,
    /// A file that is named on the command line and that nothing recognises goes by its extension,
    /// so that a badly broken one still gets a message about its syntax.
    pub extensions: &'static [&'static str],
    /// Called once in a run, so that what serves many files is only loaded once.
    pub start: fn(&Context) -> Outcome<Lint>,
}

pub type Lint = Box<dyn Fn(&Path, &mut Diagnostics)>;

/// What the command line tells the linters.
pub struct Context {
    pub levels: Levels,
    pub given: Option<Given>,
}

/// The plug-in that the command line says its files are for.
pub enum Given {
    Project(Box<Project>),
    List(List),
    Built(Box<Asked>),
    /// Only what it is built with.
    Framework(Framework),
}

/// A plug-in's parameters, from CSV or JSON.
pub struct List {
    pub path: PathBuf,
    pub parameters: Vec<plugwright_page_tables::Parameter>,
    pub framework: Option<Framework>,
}

/// One kind of file that `inspect` takes.
pub struct Inspector {
    /// Whether the file, which starts with these bytes, is of this kind.
    pub recognises: fn(&Path, &[u8]) -> bool,
    /// An object whose `kind` names the kind of file. Keys are in snake case.
    pub inspect: fn(&Path) -> Outcome<Value>,
}
