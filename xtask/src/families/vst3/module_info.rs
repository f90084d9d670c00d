//! moduleinfo.json, as the parser of the VST 3.8 SDK expects it.

use plugwright_diagnostics::{Diagnostics, Rule, Severity};
use serde_json::{Value, json};

use super::descriptor::subcategories;
use crate::base::Outcome;
use crate::base::cargo::Package;
use crate::base::input::{self, MIB};
use crate::model::built::Built;
use crate::model::project::Project;

pub static UNCONFIRMED_CLASS_ID: Rule = Rule {
    name: "unconfirmed-class-id",
    severity: Severity::Warning,
    waivable: true,
    summary: "moduleinfo.json gives a class ID that the library may not have.",
    explanation: "\
A host that trusts moduleinfo.json asks the library for the class named there. A plug-in on Plugwright's \
runtime takes its class ID from the manifest; any other has one in its own code. Put that in `ids.vst3`, \
or turn the file off with `vst3: { module-info: false }`.",
    example: None,
};

pub const PATH: &str = "Contents/Resources/moduleinfo.json";
const MANY_INSTANCES: i32 = i32::MAX;

/// Only a plug-in on our runtime is sure to take its class ID from the manifest.
fn warn_of_unconfirmed_id(project: &Project, findings: &mut Diagnostics) {
    let manifest = &project.manifest;
    if manifest.ids.vst3.is_none() && !project.package.as_ref().is_some_and(Package::uses_runtime) {
        let message = format!(
            "moduleinfo.json gives the derived class ID {}, which the library may not have",
            manifest.vst3_id()
        );
        let help = "give the library's own as `ids.vst3`, or set `vst3: { module-info: false }`";
        findings.push(UNCONFIRMED_CLASS_ID.at(&manifest.product_id.at, message).help(help));
    }
}

pub fn write(project: &Project, findings: &mut Diagnostics) -> String {
    warn_of_unconfirmed_id(project, findings);
    let (manifest, version) = (&project.manifest, project.version().to_string());
    let vendor = &manifest.vendor;
    let class = |id: u128, category: &str, subcategories: &[&str]| {
        json!({
            "CID": format!("{id:032X}"),
            "Category": category,
            "Name": manifest.name.value,
            "Vendor": vendor.name.value,
            "Version": version,
            "SDKVersion": "VST 3.8.0",
            "Sub Categories": subcategories,
            "Class Flags": 0,
            "Cardinality": MANY_INSTANCES,
            "Snapshots": [],
        })
    };
    let (id, replaced) = (manifest.vst3_id().to_u128(), manifest.replaced_class());
    let mut classes = vec![class(id, "Audio Module Class", &subcategories(manifest))];
    if replaced.is_some() && project.package.as_ref().is_some_and(Package::uses_runtime) {
        // The runtime tells hosts that read no moduleinfo.json through a class of its own.
        classes.push(class(id ^ u128::from(u32::MAX), "Plugin Compatibility Class", &[]));
    }
    let mut info = json!({
        "Name": manifest.name.value,
        "Version": version,
        "Factory Info": {
            "Vendor": vendor.name.value,
            "URL": vendor.url.as_ref().or(manifest.url.as_ref()).map_or("", String::as_str),
            "E-Mail": vendor.email.as_deref().unwrap_or_default(),
            "Flags": { "Unicode": true, "Classes Discardable": false, "Component Non Discardable": false },
        },
        "Classes": classes,
    });
    if let Some(old) = replaced {
        let [new, old] = [id, old.value].map(|id| format!("{id:032X}"));
        info["Compatibility"] = json!([{ "New": new, "Old": [old] }]);
    }
    format!("{info:#}\n")
}

/// Adds the class IDs to what `inspect` says of a bundle, and the version if it has no other.
pub fn add_facts(built: &Built, facts: &mut Value) -> Outcome {
    if built.files.iter().any(|file| file == PATH) {
        let source = input::text(&built.path.join(PATH), 16 * MIB)?;
        if facts["version"].is_null() {
            facts["version"] = strings_of("Version", source.text()).next().into();
        }
        facts["class_ids"] = strings_of("CID", source.text()).collect();
    }
    Ok(())
}

/// The values of `key`. Steinberg's tools write JSON5, which a JSON parser refuses.
fn strings_of<'a>(key: &str, json5: &'a str) -> impl Iterator<Item = &'a str> {
    let quoted = format!("\"{key}\"");
    let values: Vec<&str> =
        json5.split(&quoted).skip(1).filter_map(|rest| rest.split('"').nth(1)).collect();
    values.into_iter()
}
