//! The Audio Units that an Info.plist offers to macOS, by Apple's `AudioComponent.h`.

use plist::{Dictionary, Value};
use plugwright_diagnostics::{Diagnostics, Place};

use crate::base::faults::MISSING_EXPORT;
use crate::model::binary::Binary;
use crate::model::built::Built;
use crate::model::built::identity::Identity;
use crate::model::built::rules::INFO_PLIST;
use crate::model::plist::text;

pub const KEY: &str = "AudioComponents";
const CODES: [&str; 3] = ["type", "subtype", "manufacturer"];

fn all(keys: &Dictionary) -> impl Iterator<Item = &Dictionary> {
    keys.get(KEY).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_dictionary)
}

/// Four characters, or the number that they make.
fn code(component: &Dictionary, key: &str) -> Option<String> {
    match component.get(key)? {
        Value::Integer(number) => Some(
            u32::try_from(number.as_unsigned()?)
                .ok()?
                .to_be_bytes()
                .map(char::from)
                .iter()
                .collect(),
        ),
        value => value.as_string().filter(|text| text.chars().count() == 4).map(Into::into),
    }
}

pub fn check(
    built: &Built,
    keys: &Dictionary,
    library: &Binary,
    place: &Place,
    findings: &mut Diagnostics,
) {
    let fault = |message: String| INFO_PLIST.at(place.clone(), message);
    if all(keys).next().is_none() {
        // Before Mac OS X 10.7 a resource described the component, and some hosts still read that.
        let has_resources = built.files.iter().any(|file| file.ends_with(".rsrc"));
        let message = format!("Info.plist lists no `{KEY}`, by which macOS finds an Audio Unit");
        let fault = fault(message);
        findings.push(if has_resources {
            fault.severity(plugwright_diagnostics::Severity::Warning)
        } else {
            fault
        });
    }
    for component in all(keys) {
        for key in CODES.into_iter().filter(|key| code(component, key).is_none()) {
            findings.push(fault(format!("an Audio Unit's `{key}` must be four characters")));
        }
        if component.get("version").and_then(Value::as_unsigned_integer).is_none() {
            findings.push(fault("an Audio Unit's `version` must be an integer".into()));
        }
        if text(component, "name").is_none() {
            findings.push(fault("an Audio Unit needs a `name`, such as `Maker: Product`".into()));
        }
        match text(component, "factoryFunction") {
            None => findings.push(fault("an Audio Unit needs a `factoryFunction`".into())),
            Some(factory) if !library.exports(factory) => {
                let message = format!(
                    "Info.plist names the factory `{factory}`, which the library does not export"
                );
                findings.push(MISSING_EXPORT.at(library.path.clone(), message));
            }
            Some(_) => {}
        }
    }
}

pub fn identify(keys: &Dictionary, place: &Place, identity: &mut Identity) {
    for component in all(keys) {
        if let Some(codes) =
            CODES.iter().map(|key| code(component, key)).collect::<Option<Vec<_>>>()
        {
            identity.add_stored_id("Audio Unit codes", codes.join("/"), place.clone());
        }
    }
}
