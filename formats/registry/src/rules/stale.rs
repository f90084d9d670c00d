use plugwright_diagnostics::{Diagnostic, Diagnostics, Example, Rule, Severity, Source};

use super::hive::{Hive, Node};
use crate::reg::{self, Value};
use crate::registration::CLASSES;
use crate::{Data, Key, Registration, View};

pub(super) static RULE: Rule = Rule {
    name: "reg-stale",
    severity: Severity::Error,
    waivable: true,
    summary: "A .reg file no longer matches the manifest.",
    explanation: "\
The library takes its class IDs and its name from the manifest. A file from before they changed \
registers a class that the library does not have, leaves one out, or shows the old name. A file is \
compared with a manifest if they share a class ID or the plug-in's name.",
    example: Some(Example {
        command: "lint .",
        files: &[
            (
                "plugin.yaml",
                "name: Echo\nvendor: Example Audio\nproduct-id: Echo\nformats: [mfx]\n",
            ),
            (
                "Echo.reg",
                "REGEDIT4\n\n[HKEY_LOCAL_MACHINE\\Software\\Cakewalk Music Software\\MIDI Filters\\\
                 {5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}]\n\n\
                 [HKEY_CLASSES_ROOT\\CLSID\\{5E0AC4D7-93A4-4D6F-8B21-7C1B0E52F318}]\n@=\"Echo\"\n",
            ),
        ],
    }),
};

/// The first way in which a .reg file differs from `registration`. A file about other plug-ins has
/// none, and nor has one that only deletes keys.
pub fn compare(source: &Source, registration: &Registration) -> Option<Diagnostic> {
    let sections = reg::read(source, &mut Diagnostics::new());
    let hive = Hive::new(&sections);
    let node = |path: &str| hive.get(path, View::Native).or(hive.get(path, View::Wow32));
    let keys = registration.keys();
    let is_ours = |id: &str| keys.iter().any(|key| key.path.ends_with(id));
    let has_our_name = |id: &str| {
        node(&format!(r"{CLASSES}\{id}")).and_then(|it| it.text("")) == Some(&registration.name)
    };
    let plugins = hive.plugins();
    let first = plugins.iter().find(|plugin| is_ours(&plugin.id) || has_our_name(&plugin.id))?;

    let is_listed = |role, id: &str| {
        registration.plugins.iter().any(|ours| ours.0 == role && format!("{{{}}}", ours.1) == id)
    };
    let left_over = plugins
        .iter()
        .find(|it| {
            (is_ours(&it.id) || has_our_name(&it.id)) && it.is_listed && !is_listed(it.role, &it.id)
        })
        .map(|it| {
            RULE.at(it.at, format!("the manifest gives no such plug-in the class {}", it.id))
        });
    let differs = |key: &Key| match node(&key.path) {
        Some(node) => different_value(key, node),
        None => Some(RULE.at(first.at, format!("the manifest also needs the key `{}`", key.path))),
    };
    let fault = left_over.or_else(|| keys.iter().find_map(differs))?;
    Some(fault.help("write the file again with `plugwright registry`"))
}

/// The path is the installer's to choose, and so is any text that the manifest leaves blank.
fn different_value(key: &Key, node: &Node) -> Option<Diagnostic> {
    key.values.iter().find_map(|(name, data)| {
        let entry = node.entry(name)?;
        match (data, &entry.value) {
            (Data::Text(ours), Value::Text(found))
                if !ours.is_empty()
                    && !ours.eq_ignore_ascii_case(found)
                    && *name != "ThreadingModel" =>
            {
                Some(RULE.at(&entry.at, format!("the manifest makes this `{ours}`")))
            }
            _ => None,
        }
    })
}
