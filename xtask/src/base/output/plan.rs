use std::collections::{BTreeMap, HashSet};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::SystemTime;

use plugwright_diagnostics::{Diagnostic, Diagnostics};
use walkdir::WalkDir;

use super::Contents;
use super::stage::{self, Stage};
use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::input::{self, IoContext};
use crate::base::paths::{self, within};
use crate::base::process;
use crate::base::{Outcome, guard};

/// The file that gives a folder its icon on Windows.
pub const DESKTOP_INI: &str = "desktop.ini";

/// Everything that a command will write below one folder.
#[derive(Default)]
pub struct Plan {
    pub outputs: Vec<Output>,
    /// The modification time to give to everything, for a reproducible build.
    pub modified: Option<SystemTime>,
}

/// A file, or a folder that is replaced as a whole.
pub struct Output {
    /// Relative, with `/` between folders.
    pub path: String,
    pub body: Body,
    /// A last step on the staged copy, such as signing.
    pub finish: Option<Finish>,
}

pub type Finish = Box<dyn Fn(&Path) -> Outcome>;

#[derive(Clone, Debug, PartialEq)]
pub enum Body {
    File(Contents),
    Folder(Folder),
}

/// Files by their paths within the folder.
pub type Folder = BTreeMap<String, Contents>;

/// What to do about an output that is already there.
#[derive(Clone, Copy, PartialEq)]
pub enum Existing {
    /// Replace it, unless it is already right.
    Replace,
    /// The same, even though the command has read it, to see how it differs.
    Edit,
    /// Fail, and write nothing at all.
    Refuse,
}

pub struct Written {
    pub path: PathBuf,
    /// False if it was already right, and so was not touched.
    pub changed: bool,
}

impl Plan {
    pub fn file(&mut self, path: impl Into<String>, contents: impl Into<Contents>) {
        self.outputs.push(Output {
            path: path.into(),
            body: Body::File(contents.into()),
            finish: None,
        });
    }

    pub fn folder(&mut self, path: impl Into<String>, files: Folder) {
        self.outputs.push(Output { path: path.into(), body: Body::Folder(files), finish: None });
    }

    /// Stages every output, and only then moves any of them into `root`.
    pub fn write(&self, root: &Path, existing: Existing) -> Outcome<Vec<Written>> {
        self.check(root, existing)?;
        stage::sweep(root);
        let is_right = |body: &Body, path: &Path| {
            let has_time = |time| {
                fs::metadata(path)
                    .and_then(|found| found.modified())
                    .is_ok_and(|found| found == time)
            };
            self.modified.is_none_or(has_time) && body.matches(path)
        };
        let mut written = Vec::new();
        for output in &self.outputs {
            let path = within(root, &output.path);
            written.push(Written {
                changed: output.finish.is_some() || !is_right(&output.body, &path),
                path,
            });
        }
        if written.iter().all(|output| !output.changed) {
            return Ok(written);
        }

        let mut stage = Stage::new(root)?;
        let mut moves = Vec::new();
        for (output, destination) in
            self.outputs.iter().zip(&mut written).filter(|(_, to)| to.changed)
        {
            // Under its own name, which a signer reads.
            let staged = within(&stage.next_path(), &output.path);
            output.body.create(&staged).cannot("write", &destination.path)?;
            show_icon(&staged)?;
            if let Some(finish) = &output.finish {
                finish(&staged)?;
                destination.changed = !is_right(&Body::copy_of(&staged)?, &destination.path);
            }
            if let Some(time) = self.modified {
                set_times(&staged, time).cannot("write", &destination.path)?;
            }
            if destination.changed && existing != Existing::Edit {
                guard::check(&destination.path)?;
            }
            moves.extend(destination.changed.then(|| (staged, destination.path.clone())));
        }
        for (staged, destination) in moves {
            let moved =
                create_parent(&destination).and_then(|()| stage.replace(&staged, &destination));
            super::changing(moved, "replace", &destination)?;
        }
        Ok(written)
    }

    /// Writes the plan as the folder `root`, which arrives whole or not at all. It may exist, with
    /// other files in it. `finish` is a last step on the staged folder.
    ///
    /// Of several runs at once, the one that first gets its file `claim` into place wins.
    pub fn create_folder(
        &self,
        root: &Path,
        claim: &str,
        finish: impl FnOnce(&Path) -> Outcome,
    ) -> Outcome {
        let destination = paths::resolved(root);
        let parent = destination.parent().unwrap_or(&destination);
        [parent, &destination].into_iter().for_each(stage::sweep);
        self.check(root, Existing::Refuse)?;

        // One that exists may be some shell's current folder, so it is never replaced.
        let exists = destination.exists();
        let mut stage = Stage::new(if exists { &destination } else { parent })?;
        let staged = stage.next_path();
        for Output { path, body, .. } in &self.outputs {
            body.create(&within(&staged, path)).cannot("write", &within(root, path))?;
        }
        finish(&staged)?;
        let moved =
            if exists { stage.merge(&staged, claim) } else { fs::rename(staged, &destination) };
        // Another run that has won is the likely cause, and the clearer one.
        moved
            .cannot("create", root)
            .or_else(|fault| self.check(root, Existing::Refuse).and(Err(fault)))
    }

    /// Fails where [`write`](Self::write) would refuse the plan.
    pub fn check(&self, root: &Path, existing: Existing) -> Outcome {
        let mut seen = HashSet::new();
        let faults: Diagnostics = (self.outputs.iter())
            .filter_map(|output| {
                output.conflict(root, existing, seen.insert(output.path.to_lowercase()))
            })
            .collect();
        if faults.is_empty() { Ok(()) } else { Err(faults) }
    }
}

impl Output {
    fn conflict(&self, root: &Path, existing: Existing, is_first: bool) -> Option<Diagnostic> {
        let destination = within(root, &self.path);
        let found = fs::symlink_metadata(&destination).ok();
        let inner = match &self.body {
            Body::Folder(files) => files.keys().collect(),
            Body::File(_) => Vec::new(),
        };
        let cause = if let Some(path) =
            inner.into_iter().chain([&self.path]).find(|path| !stays_inside(path))
        {
            format!("`{path}` would lead outside the output folder")
        } else if !is_first {
            format!("two outputs would both be `{}`", self.path)
        } else if found.is_some() && existing == Existing::Refuse {
            format!("`{}` already exists", input::shown(&destination).display())
        } else if found.is_some_and(|found| found.is_dir()) && !is_bundle(&destination) {
            format!("a folder that is not a bundle is in the way of `{}`", self.path)
        } else {
            return None;
        };
        Some(OUTPUT_CONFLICT.at(input::shown(&destination), cause))
    }
}

impl Body {
    /// The file or folder at `path`, as it is now.
    pub fn copy_of(path: &Path) -> Outcome<Self> {
        if !path.is_dir() {
            return Contents::of_file(path, "").map(Self::File);
        }
        let copy = |file: String| Ok((file.clone(), Contents::of_file(path, &file)?));
        input::files_below(path)?.into_iter().map(copy).collect::<Outcome<_>>().map(Self::Folder)
    }

    fn create(&self, path: &Path) -> io::Result<()> {
        let create_file = |path: &Path, contents: &Contents| {
            create_parent(path).and_then(|()| contents.create(path))
        };
        match self {
            Self::File(contents) => create_file(path, contents),
            Self::Folder(files) => files
                .iter()
                .try_for_each(|(file, contents)| create_file(&within(path, file), contents)),
        }
    }

    fn matches(&self, path: &Path) -> bool {
        match self {
            Self::File(contents) => contents.matches(path),
            Self::Folder(files) => {
                input::files_below(path).is_ok_and(|found| found.len() == files.len())
                    && files.iter().all(|(file, contents)| contents.matches(&within(path, file)))
            }
        }
    }
}

fn set_times(path: &Path, time: SystemTime) -> io::Result<()> {
    for entry in WalkDir::new(path).contents_first(true) {
        let entry = entry?;
        if entry.file_type().is_file() {
            fs::File::options().write(true).open(entry.path())?.set_modified(time)?;
        } else if entry.file_type().is_dir() && cfg!(unix) {
            // Windows does not open a folder as a file.
            fs::File::open(entry.path())?.set_modified(time)?;
        }
    }
    Ok(())
}

/// Explorer only reads a folder's [`DESKTOP_INI`] if the folder has the system attribute, which the
/// standard library cannot set.
fn show_icon(folder: &Path) -> Outcome {
    if cfg!(windows) && folder.join(DESKTOP_INI).is_file() {
        // It would take `/`, or a `-` at the start, for a flag.
        let folder = std::path::absolute(folder).cannot("find", folder)?;
        process::output(Command::new("attrib").arg("+s").arg(folder), "it is part of Windows")?;
    }
    Ok(())
}

fn create_parent(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

/// The same on every system, so that what passes here cannot escape on Windows.
fn stays_inside(path: &str) -> bool {
    path.split('/')
        .all(|part| !["", ".", ".."].contains(&part) && !part.contains(['\\', ':', '\0']))
}

/// A folder is only ever thrown away if it is empty or laid out as a bundle.
fn is_bundle(folder: &Path) -> bool {
    folder.join("Contents").is_dir()
        || input::entries(folder).is_ok_and(|entries| entries.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bundle(files: &[(&str, Contents)]) -> Plan {
        let mut plan = Plan::default();
        plan.file("A.clap", files[0].1.clone());
        plan.folder(
            "A.vst3",
            files.iter().map(|(name, file)| (format!("Contents/{name}"), file.clone())).collect(),
        );
        plan
    }

    fn changes(plan: &Plan, root: &Path) -> Vec<bool> {
        plan.write(root, Existing::Replace).unwrap().iter().map(|output| output.changed).collect()
    }

    #[test]
    fn a_folder_is_replaced_whole_and_only_when_it_differs() {
        let root = tempfile::tempdir().unwrap();
        let (two, one) =
            (bundle(&[("a", "1".into()), ("b", "2".into())]), bundle(&[("a", "1".into())]));
        assert_eq!(changes(&two, root.path()), [true, true]);
        assert_eq!(changes(&two, root.path()), [false, false]);
        assert_eq!(changes(&one, root.path()), [false, true]);
        assert_eq!(input::files_below(root.path()).unwrap(), ["A.clap", "A.vst3/Contents/a"]);
    }

    #[test]
    fn a_failure_late_in_the_plan_changes_nothing() {
        let root = tempfile::tempdir().unwrap();
        changes(&bundle(&[("a", "old".into())]), root.path());
        let failing = bundle(&[("a", "new".into()), ("b", Contents::DataOf("missing".into()))]);
        assert!(failing.write(root.path(), Existing::Replace).is_err());
        for file in input::files_below(root.path()).unwrap() {
            assert_eq!(fs::read(root.path().join(file)).unwrap(), b"old");
        }
    }

    #[test]
    fn a_copy_with_the_same_size_and_whole_second_is_still_compared() {
        let root = tempfile::tempdir().unwrap();
        let original = root.path().join("library");
        for text in ["old", "new"] {
            fs::write(&original, text).unwrap();
            fs::File::options()
                .write(true)
                .open(&original)
                .unwrap()
                .set_modified(std::time::UNIX_EPOCH)
                .unwrap();
            assert_eq!(
                changes(&bundle(&[("a", Contents::CopyOf(original.clone().into()))]), root.path()),
                [true, true]
            );
        }
    }

    #[test]
    fn no_path_leads_outside_and_no_other_folder_is_lost() {
        let root = tempfile::tempdir().unwrap();
        fs::create_dir(root.path().join("src")).unwrap();
        fs::write(root.path().join("src/lib.rs"), "").unwrap();
        for path in ["../x", "/x", "a/../../x", "..\\x", "C:x", "", "src"] {
            let mut plan = Plan::default();
            plan.file(path, "");
            let faults = plan.write(root.path(), Existing::Replace).err().unwrap();
            assert_eq!(faults[0].rule.name, "output-conflict", "{path}");
        }
    }
}
