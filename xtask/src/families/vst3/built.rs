//! The moduleinfo.json of anyone's VST3, held to what the parser of the VST 3.8 SDK takes.
#![expect(dead_code, reason = "most fields are only there for serde to check")]

use plugwright_diagnostics::{Diagnostics, Place, Rule, Severity, Source};
use plugwright_text::Charset;
use serde::Deserialize;

use super::module_info::PATH;
use crate::base::Outcome;
use crate::base::input::{self, MIB};
use crate::model::built::Built;
use crate::model::built::identity::Identity;

pub static MODULE_INFO: Rule = Rule {
    name: "module-info",
    severity: Severity::Error,
    waivable: true,
    summary: "A VST3's moduleinfo.json is not what Steinberg's parser takes.",
    explanation: "\
Hosts read the file to list a plug-in without loading it. Steinberg's parser refuses all of it for one \
missing, repeated or unknown key. The file is optional, so write it again with `moduleinfotool`, or delete \
it.",
    example: None,
};

/// Where the first SDKs with the file put it. Hosts still look there.
const OLD_PATH: &str = "Contents/moduleinfo.json";
const AUDIO_CLASS: &str = "Audio Module Class";
/// The file needs five, and the parser takes a level of the stack for each.
const MOST_LEVELS: usize = 64;

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
struct ModuleInfo {
    name: String,
    version: String,
    #[serde(rename = "Factory Info")]
    factory: Factory,
    #[serde(default)]
    compatibility: Vec<Compatibility>,
    classes: Vec<Class>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Factory {
    vendor: String,
    #[serde(rename = "URL")]
    url: String,
    #[serde(rename = "E-Mail")]
    email: String,
    flags: Flags,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Flags {
    #[serde(rename = "Unicode")]
    unicode: bool,
    #[serde(rename = "Classes Discardable")]
    classes_discardable: bool,
    #[serde(rename = "Component Non Discardable")]
    component_non_discardable: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Compatibility {
    new: String,
    old: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase", deny_unknown_fields)]
struct Class {
    #[serde(rename = "CID")]
    id: String,
    category: String,
    name: String,
    vendor: String,
    version: String,
    #[serde(rename = "SDKVersion")]
    sdk_version: String,
    #[serde(rename = "Sub Categories", default)]
    subcategories: Vec<String>,
    #[serde(rename = "Class Flags")]
    flags: u32,
    cardinality: i32,
    #[serde(default)]
    snapshots: Vec<Snapshot>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Snapshot {
    #[serde(rename = "Path")]
    path: String,
    #[serde(rename = "Scale Factor")]
    scale: f64,
}

fn read(built: &Built) -> Outcome<Option<(ModuleInfo, Source)>> {
    let is_there = |path: &&str| built.files.iter().any(|file| file == path);
    let Some(path) = [PATH, OLD_PATH].into_iter().find(is_there) else { return Ok(None) };
    let path = built.path.join(path);
    let bytes = input::bytes(&path, 16 * MIB)?;
    let source =
        plugwright_text::decode(&input::shown(&path), &bytes, Some(Charset::Windows1252))?.source;
    let unreadable = |place: Place, cause: &str| {
        MODULE_INFO.at(place, format!("moduleinfo.json cannot be read: {cause}"))
    };
    let mut level = 0_usize;
    for byte in source.text().bytes() {
        match byte {
            b'[' | b'{' if level == MOST_LEVELS => {
                return Err(unreadable((&source).into(), "it is nested too deeply").into());
            }
            b'[' | b'{' => level += 1,
            b']' | b'}' => level = level.saturating_sub(1),
            _ => {}
        }
    }
    let info = json5::from_str(source.text()).map_err(|error| {
        let line = error
            .position()
            .map(|it| it.line + 1)
            .filter(|&line| line <= source.text().lines().count());
        let place =
            line.map_or_else(|| (&source).into(), |line| source.at(source.line_span(line)).into());
        unreadable(place, &error.to_string())
    })?;
    Ok(Some((info, source)))
}

/// Where `value` first stands as a string.
fn place_of(source: &Source, value: &str) -> Place {
    let start = source.text().find(&format!("\"{value}\""));
    start.map_or_else(|| source.into(), |start| source.at(start..start + value.len() + 2).into())
}

pub fn check(built: &Built, findings: &mut Diagnostics) {
    let Some(Some((info, source))) = findings.keep(read(built)) else { return };
    let fault = |value: &str, message: String| MODULE_INFO.at(place_of(&source, value), message);
    let own = info.classes.iter().map(|class| &class.id);
    let replaced =
        info.compatibility.iter().flat_map(|entry| [&entry.new].into_iter().chain(&entry.old));
    for id in own.chain(replaced) {
        if id.len() != 32 || !id.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            findings.push(fault(id, format!("the class ID `{id}` is not 32 hexadecimal digits")));
        }
    }
    for (_, again) in crate::base::repeats(&info.classes, |class| class.id.to_uppercase()) {
        findings.push(fault(&again.id, format!("two classes have the ID `{}`", again.id)));
    }
    if let Some(entry) = info.compatibility.iter().find(|entry| entry.old.is_empty()) {
        findings.push(fault(
            "Old",
            format!("`{}` is said to replace other classes, but names none", entry.new),
        ));
    }
    if !info.classes.iter().any(|class| class.category == AUDIO_CLASS) {
        findings.push(fault(
            "Classes",
            format!("no class is an `{AUDIO_CLASS}`, so hosts list no plug-in"),
        ));
    }
    for Snapshot { path, .. } in info.classes.iter().flat_map(|class| &class.snapshots) {
        if !built.files.contains(&path.replace('\\', "/")) {
            let message = format!("the snapshot `{path}` is not in the bundle");
            findings.push(fault(path, message).severity(Severity::Warning));
        }
    }
}

pub fn identify(built: &Built, identity: &mut Identity) {
    let Ok(Some((info, source))) = read(built) else { return };
    // Hosts find controllers and helpers through their own library's factory.
    for class in info.classes.iter().filter(|class| class.category == AUDIO_CLASS) {
        identity.add_stored_id("class ID", class.id.to_uppercase(), place_of(&source, &class.id));
    }
    identity.add_vendor(&info.factory.vendor);
    identity.add_version("moduleinfo.json", &info.version, place_of(&source, &info.version));
}
