//! The finished plug-ins of one run: each by itself, and then all of them together.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};

use plugwright_diagnostics::Diagnostics;

use crate::base::levels::Levels;
use crate::base::report::{Report, count};
use crate::base::{Outcome, input, paths};
use crate::catalogue::{self, checks};
use crate::model::binary::Binary;
use crate::model::built::Built;
use crate::model::built::identity::Identity;
use crate::model::format::Format;
use crate::model::manifest::MinimumSystemArg;
use crate::model::project::{MANIFEST_FILE, Project};
use crate::model::rules::identities;

pub const LIBRARY_EXTENSIONS: [&str; 4] = ["so", "dll", "dylib", "ax"];

#[derive(Default)]
pub struct Finished {
    /// So that one that is named twice, or reached through a link, is checked once.
    seen: HashSet<PathBuf>,
    identities: Vec<Identity>,
    /// By the path of the manifest.
    projects: BTreeMap<PathBuf, Option<Project>>,
    /// Files that may have been made from a manifest.
    derived: Vec<PathBuf>,
    signatures: usize,
    other_libraries: usize,
}

impl Finished {
    /// Whether a file that the search came upon is a plug-in in a plain library.
    pub fn takes_library(&mut self, path: &Path) -> Outcome<bool> {
        let has_extension =
            |known: &&str| path.extension().is_some_and(|it| it.eq_ignore_ascii_case(known));
        if !LIBRARY_EXTENSIONS.iter().any(has_extension) || is_linker_script(path)? {
            return Ok(false);
        }
        let library = Binary::read(path)?;
        // A format with no extension of its own shares its first export with every COM server.
        let is_of = |format: &Format| match format.facts().extension {
            Some(_) => format.is_in(&library) || format.was_in(&library),
            None => format
                .exports(library.system)
                .is_some_and(|all| all.iter().all(|it| library.exports(it))),
        };
        let is_plug_in = Format::ALL.iter().any(is_of);
        self.other_libraries += usize::from(!is_plug_in);
        Ok(is_plug_in)
    }

    /// Whether this is the first time that the run meets `path`.
    pub fn is_new(&mut self, path: &Path) -> bool {
        self.seen.insert(paths::resolved(path))
    }

    /// Checks a plug-in, at the levels and for the systems of any project that it lies in.
    pub fn check(
        &mut self,
        built: &Built,
        minimum: &MinimumSystemArg,
        levels: &Levels,
    ) -> Diagnostics {
        let manifest = self.project_around(&built.path).map(|project| &project.manifest);
        let mut findings = Diagnostics::new();
        let signatures = checks::built(built, minimum.over(manifest), &mut findings);
        if let Some(manifest) = manifest {
            findings = manifest.lints.apply(findings, levels);
        }
        self.signatures += signatures;
        if !built.is_other_bundle() {
            let mut identity = Identity::of_built(built);
            let all = catalogue::toolkits().flat_map(|toolkit| toolkit.built_identities);
            all.for_each(|identify| identify(built, &mut identity));
            self.identities.push(identity);
        }
        findings
    }

    /// Notes a file that a linter has checked.
    pub fn add_file(&mut self, path: &Path) {
        let mut identity = Identity::of_file(path);
        let all = catalogue::toolkits().flat_map(|toolkit| toolkit.file_identities);
        all.for_each(|identify| identify(path, &mut identity));
        self.identities.extend(identity.is_known.then_some(identity));
        self.derived.extend(comparison_for(path).map(|_| path.into()));
    }

    /// Compares the plug-ins with each other, and derived files with `projects` and with their own.
    pub fn compare(&mut self, projects: &[&Project], levels: &Levels, findings: &mut Diagnostics) {
        identities::compare(&self.identities, findings);
        for path in std::mem::take(&mut self.derived) {
            for project in projects.iter().copied().chain(self.project_around(&path)) {
                findings.extend(compare_with(&path, project, levels));
            }
        }
    }

    /// The manifest's own faults are only reported where it is itself an input.
    fn project_around(&mut self, path: &Path) -> Option<&Project> {
        let path = paths::canonical(path)?;
        let mut above = path.ancestors().skip(1).map(|folder| folder.join(MANIFEST_FILE));
        let manifest = above.find(|manifest| manifest.is_file())?;
        self.projects
            .entry(manifest)
            .or_insert_with_key(|path| Project::load_whole(path).ok())
            .as_ref()
    }

    /// Says what an exit code of 0 does not vouch for.
    pub fn summarise(&self, report: &Report) {
        if self.signatures > 0 {
            let signatures = count(self.signatures, "signature");
            report.status("Verified", format!("{signatures}, but not trust in any certificate"));
        }
        let has_rival =
            |identity: &&Identity| self.identities.iter().any(|it| it.is_rival_of(identity));
        let unread = self.identities.iter().filter(|it| !it.is_known).filter(has_rival).count();
        if unread > 0 {
            let plug_ins = count(unread, "plug-in");
            report.status(
                "Unchecked",
                format!("the IDs of {plug_ins}, which take loading: run `validate`"),
            );
        }
        match self.other_libraries {
            0 => {}
            1 => report.status("Skipped", "1 library that is no plug-in of a known format"),
            many => report.status(
                "Skipped",
                format!("{many} libraries that are no plug-ins of a known format"),
            ),
        }
    }
}

/// A `.so` for the linker alone may be text that names the real library.
fn is_linker_script(path: &Path) -> Outcome<bool> {
    let head = input::head(path, 1024)?;
    Ok(str::from_utf8(&head).is_ok_and(|text| text.contains("GROUP") || text.contains("INPUT")))
}

fn comparison_for(path: &Path) -> Option<fn(&Path, &Project, &mut Diagnostics)> {
    let extension = path.extension()?;
    let mut all = catalogue::toolkits().flat_map(|toolkit| toolkit.derived_files);
    all.find(|derived| extension.eq_ignore_ascii_case(derived.extension)).map(|it| it.compare)
}

fn compare_with(path: &Path, project: &Project, levels: &Levels) -> Diagnostics {
    let mut findings = Diagnostics::new();
    if let Some(compare) = comparison_for(path).filter(|_| project.is_whole) {
        compare(path, project, &mut findings);
    }
    project.manifest.lints.apply(findings, levels)
}

/// Compares the derived files in a project's folder, and in the folders right below it.
pub fn derived_files_of(project: &Project, levels: &Levels) -> Diagnostics {
    let within = |folder: &Path| {
        input::entries(folder).unwrap_or_default().into_iter().map(|it| it.into_path())
    };
    let below =
        within(&project.dir).filter(|path| path.is_dir()).flat_map(|folder| within(&folder));
    within(&project.dir)
        .chain(below)
        .flat_map(|path| compare_with(&path, project, levels))
        .collect()
}
