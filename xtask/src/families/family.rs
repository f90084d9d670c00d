//! What a family of formats does for the tasks.

use std::ffi::OsString;

use plugwright_diagnostics::Diagnostics;

use super::scaffold::{Files, Request, Scaffold, Template};
use crate::base::Outcome;
use crate::base::output::Plan;
use crate::model::binary::Binary;
use crate::model::format::Format;
use crate::model::lock::Lock;
use crate::model::manifest::Manifest;
use crate::model::product::Product;
use crate::model::project::Project;
use crate::model::render::Backend;
use crate::model::toolkit::Toolkit;

pub struct Family {
    /// Its rules, and what it adds to `lint`, `inspect` and `validate`.
    pub toolkit: Toolkit,
    pub packager: Packager,
    /// Plans the files that go beside its bundles, once for all systems.
    pub extras: Option<fn(&Project, &mut Plan)>,
    /// The files and folders beside any library that `bundle` may write for a plug-in whose
    /// bundles have this name.
    pub loose_files: fn(&str) -> Vec<String>,
    /// For a family that the runtime serves. `new` then makes a Rust project.
    pub adapter: Option<Adapter>,
    /// Its other kinds of project.
    pub scaffolds: &'static [&'static Scaffold],
    /// For a family whose projects have generated code in another language than Rust.
    pub generator: Option<Generator>,
    /// Adds what the manifest alone does not say to the lock.
    pub record: Option<fn(&Project, &mut Lock) -> Outcome>,
    /// How `render` runs it, where our host cannot load it.
    pub backend: Option<&'static Backend>,
    /// What `doctor` looks for.
    pub programs: &'static [Program],
    /// The SDK that a project is built with, if it needs one.
    pub sdk: fn(&Project) -> Option<&'static Sdk>,
}

/// How a family's bundles are planned. The `Diagnostics` take warnings and notes.
pub enum Packager {
    /// Around a dynamic library. Of formats that ship in one file, only the first is asked for.
    Library(fn(Format, &Product, &Binary, &mut Plan, &mut Diagnostics) -> Outcome),
    /// From the project's sources, with no Cargo build.
    Sources(fn(&Project, &mut Plan, &mut Diagnostics) -> Outcome),
}

/// A family's part in a Rust project on the runtime.
pub struct Adapter {
    /// A Cargo feature of the runtime, the folder of its source there, and a macro `export_NAME!`.
    pub feature: &'static str,
    /// Another adapter, which the first runtime built this one on.
    pub former_base: Option<&'static str>,
    /// A crate with C++ in it, on which an older copy of the runtime builds this adapter.
    pub former_cpp_crate: Option<&'static str>,
    /// Whether it puts the manifest's editor into a host's window.
    pub shows_editor: bool,
    /// Its lines of the generated `Descriptor`. It is asked whatever formats the manifest lists.
    /// Users' text may only enter them through `{:?}`, as a literal.
    pub descriptor_fields: fn(&Manifest) -> String,
    /// The plug-in to start from, if the usual one of the kind will not do.
    pub template: fn(&Request) -> Option<&'static [Template]>,
}

pub struct Generator {
    pub is_used_by: fn(&Project) -> bool,
    pub files: fn(&Project) -> Outcome<Files>,
}

/// Another program that a family's builds run.
pub struct Program {
    pub what: &'static str,
    pub name: fn() -> OsString,
    pub how_to_install: &'static str,
    /// What a workflow installs to get it.
    pub debian_package: &'static str,
}

/// A folder of somebody else's, which an environment variable names.
pub struct Sdk {
    pub what: &'static str,
    pub variable: &'static str,
    /// A folder in it, by which it is known.
    pub holds: &'static str,
}
