//! The files in the repository that are made from the code. A test fails when one is stale.

use std::fmt::Write;
use std::path::Path;

use plugwright_yaml::{Schema, Schemas};

use crate::catalogue::rules;
use crate::model::manifest::Manifest;

const REFRESH: &str = "UPDATE_GENERATED=1 cargo test -p plugwright --lib reference_pages";

fn assert_fresh(relative: &str, expected: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(relative);
    if std::env::var_os("UPDATE_GENERATED").is_some() {
        std::fs::write(&path, expected).unwrap();
    }
    let found = std::fs::read_to_string(path).unwrap_or_default();
    assert!(found == expected, "{relative} is stale: run `{REFRESH}`");
}

fn manifest_schema() -> Schema {
    Schemas::document::<Manifest>("plugin.yaml")
}

#[test]
fn the_manifest_schema_is_fresh() {
    assert_fresh("schemas/plugin.schema.json", &format!("{:#}\n", manifest_schema()));
}

#[test]
fn the_rule_page_is_fresh() {
    let mut page = format!(
        "# Rules\n\n<!-- Generated: {REFRESH} -->\n\n\
         `plugwright explain RULE` prints the same text. [Lint](lint.md) says how to change a severity.\n\n\
         | Rule | Severity | Fault |\n|---|---|---|\n"
    );
    for rule in rules::all() {
        writeln!(
            page,
            "| [{0}](#{0}) | {1} | {2} |",
            rule.name,
            rule.severity,
            rule.summary.replace('|', "\\|")
        )
        .unwrap();
    }
    page.extend(rules::all().into_iter().map(|rule| format!("\n{}", rules::explanation(rule))));
    assert_fresh("docs/rules.md", &page);
}

#[test]
fn the_key_page_is_fresh() {
    let schema = manifest_schema();
    let mut page = format!("# Keys of plugin.yaml\n\n<!-- Generated: {REFRESH} -->\n");
    let mut sections = vec![(String::new(), &schema["allOf"][0]["$ref"])];
    let mut next = 0;
    while let Some((path, reference)) = sections.get(next).cloned() {
        next += 1;
        let record = schema.pointer(&reference.as_str().unwrap()[1..]).unwrap();
        let heading = if path.is_empty() { "Top level".into() } else { format!("`{path}`") };
        let description = record["description"].as_str().unwrap();
        writeln!(
            page,
            "\n## {heading}\n\n{description}\n\n| Key | Takes | Meaning |\n|---|---|---|"
        )
        .unwrap();
        for (key, property) in record["properties"].as_object().unwrap() {
            let mut references = Vec::new();
            let takes = describe(property, &mut references);
            let is_required = record["required"].as_array().unwrap().contains(&key.as_str().into());
            let required = if is_required { ", required" } else { "" };
            let meaning = property["description"].as_str().unwrap().replace('|', "\\|");
            writeln!(page, "| `{key}` | {takes}{required} | {meaning} |").unwrap();
            for inner in references {
                if sections.iter().all(|(_, known)| *known != inner) {
                    sections.push((format!("{path}.{key}").trim_start_matches('.').into(), inner));
                }
            }
        }
    }
    assert_fresh("docs/manifest-keys.md", &page);
}

/// A few words on what `schema` accepts. The records that it refers to go into `references`.
fn describe<'a>(schema: &'a Schema, references: &mut Vec<&'a Schema>) -> String {
    let alternatives = ["allOf", "anyOf", "oneOf"].iter().find_map(|key| schema[key].as_array());
    if let Some(alternatives) = alternatives {
        return Vec::from_iter(alternatives.iter().map(|each| describe(each, references)))
            .join(" or ");
    }
    if let Some(words) = schema["enum"].as_array() {
        return plugwright_diagnostics::quoted_list(words.iter().filter_map(Schema::as_str), "or");
    }
    if let Some(reference) = schema.get("$ref") {
        references.push(reference);
        return "keys".into();
    }
    match schema["type"].as_str() {
        Some("array") => format!("list of {}", describe(&schema["items"], references)),
        Some("object") => {
            format!("map to {}", describe(&schema["additionalProperties"], references))
        }
        Some("boolean") => "`true` or `false`".into(),
        Some(number @ ("integer" | "number")) => number.into(),
        _ if schema.get("type").is_none() => "any value".into(),
        _ => "text".into(),
    }
}
