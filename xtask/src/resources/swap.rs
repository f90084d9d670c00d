//! Moves resources between a file's two forks.

use std::path::Path;

use plugwright_fork::{Container, Fork, MacFile, RESOURCE_FILE};

use super::file::{self, FILE_LIMIT, FORK_LOST, fault};
use crate::base::{Outcome, input, output};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Side {
    Data,
    Resource,
}

/// Moves the resources of the file at `path` into the fork `to`, and empties the other.
pub fn swap(path: &Path, to: Side, force: bool) -> Outcome {
    let bytes = input::bytes(path, FILE_LIMIT)?;
    match (Container::recognise(&bytes), file::owner(path)) {
        (Some(container), _) if container.holds_data_fork() => {
            let (mut whole, _) =
                MacFile::from_bytes(&bytes).map_err(|error| fault(&error, path))?;
            if !force {
                file::keep_every_part(&whole, container, path)?;
            }
            move_fork(&mut whole, to, force, path)?;
            let bytes = whole.to_bytes(container).map_err(|error| fault(&error, path))?;
            output::edit_file(path, bytes).map(drop)
        }
        (Some(Container::AppleDouble), Some(owner)) => swap(&owner, to, force),
        (Some(Container::AppleDouble), None) => {
            let fault = RESOURCE_FILE.at(path, "this AppleDouble file has no data file beside it");
            Err(fault.help("`rsrc convert --to raw` writes its fork as a data file").into())
        }
        _ => {
            let mut whole = match to {
                Side::Data => file::attached_or_beside(path)?,
                Side::Resource => file::attached(path)?,
            };
            whole.data_fork = bytes;
            move_fork(&mut whole, to, force, path)?;
            store_apart(whole, to, path)
        }
    }
}

fn move_fork(whole: &mut MacFile, to: Side, force: bool, path: &Path) -> Outcome {
    let (data, resource) = (("data", &mut whole.data_fork), ("resource", &mut whole.resource_fork));
    let ((from, source), (into, target)) =
        if to == Side::Data { (resource, data) } else { (data, resource) };
    if source.is_empty() {
        return Err(RESOURCE_FILE
            .at(path, format!("the {from} fork is empty: there is nothing to move"))
            .into());
    }
    Fork::from_bytes(source).map_err(|error| fault(&error, path))?;
    if !(force || target.is_empty() || target == source) {
        let message =
            format!("the {into} fork holds {} other bytes, which would be lost", target.len());
        return Err(FORK_LOST.at(path, message).help("pass `--force` to write over them").into());
    }
    *target = std::mem::take(source);
    Ok(())
}

/// Writes the filled fork before it empties the other, so a run that is cut off loses nothing.
fn store_apart(mut whole: MacFile, filled: Side, path: &Path) -> Outcome {
    let data = std::mem::take(&mut whole.data_fork);
    if filled == Side::Data {
        output::edit_file(path, data)?;
        // A fork that came from `NAME.rsrc` is left there.
        let was_attached = !file::attached(path)?.resource_fork.is_empty();
        return if was_attached { file::attach(&whole, path) } else { Ok(()) };
    }
    file::attach(&whole, path)?;
    // A new file in its place would not have the native fork.
    output::overwrite(path, &[])
}
