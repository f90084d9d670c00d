//! The registry of rules.

use std::fmt::Write;

use plugwright_diagnostics::{Rule, closest};
use serde_json::{Value, json};

use crate::base::levels::WARNINGS;

/// Every rule, by name.
pub fn all() -> Vec<&'static Rule> {
    let mut rules = Vec::new();
    for toolkit in super::toolkits() {
        rules.extend(toolkit.manifest_rules.iter().map(|&(rule, _)| rule));
        rules.extend(toolkit.rules.concat());
    }
    rules.sort_by_key(|rule| rule.name);
    rules
}

/// The names of the rules that a user must ask for.
pub fn optional() -> Vec<&'static str> {
    super::toolkits().flat_map(|toolkit| toolkit.optional_rules).map(|rule| rule.name).collect()
}

pub fn find(name: &str) -> Result<&'static Rule, String> {
    let rules = all();
    rules.iter().copied().find(|rule| rule.name == name).ok_or_else(|| {
        match closest(name, rules.iter().map(|rule| rule.name)) {
            Some(meant) => format!("there is no rule `{name}`; did you mean `{meant}`?"),
            None => format!("there is no rule `{name}`; `plugwright explain` lists them"),
        }
    })
}

/// `name`, if an override may make its findings errors.
pub fn deniable(name: &str) -> Result<String, String> {
    if name != WARNINGS {
        find(name)?;
    }
    Ok(name.to_owned())
}

/// `name`, if an override may make its findings milder.
pub fn waivable(name: &str) -> Result<String, String> {
    if name != WARNINGS && !find(name)?.waivable {
        return Err(format!("`{name}` cannot be waived, because the work cannot go on past it"));
    }
    Ok(name.to_owned())
}

/// One line for each rule.
pub fn listing() -> String {
    let rules = all();
    let width = rules.iter().map(|rule| rule.name.len()).max().unwrap_or_default();
    rules
        .iter()
        .map(|rule| format!("{:width$}  {:7}  {}\n", rule.name, rule.severity, rule.summary))
        .collect()
}

/// A rule as one line of JSON. `rule` and `severity` are named as in a finding.
pub fn as_json(rule: &Rule) -> String {
    let example = rule.example.as_ref().map(|example| {
        let files = example.files.iter().map(|(path, text)| json!({ "path": path, "text": text }));
        json!({ "command": example.command, "files": files.collect::<Value>() })
    });
    json!({
        "rule": rule.name,
        "severity": rule.severity.to_string(),
        "waivable": rule.waivable,
        "summary": rule.summary,
        "explanation": rule.explanation,
        "example": example,
    })
    .to_string()
}

/// A rule's page in Markdown, for `explain` and the manual.
pub fn explanation(rule: &Rule) -> String {
    let fixed = if rule.waivable { "" } else { ", always" };
    let mut text = format!(
        "## {}\n\n{} ({}{fixed})\n\n{}\n",
        rule.name, rule.summary, rule.severity, rule.explanation
    );
    if let Some(example) = &rule.example {
        let _ = writeln!(text, "\nExample: `plugwright {}`", example.command);
        for (path, contents) in example.files {
            let language = path.rsplit_once('.').map_or("text", |(_, extension)| extension);
            let _ = writeln!(text, "\n`{path}`:\n\n```{language}\n{}\n```", contents.trim_end());
        }
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_rule_has_its_own_name_and_its_text() {
        assert_eq!(crate::base::repeats(all(), |rule| rule.name), []);
        for rule in all() {
            let is_kebab = rule
                .name
                .bytes()
                .all(|b| b.is_ascii_lowercase() || b.is_ascii_digit() || b == b'-');
            assert!(
                is_kebab && rule.summary.ends_with('.') && !rule.explanation.is_empty(),
                "{}",
                rule.name
            );
            assert!(
                rule.waivable || rule.severity == plugwright_diagnostics::Severity::Error,
                "{}",
                rule.name
            );
        }
    }
}
