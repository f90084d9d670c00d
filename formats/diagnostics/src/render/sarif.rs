//! SARIF 2.1.0, as OASIS specifies it.

use std::collections::BTreeMap;
use std::path::Path;

use serde_json::{Value, json};

use super::{Repository, message_with_help, portable};
use crate::{Diagnostic, Fix, Location, Place, Rule};

/// All the findings of a run as one SARIF log. `version` is the tool's.
pub fn sarif(diagnostics: &[Diagnostic], version: &str) -> String {
    log(diagnostics, version, &Repository::default())
}

pub(super) fn log(diagnostics: &[Diagnostic], version: &str, repository: &Repository) -> String {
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
            "results": diagnostics.iter().map(|found| result(found, repository)).collect::<Value>(),
        }],
    });
    format!("{log:#}")
}

/// In any message, a single brace would start a placeholder (section 3.11.5).
fn literal(text: &str) -> String {
    text.replace('{', "{{").replace('}', "}}")
}

fn descriptor(rule: &Rule) -> Value {
    json!({
        "id": rule.name,
        "shortDescription": { "text": literal(rule.summary) },
        "help": { "text": literal(rule.explanation), "markdown": literal(rule.explanation) },
        "defaultConfiguration": { "level": rule.severity.to_string() },
    })
}

fn result(diagnostic: &Diagnostic, repository: &Repository) -> Value {
    let mut result = json!({
        "ruleId": diagnostic.rule.name,
        "level": diagnostic.severity.to_string(),
        "message": { "text": literal(&message_with_help(diagnostic)) },
    });
    // GitHub refuses a log in which any result lacks a file or a line.
    let whole = |path| json!({ "artifactLocation": artifact(path, repository), "region": { "startLine": 1 } });
    let place = match &diagnostic.place {
        Place::Nowhere => whole(repository.stand_in()),
        Place::File(path) => whole(path),
        Place::Text(location) => physical(location, repository),
    };
    result["locations"] = json!([{ "physicalLocation": place }]);
    if let Some((change, location)) = diagnostic.fix.as_ref().zip(diagnostic.place.location()) {
        result["fixes"] = json!([fix(change, location, repository)]);
    }
    if !diagnostic.related.is_empty() {
        let related = diagnostic.related.iter().enumerate().map(|(id, related)| {
            json!({
                "id": id,
                "message": { "text": literal(&related.message) },
                "physicalLocation": physical(&related.location, repository),
            })
        });
        result["relatedLocations"] = related.collect();
    }
    result
}

fn fix(fix: &Fix, Location { source, .. }: &Location, repository: &Repository) -> Value {
    let replacements = fix.edits.iter().map(|edit| {
        json!({
            "deletedRegion": region(&source.at(edit.span.clone())),
            "insertedContent": { "text": edit.replacement },
        })
    });
    json!({
        "description": { "text": literal(&fix.message) },
        "artifactChanges": [{
            "artifactLocation": artifact(source.path(), repository),
            "replacements": replacements.collect::<Value>(),
        }],
    })
}

fn physical(location: &Location, repository: &Repository) -> Value {
    json!({ "artifactLocation": artifact(location.source.path(), repository), "region": region(location) })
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

fn artifact(shown: &Path, repository: &Repository) -> Value {
    let path = repository.path(shown);
    let text = portable(&path);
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
