//! A bundle folder, with the facts of each file in it that some inspector knows.

use std::path::Path;

use serde_json::{Value, json};

use crate::Outcome;
use crate::built::Built;
use crate::input::{self, MIB};

const MODULE_INFO: &str = "Contents/Resources/moduleinfo.json";

pub fn inspect(path: &Path) -> Outcome<Value> {
    let built = Built::open(path)?;
    let keys = built.info_plist()?.unwrap_or_default();
    let text = |key| keys.get(key).and_then(plist::Value::as_string);
    let module_info = if built.files.iter().any(|file| file == MODULE_INFO) {
        input::text(&path.join(MODULE_INFO), 16 * MIB)?.text().to_owned()
    } else {
        String::new()
    };
    let files = built.files.iter().map(|file| super::part(&path.join(file), file));
    Ok(json!({
        "kind": "bundle",
        "name": text("CFBundleName").map_or_else(|| built.stem(), str::to_owned),
        "formats": built.formats().iter().map(|format| format.name()).collect::<Value>(),
        "version": text("CFBundleShortVersionString").or(text("CFBundleVersion")).or(strings_of("Version", &module_info).next()),
        "identifier": text("CFBundleIdentifier"),
        "class_ids": strings_of("CID", &module_info).collect::<Value>(),
        "signed": (!keys.is_empty()).then(|| path.join("Contents/_CodeSignature").is_dir()),
        "files": files.collect::<Outcome<Value>>()?,
    }))
}

/// The values of `key`. Steinberg's tools write JSON5, which a JSON parser refuses.
fn strings_of<'a>(key: &str, json5: &'a str) -> impl Iterator<Item = &'a str> {
    let quoted = format!("\"{key}\"");
    let values: Vec<&str> =
        json5.split(&quoted).skip(1).filter_map(|rest| rest.split('"').nth(1)).collect();
    values.into_iter()
}
