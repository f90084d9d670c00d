use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use cargo_metadata::{CrateType, MetadataCommand, Target};
use glob::Pattern;
use plugwright_diagnostics::{Diagnostic, Diagnostics, Place};

use super::{BuildFlags, HOW_TO_INSTALL};
use crate::base::faults::BUILD_FAILED;
use crate::base::input::{self, MIB};
use crate::base::{Outcome, process};

pub struct Metadata {
    pub packages: Vec<Package>,
    pub workspace_root: PathBuf,
    pub target_directory: PathBuf,
}

/// A member of the workspace.
#[derive(Clone, Debug)]
pub struct Package(Rc<cargo_metadata::Package>);

/// The workspace's own packages. Leaving dependencies out spares Cargo from resolving them.
pub fn metadata(flags: &BuildFlags) -> Outcome<Metadata> {
    let mut cargo = super::command("metadata");
    cargo.args(["--format-version=1", "--no-deps", "--color=never"]);
    flags.add_common(&mut cargo);
    let json = process::output(&mut cargo, HOW_TO_INSTALL)
        .map_err(|faults| faults.into_iter().map(locate).collect::<Diagnostics>())?;
    let said = MetadataCommand::parse(String::from_utf8_lossy(&json)).map_err(|error| {
        BUILD_FAILED
            .at(Place::Nowhere, format!("cannot read what `cargo metadata` printed: {error}"))
    })?;
    input::note(said.workspace_root.join("Cargo.toml").as_ref());
    said.packages.iter().for_each(|package| input::note(package.manifest_path.as_ref()));
    Ok(Metadata {
        packages: said.packages.into_iter().map(|package| Package(package.into())).collect(),
        workspace_root: said.workspace_root.into(),
        target_directory: said.target_directory.into(),
    })
}

/// Moves a fault to the place in a Cargo.toml that Cargo's message points at.
fn locate(fault: Diagnostic) -> Diagnostic {
    let place = fault.message.lines().find_map(|line| {
        let mut parts = line.trim_start().strip_prefix("--> ")?.rsplitn(3, ':').skip(1);
        let line_number = parts.next()?.parse().ok()?;
        let source = input::text(Path::new(parts.next()?), MIB).ok()?;
        Some(source.at(source.line_span(line_number)).into())
    });
    Diagnostic { place: place.unwrap_or(Place::Nowhere), ..fault }
}

impl Deref for Package {
    type Target = cargo_metadata::Package;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl Package {
    pub fn dir(&self) -> PathBuf {
        self.manifest_path.parent().unwrap_or(".".as_ref()).into()
    }

    /// Its Cargo.toml, as messages show it.
    pub fn place(&self) -> Place {
        input::shown(self.manifest_path.as_ref()).into()
    }

    /// Whether `spec` means this package to Cargo's `--package`: a name or a pattern of names, a
    /// name with the start of a version, or the URL that `cargo pkgid` prints.
    pub fn has_spec(&self, spec: &str) -> bool {
        if let Some((_, location)) = spec.split_once("://") {
            let (folder, rest) = location.split_once('#').unwrap_or((location, ""));
            let is_here = self.id.repr.contains(&format!("://{}#", folder.trim_end_matches('/')));
            return is_here && (rest.is_empty() || self.has_version(rest) || self.has_spec(rest));
        }
        match spec.split_once(['@', ':']) {
            Some((name, version)) => *self.name == name && self.has_version(version),
            None => Pattern::new(spec).is_ok_and(|pattern| pattern.matches(&self.name)),
        }
    }

    /// Cargo lets the last numbers be left out, but not a pre-release's suffix.
    fn has_version(&self, start: &str) -> bool {
        let own = self.version.to_string();
        own.strip_prefix(start).is_some_and(|rest| {
            rest.is_empty()
                || rest.starts_with('+')
                || (rest.starts_with('.') && self.version.pre.is_empty())
        })
    }

    /// Whether `name` is the package's, with `-` and `_` taken as the same.
    pub fn is_named(&self, name: &str) -> bool {
        same_name(&self.name, name)
    }

    pub fn depends_on(&self, name: &str) -> bool {
        self.dependencies.iter().any(|dependency| same_name(&dependency.name, name))
    }

    pub fn uses_runtime(&self) -> bool {
        self.depends_on("plugwright-runtime")
    }

    /// Whether it builds a program of its own name, as a stand-alone nih-plug plug-in does.
    pub fn has_program(&self) -> bool {
        self.targets.iter().any(|target| target.is_bin() && self.is_named(&target.name))
    }

    /// The names of its examples that are built as dynamic libraries.
    pub fn library_examples(&self) -> impl Iterator<Item = &str> {
        let is_library =
            |it: &&Target| it.is_example() && it.crate_types.contains(&CrateType::CDyLib);
        self.targets.iter().filter(is_library).map(|target| target.name.as_str())
    }

    pub fn is_cdylib(&self) -> bool {
        self.targets.iter().any(Target::is_cdylib)
    }
}

fn same_name(a: &str, b: &str) -> bool {
    a.replace('_', "-") == b.replace('_', "-")
}
