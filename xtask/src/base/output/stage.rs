use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use crate::base::Outcome;
use crate::base::input::IoContext;

const PREFIX: &str = ".plugwright-stage-";
/// Locked for as long as the stage's owner lives.
const LOCK: &str = "lock";

/// A hidden folder on the destination's file system, removed when dropped.
pub struct Stage {
    dir: PathBuf,
    lock: Option<File>,
    paths_given: usize,
}

impl Stage {
    /// Creates `parent` if need be, and clears away what killed runs left in it.
    pub fn new(parent: &Path) -> Outcome<Self> {
        fs::create_dir_all(parent).cannot("create", parent)?;
        remove_abandoned(parent);
        Self::create(parent).cannot("write in", parent)
    }

    fn create(parent: &Path) -> io::Result<Self> {
        static STAGES: AtomicU32 = AtomicU32::new(0);
        let dir = loop {
            let number = STAGES.fetch_add(1, Ordering::Relaxed);
            let dir = parent.join(format!("{PREFIX}{}-{number}", std::process::id()));
            match fs::create_dir(&dir) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {}
                created => break created.map(|()| dir)?,
            }
        };
        let mut stage = Self { dir, lock: None, paths_given: 0 };
        // The lock gets its name only once it is held, or another run could take it first.
        let unnamed = stage.next_path();
        let lock = File::create(&unnamed)?;
        if lock.try_lock().is_ok() {
            fs::rename(unnamed, stage.dir.join(LOCK))?;
        }
        stage.lock = Some(lock);
        Ok(stage)
    }

    /// An unused path inside the stage.
    pub fn next_path(&mut self) -> PathBuf {
        self.paths_given += 1;
        self.dir.join(self.paths_given.to_string())
    }

    /// Puts `staged` at `destination`, in place of whatever is there.
    pub fn replace(&mut self, staged: &Path, destination: &Path) -> io::Result<()> {
        let Ok(existing) = fs::symlink_metadata(destination) else {
            return fs::rename(staged, destination);
        };
        if !existing.is_dir() && !staged.is_dir() {
            return fs::rename(staged, destination);
        }
        if exchange(staged, destination).is_ok() {
            return Ok(());
        }
        let aside = self.next_path();
        fs::rename(destination, &aside)?;
        fs::rename(staged, destination)
            .or_else(|error| fs::rename(&aside, destination).and(Err(error)))
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        self.lock = None;
        // If this fails, the next run finds the stage abandoned.
        let _ = fs::remove_dir_all(&self.dir);
    }
}

fn remove_abandoned(parent: &Path) {
    for entry in fs::read_dir(parent).into_iter().flatten().flatten() {
        let is_stage = entry.file_name().to_string_lossy().starts_with(PREFIX);
        if is_stage && File::open(entry.path().join(LOCK)).is_ok_and(|lock| lock.try_lock().is_ok())
        {
            // Only litter is at stake.
            let _ = fs::remove_dir_all(entry.path());
        }
    }
}

/// Swaps two paths in one step, so that there is no moment with no bundle.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn exchange(a: &Path, b: &Path) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    Ok(renameat_with(CWD, a, CWD, b, RenameFlags::EXCHANGE)?)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn exchange(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_abandoned_stages_are_cleared_away() {
        let parent = tempfile::tempdir().unwrap();
        let abandoned = parent.path().join(format!("{PREFIX}0-0"));
        fs::create_dir(&abandoned).unwrap();
        fs::write(abandoned.join(LOCK), "").unwrap();

        let first = Stage::new(parent.path()).unwrap();
        let second = Stage::new(parent.path()).unwrap();
        assert!(!abandoned.exists() && first.dir.exists());
        drop((first, second));
        assert_eq!(fs::read_dir(parent.path()).unwrap().count(), 0);
    }
}
