//! What `rsrc list` and `inspect` say of a resource file.

use std::path::Path;

use plugwright_diagnostics::render::printable;
use plugwright_fork::{Container, Fork, Resource, mac_roman};
use serde_json::{Value, json};

use super::file;
use crate::Outcome;
use crate::inspect::Inspector;

pub static INSPECTOR: Inspector =
    Inspector { recognises: |_, head| Container::recognise(head).is_some(), inspect };

fn inspect(path: &Path) -> Outcome<Value> {
    let opened = file::open(path)?;
    Ok(json!({
        "kind": "resources",
        "container": opened.container.map(|container| container.to_string().to_lowercase()),
        "data_fork_size": opened.file.data_fork.len(),
        "resources": sorted(&opened.fork).into_iter().map(facts).collect::<Value>(),
        "dialogs": crate::pro_tools::inspect::dialogs(&opened.fork),
        "dsp_code": crate::pro_tools::inspect::dsp_code(&opened.fork),
    }))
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
