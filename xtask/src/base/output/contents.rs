use std::fs::{self, File, Metadata};
use std::io::{self, BufRead, BufReader, Cursor, Read, Seek, Write};
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::time::UNIX_EPOCH;

use super::stage::Stage;
use crate::base::input::{self, IoContext, MIB};
use crate::base::{Outcome, paths};

/// A plan may hold a changed library for each of several formats, and so keeps a large one on disk.
const MOST_BYTES_HELD: u64 = 64 * MIB;

/// What a planned file holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Contents {
    Bytes(Vec<u8>),
    /// Bytes of a program or library, which get the permission to run.
    Executable(Vec<u8>),
    /// A copy of a program or library, which is never held in memory.
    CopyOf(Original),
    /// The same, for a file with no permission to run.
    DataOf(PathBuf),
    /// A symbolic link to this relative path.
    Link(PathBuf),
}

#[derive(Clone, Debug)]
pub struct Original {
    path: PathBuf,
    /// Keeps the file, if it was only made to be copied.
    _scratch: Option<Rc<Stage>>,
}

impl PartialEq for Original {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
    }
}

impl From<PathBuf> for Original {
    fn from(path: PathBuf) -> Self {
        Self { path, _scratch: None }
    }
}

/// Files and folders on their way into an archive or an installer.
pub type Files = plugwright_archives::Tree<Contents>;

pub trait Reader: Read + Seek {}

impl<T: Read + Seek> Reader for T {}

impl plugwright_archives::Data for Contents {
    fn size(&self) -> io::Result<u64> {
        self.reader()?.seek(io::SeekFrom::End(0))
    }

    fn open(&self) -> io::Result<impl Read> {
        self.reader()
    }

    fn runs(&self) -> bool {
        matches!(self, Self::Executable(_) | Self::CopyOf(_))
    }

    fn link(&self) -> Option<&str> {
        if let Self::Link(target) = self { target.to_str() } else { None }
    }
}

impl Contents {
    /// The file that it is a copy of.
    pub fn original(&self) -> Option<&Path> {
        match self {
            Self::CopyOf(Original { path, .. }) | Self::DataOf(path) => Some(path),
            Self::Bytes(_) | Self::Executable(_) | Self::Link(_) => None,
        }
    }

    /// Its bytes. Those of a link are the path that it leads to.
    pub fn reader(&self) -> io::Result<Box<dyn Reader + '_>> {
        Ok(match self {
            Self::Bytes(bytes) | Self::Executable(bytes) => Box::new(Cursor::new(bytes)),
            Self::CopyOf(Original { path, .. }) | Self::DataOf(path) => Box::new(File::open(path)?),
            Self::Link(target) => Box::new(Cursor::new(target.as_os_str().as_encoded_bytes())),
        })
    }

    /// A program or library that was made in memory.
    pub fn executable(bytes: Vec<u8>) -> Outcome<Self> {
        if bytes.len() as u64 <= MOST_BYTES_HELD {
            return Ok(Self::Executable(bytes));
        }
        let mut scratch = Stage::new(&std::env::temp_dir())?;
        let path = scratch.next_path();
        fs::write(&path, bytes).cannot("write", &path)?;
        Ok(Self::CopyOf(Original { path, _scratch: Some(scratch.into()) }))
    }

    /// What the file `relative` in `folder` holds now. It keeps its permission to run. A link that
    /// stays within the folder, as those of a framework do, is kept as a link.
    pub fn of_file(folder: &Path, relative: &str) -> Outcome<Self> {
        let path = paths::within(folder, relative);
        if let Some(link) = Self::link_in(folder, relative) {
            return Ok(link);
        }
        if paths::is_stream(&path) {
            return Err(io::Error::other("it is a pipe or a device")).cannot("copy", &path);
        }
        input::open(&path, input::LIBRARY_LIMIT)?;
        let runs = plugwright_binary::is_binary(&input::head(&path, 64)?);
        #[cfg(unix)]
        let runs = runs
            || fs::metadata(&path)
                .is_ok_and(|file| std::os::unix::fs::MetadataExt::mode(&file) & 0o100 != 0);
        Ok(if runs { Self::CopyOf(path.into()) } else { Self::DataOf(path) })
    }

    /// The file `relative` in `folder`, if it is a link that stays within the folder.
    pub fn link_in(folder: &Path, relative: &str) -> Option<Self> {
        let target = fs::read_link(paths::within(folder, relative)).ok()?;
        let can_be_kept = cfg!(unix) && !relative.is_empty() && stays_within(relative, &target);
        can_be_kept.then_some(Self::Link(target))
    }

    pub(super) fn create(&self, path: &Path) -> io::Result<()> {
        let create = || {
            let mut options = File::options();
            #[cfg(unix)]
            if matches!(self, Self::Executable(_) | Self::CopyOf(_)) {
                std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o755);
            }
            options.write(true).create_new(true).open(path)
        };
        match self {
            Self::Bytes(bytes) | Self::Executable(bytes) => create()?.write_all(bytes),
            Self::CopyOf(Original { path: original, .. }) | Self::DataOf(original) => {
                let (mut original, mut file) = (File::open(original)?, create()?);
                let modified = original.metadata()?.modified()?;
                io::copy(&mut original, &mut file)?;
                // Lets the next run see that nothing changed without reading either file.
                file.set_modified(modified)
            }
            Self::Link(target) => link(target, path),
        }
    }

    /// Whether `path` already holds exactly this.
    pub fn matches(&self, path: &Path) -> bool {
        match self {
            Self::Bytes(bytes) | Self::Executable(bytes) => holds(path, bytes),
            Self::CopyOf(Original { path: original, .. }) | Self::DataOf(original) => {
                let is_same_build = |(wanted, found): (Metadata, Metadata)| {
                    found.is_file() && found.len() == wanted.len() && same_instant(&found, &wanted)
                };
                let both = fs::metadata(original).ok().zip(fs::symlink_metadata(path).ok());
                both.is_some_and(is_same_build) || same_files(original, path)
            }
            Self::Link(target) => fs::read_link(path).is_ok_and(|found| found == *target),
        }
    }
}

/// Whether a link at the `/`-separated path `link` leads no higher than where that path starts.
fn stays_within(link: &str, target: &Path) -> bool {
    let step = |depth: usize, part| match part {
        Component::Normal(_) => Some(depth + 1),
        Component::CurDir => Some(depth),
        Component::ParentDir => depth.checked_sub(1),
        Component::RootDir | Component::Prefix(_) => None,
    };
    target.components().try_fold(link.matches('/').count(), step).is_some()
}

#[cfg(unix)]
pub(super) use std::os::unix::fs::symlink as link;

#[cfg(not(unix))]
pub(super) fn link(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Whether `path` is a file, and no link, with these bytes.
pub(super) fn holds(path: &Path, bytes: &[u8]) -> bool {
    has_bytes(path, bytes.len() as u64, bytes).unwrap_or(false)
}

/// Like [`holds`], for the bytes of the file `original`.
pub fn same_files(original: &Path, path: &Path) -> bool {
    let compare = || has_bytes(path, fs::metadata(original)?.len(), buffered(original)?);
    compare().unwrap_or(false)
}

fn has_bytes(path: &Path, size: u64, bytes: impl BufRead) -> io::Result<bool> {
    let found = fs::symlink_metadata(path)?;
    Ok(found.is_file() && found.len() == size && same_bytes(bytes, buffered(path)?)?)
}

fn buffered(path: &Path) -> io::Result<impl BufRead> {
    File::open(path).map(|file| BufReader::with_capacity(1 << 16, file))
}

impl From<Vec<u8>> for Contents {
    fn from(bytes: Vec<u8>) -> Self {
        Self::Bytes(bytes)
    }
}

impl From<String> for Contents {
    fn from(text: String) -> Self {
        Self::Bytes(text.into())
    }
}

impl From<&str> for Contents {
    fn from(text: &str) -> Self {
        Self::Bytes(text.into())
    }
}

/// A time in whole seconds proves nothing: archives and some file systems give it to many files.
fn same_instant(a: &Metadata, b: &Metadata) -> bool {
    let instant = |file: &Metadata| file.modified().ok()?.duration_since(UNIX_EPOCH).ok();
    instant(a).is_some_and(|time| time.subsec_nanos() != 0 && Some(time) == instant(b))
}

fn same_bytes(mut a: impl BufRead, mut b: impl BufRead) -> io::Result<bool> {
    loop {
        let (left, right) = (a.fill_buf()?, b.fill_buf()?);
        let length = left.len().min(right.len());
        if length == 0 || left[..length] != right[..length] {
            return Ok(left.is_empty() && right.is_empty());
        }
        a.consume(length);
        b.consume(length);
    }
}
