//! SARIF 2.1.0, as OASIS specifies it.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::{Value, json};

use super::{message_with_help, portable};
use crate::{Diagnostic, Fix, Location, Place, Rule};

/// All the findings of a run as one SARIF log. `version` is the tool's.
pub fn sarif(diagnostics: &[Diagnostic], version: &str) -> String {
    let rules: BTreeMap<_, _> =
        diagnostics.iter().map(|found| (found.rule.name, found.rule)).collect();
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "plugwright",
                "version": version,
                "rules": rules.into_values().map(descriptor).collect::<Value>(),
            }},
            "columnKind": "unicodeCodePoints",
            "newlineSequences": ["\r\n", "\n", "\r"],
            "results": diagnostics.iter().map(result).collect::<Value>(),
        }],
    });
    format!("{log:#}")
}

fn descriptor(rule: &Rule) -> Value {
    json!({
        "id": rule.name,
        "shortDescription": { "text": rule.summary },
        "help": { "text": rule.explanation, "markdown": rule.explanation },
        "defaultConfiguration": { "level": rule.severity.to_string() },
    })
}

fn result(diagnostic: &Diagnostic) -> Value {
    let mut result = json!({
        "ruleId": diagnostic.rule.name,
        "level": diagnostic.severity.to_string(),
        "message": { "text": message_with_help(diagnostic) },
    });
    match &diagnostic.place {
        Place::Nowhere => {}
        Place::File(path) => {
            result["locations"] =
                json!([{ "physicalLocation": { "artifactLocation": artifact(path) } }]);
        }
        Place::Text(location) => {
            result["locations"] = json!([{ "physicalLocation": physical(location) }]);
            if let Some(change) = &diagnostic.fix {
                result["fixes"] = json!([fix(change, location)]);
            }
        }
    }
    if !diagnostic.related.is_empty() {
        let related = diagnostic.related.iter().enumerate().map(|(id, related)| {
            json!({
                "id": id,
                "message": { "text": related.message },
                "physicalLocation": physical(&related.location),
            })
        });
        result["relatedLocations"] = related.collect();
    }
    result
}

fn fix(fix: &Fix, Location { source, .. }: &Location) -> Value {
    let replacements = fix.edits.iter().map(|edit| {
        json!({
            "deletedRegion": region(&source.at(edit.span.clone())),
            "insertedContent": { "text": edit.replacement },
        })
    });
    json!({
        "description": { "text": fix.message },
        "artifactChanges": [{
            "artifactLocation": artifact(source.path()),
            "replacements": replacements.collect::<Value>(),
        }],
    })
}

fn physical(location: &Location) -> Value {
    json!({ "artifactLocation": artifact(location.source.path()), "region": region(location) })
}

fn region(location: &Location) -> Value {
    let (start, end) = (location.start(), location.end());
    json!({
        "startLine": start.line,
        "startColumn": start.column,
        "endLine": end.line,
        "endColumn": end.column,
    })
}

fn artifact(path: &Path) -> Value {
    let text = portable(path);
    let mut uri = String::from(match (path.is_absolute(), text.starts_with('/')) {
        (true, true) => "file://",
        (true, false) => "file:///",
        (false, _) => "",
    });
    for byte in text.bytes() {
        let is_drive_colon = byte == b':' && path.is_absolute();
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) || is_drive_colon {
            uri.push(char::from(byte));
        } else {
            uri.push_str(&format!("%{byte:02X}"));
        }
    }
    json!({ "uri": uri })
}
