//! What each renderer makes of a finding.
#![cfg(test)]

use plugwright_diagnostics::{Diagnostic, Diagnostics, Place, Rule, Severity, Source, render};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

static RULE: Rule = Rule {
    name: "unknown-key",
    severity: Severity::Error,
    waivable: false,
    summary: "A key is not known.",
    explanation: "Check its spelling.",
    example: None,
};

fn misspelt_key() -> Diagnostic {
    let source = Source::new("my plug-in/plugin.yaml", "kind: effect\rnmae: Wobble\r");
    RULE.at(source.at(13..17), "unknown key `nmae`").suggest("did you mean `name`?", "name")
}

#[test]
fn human_shows_the_line_and_the_fix() {
    let expected = "\
error[unknown-key]: unknown key `nmae`
 --> my plug-in/plugin.yaml:2:1
  |
2 | nmae: Wobble
  | ^^^^
  |
help: did you mean `name`?
  |
2 - nmae: Wobble
2 + name: Wobble
  |";
    assert_eq!(render::human(&misspelt_key(), false), expected);
}

#[test]
fn json_gives_the_place_or_nulls() {
    let found: Value = serde_json::from_str(&render::json(&misspelt_key())).unwrap();
    assert_eq!(found["file"], "my plug-in/plugin.yaml");
    assert_eq!([&found["line"], &found["column"], &found["end_column"]], [2, 1, 5]);
    assert_eq!(found["fix"]["edits"][0]["replacement"], "name");

    let found: Value = serde_json::from_str(&render::json(&RULE.at(Place::Nowhere, "m"))).unwrap();
    assert_eq!(found.get("line"), Some(&Value::Null));
}

#[test]
fn sarif_names_files_by_uri() {
    let log: Value = serde_json::from_str(&render::sarif(&[misspelt_key()], "1.0.0")).unwrap();
    assert_eq!(
        log["runs"][0]["results"][0]["locations"][0]["physicalLocation"],
        json!({
            "artifactLocation": { "uri": "my%20plug-in/plugin.yaml" },
            "region": { "startLine": 2, "startColumn": 1, "endLine": 2, "endColumn": 5 },
        })
    );
}

fn only_result(log: &str) -> Value {
    serde_json::from_str::<Value>(log).unwrap()["runs"][0]["results"][0].take()
}

#[test]
fn sarif_doubles_braces_in_messages_but_not_in_the_text_of_a_fix() {
    let at = Source::new("f", "x").at(0..1);
    let found = RULE.at(&at, "`{0}`").related(at, "{").suggest("}", "{a}");
    let result = only_result(&render::sarif(&[found], "1.0.0"));
    assert_eq!(result["message"]["text"], "`{{0}}`\nhelp: }}");
    assert_eq!(result["relatedLocations"][0]["message"]["text"], "{{");
    let change = &result["fixes"][0]["artifactChanges"][0]["replacements"][0];
    assert_eq!(change["insertedContent"]["text"], "{a}");
}

#[cfg(unix)]
#[test]
fn every_result_has_a_file_and_a_line_from_the_root_of_the_repository() {
    let repository = render::Repository::new(
        "/repo".into(),
        "/repo/plugins/a".into(),
        Some("plugin.yaml".into()),
    );
    let file = |path: &str| Place::File(path.into());
    for (place, uri) in [
        (Place::Nowhere, "plugins/a/plugin.yaml"),
        (file("./A.clap"), "plugins/a/A.clap"),
        (file("../b/B.clap"), "plugins/b/B.clap"),
        (file("/repo/C.clap"), "C.clap"),
        (file("../../../D.clap"), "file:///D.clap"),
    ] {
        let result = only_result(&repository.sarif(&[RULE.at(place, "m")], "1.0.0"));
        let expected = json!({ "artifactLocation": { "uri": uri }, "region": { "startLine": 1 } });
        assert_eq!(result["locations"][0]["physicalLocation"], expected);
    }
    let annotation = repository.github(&misspelt_key());
    assert!(annotation.starts_with("::error file=plugins/a/my plug-in/plugin.yaml,line=2"));
}

#[test]
fn users_text_cannot_start_a_workflow_command() {
    let found = RULE.at(Source::new("a,b:c", "x").at(0..1), "100%\n::error::forged");
    assert_eq!(
        render::github(&found),
        "::error file=a%2Cb%3Ac,line=1,endLine=1,col=1,endColumn=2,title=unknown-key\
         ::100%25%0A::error::forged"
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 2000, ..Default::default() })]

    #[test]
    fn any_span_of_any_text_renders_without_escape_codes(
        text in "([ab \té語\r\n\u{1b}\u{301}]|x{150}){0,12}",
        start in 0..40usize,
        length in 0..400usize,
        replacement in "[a語 \n\u{1b}]{0,3}",
    ) {
        let location = Source::new("f", &text).at(start..start + length);
        let found = RULE.at(&location, &text).related(location, &text).help(&text);
        let shown = render::human(&found.suggest(&text, replacement), false);
        prop_assert!(shown.starts_with("error[unknown-key]"));
        prop_assert!(!shown.contains('\x1b'));
    }
}

#[test]
fn a_flood_of_one_rule_is_cut_off_and_hides_no_error() {
    let warning = misspelt_key().severity(Severity::Warning);
    let flood: Diagnostics = std::iter::repeat_n(warning, 20_000).chain([misspelt_key()]).collect();
    let merged: Diagnostics = flood.into_iter().collect();
    assert_eq!([Severity::Warning, Severity::Error].map(|it| merged.count(it)), [10_000, 1]);
    assert_eq!(render::human(&merged[9_999], false).matches("any more are left out").count(), 1);
}
