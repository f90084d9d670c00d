//! Writes plugin.lock, or checks projects and builds against it.

mod builds;
mod sound;
mod states;
mod survey;

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place, Severity};

use self::builds::{Comparison, Purpose};
use super::bundle::{self, Bundled, Request};
use crate::base::cargo::BuildFlags;
use crate::base::faults::{NOTHING_FOUND, WRONG_CALL};
use crate::base::report::Report;
use crate::base::{Outcome, input, output, paths};
use crate::catalogue::checks;
use crate::model::built::Built;
use crate::model::built::rules::SKIPPED;
use crate::model::hosted::{self, HostArgs};
use crate::model::lock::{self, Build, LOCK_FILE, Lock, rules};
use crate::model::project::{MANIFEST_FILE, Project};
use crate::model::workspace::{Member, Workspace};

const EXAMPLES: &str = "\
Examples:
  plugwright lock                                          Record the manifest
  plugwright lock --from Wobble.vst3 --from Wobble.clap    Record the builds that ship
  plugwright lock --check --from build/Wobble.vst3         Try a new build with what they saved";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("plugin", |arg| arg.requires("from")))]
pub struct Args {
    /// Cargo packages [default: the plug-in here, or every one in the workspace]
    #[arg(value_name = "PACKAGE")]
    packages: Vec<String>,
    /// Load this CLAP, VST3 or VST2 build, and keep what it says, saves and sounds like
    #[arg(long, value_name = "BUNDLE")]
    from: Vec<PathBuf>,
    /// Write no lock; fail if a change would break saved projects
    #[arg(long)]
    check: bool,
    /// With --check, pass a plug-in that has no lock yet, and say so
    #[arg(long, requires = "check", conflicts_with = "from")]
    if_present: bool,
    /// Record the plug-in as it is, even though that breaks saved projects
    #[arg(long, conflicts_with = "check")]
    accept_breaks: bool,
    #[command(flatten)]
    host: HostArgs,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let has_builds = !args.from.is_empty();
    if has_builds && args.packages.is_empty() && !Path::new(MANIFEST_FILE).exists() {
        return with_builds(Path::new(LOCK_FILE), None, args, report);
    }
    let flags = BuildFlags::default();
    let workspace = Workspace::find(&flags)?.ok_or_else(no_manifest)?;
    let mut selected = workspace.select(&args.packages, &flags)?;
    if has_builds && args.packages.is_empty() {
        selected.retain(|member| paths::are_same(&member.dir, Path::new(".")));
    }
    selected.retain(|member| member.has_manifest());
    match (selected.len(), has_builds) {
        (0, _) => return Err(no_manifest()),
        (2.., true) => {
            return Err(WRONG_CALL.at(Place::Nowhere, "`--from` is for one package").into());
        }
        _ => {}
    }
    // Bundling checks a manifest too.
    let is_bundled = |member: &&Member| args.check && !has_builds && must_be_built(member);
    let (bundled, others): (Vec<&Member>, Vec<&Member>) =
        selected.iter().partition(|it| is_bundled(it));
    report.check(args.adjust(checks::members(&workspace, &others, report.levels())))?;
    for member in bundled {
        check_new_builds(member, &workspace, &args.host, report)?;
    }
    let mut failures = Vec::new();
    for project in others.iter().filter_map(|member| member.project.as_ref()) {
        let path = input::shown(&lock::path(project));
        let outcome = match (has_builds, args.check) {
            (true, _) => with_builds(&path, Some(project), args, report),
            (false, true) if args.if_present && !path.exists() => {
                let name = &project.manifest.name;
                let message = format!("`{name}` has no {LOCK_FILE} yet, so nothing was compared");
                report.check(SKIPPED.at(&name.at, message).help("run `lock` when you release it"))
            }
            (false, true) => checked_without_builds(&path, project, report),
            (false, false) => {
                let earlier = lock::open(&path)?.unwrap_or_default();
                write(&path, Some(project), &earlier, earlier.builds.clone(), report)
            }
        };
        failures.extend(outcome.err());
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.into_iter().flatten().collect()) }
}

impl Args {
    /// Writing the lock is the cure for its being behind. Accepted breaks are still listed.
    fn adjust(&self, findings: Diagnostics) -> Diagnostics {
        let kept =
            findings.into_iter().filter(|found| self.check || *found.rule != rules::LOCK_BEHIND);
        let adjusted = kept.map(|mut found| {
            if self.accept_breaks && rules::BREAKS.contains(&found.rule) {
                found.severity = Severity::Note;
                found.help.clear();
            }
            found
        });
        adjusted.collect()
    }
}

fn no_manifest() -> Diagnostics {
    let fault = NOTHING_FOUND.at(Place::Nowhere, format!("there is no {MANIFEST_FILE} to lock"));
    fault.help("for a plug-in that has none, name its builds with `--from BUNDLE`").into()
}

fn with_builds(
    path: &Path,
    project: Option<&Project>,
    args: &Args,
    report: &mut Report,
) -> Outcome {
    let shipped = match lock::open(path)? {
        None if args.check => {
            let fault = NOTHING_FOUND.at(path, format!("there is no {LOCK_FILE} to check against"));
            return Err(fault
                .help("run `plugwright lock --from` on the builds that shipped")
                .into());
        }
        shipped => shipped.unwrap_or_default(),
    };
    let purpose = if args.check { Purpose::Check } else { Purpose::Record };
    let mut comparison = Comparison::new(&shipped, purpose, report);
    let builds = comparison.run(&args.from, &args.host)?;
    let findings = at_levels(project, args.adjust(comparison.findings), report);
    report.check(findings)?;
    if !args.check {
        return write(path, project, &shipped, builds, report);
    }
    report.status("Checked", path.display());
    Ok(())
}

fn write(
    path: &Path,
    project: Option<&Project>,
    earlier: &Lock,
    builds: Vec<Build>,
    report: &mut Report,
) -> Outcome {
    let mut current = earlier.clone();
    if let Some(project) = project {
        let mut unrecorded = Diagnostics::new();
        current = checks::current_lock(project, &mut unrecorded);
        if !unrecorded.is_empty() {
            return Err(unrecorded);
        }
        current.leave_out_guesses(project, &builds);
        report.check(at_levels(Some(project), lock::doubts(project, earlier, &builds), report))?;
    }
    current.builds = builds;
    let changed = output::edit_file(path, current.text(path)?)?;
    report.status(if changed { "Locked" } else { "Fresh" }, path.display());
    Ok(())
}

/// The manifest has been compared by now, which is all that can be done without a build.
fn checked_without_builds(path: &Path, project: &Project, report: &mut Report) -> Outcome {
    let Some(shipped) = lock::open(path)? else {
        let message = format!("`{}` has no {LOCK_FILE} to check against", project.manifest.name);
        return Err(NOTHING_FOUND
            .at(path, message)
            .help("run `plugwright lock` when you release it")
            .into());
    };
    let unchecked = shipped.builds.iter().map(|build| {
        let fault = builds::unchecked(build, "the project does not say how it is built");
        fault.severity(Severity::Error).help("name the new build with `--from BUNDLE`")
    });
    report.check(at_levels(Some(project), unchecked.collect(), report))?;
    report.status("Checked", path.display());
    Ok(())
}

/// Whether the member's lock has builds, and `bundle` can make new ones to compare with them.
fn must_be_built(member: &Member) -> bool {
    let Some(project) = &member.project else { return false };
    let can_be_built = member.package.is_some() || !project.manifest.build.binaries.is_empty();
    can_be_built && lock::read(project).is_ok_and(|it| it.is_some_and(|it| !it.builds.is_empty()))
}

fn check_new_builds(
    member: &Member,
    workspace: &Workspace,
    host: &HostArgs,
    report: &mut Report,
) -> Outcome {
    let mut request = Request { packages: vec![member.name().to_owned()], ..Request::default() };
    if let Some(project) = &member.project {
        let builds = lock::read(project)?.unwrap_or_default().builds;
        request.formats = project.manifest.formats();
        request.formats.retain(|format| builds.iter().any(|build| build.format == *format));
    }
    // The bundles in the usual folder may be those that are about to ship.
    request.out_dir = Some(workspace.target_dir.join("lock-check"));
    for bundled in bundle::run(&request, report)? {
        check_bundled(&bundled, host, report)?;
    }
    let path = member.project.as_ref().map(lock::path).unwrap_or_default();
    report.status("Checked", input::shown(&path).display());
    Ok(())
}

/// Tries a product's new bundles with the builds in its lock, and says which it could not try.
fn check_bundled(bundled: &Bundled, host: &HostArgs, report: &mut Report) -> Outcome {
    let bundles = bundled.paths.iter().map(|path| paths::within(&bundled.out_dir, path));
    check_release(bundled.project.as_ref(), bundles.collect(), host, report)
}

/// The same, for the bundles of one plug-in that are about to ship.
pub fn check_release(
    project: Option<&Project>,
    bundles: Vec<PathBuf>,
    host: &HostArgs,
    report: &mut Report,
) -> Outcome {
    let findings = compare(project, bundles, Purpose::Ship, host, report)?;
    report.check(at_levels(project, findings, report))
}

/// The findings from trying one bundle with the builds in its lock.
pub fn check_bundle(
    project: Option<&Project>,
    bundle: &Path,
    host: &HostArgs,
    report: &Report,
) -> Outcome<Diagnostics> {
    compare(project, vec![bundle.to_owned()], Purpose::Validate, host, report)
}

/// With no manifest, the lock is that of the current folder, as far as it has files of these names.
fn lock_for(project: Option<&Project>, bundles: &[PathBuf]) -> Outcome<Lock> {
    if let Some(project) = project {
        return Ok(lock::read(project)?.unwrap_or_default());
    }
    let mut shipped = Lock::default();
    shipped.builds = lock::open(Path::new(LOCK_FILE))?.unwrap_or_default().builds;
    shipped.builds.retain(|build| bundles.iter().any(|it| survey::file_name(it) == build.file));
    Ok(shipped)
}

fn compare(
    project: Option<&Project>,
    mut bundles: Vec<PathBuf>,
    purpose: Purpose,
    host: &HostArgs,
    report: &Report,
) -> Outcome<Diagnostics> {
    let shipped = lock_for(project, &bundles)?;
    let can_be_tried = |built: Built| {
        let has_shipped = |(format, _)| shipped.builds.iter().any(|build| build.format == format);
        built.native_library().is_ok() && hosted::format_of(&built).is_some_and(has_shipped)
    };
    bundles.retain(|path| !shipped.builds.is_empty() && Built::open(path).is_ok_and(can_be_tried));
    let mut comparison = Comparison::new(&shipped, purpose, report);
    comparison.run(&bundles, host)?;
    Ok(comparison.findings)
}

fn at_levels(project: Option<&Project>, findings: Diagnostics, report: &Report) -> Diagnostics {
    match project {
        Some(project) => project.manifest.lints.apply(findings, report.levels()),
        None => findings,
    }
}
