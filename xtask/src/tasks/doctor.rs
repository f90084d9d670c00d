//! Says what the projects here need for their targets, and how to get what is missing.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place, Severity};

use crate::base::cargo::{self, BuildFlags};
use crate::base::faults::MISSING_TOOL;
use crate::base::report::Report;
use crate::base::{Outcome, input, process};
use crate::catalogue;
use crate::families::Sdk;
use crate::model::binary::System;
use crate::model::format::Format;
use crate::model::project::Project;
use crate::model::workspace::{Member, Workspace};
use crate::platforms::installers::{Kind, nsis};
use crate::platforms::signing;

#[derive(clap::Args)]
pub struct Args {
    /// A Rust target that you mean to build for [default: this machine, and Windows for formats that need it]
    #[arg(long = "target", value_name = "TRIPLE")]
    targets: Vec<String>,
    /// An installer that you mean to make
    #[arg(long = "installer", value_name = "KIND", value_delimiter = ',')]
    installers: Vec<Kind>,
}

/// Something that the work needs, by what it is.
type Needs = BTreeMap<String, Need>;

struct Need {
    /// Where it was found.
    found: Option<String>,
    /// How much its absence matters.
    severity: Severity,
    how_to_get: String,
}

const HOW_TO_GET_LINKER: &str =
    "install one: `apt install gcc`, `xcode-select --install`, or Visual Studio's build tools";
const HOW_TO_AVOID_CPP: &str = "run `generate --update-runtime`, after which none is needed, or \
    install one: `apt install g++` (`g++-mingw-w64` for Windows) or `xcode-select --install`";

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let flags = BuildFlags::default();
    let mut needs = Needs::new();
    let has_cargo = cargo::is_installed();
    // With no Cargo, the lack of it is the finding, and the workspace cannot be read.
    let workspace =
        Workspace::find(&flags).or_else(|faults| if has_cargo { Err(faults) } else { Ok(None) })?;
    match &workspace {
        Some(workspace) => workspace
            .select(&[], &flags)?
            .iter()
            .for_each(|member| of_member(member, args, &mut needs)),
        None => of_rust(&Format::DEFAULT, false, &args.targets, &mut needs),
    }
    of_installers(args, &mut needs);

    let mut findings = Diagnostics::new();
    for (what, Need { found, severity, how_to_get }) in needs {
        match found {
            Some(place) => report.status("Found", format_args!("{what}: {place}")),
            None => findings.push(
                MISSING_TOOL
                    .at(Place::Nowhere, format!("{what} was not found"))
                    .severity(severity)
                    .help(how_to_get),
            ),
        }
    }
    let is_complete = findings.is_empty();
    report.check(findings)?;
    if is_complete {
        report.status("Ready", "nothing is missing");
    }
    Ok(())
}

/// Only the one for Windows takes another program. Unless it is asked for, its lack is a note.
fn of_installers(args: &Args, needs: &mut Needs) {
    let is_asked_for = args.installers.contains(&Kind::Nsis);
    let is_for_windows = |target: &String| System::of_target(target) == Some(System::Windows);
    let is_likely = args.targets.iter().any(is_for_windows)
        || (args.targets.is_empty() && System::HOST == System::Windows);
    if is_asked_for || is_likely {
        let need = program_need(nsis::program().ok().map(Into::into), nsis::HOW_TO_INSTALL);
        let severity = if is_asked_for { Severity::Error } else { Severity::Note };
        needs.insert("`makensis` for Windows installers".into(), Need { severity, ..need });
    }
    if is_asked_for {
        let program = signing::windows::program().map(Into::into);
        let need = program_need(program, signing::windows::HOW_TO_INSTALL);
        needs.insert("a signer for Windows".into(), Need { severity: Severity::Note, ..need });
    }
}

fn of_member(member: &Member, args: &Args, needs: &mut Needs) {
    let manifest = member.project.as_ref().map(|project| &project.manifest);
    let formats = manifest.map(|manifest| manifest.formats()).unwrap_or_default();
    let commands = manifest.map_or(&[][..], |manifest| &manifest.build.commands);
    for program in commands
        .iter()
        .filter_map(|words| Some(&**words.first()?))
        .filter(|program| !program.contains('/'))
    {
        needs.insert(
            format!("the build command `{program}`"),
            program_need([program.into()], "install it, or change `build.commands`"),
        );
    }
    for program in catalogue::families_of(&formats).flat_map(|family| family.programs) {
        needs.insert(program.what.into(), program_need([(program.name)()], program.how_to_install));
    }
    for family in catalogue::families_of(&formats) {
        needs.extend(member.project.as_ref().and_then(family.sdk).map(sdk_need));
    }
    if let Some(project) = member.project.as_ref().filter(|_| member.package.is_none()) {
        needs.extend(library_need(project, &formats));
    }
    if member.package.is_some() && commands.is_empty() {
        let needs_cpp = member.project.as_ref().is_some_and(|project| has_cpp(project, &formats));
        of_rust(&formats, needs_cpp, &args.targets, needs);
    }
    let is_for_macos = |target: &String| System::of_target(target) == Some(System::MacOs);
    if args.targets.iter().any(is_for_macos)
        || (args.targets.is_empty() && System::HOST == System::MacOs)
    {
        let need = program_need(signing::signer().map(Into::into), signing::HOW_TO_INSTALL);
        needs.insert(
            "a signer for macOS bundles".into(),
            Need { severity: Severity::Warning, ..need },
        );
    }
}

fn sdk_need(&Sdk { what, variable, holds }: &Sdk) -> (String, Need) {
    let folder = std::env::var_os(variable).filter(|it| !it.is_empty()).map(PathBuf::from);
    let how_to_get = match &folder {
        Some(folder) => format!("{variable} is `{}`, which holds no `{holds}`", folder.display()),
        None => {
            format!("get it from its maker, and set {variable} to the folder that holds `{holds}`")
        }
    };
    let found = folder.filter(|it| it.join(holds).is_dir()).map(|it| it.display().to_string());
    (what.into(), Need { found, severity: Severity::Error, how_to_get })
}

/// A format that the runtime does not serve needs the user's own build.
fn library_need(project: &Project, formats: &[Format]) -> Option<(String, Need)> {
    let is_users = |it: &&Format| it.needs_library() && catalogue::family(**it).adapter.is_none();
    let format = formats.iter().find(is_users)?;
    let build = &project.manifest.build;
    let how_to_get = "build it with its maker's SDK, and give it to `bundle --binary`, \
        or say under `build` in plugin.yaml how it is made";
    let need = Need { found: None, severity: Severity::Warning, how_to_get: how_to_get.into() };
    (build.commands.is_empty() && build.binaries.is_empty())
        .then(|| (format!("a way to build the {format} library"), need))
}

/// Whether the project's copy of the runtime is so old that it has C++ in it for these formats.
fn has_cpp(project: &Project, formats: &[Format]) -> bool {
    let manifest = project.runtime_dir().map(|dir| input::text_if_there(&dir.join("Cargo.toml")));
    let runtime = manifest.and_then(Result::ok).flatten().unwrap_or_default();
    let adapters = catalogue::families_of(formats).flat_map(|family| &family.adapter);
    adapters.filter_map(|adapter| adapter.former_cpp_crate).any(|name| runtime.contains(name))
}

fn of_rust(formats: &[Format], needs_cpp: bool, targets: &[String], needs: &mut Needs) {
    needs.insert("Cargo".into(), program_need([cargo::program()], cargo::HOW_TO_INSTALL));
    // Visual Studio's programs are not on the PATH, and rustup made sure of them when it was set up.
    if targets.is_empty() && System::HOST != System::Windows {
        needs.insert("a linker".into(), program_need(["cc".into()], HOW_TO_GET_LINKER));
        if needs_cpp {
            let compiler = std::env::var_os("CXX").unwrap_or("c++".into());
            needs.insert("a C++ compiler".into(), program_need([compiler], HOW_TO_AVOID_CPP));
        }
    }
    let is_foreign =
        |format: &Format| format.needs_library() && format.exports(System::HOST).is_none();
    let implied = (targets.is_empty() && formats.iter().any(is_foreign))
        .then(|| "x86_64-pc-windows-gnu".to_owned());
    for target in targets.iter().chain(&implied) {
        of_target(target, needs_cpp, needs);
    }
}

fn of_target(target: &str, needs_cpp: bool, needs: &mut Needs) {
    let (found, how_to_get) = match cargo::standard_library(target) {
        Some(folder) => (
            folder.is_dir().then(|| folder.display().to_string()),
            format!("run `rustup target add {target}`"),
        ),
        None => (None, "check its name against `rustc --print target-list`".into()),
    };
    needs.insert(
        format!("Rust's library for {target}"),
        Need { found, severity: Severity::Error, how_to_get },
    );

    let variable =
        format!("CARGO_TARGET_{}_LINKER", target.to_uppercase().replace(['-', '.'], "_"));
    let arch = target.split('-').next().unwrap_or_default();
    let what = format!("a linker for {target}");
    if let Some(linker) = std::env::var_os(&variable) {
        needs.insert(what, program_need([linker], &format!("correct {variable}")));
    } else if target.ends_with("-windows-gnu") && System::HOST != System::Windows {
        let advice = "install MinGW-w64: `apt install mingw-w64` or `brew install mingw-w64`";
        needs.insert(what, program_need([format!("{arch}-w64-mingw32-gcc").into()], advice));
        if needs_cpp {
            needs.insert(
                format!("a C++ compiler for {target}"),
                program_need([format!("{arch}-w64-mingw32-g++").into()], HOW_TO_AVOID_CPP),
            );
        }
    } else if System::of_target(target) != Some(System::HOST) {
        // Cargo's configuration may name one, which is why this is not an error.
        let advice = format!(
            "build on that system, or name a cross linker such as `zig cc` in {variable} or in Cargo's configuration"
        );
        needs.insert(what, Need { found: None, severity: Severity::Warning, how_to_get: advice });
    }
}

/// The need for a program, given by name or by path. With none given, it is missing.
fn program_need(program: impl IntoIterator<Item = OsString>, how_to_get: &str) -> Need {
    let locate = |name: OsString| {
        let is_path = Path::new(&name).components().count() > 1;
        if is_path {
            Path::new(&name).is_file().then(|| name.into())
        } else {
            process::find(&name.to_string_lossy())
        }
    };
    let found = program.into_iter().find_map(locate).map(|path| path.display().to_string());
    Need { found, severity: Severity::Error, how_to_get: how_to_get.into() }
}
