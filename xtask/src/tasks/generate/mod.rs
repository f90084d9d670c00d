//! Keeps a project's generated files in step with its manifest.

mod code;
mod parameters;

use std::path::PathBuf;

use plugwright_diagnostics::Diagnostics;

use crate::base::Outcome;
use crate::base::cargo::BuildFlags;
use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::input::{self, MIB};
use crate::base::output::{self, Existing, Plan};
use crate::base::report::Report;
use crate::catalogue::{self, checks};
use crate::families::Generator;
use crate::families::scaffold::Files;
use crate::model::manifest::Manifest;
use crate::model::project::{GENERATED_HEADING, GENERATED_RUST, Project, RUNTIME_MANIFEST};
use crate::model::rules::stale_generated_code;
use crate::model::workspace::{self, Workspace};

const RUNTIME: &str = "runtime";
/// Files that the first runtime had and today's has not, each with its fingerprint.
const RETIRED: [(&str, u64); 2] =
    [("runtime/build.rs", 0x9B37CFF443331D18), ("runtime/src/instance.rs", 0xA989D91E65131238)];
/// Marks the line of the runtime's Cargo.toml that is ours to rewrite.
const FEATURES_NOTE: &str = " # `cargo xtask generate` keeps this in step with plugin.yaml.";
const LIMIT: u64 = 64 * MIB;

#[derive(clap::Args)]
pub struct Args {
    /// Cargo packages [default: the plug-in here, or every one in the workspace]
    #[arg(value_name = "PACKAGE")]
    packages: Vec<String>,
    /// Write nothing, and fail if anything is out of date
    #[arg(long)]
    check: bool,
    /// Also replace the project's copy of the runtime with this tool's
    #[arg(long)]
    update_runtime: bool,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let flags = BuildFlags::default();
    let workspace = Workspace::require(&flags)?;
    let mut selected = workspace.select(&args.packages, &flags)?;
    selected.retain(|member| member.project.as_ref().is_none_or(has_generated_files));
    report.check(checks::members(&workspace, &selected, report.levels()))?;

    let projects: Vec<_> = selected.iter().filter_map(|member| member.project.as_ref()).collect();
    if projects.is_empty() {
        return Err(workspace::no_plug_in(
            "no plug-in here depends on plugwright-runtime, or has a generated src/Manifest.h"
                .into(),
        ));
    }
    let mut findings = Diagnostics::new();
    for project in projects {
        let stale = stale_files(project, args.update_runtime)?;
        if args.check {
            findings.extend(out_of_date(project, stale));
            continue;
        }
        for path in write(project, stale)? {
            report.status("Generated", input::shown(&path).display());
        }
        if args.update_runtime {
            remove_retired(project, report)?;
        }
    }
    report.check(findings)
}

/// Leaves a file that the user has changed, and the whole of a runtime that was not replaced.
fn remove_retired(project: &Project, report: &mut Report) -> Outcome {
    if project.text_of(RUNTIME_MANIFEST)?.is_some_and(|text| text.contains(FEATURES_NOTE)) {
        for (path, released) in RETIRED {
            let text = project.text_of(path)?;
            if text.is_some_and(|text| plugwright_runtime::fingerprint(text.as_bytes()) == released)
            {
                output::remove_file(&project.path(path))?;
                report.status("Removed", input::shown(&project.path(path)).display());
            }
        }
    }
    Ok(())
}

fn out_of_date(project: &Project, stale: Files) -> Diagnostics {
    let finding = |(path, _): (String, String)| {
        let fault = stale_generated_code::RULE
            .at(input::shown(&project.path(&path)), format!("`{path}` is out of date"));
        fault.help("run this command without `--check`")
    };
    stale.into_iter().map(finding).collect()
}

/// Brings a project's generated files up to date, if it has any. Others' plug-ins have none.
pub fn refresh(project: &Project) -> Outcome {
    if has_generated_files(project) {
        write(project, stale_files(project, false)?)?;
    }
    Ok(())
}

fn has_generated_files(project: &Project) -> bool {
    project.uses_runtime() || generators(project).next().is_some()
}

fn generators(project: &Project) -> impl Iterator<Item = &Generator> {
    let all = catalogue::families().filter_map(|family| family.generator.as_ref());
    all.filter(|generator| (generator.is_used_by)(project))
}

/// The generated files that differ from what is on disk, but for line ends.
fn stale_files(project: &Project, with_runtime: bool) -> Outcome<Files> {
    let mut files = Files::new();
    if project.uses_runtime() {
        files.extend(rust_files(project, with_runtime)?);
    }
    for generator in generators(project) {
        files.extend((generator.files)(project)?);
    }
    let mut stale = Files::new();
    for (path, text) in files {
        if project.text_of(&path)?.is_none_or(|old| !old.lines().eq(text.lines())) {
            stale.push((path, text));
        }
    }
    Ok(stale)
}

fn rust_files(project: &Project, with_runtime: bool) -> Outcome<Files> {
    if project.text_of(GENERATED_RUST)?.is_some_and(|text| !text.starts_with(GENERATED_HEADING)) {
        let path = input::shown(&project.path(GENERATED_RUST));
        let fault =
            OUTPUT_CONFLICT.at(path, format!("`{GENERATED_RUST}` was not made by `generate`"));
        return Err(fault.help("rename it, since the manifest's code goes there").into());
    }
    let yaml = input::bytes(project.source.path(), LIMIT)?;
    let mut files = vec![code(&project.manifest, &yaml)];
    match project.text_of(RUNTIME_MANIFEST)?.filter(|text| text.contains(FEATURES_NOTE)) {
        Some(_) if with_runtime => files.extend(runtime(&project.manifest)),
        Some(text) => {
            files.push((RUNTIME_MANIFEST.into(), with_features(&text, &project.manifest)))
        }
        None => {}
    }
    Ok(files)
}

fn write(project: &Project, files: Files) -> Outcome<Vec<PathBuf>> {
    let mut plan = Plan::default();
    files.into_iter().for_each(|(path, text)| plan.file(path, text));
    Ok(plan.write(&project.dir, Existing::Edit)?.into_iter().map(|file| file.path).collect())
}

/// The manifest as Rust. `yaml` is the file that it was read from.
pub fn code(manifest: &Manifest, yaml: &[u8]) -> (String, String) {
    (
        GENERATED_RUST.into(),
        code::render(manifest, plugwright_runtime::fingerprint(yaml), &adapters(manifest)),
    )
}

/// A project's own copy of the runtime.
pub fn runtime(manifest: &Manifest) -> Files {
    let copy = |&(path, text): &(&str, &str)| {
        let path = format!("{RUNTIME}/{path}");
        let is_manifest = path == RUNTIME_MANIFEST;
        (path, if is_manifest { with_features(text, manifest) } else { text.to_owned() })
    };
    plugwright_runtime::sources::FILES.iter().map(copy).collect()
}

fn adapters(manifest: &Manifest) -> Vec<&'static str> {
    let needed = catalogue::families_of(&manifest.formats()).flat_map(|family| &family.adapter);
    let mut adapters: Vec<_> = needed.flat_map(|adapter| adapter.features).copied().collect();
    adapters.sort_unstable();
    adapters.dedup();
    adapters
}

/// The runtime's Cargo.toml, with the manifest's adapters as its default features.
fn with_features(toml: &str, manifest: &Manifest) -> String {
    let rewrite = |line: &str| match line.split_once(FEATURES_NOTE) {
        Some((_, end)) => format!("default = {:?}{FEATURES_NOTE}{end}", adapters(manifest)),
        None => line.to_owned(),
    };
    toml.split_inclusive('\n').map(rewrite).collect()
}
