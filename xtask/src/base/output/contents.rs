use std::fs::{self, File, Metadata};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::time::UNIX_EPOCH;

use crate::base::{Outcome, input};

/// What a planned file holds.
#[derive(Clone, Debug, PartialEq)]
pub enum Contents {
    Bytes(Vec<u8>),
    /// Bytes of a program or library, which get the permission to run.
    Executable(Vec<u8>),
    /// A copy of a program or library, which is never held in memory.
    CopyOf(PathBuf),
}

impl Contents {
    /// What the file holds now. It keeps its permission to run.
    pub fn of_file(path: &Path) -> Outcome<Self> {
        let runs = plugwright_binary::is_binary(&input::head(path, 64)?);
        #[cfg(unix)]
        let runs = runs
            || fs::metadata(path)
                .is_ok_and(|file| std::os::unix::fs::MetadataExt::mode(&file) & 0o100 != 0);
        Ok(if runs {
            Self::CopyOf(path.to_owned())
        } else {
            Self::Bytes(input::bytes(path, input::LIBRARY_LIMIT)?)
        })
    }

    pub(super) fn create(&self, path: &Path) -> io::Result<()> {
        let mut options = File::options();
        options.write(true).create_new(true);
        #[cfg(unix)]
        if !matches!(self, Self::Bytes(_)) {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o755);
        }
        let mut file = options.open(path)?;
        match self {
            Self::Bytes(bytes) | Self::Executable(bytes) => file.write_all(bytes),
            Self::CopyOf(original) => {
                let mut original = File::open(original)?;
                let modified = original.metadata()?.modified()?;
                io::copy(&mut original, &mut file)?;
                // Lets the next run see that nothing changed without reading either file.
                file.set_modified(modified)
            }
        }
    }

    /// Whether `path` is a file that already holds exactly this.
    pub(super) fn matches(&self, path: &Path) -> bool {
        self.compare(path).unwrap_or(false)
    }

    fn compare(&self, path: &Path) -> io::Result<bool> {
        let found = fs::symlink_metadata(path)?;
        let open = |path| File::open(path).map(|file| BufReader::with_capacity(1 << 16, file));
        match self {
            _ if !found.is_file() => Ok(false),
            Self::Bytes(bytes) | Self::Executable(bytes) => {
                Ok(found.len() == bytes.len() as u64 && same_bytes(bytes.as_slice(), open(path)?)?)
            }
            Self::CopyOf(original) => {
                let wanted = fs::metadata(original)?;
                Ok(found.len() == wanted.len()
                    && (same_instant(&found, &wanted) || same_bytes(open(original)?, open(path)?)?))
            }
        }
    }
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
