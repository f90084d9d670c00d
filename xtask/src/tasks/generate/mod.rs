//! Keeps a project's generated files in step with its manifest.

pub mod blanks;
mod code;
mod editor;
mod parameters;
pub mod runtime;
pub mod workflow;
pub mod xtask;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use plugwright_diagnostics::Diagnostics;

use self::runtime::RuntimeCopy;
use crate::base::cargo::BuildFlags;
use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::input::{self, MIB};
use crate::base::output::{Existing, Plan};
use crate::base::report::Report;
use crate::base::{Outcome, output, paths};
use crate::catalogue::{self, checks};
use crate::families::Generator;
use crate::model::manifest::Manifest;
use crate::model::pin::{self, Pin, PinArgs};
use crate::model::project::{GENERATED_HEADING, GENERATED_RUST, Project, RUNTIME_FOLDER};
use crate::model::rules::stale_generated_code;
use crate::model::workspace::{self, Workspace};

const LIMIT: u64 = 64 * MIB;

/// Files, each with the text that it should have.
pub type Edits = BTreeMap<PathBuf, String>;

#[derive(clap::Args)]
pub struct Args {
    /// Cargo packages [default: the plug-in here, or every one in the workspace]
    #[arg(value_name = "PACKAGE")]
    packages: Vec<String>,
    /// Write nothing, and fail if anything is out of date
    #[arg(long)]
    check: bool,
    /// Also move the project to this tool's runtime
    #[arg(long)]
    update_runtime: bool,
    /// Also write the GitHub workflow anew, for the formats that the workspace has now
    #[arg(long)]
    workflow: bool,
    #[command(flatten)]
    pin: PinArgs,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let flags = BuildFlags::default();
    let workspace = Workspace::require(&flags)?;
    let mut selected = workspace.select(&args.packages, &flags)?;
    selected.retain(|member| member.project.as_ref().is_none_or(has_generated_files));
    report.check(checks::members_for_code(&workspace, &selected, report.levels()))?;

    let projects: Vec<_> = selected.iter().filter_map(|member| member.project.as_ref()).collect();

    let mut pin = args.pin.resolve()?;
    if args.update_runtime && pin.is_none() {
        pin = pin_for_update(&projects)?;
    }
    if projects.is_empty() && pin.is_none() && !args.workflow {
        return Err(workspace::no_plug_in(
            "no plug-in here depends on plugwright-runtime, or has a generated src/Manifest.h"
                .into(),
        ));
    }
    // Each step reads what the one before it wrote, since two of them may edit one file.
    let mut stale = Edits::new();
    let mut apply = |edits: Edits| {
        if args.check {
            stale.extend(only_stale(edits)?);
        } else {
            for path in write(edits)? {
                report.status("Generated", input::shown(&path).display());
            }
        }
        Outcome::Ok(())
    };
    if let Some(pin) = &pin {
        apply(xtask::repinned(&workspace, pin)?.into_iter().collect())?;
    }
    if args.workflow {
        apply(Edits::from([workflow_of(&workspace)?]))?;
    }
    for project in &projects {
        apply(edits_of(project, args.update_runtime)?)?;
    }
    if args.update_runtime && !args.check {
        projects.iter().try_for_each(|project| remove_retired(project, report))?;
    }
    report.check(Diagnostics::from_iter(stale.into_keys().map(|path| {
        let message = format!("`{}` is out of date", from_nearest(&path, &projects));
        let fault = stale_generated_code::RULE.at(input::shown(&path), message);
        fault.help("run this command without `--check`")
    })))
}

/// A path as its project knows it.
fn from_nearest(path: &Path, projects: &[&Project]) -> String {
    let within = projects.iter().filter_map(|project| path.strip_prefix(&project.dir).ok());
    let nearest = within.min_by_key(|path| path.components().count());
    nearest.map_or(input::shown(path), Into::into).to_string_lossy().replace('\\', "/")
}

/// A runtime that is no copy of ours can only be updated by moving its pin to this tool's commit.
fn pin_for_update(projects: &[&Project]) -> Outcome<Option<Pin>> {
    for project in projects.iter().filter(|project| project.uses_runtime()) {
        if copy_of(project)?.is_some() {
            continue;
        }
        let (name, own) = (&project.manifest.name, Pin::of_this_tool());
        let fault = match project.runtime_dir() {
            None if own.is_some() => return Ok(own),
            None => pin::fault(format!("`{name}` holds no copy of the runtime to replace"))
                .help("to move to another commit, run `generate --tool-git URL`"),
            Some(dir) => pin::fault(format!(
                "`{name}` takes the runtime from `{}`, which is no copy that `new` made",
                input::shown(&dir).display()
            )),
        };
        return Err(fault.into());
    }
    Ok(None)
}

fn workflow_of(workspace: &Workspace) -> Outcome<(PathBuf, String)> {
    let projects = Vec::from_iter(workspace.members.iter().filter_map(|it| it.project.as_ref()));
    if projects.is_empty() || !xtask::is_in(&workspace.root) {
        let message = "the workflow is for a project from `new`, which has its `cargo xtask`";
        return Err(workspace::no_plug_in(message.into()));
    }
    let is_pinned = xtask::pin_of(&workspace.root)?.is_some();
    let path = workspace.root.join(workflow::path_in(&workspace.root)?);
    let formats = Vec::from_iter(projects.iter().flat_map(|project| project.manifest.formats()));
    Ok((path, workflow::render(&formats, projects.into_iter().any(has_generated_files), is_pinned)))
}

fn remove_retired(project: &Project, report: &mut Report) -> Outcome {
    for path in copy_of(project)?.map_or(Ok(Vec::new()), |copy| copy.retired())? {
        output::remove_file(&path)?;
        report.status("Removed", input::shown(&path).display());
    }
    Ok(())
}

/// Brings a project's generated files up to date, if it has any. Others' plug-ins have none.
pub fn refresh(project: &Project) -> Outcome {
    write(edits_of(project, false)?).map(drop)
}

/// The same, for the files that are not Rust.
pub fn refresh_other_languages(project: &Project) -> Outcome {
    write(of_generators(project)?).map(drop)
}

fn has_generated_files(project: &Project) -> bool {
    project.uses_runtime() || generators(project).next().is_some()
}

fn generators(project: &Project) -> impl Iterator<Item = &Generator> {
    let all = catalogue::families().filter_map(|family| family.generator.as_ref());
    all.filter(|generator| (generator.is_used_by)(project))
}

fn copy_of(project: &Project) -> Outcome<Option<RuntimeCopy>> {
    project.runtime_dir().map_or(Ok(None), |dir| RuntimeCopy::find(&dir))
}

fn edits_of(project: &Project, update_runtime: bool) -> Outcome<Edits> {
    let mut edits = of_generators(project)?;
    if project.uses_runtime() {
        edits.extend(of_rust(project, update_runtime)?);
    }
    Ok(edits)
}

fn of_generators(project: &Project) -> Outcome<Edits> {
    let mut edits = Edits::new();
    for generator in generators(project) {
        let files = (generator.files)(project)?;
        edits.extend(files.into_iter().map(|(path, text)| (project.path(&path), text)));
    }
    Ok(edits)
}

fn of_rust(project: &Project, update_runtime: bool) -> Outcome<Edits> {
    let code_path = project.path(GENERATED_RUST);
    if project.text_of(GENERATED_RUST)?.is_some_and(|text| !text.starts_with(GENERATED_HEADING)) {
        let message = format!("`{GENERATED_RUST}` was not made by `generate`");
        let fault = OUTPUT_CONFLICT.at(input::shown(&code_path), message);
        return Err(fault.help("rename it, since the manifest's code goes there").into());
    }
    let (copy, yaml) = (copy_of(project)?, input::bytes(project.source.path(), LIMIT)?);
    let features = runtime::features(&project.manifest, copy.as_ref());
    let mut edits = Edits::from([(code_path, code(&project.manifest, &yaml, copy.as_ref()))]);
    if let Some(package) = project.text_of("Cargo.toml")? {
        edits.insert(project.path("Cargo.toml"), runtime::with_features(&package, &features));
    }
    if let Some(copy) = copy {
        if !update_runtime {
            copy.check_meters(&project.manifest)?;
        }
        let is_own = paths::are_same(&copy.dir, &project.path(RUNTIME_FOLDER));
        let files = copy.files(&features, is_own.then_some(&features), update_runtime)?;
        edits.extend(files.into_iter().map(|(path, text)| (copy.dir.join(path), text)));
    }
    Ok(edits)
}

/// Those that differ from what is on disk, but for line ends.
fn only_stale(edits: Edits) -> Outcome<Edits> {
    let mut stale = Edits::new();
    for (path, text) in edits {
        if input::text_if_there(&path)?.is_none_or(|old| !old.lines().eq(text.lines())) {
            stale.insert(path, text);
        }
    }
    Ok(stale)
}

/// Writes all that are stale or none, and gives their paths.
pub fn write(edits: Edits) -> Outcome<Vec<PathBuf>> {
    let folders =
        BTreeSet::from_iter(edits.keys().flat_map(|path| path.ancestors().skip(1).take(2)));
    folders.into_iter().for_each(output::sweep);
    let stale = only_stale(edits)?.into_iter().map(|(path, text)| (paths::resolved(&path), text));
    let stale = Edits::from_iter(stale);
    let holds_all = |folder: &&Path| stale.keys().all(|path| path.starts_with(folder));
    let root = stale.keys().next().and_then(|path| path.ancestors().skip(1).find(holds_all));
    let Some(root) = root else {
        let apart = stale.keys().next_back().map(|path| {
            OUTPUT_CONFLICT.at(&**path, "a project and its copy of the runtime are on two drives")
        });
        return apart.map_or(Ok(Vec::new()), |fault| Err(fault.into()));
    };
    let mut plan = Plan::default();
    stale.iter().for_each(|(path, text)| plan.file(paths::relative(path, root), text.as_str()));
    Ok(plan.write(root, Existing::Edit)?.into_iter().map(|file| file.path).collect())
}

/// The manifest as Rust. `yaml` is the file that it was read from.
pub fn code(manifest: &Manifest, yaml: &[u8], copy: Option<&RuntimeCopy>) -> String {
    let fingerprint = plugwright_runtime::fingerprint(yaml);
    code::render(manifest, fingerprint, &runtime::adapters(manifest, copy))
}
