//! Gets each product's libraries: from `--binary`, from its own build commands, or from Cargo.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::process::Command;

use plugwright_diagnostics::{Diagnostic, Diagnostics, quoted_list};

use super::{Request, strangers};
use crate::base::cargo::{self, Artifact, Package};
use crate::base::faults::{BUILD_FAILED, INVALID_BINARY, NOTHING_FOUND};
use crate::base::report::Report;
use crate::base::{Outcome, input, process};
use crate::model::binary::{Arch, Binary, System};
use crate::model::product::Product;
use crate::model::project::Project;
use crate::platforms::macos;

/// What was built for one product.
#[derive(Default)]
pub struct Built {
    pub libraries: Vec<Binary>,
    /// The stand-alone program that nih-plug builds beside a plug-in.
    pub programs: Vec<Binary>,
}

impl Built {
    pub fn platforms(&self) -> BTreeSet<String> {
        crate::model::binary::platforms(&self.libraries)
    }
}

/// One entry for each product. The plug-ins that Cargo builds are built in one run.
pub fn build(products: &[Product], request: &Request, report: &Report) -> Outcome<Vec<Built>> {
    let origins: Vec<Origin> =
        products.iter().map(|product| Origin::of(product, request)).collect::<Outcome<_>>()?;
    for (product, origin) in products.iter().zip(&origins) {
        if let (Some(project), Origin::Cargo(..) | Origin::Commands(_)) = (product.project, origin)
        {
            crate::tasks::generate::refresh(project)?;
        }
    }
    let with_cargo = |packages: &[&Package]| {
        let projects = products.iter().map(|product| product.project);
        cargo::build(packages, &request.cargo, deployment_target(projects, request), report)
    };
    let (mut together, mut apart) = (Vec::new(), Vec::new());
    for (product, origin) in products.iter().zip(&origins) {
        if let Origin::Cargo(package, _) = origin {
            let is_apart = strangers::is_built_apart(product, products);
            (if is_apart { &mut apart } else { &mut together }).push(*package);
        }
    }
    let mut artifacts = if together.is_empty() { Vec::new() } else { with_cargo(&together)? };
    // One that fails has no library, and is reported as left out.
    artifacts.extend(apart.iter().flat_map(|package| with_cargo(&[package])).flatten());
    let gather = |origin: &Origin| match origin {
        Origin::Nothing => Ok(Built::default()),
        Origin::Given => from_files(&request.binaries, &request.cargo.targets),
        Origin::Commands(project) => {
            from_files(&run_commands(project, request, report)?, &request.cargo.targets)
        }
        Origin::Cargo(package, example) => from_artifacts(package, *example, &artifacts),
    };
    origins.iter().map(gather).collect()
}

/// The variable that tells every compiler for macOS the oldest system, unless the user has set it.
/// One build of several projects gets the oldest that any of them asks for.
fn deployment_target<'a>(
    projects: impl IntoIterator<Item = Option<&'a Project>>,
    request: &Request,
) -> Option<(&'static str, String)> {
    const VARIABLE: &str = "MACOSX_DEPLOYMENT_TARGET";
    let asked = |project: Option<&Project>| {
        let given = request.minimum.over(project.map(|project| &project.manifest)).macos;
        given.into_iter().chain(project.and_then(macos::promised_system))
    };
    let oldest = projects.into_iter().flat_map(asked).min()?;
    std::env::var_os(VARIABLE).is_none().then(|| (VARIABLE, oldest.to_string()))
}

enum Origin<'a> {
    /// None of the formats is made around a library.
    Nothing,
    Given,
    Commands(&'a Project),
    /// A package's library, or else this example of it.
    Cargo(&'a Package, Option<&'a str>),
}

impl<'a> Origin<'a> {
    fn of(product: &Product<'a>, request: &Request) -> Outcome<Self> {
        let has_own_build = |project: &&Project| {
            let build = &project.manifest.build;
            !build.binaries.is_empty() || !build.commands.is_empty()
        };
        if !product.formats.iter().any(|format| format.needs_library()) {
            Ok(Self::Nothing)
        } else if !request.binaries.is_empty() {
            Ok(Self::Given)
        } else if let Some(project) = product.project.filter(has_own_build) {
            Ok(Self::Commands(project))
        } else if let Some(package) = product
            .package
            .filter(|it| it.is_cdylib() || it.has_program() || product.example.is_some())
        {
            Ok(Self::Cargo(package, product.example))
        } else {
            Err(no_library(product).into())
        }
    }
}

pub fn no_library(product: &Product) -> Diagnostic {
    let help = match product.package {
        Some(_) => "add `crate-type = [\"cdylib\"]` under `[lib]` in Cargo.toml",
        None => "name it with `--binary`, or say under `build` in plugin.yaml how it is made",
    };
    NOTHING_FOUND
        .at(product.place(), format!("there is no library to bundle `{}` from", product.name()))
        .help(help)
}

fn from_artifacts(
    package: &Package,
    example: Option<&str>,
    artifacts: &[Artifact],
) -> Outcome<Built> {
    let mut built = Built::default();
    let is_wanted =
        |it: &&Artifact| it.package_id == package.id && it.example.as_deref() == example;
    for artifact in artifacts.iter().filter(is_wanted) {
        match &artifact.program {
            None => built.libraries.push(Binary::read(&artifact.path)?),
            Some(name) if package.is_named(name) => {
                built.programs.push(Binary::read(&artifact.path)?)
            }
            Some(_) => {}
        }
    }
    Ok(built)
}

/// With `--target`, only the files for those targets are taken, and each target must have one.
fn from_files(paths: &[PathBuf], targets: &[String]) -> Outcome<Built> {
    let mut libraries: Vec<Binary> =
        paths.iter().map(|path| Binary::read(path)).collect::<Outcome<_>>()?;
    let suits = |binary: &Binary, target: &str| {
        System::of_target(target) == Some(binary.system)
            && Arch::of_target(target).is_some_and(|arch| binary.has(arch))
    };
    if let Some(target) =
        targets.iter().find(|target| !libraries.iter().any(|binary| suits(binary, target)))
        && let Some(binary) = libraries.first()
    {
        let path = input::shown(&binary.path);
        let message = format!(
            "`{}` is for {} on {}, not for {target}",
            path.display(),
            binary.arch(),
            binary.system
        );
        let help = format!("build the library for {target}, or leave `--target` out");
        return Err(INVALID_BINARY.at(path, message).help(help).into());
    }
    libraries
        .retain(|binary| targets.is_empty() || targets.iter().any(|target| suits(binary, target)));
    Ok(Built { libraries, programs: Vec::new() })
}

/// Runs the manifest's commands, and gives those of its `binaries` that then exist.
fn run_commands(project: &Project, request: &Request, report: &Report) -> Outcome<Vec<PathBuf>> {
    let (build, flags) = (&project.manifest.build, &request.cargo);
    for words in &build.commands {
        let texts: Vec<&str> = words.iter().map(|word| &**word).collect();
        let Some((&program, args)) = texts.split_first() else { continue };
        report.status("Running", texts.join(" "));
        // Systems disagree on where a relative path to a program starts.
        let mut command = Command::new(if program.contains('/') {
            project.path(program)
        } else {
            program.into()
        });
        command.args(args).current_dir(&project.dir);
        command
            .env("PLUGWRIGHT_PROFILE", flags.profile_name())
            .env("PLUGWRIGHT_TARGETS", flags.targets.join(","));
        command.envs(deployment_target([Some(project)], request));
        // Standard output is kept for findings.
        let status = command.stdout(std::io::stderr()).status();
        let at_command = |faults: Diagnostics| {
            faults
                .into_iter()
                .map(|fault| Diagnostic { place: (&words.at).into(), ..fault })
                .collect::<Diagnostics>()
        };
        let status = status.map_err(|error| {
            at_command(process::not_started(&command, &error, "install it, or change the command"))
        })?;
        if !status.success() {
            return Err(BUILD_FAILED
                .at(&words.at, format!("`{program}` failed ({status})"))
                .into());
        }
    }
    let found: Vec<PathBuf> =
        build.binaries.iter().map(|path| project.path(path)).filter(|path| path.exists()).collect();
    if found.is_empty() {
        let at = build.binaries.first().map_or(&project.manifest.name.at, |path| &path.at);
        let message = match build.binaries.as_slice() {
            [] => "`build` does not list the `binaries` that its commands make".to_owned(),
            listed => format!("the build did not make {}", quoted_list(listed, "or")),
        };
        return Err(NOTHING_FOUND.at(at, message).into());
    }
    Ok(found)
}
