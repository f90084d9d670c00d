use std::collections::HashMap;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use cargo_metadata::{CrateType, Message, PackageId};
use plugwright_diagnostics::{Diagnostics, Place, quoted_list};

use super::{BuildFlags, HOW_TO_INSTALL, Package};
use crate::base::faults::BUILD_FAILED;
use crate::base::input::{self, IoContext};
use crate::base::report::{MessageFormat, Report};
use crate::base::{Outcome, process};

/// A file that this very build made, or found to be fresh.
pub struct Artifact {
    pub package_id: PackageId,
    pub path: PathBuf,
    /// The name of a program. `None` for a dynamic library.
    pub program: Option<String>,
    /// The name of the example that it is, if it is one.
    pub example: Option<String>,
}

/// Builds `packages` in one run of Cargo, which shows its own progress and errors.
pub fn build(
    packages: &[&Package],
    flags: &BuildFlags,
    variable: Option<(&str, String)>,
    report: &Report,
) -> Outcome<Vec<Artifact>> {
    let mut cargo = super::command("build");
    cargo.arg("--message-format=json-render-diagnostics");
    let is_short = report.format() == MessageFormat::Short;
    cargo.args(is_short.then_some("--message-format=json-diagnostic-short"));
    cargo.args(report.colour().then_some("--color=always"));
    // By ID, since a dependency may share a member's name.
    cargo.args(packages.iter().flat_map(|package| ["--package", &package.id.repr]));
    flags.add_all(&mut cargo, packages.iter().any(|package| package.is_cdylib()));
    cargo.envs(variable);

    let spawned = cargo.stdout(Stdio::piped()).spawn();
    let mut child =
        spawned.map_err(|error| process::not_started(&cargo, &error, HOW_TO_INSTALL))?;
    let messages = child.stdout.take().into_iter().flat_map(|out| BufReader::new(out).split(b'\n'));
    let artifacts: Vec<Artifact> = messages
        .map_while(Result::ok)
        .filter_map(|line| artifact_of(serde_json::from_slice(&line).ok()?))
        .filter(|artifact| packages.iter().any(|package| package.id == artifact.package_id))
        .collect();
    if !child.wait().cannot("wait for", Path::new("cargo"))?.success() {
        return Err(failure(packages, flags));
    }
    refuse_shared_paths(&artifacts, packages)?;
    Ok(artifacts)
}

fn artifact_of(message: Message) -> Option<Artifact> {
    let Message::CompilerArtifact(built) = message else { return None };
    let example = built.target.is_example().then(|| built.target.name.clone());
    let (path, program) = if built.target.is_bin() {
        (built.executable?, Some(built.target.name))
    } else {
        // The same message lists any import library, debug file and rlib.
        let mut files = built.filenames.into_iter();
        let library = files.find(|it| matches!(it.extension(), Some("so" | "dylib" | "dll")))?;
        (built.target.crate_types.contains(&CrateType::CDyLib).then_some(library)?, None)
    };
    // Cargo leaves in `deps` what it only built for another package, such as for a build script.
    let was_asked_for = path.parent()?.file_name() != Some("deps");
    was_asked_for.then(|| Artifact {
        package_id: built.package_id,
        path: path.into(),
        program,
        example,
    })
}

/// Cargo only warns when two packages build to one path, and either may end up there.
fn refuse_shared_paths(artifacts: &[Artifact], packages: &[&Package]) -> Outcome {
    let mut owners = HashMap::new();
    for Artifact { path, package_id, .. } in
        artifacts.iter().filter(|built| built.program.is_none())
    {
        if let Some(other) = owners.insert(path, package_id).filter(|other| *other != package_id) {
            let both = packages.iter().filter(|package| [other, package_id].contains(&&package.id));
            let names = quoted_list(both.map(|package| &package.name), "and");
            let fault =
                BUILD_FAILED.at(input::shown(path), format!("{names} build to the same file"));
            return Err(fault.help("give each its own `name` under `[lib]` in Cargo.toml").into());
        }
    }
    Ok(())
}

fn failure(packages: &[&Package], flags: &BuildFlags) -> Diagnostics {
    let place = match packages {
        [only] => only.place(),
        _ => Place::Nowhere,
    };
    let names = quoted_list(packages.iter().map(|package| &package.name), "and");
    let fault = BUILD_FAILED.at(place, format!("Cargo could not build {names}"));
    let from_environment =
        std::env::var("CARGO_BUILD_TARGET").ok().filter(|_| flags.targets.is_empty());
    let missing = flags
        .targets
        .iter()
        .chain(&from_environment)
        .filter(|target| standard_library(target).is_some_and(|folder| !folder.is_dir()));
    missing
        .fold(fault, |fault, target| {
            fault.help(format!(
                "Rust's library for that target is missing: run `rustup target add {target}`"
            ))
        })
        .into()
}

/// Where the standard library for `target` belongs, if rustc knows that target.
pub fn standard_library(target: &str) -> Option<PathBuf> {
    let mut rustc = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    let folder = process::output(
        rustc.args(["--print", "target-libdir", "--target", target]),
        HOW_TO_INSTALL,
    );
    Some(String::from_utf8_lossy(&folder.ok()?).trim_end().into())
}
