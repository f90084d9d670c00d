//! Finds what `lint` was pointed at, and sends each thing to its linter.

mod finished;
mod fix;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostics, Place};

use self::finished::Finished;
pub use self::finished::LIBRARY_EXTENSIONS;
use super::select::ParametersArg;
use crate::base::cargo::BuildFlags;
use crate::base::faults::{NOTHING_FOUND, UNKNOWN_FILE};
use crate::base::input::{self, IoContext};
use crate::base::levels::Levels;
use crate::base::report::{Report, count};
use crate::base::{Outcome, git, paths};
use crate::catalogue::{self, checks};
use crate::model::built::{self, Built};
use crate::model::hosted::FrameworkArg;
use crate::model::manifest::MinimumSystemArg;
use crate::model::project::{MANIFEST_FILE, Project};
use crate::model::toolkit::{Context, Lint, Linter};
use crate::model::workspace::Workspace;
use crate::resources::file::has_attached_fork;

const HEAD_BYTES: u64 = 16 * 1024;

#[derive(clap::Args)]
pub struct Args {
    /// Files, or folders to search [default: the project or workspace here]
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Make the repairs that are safe, and leave every other byte alone
    #[arg(long)]
    fix: bool,
    /// Pass over named files that are of no kind that `lint` reads, as a commit hook must
    #[arg(long, requires = "paths")]
    only_known: bool,
    #[command(flatten)]
    parameters: ParametersArg,
    #[command(flatten)]
    minimum: MinimumSystemArg,
}

pub fn run(args: &Args, report: &mut Report) -> Outcome {
    let given = args.parameters.load(report)?;
    let context = Context { levels: report.levels().clone(), given };
    let linters = start(&context)?;
    let mut paths = args.paths.clone();
    if args.only_known {
        paths.retain(|path| is_known(path, &linters));
        if paths.is_empty() {
            report.status("Checked", count(0, "file"));
            return Ok(());
        }
    }
    let check =
        || lint(&paths, &linters, &context.levels, &args.minimum, &args.parameters.framework);
    let mut linted = check();
    if args.fix {
        linted = fix::fix(linted, check, report)?;
    }
    report.check(linted.findings)?;
    report.status("Checked", count(linted.files, "file"));
    linted.finished.summarise(report);
    Ok(())
}

/// Lints one file that is no manifest, for another task.
pub fn file(path: &Path, levels: &Levels) -> Outcome<Diagnostics> {
    Ok(search(&[path.into()], &MinimumSystemArg::default(), levels)?.findings)
}

/// Lints files and folders, for another task.
pub fn search(paths: &[PathBuf], minimum: &MinimumSystemArg, levels: &Levels) -> Outcome<Linted> {
    let linters = start(&Context { levels: levels.clone(), given: None })?;
    Ok(lint(paths, &linters, levels, minimum, &FrameworkArg::default()))
}

fn start(context: &Context) -> Outcome<Vec<Started>> {
    let linters = catalogue::toolkits().flat_map(|toolkit| toolkit.linters);
    linters.map(|&linter| Ok((linter, (linter.start)(context)?))).collect()
}

/// Whether a search of its folder would lint it. What cannot be read counts, so that it is reported.
fn is_known(path: &Path, linters: &[Started]) -> bool {
    let is_recognised =
        |head: Vec<u8>| linters.iter().any(|(linter, _)| (linter.recognises)(&head));
    !path.is_file()
        || path.ends_with(MANIFEST_FILE)
        || built::is_named_as_plug_in(path)
        || input::head(path, HEAD_BYTES).map_or(true, is_recognised)
}

type Started = (&'static Linter, Lint);

#[derive(Default)]
pub struct Linted {
    pub findings: Diagnostics,
    pub files: usize,
    /// Those that were named or found, less any that lie inside another.
    pub plug_ins: Vec<PathBuf>,
    finished: Finished,
}

impl Linted {
    /// Says what an exit code of 0 does not vouch for.
    pub fn summarise(&self, report: &Report) {
        self.finished.summarise(report);
    }
}

/// Lints `paths`. With none, lints the projects here, or failing that this folder.
fn lint(
    paths: &[PathBuf],
    linters: &[Started],
    levels: &Levels,
    minimum: &MinimumSystemArg,
    framework: &FrameworkArg,
) -> Linted {
    let mut run = Run {
        linters,
        levels,
        minimum,
        framework,
        manifests: Vec::new(),
        ignored: HashSet::new(),
        linted: Linted::default(),
    };
    if paths.is_empty() {
        let outcome = run.workspace();
        run.linted.findings.keep(outcome);
    }
    for path in paths {
        let outcome = run.named(path);
        run.linted.findings.keep(outcome);
    }
    run.finish()
}

struct Run<'a> {
    linters: &'a [Started],
    levels: &'a Levels,
    minimum: &'a MinimumSystemArg,
    framework: &'a FrameworkArg,
    /// Checked together at the end, since their IDs must differ.
    manifests: Vec<PathBuf>,
    /// Those of them that git ignores. A build may have copied them, so their IDs do not count.
    ignored: HashSet<PathBuf>,
    linted: Linted,
}

impl<'a> Run<'a> {
    fn workspace(&mut self) -> Outcome {
        let flags = BuildFlags::default();
        if let Some(mut workspace) = Workspace::find(&flags)? {
            self.framework.apply_to_all(&mut workspace);
            let mut selected = workspace.select(&[], &flags)?;
            selected.retain(|member| member.has_manifest());
            if !selected.is_empty() {
                self.linted.files = selected.len();
                self.linted.findings = checks::members(&workspace, &selected, self.levels);
                for project in selected.iter().filter_map(|member| member.project.as_ref()) {
                    self.linted.findings.extend(finished::derived_files_of(project, self.levels));
                }
                return Ok(());
            }
            if workspace.members.iter().any(|member| member.may_be_plug_in()) {
                return self.bundles_of(&workspace);
            }
        }
        self.named(Path::new("."))
    }

    /// Plug-ins with no manifest have nothing to lint but what `bundle` has made of them.
    fn bundles_of(&mut self, workspace: &Workspace) -> Outcome {
        self.folder(Path::new("."));
        let bundled = input::shown(&workspace.target_dir.join("bundled"));
        if bundled.is_dir() {
            self.folder(&bundled);
        }
        if self.linted.files > 0 {
            return Ok(());
        }
        let message = format!("no plug-in here has a {MANIFEST_FILE}, and none is bundled yet");
        let help = "run `plugwright bundle` first, and `lint` then checks the bundles";
        Err(NOTHING_FOUND.at(Place::Nowhere, message).help(help).into())
    }

    fn named(&mut self, path: &Path) -> Outcome {
        if built::is_plug_in(path) || built::holds_mac_code(path) {
            self.built(path)?;
            return built::companions(path).iter().try_for_each(|file| self.file_if_known(file));
        }
        if fs::metadata(path).cannot("read", path)?.is_dir() {
            let before = self.linted.files;
            self.folder(path);
            let message = format!("`{}` holds nothing to lint", path.display());
            return if self.linted.files > before {
                Ok(())
            } else {
                Err(NOTHING_FOUND.at(Place::Nowhere, message).into())
            };
        }
        // A RISC OS file type follows a comma.
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        let extension = name.rsplit_once(['.', ',']).map_or("", |(_, extension)| extension);
        let taking = |it| self.linters.iter().find(|(linter, _)| linter.extensions.contains(&it));
        let by_extension =
            || taking(extension).or_else(|| taking("rsrc").filter(|_| has_attached_fork(path)));
        if ["yaml", "yml"].contains(&extension) {
            self.manifest(path);
        } else if let Some(linter) = self.recognise(path)?.or_else(by_extension) {
            self.file(linter, path);
        } else {
            return Err(UNKNOWN_FILE
                .at(path, format!("`{}` is of no kind that `lint` reads", path.display()))
                .into());
        }
        Ok(())
    }

    fn folder(&mut self, folder: &Path) {
        let (first_manifest, mut walk) = (self.manifests.len(), input::walk(folder).into_iter());
        while let Some(step) = walk.next() {
            let Some(entry) = self.linted.findings.keep(input::found(step)) else { continue };
            let (name, path) = (entry.file_name(), entry.path());
            let (is_hidden, is_plug_in) = (
                name.as_encoded_bytes().starts_with(b"."),
                built::is_named_as_plug_in(path) || built::holds_mac_code(path),
            );
            let is_built = || name == "node_modules" || path.join("CACHEDIR.TAG").exists();
            if entry.file_type().is_dir() && (is_hidden || is_plug_in || is_built()) {
                walk.skip_current_dir();
            }
            let outcome = if is_hidden {
                Ok(())
            } else if is_plug_in {
                self.built(path)
            } else if !path.is_file() && (name != MANIFEST_FILE || path.is_dir()) {
                Ok(())
            } else if name == MANIFEST_FILE {
                self.manifest(path);
                Ok(())
            } else {
                self.library_or_file(path)
            };
            self.linted.findings.keep(outcome);
        }
        // With one there is nothing to collide with, and git need not be asked.
        if let found @ [_, _, ..] = &self.manifests[first_manifest..] {
            self.ignored.extend(git::ignored(folder, found));
        }
    }

    /// A plug-in, then any page tables and resources inside it.
    fn built(&mut self, path: &Path) -> Outcome {
        self.linted.files += 1;
        if !self.linted.finished.is_new(path) {
            return Ok(());
        }
        let built = Built::open(path)?;
        if self.linted.plug_ins.last().is_none_or(|outer| !path.starts_with(outer)) {
            self.linted.plug_ins.push(path.to_owned());
        }
        self.linted.findings.extend(self.linted.finished.check(&built, self.minimum, self.levels));
        let inside = ["Contents/Resources", "Contents/PlugIns"].map(|folder| path.join(folder));
        inside.iter().filter(|folder| folder.is_dir()).for_each(|folder| self.folder(folder));
        Ok(())
    }

    fn library_or_file(&mut self, path: &Path) -> Outcome {
        match self.linted.finished.takes_library(path) {
            Ok(true) => self.built(path),
            Ok(false) => self.file_if_known(path),
            Err(damaged) => {
                self.linted.files += 1;
                Err(damaged)
            }
        }
    }

    fn file_if_known(&mut self, path: &Path) -> Outcome {
        if let Some(linter) = self.recognise(path)? {
            self.file(linter, path);
        }
        Ok(())
    }

    fn manifest(&mut self, path: &Path) {
        self.manifests.push(path.to_owned());
        self.linted.files += 1;
    }

    fn file(&mut self, (_, lint): &Started, path: &Path) {
        lint(path, &mut self.linted.findings);
        self.linted.finished.add_file(path);
        self.linted.files += 1;
    }

    fn recognise(&self, path: &Path) -> Outcome<Option<&'a Started>> {
        let head = input::head(path, HEAD_BYTES)?;
        Ok(self.linters.iter().find(|(linter, _)| (linter.recognises)(&head)))
    }

    fn finish(mut self) -> Linted {
        // A manifest that is reached twice must not collide with itself.
        let mut seen = HashSet::new();
        self.manifests.retain(|path| seen.insert(paths::resolved(path)));
        let findings = &mut self.linted.findings;
        let mut projects = Vec::new();
        for path in &self.manifests {
            let mut project = Project::load(path, findings);
            project.iter_mut().for_each(|project| self.framework.apply_to(project));
            match project {
                Some(copy) if self.ignored.contains(path) => {
                    findings.extend(checks::projects(&[&copy], &[], self.levels));
                }
                project => projects.extend(project),
            }
        }
        let projects = Vec::from_iter(&projects);
        findings.extend(checks::projects(&projects, &[], self.levels));
        self.linted.finished.compare(&projects, self.levels, findings);
        findings.dedup();
        self.linted
    }
}
