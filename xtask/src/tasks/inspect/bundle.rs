//! A bundle folder, with the facts of each file in it that some inspector knows.

use std::path::Path;

use serde_json::{Value, json};

use crate::base::{Outcome, paths};
use crate::catalogue;
use crate::model::built::Built;

pub fn inspect(path: &Path) -> Outcome<Value> {
    let built = Built::open(path)?;
    let keys = built.info_plist()?.unwrap_or_default();
    let text = |key| keys.get(key).and_then(plist::Value::as_string);
    let files = built.files.iter().map(|file| super::part(&paths::within(path, file), file));
    let mut facts = json!({
        "kind": "bundle",
        "name": text("CFBundleName").map_or_else(|| built.stem(), str::to_owned),
        "formats": built.formats().iter().map(|format| format.name()).collect::<Value>(),
        "version": text("CFBundleShortVersionString").or(text("CFBundleVersion")),
        "identifier": text("CFBundleIdentifier"),
        "class_ids": [],
        "signed": (!keys.is_empty()).then_some(false),
        "files": files.collect::<Outcome<Value>>()?,
    });
    for add_facts in catalogue::toolkits().flat_map(|toolkit| toolkit.bundle_facts) {
        add_facts(&built, &mut facts)?;
    }
    Ok(facts)
}
