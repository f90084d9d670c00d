//! The hidden folders in which outputs are made, and the clearing away of those that killed runs left.

use std::fs::{self, File, TryLockError};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use walkdir::{DirEntry, WalkDir};

use super::Contents;
use crate::base::faults::FILE_TOO_LARGE;
use crate::base::input::IoContext;
use crate::base::{Outcome, paths};

const PREFIX: &str = ".plugwright-stage-";
/// Locked for as long as the stage's owner lives.
const LOCK: &str = "lock";
/// The folder that is being merged into the parent, and the file that names its first file.
const ARRIVING: &str = "arriving";
const CLAIM: &str = "claim";

/// A hidden folder on the destination's file system, removed when dropped.
#[derive(Debug)]
pub struct Stage {
    dir: PathBuf,
    lock: Option<File>,
    paths_given: usize,
}

impl Stage {
    /// Creates `parent` if need be, and clears away what killed runs left in it.
    pub fn new(parent: &Path) -> Outcome<Self> {
        fs::create_dir_all(parent).cannot("create", parent)?;
        sweep(parent);
        Self::create(parent).cannot("write in", parent)
    }

    fn create(parent: &Path) -> io::Result<Self> {
        static STAGES: AtomicU32 = AtomicU32::new(0);
        loop {
            let number = STAGES.fetch_add(1, Ordering::Relaxed);
            let dir = parent.join(format!("{PREFIX}{}-{number}", std::process::id()));
            match fs::create_dir(&dir) {
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => continue,
                created => created?,
            }
            // Until its lock is held, another run may take the folder for abandoned and sweep it.
            let lock = match open_lock(&dir) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                opened => opened?,
            };
            let is_taken = matches!(lock.try_lock(), Err(TryLockError::WouldBlock));
            if !is_taken && dir.join(LOCK).exists() {
                return Ok(Self { dir, lock: Some(lock), paths_given: 0 });
            }
        }
    }

    /// Moves what the folder `staged` holds into the stage's parent, which may hold other things.
    ///
    /// That takes many renames. The file `claim` goes first, and only if nothing has its name, so
    /// one of several runs wins. If the winner is killed after that, [`sweep`] moves the rest.
    pub(super) fn merge(&self, staged: &Path, claim: &str) -> io::Result<()> {
        let (arriving, parent) = (self.dir.join(ARRIVING), self.dir.parent().unwrap_or(&self.dir));
        fs::write(self.dir.join(CLAIM), claim)?;
        fs::rename(staged, &arriving)?;
        rename_new(&arriving.join(claim), &parent.join(claim))?;
        move_files(&arriving, parent)
    }

    /// An unused path inside the stage.
    pub fn next_path(&mut self) -> PathBuf {
        self.paths_given += 1;
        self.dir.join(self.paths_given.to_string())
    }

    /// A new file inside the stage, open for both writing and reading.
    pub fn next_file(&mut self) -> Outcome<File> {
        let path = self.next_path();
        File::create_new(&path).cannot("write", &path)
    }

    /// A new file inside the stage that is called `name`, for a program that reads the name.
    pub fn write(
        &mut self,
        name: &str,
        write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
    ) -> Outcome<PathBuf> {
        let folder = self.next_path();
        let path = paths::within(&folder, name);
        let written = fs::create_dir(folder).and_then(|()| {
            let mut file = BufWriter::new(File::create_new(&path)?);
            write(&mut file).and_then(|()| file.flush())
        });
        match written {
            Err(error) if error.kind() == io::ErrorKind::FileTooLarge => {
                Err(FILE_TOO_LARGE.at(Path::new(name), error.to_string()).into())
            }
            _ => written.cannot("write", Path::new(name)).map(|()| path),
        }
    }

    /// A new folder inside the stage, with these files in it.
    pub fn fill<'a>(
        &mut self,
        files: impl IntoIterator<Item = (&'a str, &'a Contents)>,
    ) -> Outcome<PathBuf> {
        let folder = self.next_path();
        for (name, contents) in files {
            let path = paths::within(&folder, name);
            let created = fs::create_dir_all(path.parent().unwrap_or(&folder));
            created.and_then(|()| contents.create(&path)).cannot("write", &path)?;
        }
        Ok(folder)
    }

    /// A stage for secrets, which only this user can look into. Windows gives each user a
    /// temporary folder of their own.
    pub fn private() -> Outcome<Self> {
        let stage = Self::new(&std::env::temp_dir())?;
        #[cfg(unix)]
        fs::set_permissions(&stage.dir, std::os::unix::fs::PermissionsExt::from_mode(0o700))
            .cannot("write", &stage.dir)?;
        Ok(stage)
    }

    /// Puts `staged` at `destination`, in place of whatever is there.
    pub fn replace(&mut self, staged: &Path, destination: &Path) -> io::Result<()> {
        let Ok(existing) = fs::symlink_metadata(destination) else {
            return fs::rename(staged, destination);
        };
        if !existing.is_dir() && !staged.is_dir() {
            return fs::rename(staged, destination);
        }
        if rename_with(staged, destination, Rename::Exchange).is_ok() {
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
        // If this fails, the next run finds the stage abandoned.
        let _ = remove(&self.dir, self.lock.take());
    }
}

/// Clears away the stages that killed runs left in `parent`.
pub fn sweep(parent: &Path) {
    for entry in entries_of(parent).into_iter().flatten() {
        let is_named = entry.file_name().as_encoded_bytes().starts_with(PREFIX.as_bytes());
        if is_named
            && entry.file_type().is_dir()
            // Somebody else may have made it, in a folder that all can write to.
            && ![LOCK, ARRIVING, CLAIM].iter().any(|name| entry.path().join(name).is_symlink())
            && let Ok(lock) = open_lock(entry.path())
            && lock.try_lock().is_ok()
        {
            // What is left stays for the next run.
            let _ =
                finish_merge(entry.path(), parent).and_then(|()| remove(entry.path(), Some(lock)));
        }
    }
}

/// A run may have been killed before it made the file, or after it removed it.
fn open_lock(stage: &Path) -> io::Result<File> {
    File::options().write(true).create(true).truncate(false).open(stage.join(LOCK))
}

/// The lock goes last, so that no other run takes the stage while anything else is in it.
fn remove(stage: &Path, lock: Option<File>) -> io::Result<()> {
    for entry in entries_of(stage) {
        match entry? {
            entry if entry.file_name() == LOCK => {}
            entry if entry.file_type().is_dir() => fs::remove_dir_all(entry.path())?,
            entry => fs::remove_file(entry.path())?,
        }
    }
    fs::remove_file(stage.join(LOCK))?;
    drop(lock);
    fs::remove_dir(stage)
}

/// All at once: a walk holds open the folder that it last gave, and Wine will not remove that.
fn entries_of(folder: &Path) -> Vec<walkdir::Result<DirEntry>> {
    WalkDir::new(folder).min_depth(1).max_depth(1).into_iter().collect()
}

fn finish_merge(stage: &Path, parent: &Path) -> io::Result<()> {
    let (arriving, claim) = (stage.join(ARRIVING), fs::read_to_string(stage.join(CLAIM)));
    let has_won = claim.is_ok_and(|claim| arriving.is_dir() && !arriving.join(claim).exists());
    if has_won { move_files(&arriving, parent) } else { Ok(()) }
}

/// Moves each file to the same place below `to`, unless something is there.
fn move_files(from: &Path, to: &Path) -> io::Result<()> {
    for entry in WalkDir::new(from).sort_by_file_name() {
        let entry = entry?;
        let destination = to.join(entry.path().strip_prefix(from).map_err(io::Error::other)?);
        if entry.file_type().is_dir() {
            fs::create_dir_all(destination)?;
        } else if destination.symlink_metadata().is_err() {
            fs::rename(entry.path(), destination)?;
        }
    }
    Ok(())
}

/// Renames a file, and fails if the new name is taken.
fn rename_new(from: &Path, to: &Path) -> io::Result<()> {
    let is_taken = |error: &io::Error| error.kind() == io::ErrorKind::AlreadyExists;
    match rename_with(from, to, Rename::OnlyIfFree) {
        Err(error) if !is_taken(&error) => {
            File::create_new(to)?;
            fs::rename(from, to)
        }
        done => done,
    }
}

enum Rename {
    /// Swaps two paths in one step, so that there is no moment with no bundle.
    Exchange,
    OnlyIfFree,
}

#[cfg(any(target_os = "linux", target_os = "macos"))]
fn rename_with(from: &Path, to: &Path, how: Rename) -> io::Result<()> {
    use rustix::fs::{CWD, RenameFlags, renameat_with};
    let flags = match how {
        Rename::Exchange => RenameFlags::EXCHANGE,
        Rename::OnlyIfFree => RenameFlags::NOREPLACE,
    };
    Ok(renameat_with(CWD, from, CWD, to, flags)?)
}

#[cfg(not(any(target_os = "linux", target_os = "macos")))]
fn rename_with(_: &Path, _: &Path, _: Rename) -> io::Result<()> {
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
        let without_lock = parent.path().join(format!("{PREFIX}0-1"));
        fs::create_dir_all(without_lock.join("1/Old.vst3")).unwrap();

        let first = Stage::new(parent.path()).unwrap();
        let second = Stage::new(parent.path()).unwrap();
        assert!(!abandoned.exists() && !without_lock.exists() && first.dir.exists());
        drop((first, second));
        assert_eq!(fs::read_dir(parent.path()).unwrap().count(), 0);
    }

    #[test]
    fn a_merge_that_was_cut_off_is_finished_only_if_it_had_won() {
        for (has_won, expected) in [(true, &["first", "src/second"][..]), (false, &["first"])] {
            let parent = tempfile::tempdir().unwrap();
            let stage = parent.path().join(format!("{PREFIX}0-0"));
            fs::create_dir_all(stage.join(ARRIVING).join("src")).unwrap();
            fs::write(stage.join(ARRIVING).join("src/second"), "").unwrap();
            fs::write(stage.join(CLAIM), "first").unwrap();
            fs::write(parent.path().join("first"), "").unwrap();
            if !has_won {
                fs::write(stage.join(ARRIVING).join("first"), "").unwrap();
            }
            sweep(parent.path());
            assert_eq!(crate::base::input::files_below(parent.path()).unwrap(), expected);
        }
    }
}
