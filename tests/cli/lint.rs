//! `lint` on manifests: findings, levels and output formats.

use crate::support::{MANIFEST, Ran, Sandbox};

fn project(more: &str) -> Sandbox {
    Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}{more}"))])
}

const PLACEHOLDER: &str = "name: Wobble\nvendor: Your Company\nproduct-id: Wobl\n";

#[test]
fn a_full_manifest_passes() {
    let manifest = r#"
name: Wobble
vendor: { name: Example Audio, id: Exmp, domain: example.com }
product-id: Wobl
kind: effect
categories: [modulation]
formats: [clap, vst3]
parameters:
  - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }
  - { id: rate, name: Rate, kind: log, min: 0.1, max: 20, default: 1, unit: Hz, group: LFO, short: [Rte] }
  - { id: dpth, name: Depth, kind: linear, min: 0, max: 100, default: 50, unit: "%", group: LFO }
  - { id: wave, name: Wave, kind: list, values: [Sine, Square], group: LFO }
"#;
    Sandbox::with(&[("plugin.yaml", manifest)]).run("lint --deny warnings").succeeds();
}

#[test]
fn one_run_reports_every_fault() {
    let manifest = "\
name: ../x
vendor: { name: Example Audio, id: A<B> }
product-id: Wobble
paramters:
  - { id: a, name: A }
formats: [clap, vts3]
ids: { clap: wobble, vst3: 1234 }
parameters:
  - { id: a, name: A, min: 2 }
  - { id: a, name: A, default: loud }
";
    let expected = [
        "file-name:1",
        "id-characters:2",
        "id-length:3",
        "unknown-key:4",
        "invalid-value:6",
        "reverse-domain-id:7",
        "invalid-value:7",
        "parameter-range:9",
        "duplicate-parameter-id:10",
        "duplicate-parameter-name:10",
        "parameter-range:10",
    ];
    assert_eq!(Sandbox::with(&[("plugin.yaml", manifest)]).findings("lint"), expected);
}

#[test]
fn an_unknown_key_gets_a_suggestion() {
    project("categries: [eq]\n")
        .run("lint")
        .fails_with("did you mean `categories`?")
        .fails_with("plugin.yaml:4:1");
}

#[test]
fn each_character_that_pro_tools_forbids_is_refused() {
    for character in r#"/\:*?"<>|'&é"#.chars() {
        let manifest = format!("name: A\nvendor: B\nproduct-id: {:?}\n", format!("ab{character}c"));
        assert_eq!(
            Sandbox::with(&[("plugin.yaml", &manifest)]).findings("lint"),
            ["id-characters:3"]
        );
    }
}

#[test]
fn ids_that_look_like_other_types_stay_text() {
    for id in ["1234", "0x10", "true", "null", "1e10", "0001"] {
        let manifest = format!("name: A\nvendor: {{name: B, id: {id}}}\nproduct-id: {id}\n");
        Sandbox::with(&[("plugin.yaml", &manifest)]).run("lint --deny warnings").succeeds();
    }
}

#[test]
fn a_name_is_held_to_the_formats_in_use() {
    let manifest = |formats| {
        format!("name: {}\nvendor: B\nproduct-id: Wobl\nformats: {formats}\n", "ö".repeat(16))
    };
    for (formats, expected) in [("[clap, vst3]", &[][..]), ("[vst2]", &["name-length:1"])] {
        assert_eq!(
            Sandbox::with(&[("plugin.yaml", &manifest(formats))]).findings("lint"),
            expected
        );
    }
}

#[test]
fn given_ids_collide_whatever_their_spelling() {
    let manifest = |name, class| {
        format!("name: {name}\nvendor: B\nproduct-id: {name}\nids:\n  vst3: {class}\n")
    };
    let sandbox = Sandbox::with(&[
        ("a/plugin.yaml", &manifest("Aaaa", "00112233445566778899AABBCCDDEEFF")),
        ("b/plugin.yaml", &manifest("Bbbb", "00112233-4455-6677-8899-aabbccddeeff")),
    ]);
    assert_eq!(sandbox.findings("lint a b a/plugin.yaml"), ["id-collision:5"]);
}

#[test]
fn the_command_line_outranks_the_manifest() {
    for (lints, flags, code, findings) in [
        ("{}", "", 0, 1),
        ("{}", "--deny warnings", 1, 1),
        ("{}", "--deny warnings --allow placeholder", 0, 0),
        ("{allow: [placeholder]}", "--deny warnings", 0, 0),
        ("{allow: [placeholder]}", "--deny placeholder", 1, 1),
        ("{deny: [warnings]}", "", 1, 1),
        ("{deny: [placeholder]}", "--warn placeholder", 0, 1),
    ] {
        let sandbox = Sandbox::with(&[("plugin.yaml", &format!("{PLACEHOLDER}lints: {lints}\n"))]);
        let ran = sandbox.run(&format!("lint --message-format json {flags}"));
        assert_eq!((ran.code, ran.json().len()), (code, findings), "{lints} {flags}");
    }
}

#[test]
fn a_fault_that_stops_the_work_cannot_be_allowed() {
    assert_eq!(project("").run("lint --allow unknown-key").code, 2);
    project("lints: {allow: [id-length]}\n").run("lint").fails_with("cannot be waived");
}

#[test]
fn machine_formats_go_to_standard_output() {
    let sandbox = Sandbox::with(&[("plugin.yaml", PLACEHOLDER)]);
    let github = sandbox.run("lint --message-format github").succeeds().text();
    assert!(github.starts_with("::warning file=plugin.yaml,line=2,"), "{github}");
    let sarif = sandbox.run("lint --message-format sarif").succeeds();
    let log: serde_json::Value = serde_json::from_slice(&sarif.stdout).unwrap();
    assert_eq!(log["runs"][0]["results"][0]["ruleId"], "placeholder");
}

#[test]
fn a_run_from_a_subfolder_finds_the_project() {
    let sandbox = project("colour: red\n");
    sandbox.write("src/deep/file", "");
    Ran::from(sandbox.command(["lint"]).current_dir(sandbox.path("src/deep")))
        .fails_with("unknown key `colour`");
}

#[test]
fn a_manifest_in_a_code_page_or_of_absurd_size_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("plugin.yaml", b"vendor: B\nname: Gr\xF6\xDFe\nproduct-id: Wobl\n");
    assert_eq!(sandbox.findings("lint"), ["text-encoding:2"]);
    sandbox.write("plugin.yaml", "#".repeat(5 << 20));
    assert_eq!(sandbox.findings("lint"), ["file-too-large"]);
}
