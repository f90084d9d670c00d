//! Libraries, and Windows `.res` files.

use std::path::Path;

use plugwright_pe_resources::{Id, Resources, VersionInfo, image, res};
use serde_json::{Map, Value, json};

use super::loading;
use super::signature::Verdict;
use crate::base::faults::INVALID_BINARY;
use crate::base::{Outcome, input};
use crate::model::binary::{Binary, System};
use crate::model::format::Format;
use crate::model::toolkit::Inspector;

pub static LIBRARY: Inspector =
    Inspector { recognises: |_, head| plugwright_binary::is_binary(head), inspect: library };
pub static RES_FILE: Inspector =
    Inspector { recognises: |_, head| res::is_res(head), inspect: res_file };

/// C++ libraries often export thousands of mangled names, of no use to a host.
const MANGLED: [&str; 2] = ["_Z", "?"];

fn library(path: &Path) -> Outcome<Value> {
    let binary = Binary::read(path)?;
    let first = &binary.slices[0];
    let (mangled, exports): (Vec<_>, Vec<_>) =
        first.exports.iter().partition(|name| MANGLED.iter().any(|start| name.starts_with(start)));
    let mut facts = json!({
        "kind": "library",
        "system": binary.system.to_string(),
        "architectures": binary.slices.iter().map(|slice| slice.arch.to_string()).collect::<Value>(),
        "minimum_system": first.minimum_system.map(|[major, minor, patch]| format!("{major}.{minor}.{patch}")),
        "formats": Format::ALL.iter().filter(|format| format.is_in(&binary)).map(|format| format.name()).collect::<Value>(),
        "exports": exports,
        "mangled_exports": (!mangled.is_empty()).then_some(mangled.len()),
        "needed_dlls": first.needed_dlls,
    });
    let linkage = &binary.linkage()?[0];
    if binary.system != System::Windows {
        facts["needed_libraries"] =
            linkage.dependencies.iter().map(|it| it.name.as_str()).collect();
    }
    facts["needed_versions"] = loading::newest_versions(linkage.symbol_versions.keys()).into();
    facts["run_paths"] = linkage.run_paths.clone().into();
    facts["executable_stack"] = linkage.has_executable_stack.then_some(true).into();
    facts["other_platform"] = linkage.other_platform.into();
    if binary.system != System::Linux {
        facts["signature"] = Verdict::of_file(path)?.facts();
    }
    if binary.system == System::Windows {
        describe_resources(path, image::read, &mut facts)?;
    }
    Ok(facts)
}

fn res_file(path: &Path) -> Outcome<Value> {
    let mut facts = json!({ "kind": "windows-resources" });
    describe_resources(path, res::read, &mut facts)?;
    Ok(facts)
}

fn describe_resources(
    path: &Path,
    read: fn(&[u8]) -> Result<Resources, plugwright_pe_resources::Error>,
    facts: &mut Value,
) -> Outcome {
    let damaged = |cause| INVALID_BINARY.at(path, format!("the resources cannot be read: {cause}"));
    let resources = read(&input::bytes(path, input::HELD_LIBRARY_LIMIT)?).map_err(damaged)?;
    if let Some((_, data)) = resources.iter().find(|(key, _)| key.kind == Id::VERSION) {
        let info = VersionInfo::read(data).map_err(damaged)?;
        facts["version"] = info.version.map(|number| number.to_string()).join(".").into();
        facts["version_strings"] = info
            .strings
            .into_iter()
            .map(|(key, text)| (key, text.into()))
            .collect::<Map<_, _>>()
            .into();
    }
    let describe = |(key, data): (&plugwright_pe_resources::Key, &Vec<u8>)| json!({ "type": key.kind.kind_name(), "id": key.name.to_string(), "language": key.language, "size": data.len() });
    facts["resources"] = resources.iter().map(describe).collect();
    Ok(())
}
