//! One plug-in in all its formats, as it is about to ship.

use std::collections::BTreeSet;
use std::io;
use std::path::{Path, PathBuf};

use plugwright_diagnostics::Diagnostics;

use crate::base::cargo::Package;
use crate::base::input::{self, IoContext};
use crate::base::levels::Levels;
use crate::base::output::{Contents, Files};
use crate::base::{Outcome, paths};
use crate::model::built::{self, Built};
use crate::model::manifest::Version;
use crate::model::project::Project;
use crate::platforms::installers::Document;
use crate::tasks::bundle::Bundled;

pub struct Release {
    /// The name of its bundles, without an extension.
    pub stem: String,
    pub version: Version,
    pub project: Option<Project>,
    pub package: Option<Package>,
    /// What a plug-in with no manifest gives as its maker.
    pub vendor: Option<String>,
    /// What it was built for, such as `linux-x86_64` or `macos-universal`.
    pub platforms: BTreeSet<String>,
    pub parts: Vec<Part>,
    pub documents: Vec<Document>,
}

/// A bundle with the files that hosts read from beside it, or any other file or folder.
pub struct Part {
    /// Where the original is.
    pub path: PathBuf,
    /// Its folder in the archive, with a `/` at the end, or nothing.
    pub prefix: String,
    /// By their paths from there.
    pub files: Files,
    /// `None` if it is no library and no bundle.
    pub built: Option<Built>,
}

impl Release {
    /// `version` is for a library that has none of its own.
    pub fn of_bundled(bundled: Bundled, version: Option<&Version>) -> Outcome<Self> {
        let Bundled { project, package, stem, platforms, out_dir, .. } = bundled;
        let on_disk = |path: &str| paths::within(&out_dir, path);
        let companions =
            Vec::from_iter(bundled.paths.iter().flat_map(|it| built::companions(&on_disk(it))));
        let mut parts = Vec::new();
        for output in bundled.paths.iter().filter(|it| !companions.contains(&on_disk(it))) {
            let path = on_disk(output);
            parts.push(match built::is_plug_in(&path) || built::holds_mac_code(&path) {
                true => Part::of_built(
                    Built::open(&path)?,
                    &output[..output.rfind('/').map_or(0, |it| it + 1)],
                )?,
                false => Part::of_other(&out_dir, output, "")?,
            });
        }
        let given = version.filter(|_| project.is_none() && package.is_none());
        let version = given.cloned().map_or(bundled.version, Ok)?;
        Ok(Self {
            stem,
            version,
            project,
            package,
            vendor: None,
            platforms,
            parts,
            documents: Vec::new(),
        })
    }

    /// The name that people see.
    pub fn name(&self) -> String {
        self.project.as_ref().map_or(self.stem.clone(), |it| it.manifest.name.to_string())
    }

    pub fn archive_name(&self) -> String {
        let words = [self.stem.clone(), self.version.to_string()].into_iter();
        Vec::from_iter(words.chain(self.platforms.clone())).join("-") + ".zip"
    }

    /// All that its archive holds.
    pub fn files(&self) -> Files {
        let mut all = Files::default();
        self.documents.iter().for_each(|it| all.insert(&it.name, Some(it.contents())));
        for Part { prefix, files, .. } in &self.parts {
            files.iter().for_each(|(path, it)| all.insert(&format!("{prefix}{path}"), it.cloned()));
        }
        all
    }

    pub fn at_levels(&self, findings: Diagnostics, levels: &Levels) -> Diagnostics {
        match &self.project {
            Some(project) => project.manifest.lints.apply(findings, levels),
            None => findings,
        }
    }
}

impl Part {
    pub fn of_built(built: Built, prefix: &str) -> Outcome<Self> {
        let mut files = Files::default();
        for path in [built.path.clone()].into_iter().chain(built::companions(&built.path)) {
            add(&path, &paths::to_text(path.file_name().unwrap_or_default()), &mut files)?;
        }
        Ok(Self { path: built.path.clone(), prefix: prefix.into(), files, built: Some(built) })
    }

    /// The file or folder `name`, which may lie deeper in `folder`.
    pub fn of_other(folder: &Path, name: &str, prefix: &str) -> Outcome<Self> {
        let (path, mut files) = (paths::within(folder, name), Files::default());
        add(&path, name, &mut files)?;
        Ok(Self { path, prefix: prefix.into(), files, built: None })
    }

    /// Its first file or folder in the archive.
    pub fn outermost(&self) -> String {
        format!("{}{}", self.prefix, self.files.iter().next().map_or("", |(path, _)| path))
    }
}

/// Adds the file or folder at `path` under `name`, less what Finder and archivers leave behind.
pub fn add(path: &Path, name: &str, files: &mut Files) -> Outcome {
    if !path.is_dir() {
        files.insert(name, Some(Contents::of_file(path, "")?));
        return Ok(());
    }
    files.insert(name, None);
    for entry in input::walk(path) {
        let entry = input::found(entry)?;
        let relative = entry.path().strip_prefix(path).unwrap_or(entry.path());
        let relative = Vec::from_iter(relative.iter().map(paths::to_text)).join("/");
        if built::is_stray(&relative) {
            continue;
        } else if entry.path_is_symlink() && Contents::link_in(path, &relative).is_none() {
            // A copy of its target would break a signature, and might give away a private file.
            let how = if cfg!(unix) { "leads outside the bundle" } else { "Windows cannot read" };
            let cause = io::Error::other(format!("it is a link that {how}"));
            return Err(cause).cannot("package", entry.path());
        }
        let read = || Contents::of_file(path, &relative);
        let contents = (!entry.file_type().is_dir()).then(read).transpose()?;
        files.insert(&format!("{name}/{relative}"), contents);
    }
    Ok(())
}
