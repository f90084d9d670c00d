//! What `rsrc list` and `inspect` say of a resource file.

use std::path::Path;

use plugwright_diagnostics::render::printable;
use plugwright_dialogs::{DITL, DLOG, Dialog, Item};
use plugwright_fork::{Fork, Resource, mac_roman};
use serde_json::{Value, json};

use super::file::{self, Opened, fault};
use crate::base::Outcome;

pub fn file_facts(opened: &Opened) -> Value {
    json!({
        "kind": "resources",
        "container": opened.container.map(|container| container.to_string().to_lowercase()),
        "data_fork_size": opened.file.data_fork.len(),
        "resources": sorted(&opened.fork).into_iter().map(facts).collect::<Value>(),
        "dialogs": dialogs(&opened.fork),
    })
}

/// The `known` facts of the file at `path`, with those of a fork that is attached to it.
pub fn with_attached_fork(known: Option<Value>, path: &Path) -> Outcome<Option<Value>> {
    if !file::has_attached_fork(path) {
        return Ok(known);
    }
    let Some(mut known) = known else { return Ok(Some(file_facts(&file::open(path)?))) };
    let fork = file::attached_or_beside(path)?.fork().map_err(|error| fault(&error, path))?;
    known["attached_resources"] = sorted(&fork).into_iter().map(facts).collect();
    Ok(Some(known))
}

/// Each window that can be read, with the text of its items. `lint` reports the others.
fn dialogs(fork: &Fork) -> Value {
    let describe = |resource: &Resource| {
        let dialog = Dialog::from_bytes(&resource.data).ok()?;
        let items = fork.get(DITL, dialog.item_list).and_then(|it| Item::read_list(&it.data).ok());
        Some(json!({
            "id": resource.id,
            "width": dialog.bounds.width(),
            "height": dialog.bounds.height(),
            "items": items.iter().flatten().filter_map(Item::text).collect::<Value>(),
        }))
    };
    fork.of_kind(DLOG).filter_map(describe).collect()
}

pub fn sorted(fork: &Fork) -> Vec<&Resource> {
    let mut resources: Vec<_> = fork.resources().iter().collect();
    resources.sort_by_key(|resource| (resource.kind, resource.id));
    resources
}

pub fn facts(resource: &Resource) -> Value {
    json!({
        "type": resource.kind.to_string(),
        "id": resource.id,
        "name": resource.name.as_deref().map(mac_roman),
        "size": resource.data.len(),
        "attributes": resource.attributes.0,
        "compressed": resource.is_compressed(),
    })
}

/// The type, the ID and the size in columns, then any name and attributes.
pub fn line(resource: &Resource) -> String {
    let visible = |text: String| printable(&text).replace('\n', "\\n").replace('\t', "\\t");
    let kind = visible(resource.kind.to_string());
    let mut line = format!("'{kind}' {:6} {:8} bytes", resource.id, resource.data.len());
    if let Some(name) = &resource.name {
        line += &format!("  \"{}\"", visible(mac_roman(name)));
    }
    // Before System 7 the lowest bit meant nothing, and some forks have it set by chance.
    let is_true = |name: &&str| *name != "compressed" || resource.is_compressed();
    let attributes: Vec<_> = resource.attributes.names().filter(is_true).collect();
    if !attributes.is_empty() {
        line += &format!("  {}", attributes.join(", "));
    }
    line
}
