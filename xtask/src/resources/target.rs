//! One fork of a file, as Apple's tools read and write it. They never touch the other.

use std::path::Path;
use std::time::SystemTime;

use plugwright_fork::{Container, Fork, MacFile};
use plugwright_ids::FourCc;

use super::file::{self, FILE_LIMIT, fault};
use super::swap::Side;
use crate::base::faults::OUTPUT_CONFLICT;
use crate::base::{Outcome, input, output, paths};

/// What a Finder alias starts with, since Mac OS X 10.6.
const ALIAS_SIGNATURE: &[u8] = b"book\0\0\0\0mark";

#[derive(Clone, Copy)]
pub struct Target<'a> {
    pub path: &'a Path,
    pub side: Side,
}

/// What to tell the Finder of a file.
#[derive(Clone, Copy)]
pub struct Codes {
    pub file_type: Option<FourCc>,
    pub creator: Option<FourCc>,
    /// The type of a new file, if none is given.
    pub usual_type: [u8; 4],
}

pub fn is_alias(path: &Path) -> bool {
    path.is_file() && input::peek_head(path, file::HEAD_BYTES).starts_with(ALIAS_SIGNATURE)
}

impl Target<'_> {
    /// The resources in this fork, or else wherever the file has any. Git and zip drop forks, so a
    /// file that a build once read from its resource fork has often been flattened since.
    pub fn fork(self) -> Outcome<Fork> {
        if self.side == Side::Resource && self.path.is_file() {
            let attached = file::attached(self.path)?;
            if !attached.resource_fork.is_empty() {
                return attached.fork().map_err(|error| fault(&error, self.path));
            }
        }
        Ok(file::open(self.path)?.fork)
    }

    /// The resources in this fork alone, which are none if it or the file is not there yet.
    pub fn fork_to_extend(self) -> Outcome<Fork> {
        let whole = match self.side {
            _ if !self.path.is_file() => MacFile::default(),
            Side::Data => MacFile::from_resource_fork(input::peek(self.path, FILE_LIMIT)?),
            Side::Resource => file::attached(self.path)?,
        };
        let fork = whole.fork().map_err(|error| fault(&error, self.path))?;
        if fork.is_read_only() {
            let message = "the fork is marked as read-only, so nothing can be added to it";
            let help = "compile it again without `-ro`";
            return Err(OUTPUT_CONFLICT.at(self.path, message).help(help).into());
        }
        Ok(fork)
    }

    pub fn write(self, fork: &Fork, codes: Codes) -> Outcome {
        let Self { path, side } = self;
        let raw = fork.to_bytes().map_err(|error| fault(&error, path))?;
        let has_codes = codes.file_type.or(codes.creator).is_some();
        if paths::is_stream(path) || path.is_dir() {
            if side == Side::Data && !has_codes {
                return output::write_file(path, raw).map(drop);
            }
            let message = "only a plain file can have a resource fork, a type or a creator";
            return Err(OUTPUT_CONFLICT.at(path, message).into());
        }
        // `rm` leaves a `._` file behind, and a new file of that name must not inherit it.
        let is_new = !path.exists();
        let mut whole = if is_new { MacFile::default() } else { file::attached(path)? };
        if is_new && (side == Side::Resource || has_codes) {
            whole.set_file_type(FourCc(codes.usual_type));
            whole.set_creator(FourCc(*b"????"));
        }
        codes.file_type.into_iter().for_each(|code| whole.set_file_type(code));
        codes.creator.into_iter().for_each(|code| whole.set_creator(code));

        let is_attached = side == Side::Resource || has_codes;
        if is_attached {
            file::keep_every_part(&whole, Container::AppleDouble, path)?;
        }
        match side {
            Side::Data => drop(output::write_file(path, raw)?),
            Side::Resource => {
                whole.resource_fork = raw;
                if is_new {
                    output::write_file(path, Vec::new())?;
                }
            }
        }
        if is_attached || (is_new && file::sidecar(path).exists()) {
            file::attach(&whole, path)?;
        }
        // On a Mac a change to either fork is a change to the file, and `make` counts on that.
        output::set_modified(path, SystemTime::now())
    }
}
