//! Shows facts as an indented outline.

use plugwright_diagnostics::render::printable;
use serde_json::Value;

/// A list or an object of plain values stays on one line up to this length.
const LINE_WIDTH: usize = 90;

pub fn as_text(facts: &Value) -> String {
    lines(facts).into_iter().map(|line| line + "\n").collect()
}

fn lines(value: &Value) -> Vec<String> {
    let mut all = Vec::new();
    match value {
        Value::Object(fields) => {
            for (key, field) in fields.iter().filter(|(_, field)| !is_empty(field)) {
                let key = printable(key);
                match one_line(field).filter(|_| !field.is_object()) {
                    Some(line) => all.push(format!("{key}: {line}")),
                    None => {
                        all.push(format!("{key}:"));
                        all.extend(lines(field).iter().map(|line| format!("  {line}")));
                    }
                }
            }
        }
        Value::Array(items) => {
            for item in items {
                let shown = one_line(item).map_or_else(|| lines(item), |line| vec![line]);
                let bullets = std::iter::once("- ").chain(std::iter::repeat("  "));
                all.extend(bullets.zip(shown).map(|(bullet, line)| format!("{bullet}{line}")));
            }
        }
        plain => all.extend(one_line(plain)),
    }
    all
}

fn one_line(value: &Value) -> Option<String> {
    let parts: Option<Vec<String>> = match value {
        Value::Array(items) => items.iter().map(plain).collect(),
        Value::Object(fields) => (fields.iter().filter(|(_, field)| !is_empty(field)))
            .map(|(key, field)| Some(format!("{}: {}", printable(key), plain(field)?)))
            .collect(),
        _ => return plain(value),
    };
    parts.map(|parts| parts.join(", ")).filter(|line| line.len() <= LINE_WIDTH)
}

fn plain(value: &Value) -> Option<String> {
    match value {
        Value::Array(_) | Value::Object(_) => None,
        Value::String(text) => Some(printable(text).replace('\n', "\\n")),
        other => Some(other.to_string()),
    }
}

fn is_empty(value: &Value) -> bool {
    value.is_null() || value.as_array().is_some_and(Vec::is_empty)
}

#[cfg(test)]
mod tests {
    #[test]
    fn short_things_share_a_line_and_empty_ones_are_left_out() {
        let facts = serde_json::json!({
            "kind": "bundle",
            "exports": [],
            "formats": ["clap", "vst3"],
            "resources": [{ "type": "DLOG", "id": 1 }, { "type": "STR#", "strings": ["a\nb"] }],
        });
        let expected = "\
kind: bundle
formats: clap, vst3
resources:
  - type: DLOG, id: 1
  - type: STR#
    strings: a\\nb
";
        assert_eq!(super::as_text(&facts), expected);
    }
}
