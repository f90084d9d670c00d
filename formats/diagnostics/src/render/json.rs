use serde_json::{Value, json};

use super::portable;
use crate::{Diagnostic, Fix, Location, Related};

/// A finding as one line of JSON. Fields that do not apply are `null`, never absent.
pub fn json(diagnostic: &Diagnostic) -> String {
    let location = diagnostic.place.location();
    let (start, end) = (location.map(Location::start), location.map(Location::end));
    json!({
        "rule": diagnostic.rule.name,
        "severity": diagnostic.severity.to_string(),
        "message": diagnostic.message,
        "file": diagnostic.place.path().map(portable),
        "line": start.map(|position| position.line),
        "column": start.map(|position| position.column),
        "end_line": end.map(|position| position.line),
        "end_column": end.map(|position| position.column),
        "label": diagnostic.label,
        "help": diagnostic.help,
        "related": diagnostic.related.iter().map(related).collect::<Value>(),
        "fix": diagnostic.fix.as_ref().zip(location).map(|(change, at)| fix(change, at)),
    })
    .to_string()
}

fn related(Related { location, message }: &Related) -> Value {
    let start = location.start();
    json!({
        "message": message,
        "file": portable(location.source.path()),
        "line": start.line,
        "column": start.column,
    })
}

fn fix(fix: &Fix, location: &Location) -> Value {
    let edits = fix.edits.iter().map(|edit| {
        let replaced = location.source.at(edit.span.clone());
        let (start, end) = (replaced.start(), replaced.end());
        json!({
            "line": start.line,
            "column": start.column,
            "end_line": end.line,
            "end_column": end.column,
            "replacement": edit.replacement,
        })
    });
    json!({ "message": fix.message, "safe": fix.safe, "edits": edits.collect::<Value>() })
}
