//! Finds the manifest that a bundle was built from.

use std::path::{self, Path};

use plugwright_diagnostics::Diagnostics;
use plugwright_host::Entry;

use crate::base::cargo::BuildFlags;
use crate::base::{Outcome, input, paths};
use crate::model::format::Format;
use crate::model::project::{MANIFEST_FILE, Project};
use crate::model::workspace::Workspace;

pub struct Projects {
    candidates: Vec<Project>,
    /// Whether the one candidate was named on the command line.
    is_given: bool,
}

impl Projects {
    /// The `given` one, or else all in the workspaces around the bundle and the current folder.
    pub fn find(given: Option<&Path>, bundle: &Path) -> Outcome<Self> {
        if let Some(path) = given {
            let mut project = Project::load_whole(path)?;
            // Cargo has its version.
            let is_same = |it: &Project| paths::are_same(&it.dir, &project.dir);
            project.package =
                in_folder(&project.dir).into_iter().find(is_same).and_then(|it| it.package);
            return Ok(Self { candidates: vec![project], is_given: true });
        }
        let is_project =
            |dir: &&Path| [MANIFEST_FILE, "Cargo.toml"].iter().any(|it| dir.join(it).is_file());
        let starts = [path::absolute(bundle).unwrap_or_default(), input::current_dir()?];
        let mut folders: Vec<_> =
            starts.iter().filter_map(|it| it.ancestors().find(is_project)).collect();
        folders.dedup();
        Ok(Self { candidates: folders.into_iter().flat_map(in_folder).collect(), is_given: false })
    }

    /// The project, with the entry that it describes. Any one of the file's name, the ID
    /// and the plug-in's name will do, so that a fault in another is still found.
    pub fn matching<'a>(
        &self,
        bundle: &Path,
        entries: &'a [Entry],
    ) -> Outcome<Option<(&Project, &'a Entry)>> {
        let stem = bundle.file_stem().unwrap_or_default();
        let by_id = |project: &Project| {
            let ids = Format::ALL.iter().filter_map(|&it| super::id_by(&project.manifest, it));
            let ids: Vec<String> = ids.map(|(id, ..)| id).collect();
            entries.iter().find(|entry| ids.contains(&entry.id))
        };
        let by_name =
            |project: &Project| entries.iter().find(|it| it.name == *project.manifest.name);
        let candidates = || self.candidates.iter();
        let project = candidates()
            .find(|it| self.is_given || stem == it.manifest.file_stem().as_str())
            .or_else(|| candidates().find(|it| by_id(it).is_some()))
            .or_else(|| candidates().find(|it| by_name(it).is_some()));
        let Some(project) = project else { return Ok(None) };
        if !project.is_whole {
            Project::load_whole(project.source.path())?;
        }
        let entry = by_id(project).or_else(|| by_name(project)).or(entries.first());
        Ok(entry.map(|entry| (project, entry)))
    }
}

/// A workspace or a manifest that cannot be read may have nothing to do with the bundle, so it is
/// passed over. The user is told if that leaves no match.
fn in_folder(folder: &Path) -> Vec<Project> {
    let cargo_toml = Some(folder.join("Cargo.toml")).filter(|it| it.is_file());
    let workspace = cargo_toml.and_then(|path| {
        let mut flags = BuildFlags::default();
        flags.manifest_path = Some(path);
        Workspace::find(&flags).ok().flatten()
    });
    match workspace {
        Some(workspace) => workspace.members.into_iter().filter_map(|it| it.project).collect(),
        None => Vec::from_iter(Project::load(&folder.join(MANIFEST_FILE), &mut Diagnostics::new())),
    }
}
