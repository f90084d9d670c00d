//! The manual's rules: each fault at its line, and its nearest neighbour that is no fault.

use super::project;

#[track_caller]
fn assert_findings(formats: &str, more: &str, expected: &[&str]) {
    assert_eq!(project(formats, more).findings("lint"), expected, "{more}");
}

/// The first of `types` is on line 7.
#[track_caller]
fn assert_of_types(formats: &str, types: &[&str], expected: &[&str]) {
    let entries: String = types.iter().map(|entry| format!("    - {{ {entry} }}\n")).collect();
    assert_findings(formats, &format!("pro-tools:\n  types:\n{entries}"), expected);
}

#[test]
fn type_ids_are_portable_and_unique_within_a_file() {
    assert_of_types("rtas", &["format: rtas", "format: rtas"], &["duplicate-type-id:8"]);
    assert_of_types("rtas, tdm", &["format: tdm, id: RT11"], &["duplicate-type-id:4"]);
    assert_of_types("rtas", &["format: rtas, id: a/bc"], &["id-characters:7"]);
    assert_of_types("rtas", &["format: rtas, id: abc"], &["id-length:7"]);
    assert_of_types("rtas, aax", &["format: rtas, id: Same", "format: aax, id: Same"], &[]);
}

#[test]
fn one_relation_means_one_product() {
    let gate = "format: rtas, input: mono, product-id: Gate";
    assert_of_types("rtas", &["format: rtas", gate], &[]);
    assert_of_types("rtas", &["format: rtas, relation-id: Gate", gate], &["relation-id:8"]);
}

#[test]
fn names_are_longest_first_and_within_their_limits() {
    assert_findings("rtas", "pro-tools:\n  short-names: [Wobl, Wbbl, W]", &[]);
    assert_findings("rtas", "pro-tools:\n  short-names: [Wobbler]", &["name-order:6"]);
    assert_findings("rtas", "pro-tools:\n  vendor-short-names: [E, Ex]", &["name-order:6"]);
    assert_findings("rtas", "parameters:\n  - { id: q, name: Q, short: [Res] }", &["name-order:6"]);
    for (length, expected) in [(31, &[][..]), (32, &["pro-tools-name:7"])] {
        let entry = format!("format: rtas, names: [{}]", "ö".repeat(length));
        assert_of_types("rtas", &[&entry], expected);
    }
    assert_of_types("rtas", &["format: rtas, names: [\"A\\nB\"]"], &["pro-tools-name:7"]);
    assert_of_types("rtas", &["format: rtas, names: [残響]"], &["pro-tools-name:7"]);
}

#[test]
fn each_special_character_of_the_menus_is_found() {
    for special in "/,^!<}(".chars() {
        let entry = format!("format: rtas, names: [\"A{special}B\"]");
        assert_of_types("rtas", &[&entry], &["menu-characters:7"]);
    }
    assert_of_types("rtas", &["format: rtas, names: [\"R&D > {it)\"]"], &[]);
    assert_of_types("aax", &["format: aax, names: [Wet/Dry]"], &[]);
}

#[test]
fn gestalts_have_what_they_need() {
    assert_of_types("rtas", &["format: rtas, gestalts: [can-bypass]"], &["missing-bypass:7"]);
    let on_the_fly = "pro-tools:\n  gestalts: [analyze-on-the-fly";
    assert_findings("audiosuite", &format!("{on_the_fly}]"), &["gestalt-dependency:6"]);
    assert_findings("rtas, audiosuite", &format!("{on_the_fly}, requires-analysis]"), &[]);
    assert_of_types(
        "rtas",
        &["format: rtas, gestalts: [disable-preview]"],
        &["unused-pro-tools-key:7"],
    );
}

#[test]
fn aux_outputs_are_narrow_in_order_and_on_the_right_engines() {
    let with = |keys: &str, outputs: &str| format!("{keys}, output: 5.1, aux-outputs: [{outputs}]");
    let good = "{ name: A, port: 7 }, { name: B, stem: mono, port: 9 }, { name: C, port: 10 }";
    assert_of_types("rtas, mush", &[&with("format: rtas", good), &with("format: mush", good)], &[]);
    for (format, keys, outputs) in [
        ("rtas", "", "{ name: A, stem: lcr }"),
        ("rtas", "", "{ name: A }, { name: B, port: 8 }"),
        ("rtas", ", multi-mono: true", "{ name: A }"),
        ("tdm", "", "{ name: A }"),
        ("audiosuite", "", "{ name: A }"),
    ] {
        let entry = with(&format!("format: {format}{keys}"), outputs);
        assert_of_types(format, &[&entry], &["aux-outputs:7"]);
    }
    let buses = "audio:\n  outputs:\n    - { name: Main }\n    - { name: Wide, channels: 12 }";
    assert_findings("rtas", buses, &["aux-outputs:8"]);
    assert_findings("clap", buses, &[]);
}

#[test]
fn only_hd_cards_go_above_48_khz() {
    for (chip, is_hd) in [("merle", false), ("onyx", false), ("presto", true), ("56321", true)] {
        let entry = format!("format: tdm, cards: [{{ chip: {chip}, sample-rate: 96k }}]");
        assert_of_types("tdm", &[&entry], if is_hd { &[] } else { &["card-sample-rate:7"] });
    }
}

#[test]
fn a_type_names_only_what_is_there() {
    assert_of_types("mush", &["format: mush, code: [9]"], &["dsp-description:7"]);
    assert_of_types("rtas", &["format: rtas, dialog: 5"], &["invalid-value:7"]);
    assert_of_types("rtas", &["format: tdm"], &["unused-pro-tools-key:7"]);
}

#[test]
fn a_preset_must_be_able_to_name_its_file() {
    assert_findings("aax", "presets:\n  - { name: ../Up }", &["file-name:6"]);
    assert_findings(
        "aax",
        "presets:\n  - { name: Warm }\n  - { name: WARM }",
        &["settings-file:7"],
    );
}
