//! What the lock holds beside IDs and ranges, and locks that cannot be trusted.

use super::changed;
use crate::support::{MANIFEST, Sandbox};

const SHIPPED: &str = "name: Wobble
vendor: { name: Example Audio, id: Exmp, domain: example.com }
product-id: Wobl
version: 1.2.0
kind: effect
formats: [clap, vst3]
midi: { input: true }
audio:
  inputs: [{ name: Input, channels: 2 }, { name: Key }]
  outputs: [{ name: Output, channels: 2 }]
parameters:
  - { id: bypa, name: Bypass, kind: toggle, bypass: true }
  - { id: time, name: Time, max: 900, default: 100, unit: ms }
  - { id: dpth, name: Depth, default: 0.5 }
presets:
  - { name: Slow, values: { time: 800 } }
";

const FOR_PRO_TOOLS: &str = "name: Wobble
vendor: { name: Example Audio, id: Exmp }
product-id: Wobl
formats: [rtas]
parameters: [{ id: bypa, name: Master Bypass, kind: toggle, bypass: true }]
pro-tools:
  midi-nodes: [{ name: Keys }]
  chunks: [{ id: Room, name: Room shape }]
  types:
    - { format: rtas, id: WbR2, output: stereo, relation-id: Rel1, aux-outputs: [{ name: Wet }, { name: Dry }] }
";

/// Each finding of `lock --check` as `severity rule: message`.
fn said(sandbox: &Sandbox) -> Vec<String> {
    let findings = sandbox.run("lock --check --message-format json").json();
    let text = |found: &serde_json::Value, key: &str| found[key].as_str().unwrap().to_owned();
    findings
        .iter()
        .map(|it| format!("{} {}: {}", text(it, "severity"), text(it, "rule"), text(it, "message")))
        .collect()
}

#[track_caller]
fn assert_one_finding(shipped: &str, from: &str, to: &str, expected: &str) {
    let sandbox = changed(shipped, from, to);
    let findings = said(&sandbox);
    assert!(findings.len() == 1 && findings[0].starts_with(expected), "{from}: {findings:#?}");
    sandbox.run("lock --accept-breaks --deny warnings").succeeds();
    assert_eq!(said(&sandbox), [""; 0]);
}

#[test]
fn each_change_to_buses_kind_flags_and_order_is_one_error() {
    let (time, depth) = (
        "  - { id: time, name: Time, max: 900, default: 100, unit: ms }\n",
        "  - { id: dpth, name: Depth, default: 0.5 }\n",
    );
    for (from, to, expected) in [
        (", { name: Key }", "", "changed-buses: the side chain was removed"),
        (
            "Output, channels: 2",
            "Output, channels: 1",
            "changed-buses: the channels of the main output changed from 2 to 1",
        ),
        ("input: true", "input: false", "changed-buses: the MIDI input was removed"),
        (
            "kind: effect",
            "kind: instrument",
            "changed-kind: the kind changed from `effect` to `instrument`",
        ),
        (
            "name: Depth",
            "name: Depth, automatable: false",
            "changed-flags: `dpth` can no longer be automated",
        ),
        (", bypass: true", "", "changed-flags: `bypa` is no longer the bypass"),
        (
            &format!("{time}{depth}"),
            &format!("{depth}{time}"),
            "moved-parameter: the parameter `time` moved from index 1 to 2, and 1 more moved too, which breaks saved projects in `vst3`",
        ),
    ] {
        assert_one_finding(SHIPPED, from, to, &format!("error {expected}"));
    }
}

#[test]
fn each_change_of_meaning_is_one_warning() {
    for (from, to, expected) in [
        ("unit: ms", "unit: s", "changed-unit: the unit of `time` changed from `ms` to `s`"),
        (
            "default: 0.5",
            "default: 0.7",
            "changed-default: the default of `dpth` changed from 0.5 to 0.7, and so did the preset `Slow`",
        ),
        ("name: Slow", "name: Lazy", "changed-preset: the preset `Slow` was renamed to `Lazy`"),
        (
            "presets:\n",
            "presets:\n  - { name: Init }\n",
            "changed-preset: the preset `Slow` moved from index 0 to 1",
        ),
        ("1.2.0", "1.1.9", "lowered-version: the version went down from 1.2.0 to 1.1.9"),
        ("1.2.0", "1.2.0-beta", "lowered-version"),
    ] {
        assert_one_finding(SHIPPED, from, to, &format!("warning {expected}"));
    }
}

#[test]
fn each_change_to_what_pro_tools_stores_is_one_error() {
    for (from, to, expected) in [
        (
            "name: Keys",
            "name: Notes",
            "changed-buses: the MIDI node changed from `Keys` to `Notes`",
        ),
        (
            ", { name: Dry }",
            "",
            "changed-buses: the auxiliary output `Dry, stereo from channel 5` was removed",
        ),
        ("id: Room", "id: Hall", "changed-id: the chunk ID changed from `Room` to `Hall`"),
        ("Rel1", "Rel2", "changed-id: the relation ID changed from `Rel1` to `Rel2`"),
        ("output: stereo", "input: mono, output: stereo", "changed-buses: the stem format changed"),
        ("id: WbR2", "id: WbR3", "changed-id: the ID `Exmp/Wobl/WbR2` (rtas.WbR2) was removed"),
    ] {
        assert_one_finding(FOR_PRO_TOOLS, from, to, &format!("error {expected}"));
    }
}

#[test]
fn their_sound_twins_break_nothing() {
    for (shipped, from, to) in [
        (SHIPPED, "{ name: Key }", "{ name: Sidechain }, { name: More }"),
        (SHIPPED, "default: 100", "default: 200"),
        (SHIPPED, "default: 0.5", "default: 0.5, unit: x"),
        (SHIPPED, "800 } }\n", "800 } }\n  - { name: Fast }\n"),
        (FOR_PRO_TOOLS, "{ name: Dry }", "{ name: Dry }, { name: Echo }"),
        (FOR_PRO_TOOLS, "Room shape }", "Shape }, { id: Wall, name: Walls }"),
    ] {
        assert_eq!(changed(shipped, from, to).findings("lock --check"), ["lock-behind"], "{from}");
    }
    assert_eq!(said(&changed(SHIPPED, "1.2.0", "1.10.0")), [""; 0]);
}

#[test]
fn ids_with_no_domain_are_warned_of_while_they_can_still_change() {
    let sandbox = Sandbox::with(&[("plugin.yaml", MANIFEST)]);
    assert_eq!(sandbox.findings("lock --deny warnings"), ["no-domain:2"]);
    assert!(!sandbox.path("plugin.lock").exists());
    sandbox.run("lock").succeeds();
    assert_eq!(sandbox.findings("lock"), [""; 0]);
    for sound in
        [SHIPPED, &format!("{MANIFEST}formats: [clap, vst2]\nids: {{ clap: org.old.wobble }}")]
    {
        assert_eq!(Sandbox::with(&[("plugin.yaml", sound)]).findings("lock"), [""; 0]);
    }
}

#[test]
fn ids_that_another_framework_never_read_are_not_locked() {
    let cargo_toml = "[package]\nname = \"wobble\"\nedition = \"2024\"\n[workspace]\n";
    for (file, text) in [("CMakeLists.txt", "juce_add_plugin(Wobble)"), ("Cargo.toml", cargo_toml)]
    {
        let manifest = format!("{MANIFEST}ids: {{ clap: org.old.wobble }}");
        let sandbox =
            Sandbox::with(&[("plugin.yaml", &manifest), (file, text), ("src/lib.rs", "")]);
        assert_eq!(sandbox.findings("lock"), ["unconfirmed-id:3"]);
        let lock = sandbox.text("plugin.lock");
        assert!(lock.contains("clap: \"org.old.wobble\"") && !lock.contains("vst3:"), "{lock}");
        assert_eq!(sandbox.findings("lock --check"), [""; 0]);
    }
}

#[test]
fn a_lock_that_is_cut_off_anywhere_is_an_error() {
    let sandbox = changed(SHIPPED, "max: 900", "max: 901");
    let lock = sandbox.text("plugin.lock");
    let line_ends = lock.trim_end().match_indices('\n').map(|(end, _)| end + 1);
    for end in line_ends.chain([0, lock.len() - 3]) {
        sandbox.write("plugin.lock", &lock[..end]);
        let findings = said(&sandbox);
        assert!(
            findings.len() == 1
                && findings[0].starts_with("error")
                && !findings[0].contains("range"),
            "{end}: {findings:?}"
        );
    }
    for first_version in ["lock-version: 1\n", "lock-version: 1\nformats: [clap, vst3]\nids:\n"] {
        sandbox.write("plugin.lock", first_version);
        sandbox.run("lock --check").fails_with("the lock is cut off");
    }
}

#[test]
fn a_lock_that_could_not_be_read_again_is_not_written() {
    // An alias makes the manifest's few bytes many in the lock, where each `"` also gains an escape.
    let name = "\"".repeat(1 << 20);
    let labelled: String =
        (0..9).map(|it| format!("  - {{ id: p{it}, name: P{it}, unit: *long }}\n")).collect();
    let manifest = format!(
        "{MANIFEST}parameters:\n  - {{ id: a, name: A, unit: &long '{name}' }}\n{labelled}"
    );
    let sandbox = Sandbox::with(&[("plugin.yaml", &manifest)]);
    sandbox.run("lock").fails_with("larger than the limit of 16 MiB");
    assert!(!sandbox.path("plugin.lock").exists());
}
