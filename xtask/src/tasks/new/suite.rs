//! The Cargo workspace around a new project, and the edits by which the project joins it.
//!
//! Cargo is not asked, since it refuses a workspace that has no members yet.

use std::fs::File;
use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};
use plugwright_diagnostics::Diagnostics;
use toml_edit::InlineTable;

use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::toml::TomlFile;
use crate::base::{Outcome, input, output, paths};
use crate::families::scaffold::Files;
use crate::model::pin::{self, Pin};
use crate::model::project::{MANIFEST_FILE, Project, RUNTIME_FOLDER, RUNTIME_PACKAGE};
use crate::tasks::generate::{Edits, workflow, xtask};

const WORKSPACE: &[&str] = &["workspace"];
const IGNORE_FILE: &str = ".gitignore";
const STYLE_FILE: &str = "rustfmt.toml";

/// The workspace's files to write, and what the user should be told.
pub type Changes = (Edits, Vec<String>);

pub struct Suite {
    pub root: PathBuf,
    /// The new project's folder, from the root.
    folder: String,
    manifest: TomlFile,
    config: Option<TomlFile>,
    /// The manifest of each package in it.
    members: Vec<TomlFile>,
    /// What its copy of the runtime is to gain.
    runtime_files: Edits,
    _turn: Option<File>,
}

impl Suite {
    /// The nearest workspace above `dir`, unless that excludes the folder.
    pub fn around(dir: &Path) -> Outcome<Option<Self>> {
        let dir = paths::resolved(dir);
        for root in dir.ancestors().skip(1).filter(|it| it.join("Cargo.toml").is_file()) {
            let turn = output::take_turn(root);
            let manifest = TomlFile::read(&root.join("Cargo.toml"))?;
            let Some(manifest) = manifest.filter(|it| it.get(WORKSPACE).is_some()) else {
                continue;
            };
            let excluded = manifest.strings(&["workspace", "exclude"]);
            if excluded.iter().any(|folder| dir.starts_with(root.join(folder))) {
                return Ok(None);
            }
            return Ok(Some(Self {
                folder: paths::relative(&dir, root),
                config: TomlFile::read(&root.join(xtask::CONFIG))?,
                members: members_of(root, &manifest, &dir)?,
                root: root.to_owned(),
                manifest,
                runtime_files: Edits::new(),
                _turn: turn,
            }));
        }
        Ok(None)
    }

    /// A workspace with a `cargo xtask` of its own is somebody else's, unless it expects the folder.
    pub fn takes_members(&self) -> bool {
        !self.has_other_xtask() || self.lists(&self.folder)
    }

    pub fn projects(&self) -> Vec<Project> {
        let manifests = self.members.iter().map(|it| it.path.with_file_name(MANIFEST_FILE));
        manifests.filter_map(|path| Project::load(&path, &mut Diagnostics::new())).collect()
    }

    /// All its plug-ins share one Plugwright, so a workspace that has one keeps it.
    pub fn pin(&self, given: Option<Pin>, is_exact: bool) -> Outcome<Option<Pin>> {
        if !xtask::is_in(&self.root) {
            return Ok(given.or_else(Pin::of_this_tool));
        }
        let own = xtask::pin_of(&self.root)?;
        let differs = |given: &Pin| {
            own.as_ref().is_none_or(|own| own.git != given.git || is_exact && own.rev != given.rev)
        };
        if given.as_ref().is_some_and(differs) {
            let fault = pin::fault("the workspace already takes Plugwright from another source");
            return Err(fault.help("change it for all plug-ins with `generate --tool-git`").into());
        }
        Ok(own)
    }

    /// Where its plug-ins get the runtime, with any path starting from the root.
    pub fn runtime_source(&self) -> Option<InlineTable> {
        let shared = self.manifest.get(&["workspace", "dependencies", RUNTIME_PACKAGE]);
        let of_members = (self.members.iter())
            .filter_map(|it| Some((it, it.get(&["dependencies", RUNTIME_PACKAGE])?)));
        let (owner, entry) =
            shared.map(|it| (&self.manifest, it)).into_iter().chain(of_members).next()?;
        let mut source = InlineTable::new();
        source.extend(entry.as_str().map(|version| ("version", version)));
        for key in ["git", "rev", "tag", "branch", "version"] {
            source.extend(entry.get(key).and_then(|it| it.as_str()).map(|value| (key, value)));
        }
        if let Some(path) = entry.get("path").and_then(|it| it.as_str()) {
            let dir = paths::resolved(&owner.path.with_file_name("").join(path));
            source.insert("path", paths::relative(&dir, &self.root).into());
        }
        Some(source)
    }

    /// Offers the runtime to its members. `files` are those of a copy, by their paths from the root.
    pub fn provide(&mut self, source: &InlineTable, files: Files) -> Outcome {
        let (shared, is_first) = (["workspace", "dependencies"], self.runtime_source().is_none());
        if self.manifest.get(&[&shared[..], &[RUNTIME_PACKAGE]].concat()).is_none() {
            self.manifest.set(&shared, RUNTIME_PACKAGE, source.clone())?;
        }
        // As a member, a copy would be asked for the features whose source it lacks.
        if is_first && !files.is_empty() {
            self.exclude(RUNTIME_FOLDER)?;
        }
        self.runtime_files
            .extend(files.into_iter().map(|(path, text)| (self.root.join(path), text)));
        Ok(())
    }

    /// Takes in the package whose files are `own`. Of the `shared` files, it gets those it lacks.
    pub fn join(&mut self, package: &str, own: &mut Files, shared: Files) -> Outcome<Changes> {
        let is_namesake = |it: &&TomlFile| it.string(&["package", "name"]) == Some(package);
        if let Some(other) = self.members.iter().find(is_namesake) {
            let message = format!("the workspace already has a package `{package}`");
            return Err(OUTPUT_CONFLICT.at(input::shown(&other.path), message).into());
        }
        let (has_ours, has_other) = (xtask::is_in(&self.root), self.has_other_xtask());
        let gets_xtask = !has_ours && !has_other;
        let mut edits = std::mem::take(&mut self.runtime_files);
        let mut remarks = vec![format!("it joins the workspace in `{}`", self.root.display())];
        for (path, text) in shared.into_iter().filter(|_| gets_xtask) {
            match path.as_str() {
                xtask::CONFIG => edits.insert(self.root.join(&path), self.with_alias(text)?),
                workflow::PATH => {
                    edits.insert(self.root.join(workflow::path_in(&self.root)?), text)
                }
                path => edits.insert(self.root.join(path), text),
            };
        }
        for (_, lines) in own.extract_if(.., |(path, _)| path == IGNORE_FILE) {
            edits.extend(gets_xtask.then(|| self.ignoring(&lines)).transpose()?);
        }
        own.retain(|(path, _)| path != STYLE_FILE || !self.root.join(STYLE_FILE).exists());
        remarks.extend(has_other.then(|| {
            "that has its own `cargo xtask`, so run `plugwright` in its place".to_owned()
        }));
        remarks.extend(has_ours.then(|| {
            "if its formats need other systems, run `cargo xtask generate --workflow`".to_owned()
        }));

        // Cargo's default for a workspace with no package of its own is too old for our edition.
        if self.members.is_empty() && self.manifest.get(&["workspace", "resolver"]).is_none() {
            self.manifest.set(WORKSPACE, "resolver", "3")?;
        }
        let folders = [gets_xtask.then(|| xtask::FOLDER.to_owned()), Some(self.folder.clone())];
        for folder in folders.into_iter().flatten() {
            if !self.lists(&folder) {
                self.manifest.append(WORKSPACE, "members", &Pattern::escape(&folder))?;
            }
        }
        edits.insert(self.manifest.path.clone(), self.manifest.text());
        Ok((edits, remarks))
    }

    /// Cargo fails on a folder that a pattern of `members` matches and that is no member.
    pub fn leave_out(mut self) -> Outcome<Changes> {
        if !self.lists(&self.folder) {
            return Ok(Changes::default());
        }
        self.exclude(&self.folder.clone())?;
        Ok((Edits::from([(self.manifest.path.clone(), self.manifest.text())]), Vec::new()))
    }

    fn exclude(&mut self, folder: &str) -> Outcome {
        if self.manifest.strings(&["workspace", "exclude"]).contains(&folder) {
            return Ok(());
        }
        self.manifest.append(WORKSPACE, "exclude", folder)
    }

    fn lists(&self, folder: &str) -> bool {
        let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
        self.manifest.strings(&["workspace", "members"]).iter().any(|member| {
            let pattern = Pattern::new(member.trim_start_matches("./").trim_end_matches('/'));
            pattern.is_ok_and(|pattern| pattern.matches_with(folder, options))
        })
    }

    fn has_other_xtask(&self) -> bool {
        let has_alias =
            self.config.as_ref().is_some_and(|it| it.get(&["alias", "xtask"]).is_some());
        !xtask::is_in(&self.root) && (has_alias || self.root.join(xtask::FOLDER).exists())
    }

    /// The workspace's own configuration only gains the alias.
    fn with_alias(&mut self, ours: String) -> Outcome<String> {
        let Some(config) = &mut self.config else { return Ok(ours) };
        config.set(&["alias"], "xtask", "run --quiet --package xtask --")?;
        Ok(config.text())
    }

    fn ignoring(&self, lines: &str) -> Outcome<(PathBuf, String)> {
        let path = self.root.join(IGNORE_FILE);
        let mut text = input::text_if_there(&path)?.unwrap_or_default();
        for line in lines.lines() {
            if !text.lines().any(|known| known.trim_matches('/') == line.trim_matches('/')) {
                let start = if text.is_empty() || text.ends_with('\n') { "" } else { "\n" };
                text += &format!("{start}{line}\n");
            }
        }
        Ok((path, text))
    }
}

/// The folder that is about to be written is left out, so that its own files are what `new` refuses.
fn members_of(root: &Path, manifest: &TomlFile, new: &Path) -> Outcome<Vec<TomlFile>> {
    let start = Pattern::escape(&root.to_string_lossy());
    let listed = manifest.strings(&["workspace", "members"]).into_iter();
    let found =
        listed.filter_map(|it| glob::glob(&format!("{start}/{it}")).ok()).flatten().flatten();
    let mut members = Vec::new();
    for dir in [root.to_owned()].into_iter().chain(found).filter(|dir| dir != new) {
        let member = TomlFile::read(&dir.join("Cargo.toml"))?;
        members.extend(member.filter(|it| it.get(&["package"]).is_some()));
    }
    Ok(members)
}
