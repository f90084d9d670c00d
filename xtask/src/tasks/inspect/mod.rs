//! Says what a file holds. Each kind of file gives its facts as JSON, which is also shown as text.

mod bundle;
mod loaded;
mod text;

use std::path::Path;

pub use loaded::Loading;
use serde_json::{Value, json};
pub use text::as_text;

use crate::base::Outcome;
use crate::base::faults::UNKNOWN_FILE;
use crate::base::input::{self, IoContext};
use crate::model::built;
use crate::{catalogue, resources};

const HEAD_BYTES: u64 = 4096;

pub fn path(path: &Path) -> Outcome<Value> {
    let unknown = || {
        UNKNOWN_FILE.at(path, format!("`{}` is of no kind that `inspect` reads", path.display()))
    };
    let mut facts = if built::is_bundle(path) {
        bundle::inspect(path)?
    } else {
        resources::inspect::with_attached_fork(file(path)?, path)?.ok_or_else(unknown)?
    };
    let beside = built::companions(path);
    if !beside.is_empty() {
        let describe = |file: &std::path::PathBuf| {
            part(file, &file.file_name().unwrap_or_default().to_string_lossy())
        };
        let inside = facts["files"].as_array().cloned().unwrap_or_default().into_iter().map(Ok);
        facts["files"] = inside.chain(beside.iter().map(describe)).collect::<Outcome<_>>()?;
    }
    Ok(facts)
}

/// One of a plug-in's files: its name and size, then whatever an inspector knows of it.
fn part(path: &Path, name: &str) -> Outcome<Value> {
    let mut facts =
        json!({ "path": name, "size": path.symlink_metadata().cannot("read", path)?.len() });
    if let (Some(facts), Some(Value::Object(more))) = (facts.as_object_mut(), file(path)?) {
        facts.extend(more);
    }
    Ok(facts)
}

fn file(path: &Path) -> Outcome<Option<Value>> {
    if path.is_dir() {
        return Ok(None);
    }
    let head = input::head(path, HEAD_BYTES)?;
    let mut inspectors = catalogue::toolkits().flat_map(|toolkit| toolkit.inspectors);
    let inspector = inspectors.find(|inspector| (inspector.recognises)(path, &head));
    inspector.map(|inspector| (inspector.inspect)(path)).transpose()
}
