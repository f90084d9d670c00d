use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place};
use serde::Deserialize;

use super::{BuildFlags, HOW_TO_INSTALL};
use crate::base::faults::BUILD_FAILED;
use crate::base::input::{self, MIB};
use crate::base::{Outcome, process};

/// The parts of `cargo metadata` that we use.
#[derive(Deserialize)]
pub struct Metadata {
    pub packages: Vec<Package>,
    pub workspace_root: PathBuf,
    pub target_directory: PathBuf,
}

#[derive(Clone, Debug, Deserialize)]
pub struct Package {
    pub id: String,
    pub name: String,
    pub version: String,
    pub manifest_path: PathBuf,
    targets: Vec<Target>,
    dependencies: Vec<Dependency>,
}

#[derive(Clone, Debug, Deserialize)]
struct Dependency {
    name: String,
}

#[derive(Clone, Debug, Deserialize)]
pub(super) struct Target {
    pub name: String,
    kind: Vec<String>,
}

/// The workspace's own packages. Leaving dependencies out spares Cargo from resolving them.
pub fn metadata(flags: &BuildFlags) -> Outcome<Metadata> {
    let mut cargo = super::command("metadata");
    cargo.args(["--format-version=1", "--no-deps", "--color=never"]);
    flags.add_common(&mut cargo);
    let json = process::output(&mut cargo, HOW_TO_INSTALL)
        .map_err(|faults| faults.into_iter().map(locate).collect::<Diagnostics>())?;
    serde_json::from_slice(&json).map_err(|error| {
        BUILD_FAILED
            .at(Place::Nowhere, format!("cannot read what `cargo metadata` printed: {error}"))
            .into()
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

impl Package {
    pub fn dir(&self) -> PathBuf {
        self.manifest_path.parent().unwrap_or(Path::new(".")).to_owned()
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
        self.targets.iter().any(|target| target.is("bin") && self.is_named(&target.name))
    }

    pub fn is_cdylib(&self) -> bool {
        self.targets.iter().any(|target| target.is("cdylib"))
    }
}

fn same_name(a: &str, b: &str) -> bool {
    a.replace('_', "-") == b.replace('_', "-")
}

impl Target {
    pub fn is(&self, kind: &str) -> bool {
        self.kind.iter().any(|own| own == kind)
    }
}
