//! Finds what `lint` was pointed at, and sends each thing to its linter.

mod built;
mod fix;

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

pub use fix::fix;
use plugwright_diagnostics::{Diagnostics, Place};

use crate::built::Built;
use crate::cargo::BuildFlags;
use crate::input::{self, IoContext};
use crate::levels::Levels;
use crate::project::{MANIFEST_FILE, Project};
use crate::rules::faults::{NOTHING_FOUND, UNKNOWN_FILE};
use crate::workspace::Workspace;
use crate::{Outcome, rules};

/// One kind of file that `lint` takes, apart from the manifest.
pub struct Linter {
    /// Whether the first [`HEAD_BYTES`] of a file show it to be of this kind.
    pub recognises: fn(&[u8]) -> bool,
    /// A file that is named on the command line and that nothing recognises goes by its extension,
    /// so that a badly broken one still gets a message about its syntax.
    pub extensions: &'static [&'static str],
    pub lint: fn(&Path, &Context, &mut Diagnostics),
}

static LINTERS: &[&Linter] = &[
    &crate::page_tables::LINTER,
    &crate::cakewalk::LINTER,
    &crate::studiosound::file::LINTER,
    &crate::resources::lint::LINTER,
    &crate::pro_tools::settings::LINTER,
];

const HEAD_BYTES: u64 = 16 * 1024;

/// What the command line tells the linters.
pub struct Context {
    pub levels: Levels,
    pub page_tables: crate::page_tables::Knowledge,
}

#[derive(Default)]
pub struct Linted {
    pub findings: Diagnostics,
    pub files: usize,
}

/// Lints `paths`. With none, lints the projects here, or failing that this folder.
pub fn paths(paths: &[PathBuf], context: &Context) -> Linted {
    let mut run = Run { context, manifests: Vec::new(), linted: Linted::default() };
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
    context: &'a Context,
    /// Checked together at the end, since their IDs must differ.
    manifests: Vec<PathBuf>,
    linted: Linted,
}

impl Run<'_> {
    fn workspace(&mut self) -> Outcome {
        let flags = BuildFlags::default();
        if let Some(workspace) = Workspace::find(&flags)? {
            let mut selected = workspace.select(&[], &flags)?;
            selected.retain(|member| member.has_manifest());
            if !selected.is_empty() {
                self.linted = Linted {
                    findings: workspace.check(&selected, &self.context.levels),
                    files: selected.len(),
                };
                return Ok(());
            }
        }
        self.named(Path::new("."))
    }

    fn named(&mut self, path: &Path) -> Outcome {
        if crate::built::is_plug_in(path) {
            self.built(path)?;
            return crate::built::companions(path)
                .iter()
                .try_for_each(|file| self.file_if_known(file));
        }
        if fs::metadata(path).cannot("read", path)?.is_dir() {
            let before = self.linted.files;
            self.folder(path)?;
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
        let by_extension =
            || LINTERS.iter().copied().find(|linter| linter.extensions.contains(&extension));
        if ["yaml", "yml"].contains(&extension) {
            self.manifest(path);
        } else if let Some(linter) = recognise(path)?.or_else(by_extension) {
            self.file(linter, path);
        } else {
            return Err(UNKNOWN_FILE
                .at(path, format!("`{}` is of no kind that `lint` reads", path.display()))
                .into());
        }
        Ok(())
    }

    /// Links to folders are not followed, so that no loop of them can hold the search.
    fn folder(&mut self, folder: &Path) -> Outcome {
        for entry in input::entries(folder)? {
            let (name, path) = (entry.file_name(), entry.path());
            let outcome = if name.as_encoded_bytes().starts_with(b".") {
                Ok(())
            } else if crate::built::format_of(&path).is_some() {
                self.built(&path)
            } else if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                let is_built = name == "node_modules" || path.join("CACHEDIR.TAG").exists();
                if is_built { Ok(()) } else { self.folder(&path) }
            } else if name == MANIFEST_FILE {
                self.manifest(&path);
                Ok(())
            } else if path.is_file() {
                self.file_if_known(&path)
            } else {
                Ok(())
            };
            self.linted.findings.keep(outcome);
        }
        Ok(())
    }

    /// A plug-in, then any page tables and resources inside it.
    fn built(&mut self, path: &Path) -> Outcome {
        self.linted.files += 1;
        built::check(&Built::open(path)?, &mut self.linted.findings);
        let resources = path.join("Contents/Resources");
        if resources.is_dir() { self.folder(&resources) } else { Ok(()) }
    }

    fn file_if_known(&mut self, path: &Path) -> Outcome {
        if let Some(linter) = recognise(path)? {
            self.file(linter, path);
        }
        Ok(())
    }

    fn manifest(&mut self, path: &Path) {
        self.manifests.push(path.to_owned());
        self.linted.files += 1;
    }

    fn file(&mut self, linter: &Linter, path: &Path) {
        (linter.lint)(path, self.context, &mut self.linted.findings);
        self.linted.files += 1;
    }

    fn finish(mut self) -> Linted {
        // A manifest that is reached twice must not collide with itself.
        let mut seen = HashSet::new();
        self.manifests
            .retain(|path| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
        let findings = &mut self.linted.findings;
        let projects: Vec<Project> =
            self.manifests.iter().filter_map(|path| Project::load(path, findings)).collect();
        findings.extend(rules::check_projects(
            &Vec::from_iter(&projects),
            &[],
            &self.context.levels,
        ));
        findings.dedup();
        self.linted
    }
}

fn recognise(path: &Path) -> Outcome<Option<&'static Linter>> {
    let head = input::head(path, HEAD_BYTES)?;
    Ok(LINTERS.iter().copied().find(|linter| (linter.recognises)(&head)))
}
