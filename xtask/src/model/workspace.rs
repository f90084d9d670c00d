//! Finds the projects that a command is about, from the folder that it runs in.

use std::path::{Path, PathBuf};

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Severity, closest, quoted_list};

use super::project::{MANIFEST_FILE, Project};
use crate::base::cargo::{self, BuildFlags, Package};
use crate::base::faults::NOTHING_FOUND;
use crate::base::{Outcome, input, paths};

/// A Cargo workspace, or a lone project with no Cargo.toml.
pub struct Workspace {
    pub root: PathBuf,
    pub target_dir: PathBuf,
    pub members: Vec<Member>,
    /// The folder of the nearest manifest, Cargo's or ours.
    here: PathBuf,
}

pub struct Member {
    pub dir: PathBuf,
    pub package: Option<Package>,
    /// `None` without a plugin.yaml, or with one too faulty to read.
    pub project: Option<Project>,
    /// The faults in its plugin.yaml. They only count if the member is selected.
    pub faults: Diagnostics,
}

impl Workspace {
    /// The workspace around the current folder, or around `--manifest-path`.
    pub fn find(flags: &BuildFlags) -> Outcome<Option<Self>> {
        let current = input::current_dir()?;
        let start = flags.manifest_path.as_ref().map_or(current.clone(), |path| current.join(path));
        let is_project =
            |dir: &&Path| [MANIFEST_FILE, "Cargo.toml"].iter().any(|file| dir.join(file).is_file());
        let Some(here) = start.ancestors().find(is_project) else { return Ok(None) };
        let here = paths::resolved(here);

        let (root, target_dir, members) =
            if flags.manifest_path.is_some() || here.join("Cargo.toml").is_file() {
                let metadata = cargo::metadata(flags)?;
                let load = |package: Package| Member::load(package.dir(), Some(package));
                (
                    metadata.workspace_root,
                    metadata.target_directory,
                    metadata.packages.into_iter().map(load).collect(),
                )
            } else {
                (
                    here.clone(),
                    current.join(flags.target_dir_or(here.join("target"))),
                    vec![Member::load(here.clone(), None)],
                )
            };
        let target_dir = flags.target_dir.as_ref().map_or(target_dir, |dir| current.join(dir));
        Ok(Some(Self { root, target_dir, members, here }))
    }

    /// Like [`find`](Self::find), for a command that cannot work without one.
    pub fn require(flags: &BuildFlags) -> Outcome<Self> {
        Self::find(flags)?.ok_or_else(|| {
            no_plug_in(format!(
                "there is no {MANIFEST_FILE} or Cargo.toml in this folder or above it"
            ))
        })
    }

    /// The members that are `named`. With no names, the plug-in that the command runs in, or else
    /// every plug-in.
    pub fn select(&self, named: &[String], flags: &BuildFlags) -> Outcome<Vec<&Member>> {
        let mut selected = if named.is_empty() || flags.workspace {
            let plug_ins = || self.members.iter().filter(|member| member.may_be_plug_in());
            let is_here = |member: &&Member| paths::are_same(&member.dir, &self.here);
            let nearest = plug_ins().find(is_here).filter(|_| !flags.workspace);
            nearest
                .filter(|member| member.dir != self.root)
                .map_or_else(|| plug_ins().collect(), |member| vec![member])
        } else {
            self.named(named)?
        };
        selected.retain(|member| !flags.exclude.iter().any(|spec| member.answers_to(spec)));
        Ok(selected)
    }

    /// A warning for each `--exclude` that leaves nothing out, as Cargo gives.
    pub fn idle_exclusions(&self, flags: &BuildFlags) -> Diagnostics {
        let is_idle = |spec: &&String| !self.members.iter().any(|member| member.answers_to(spec));
        let warn = |spec: &String| self.unknown_package(spec).severity(Severity::Warning);
        flags.exclude.iter().filter(is_idle).map(warn).collect()
    }

    fn named(&self, specs: &[String]) -> Outcome<Vec<&Member>> {
        let mut faults = Diagnostics::new();
        let mut found: Vec<&Member> = Vec::new();
        for spec in specs {
            let mut meant = Vec::from_iter(self.members.iter().filter(|it| it.answers_to(spec)));
            match meant.iter().find(|member| member.name() == spec) {
                Some(&member) => meant = vec![member],
                // A pattern may also take in packages that plug-ins share.
                None if meant.len() > 1 => meant.retain(|member| member.may_be_plug_in()),
                None => {}
            }
            faults.extend(meant.is_empty().then(|| self.unknown_package(spec)));
            meant.retain(|member| found.iter().all(|earlier| earlier.dir != member.dir));
            found.extend(meant);
        }
        if faults.is_empty() { Ok(found) } else { Err(faults) }
    }

    fn unknown_package(&self, name: &str) -> Diagnostic {
        let known =
            || self.members.iter().filter(|member| member.may_be_plug_in()).map(Member::name);
        let fault = NOTHING_FOUND
            .at(input::shown(&self.root), format!("the workspace has no package `{name}`"));
        match closest(name, known()) {
            Some(meant) => fault.help(format!("did you mean `{meant}`?")),
            None if known().next().is_none() => fault,
            None => fault.help(format!("its plug-ins are {}", quoted_list(known(), "and"))),
        }
    }
}

impl Member {
    fn load(dir: PathBuf, package: Option<Package>) -> Self {
        let mut faults = Diagnostics::new();
        let path = dir.join(MANIFEST_FILE);
        let project = path.exists().then(|| Project::load(&path, &mut faults)).flatten();
        let project = project.map(|project| Project { package: package.clone(), ..project });
        Self { dir, package, project, faults }
    }

    /// The package's name, or with no package the plug-in's.
    pub fn name(&self) -> &str {
        let plug_in = self.project.as_ref().map(|project| project.manifest.name.as_str());
        self.package.as_ref().map(|package| package.name.as_str()).or(plug_in).unwrap_or_default()
    }

    pub fn has_manifest(&self) -> bool {
        self.project.is_some() || !self.faults.is_empty()
    }

    pub fn may_be_plug_in(&self) -> bool {
        self.has_manifest() || self.package.as_ref().is_some_and(Package::is_cdylib)
    }

    fn answers_to(&self, name: &str) -> bool {
        let is_spec = |package: &Package| package.has_spec(name);
        let is_plug_in = |project: &Project| name == project.manifest.name.value;
        name == self.name()
            || self.project.as_ref().is_some_and(is_plug_in)
            || self.package.as_ref().is_some_and(is_spec)
    }
}

pub fn no_plug_in(message: String) -> Diagnostics {
    NOTHING_FOUND.at(Place::Nowhere, message).help("`plugwright new NAME` starts a plug-in").into()
}
