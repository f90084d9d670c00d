//! Paths as CI services need them: from the root of the repository, wherever the tool was run.

use std::path::{Component, Path, PathBuf};

use super::{github, sarif};
use crate::Diagnostic;

/// Where the tool runs within a repository. The default leaves every path as it is.
#[derive(Clone, Debug, Default)]
pub struct Repository {
    root: PathBuf,
    working_dir: PathBuf,
    stand_in: Option<PathBuf>,
}

impl Repository {
    /// `root` and `working_dir` are absolute. SARIF puts a finding that is in no file at `stand_in`.
    pub fn new(root: PathBuf, working_dir: PathBuf, stand_in: Option<PathBuf>) -> Self {
        Self { root, working_dir, stand_in }
    }

    /// Like [`github`](super::github()), with the path from the root.
    pub fn github(&self, diagnostic: &Diagnostic) -> String {
        github::annotation(diagnostic, self)
    }

    /// Like [`sarif`](super::sarif()), with paths from the root.
    pub fn sarif(&self, diagnostics: &[Diagnostic], version: &str) -> String {
        sarif::log(diagnostics, version, self)
    }

    pub(super) fn stand_in(&self) -> &Path {
        self.stand_in.as_deref().unwrap_or(Path::new("."))
    }

    /// `shown` from the root, or in full if it lies outside.
    pub(super) fn path(&self, shown: &Path) -> PathBuf {
        if self.root.as_os_str().is_empty() {
            return shown.to_owned();
        }
        let mut full = PathBuf::new();
        for component in self.working_dir.join(shown).components() {
            match component {
                Component::ParentDir => _ = full.pop(),
                _ => full.push(component),
            }
        }
        match full.strip_prefix(&self.root) {
            Ok(inside) if inside.as_os_str().is_empty() => ".".into(),
            Ok(inside) => inside.to_owned(),
            Err(_) => full,
        }
    }
}
