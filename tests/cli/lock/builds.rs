//! `lock --from` and `import`, on the small C plug-ins in `plugins/`.
#![cfg(target_os = "linux")]

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::support::{Ran, Sandbox};

const BUNDLES: [&str; 3] = ["Gain.so", "Gain.clap", "Gain.vst3"];
const FROM_ALL: &str = "--from Gain.so --from Gain.clap --from Gain.vst3";

/// A change to `gain.h`: the text, and what takes its place.
type Edit = (&'static str, &'static str);

pub const LONGER_STATE: Edit =
    ("char values[PARAMETERS][16]; }", "char added[4], values[PARAMETERS][16]; }");
pub const LOUDER: Edit = ("2 * gain.values[GAIN]", "4 * gain.values[GAIN]");

/// Builds the gain in each format, with one of its named faults and with `edits`.
pub fn build(sandbox: &Sandbox, fault: &str, edits: &[Edit]) {
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cli/plugins");
    let edit = |text: String, (from, to): &Edit| {
        assert!(text.contains(from), "{from}");
        text.replace(from, to)
    };
    sandbox.write(
        "c/gain.h",
        edits.iter().fold(fs::read_to_string(sources.join("gain.h")).unwrap(), edit),
    );
    let vst3 = format!("Gain.vst3/Contents/{}-linux/Gain.so", std::env::consts::ARCH);
    for (source, library) in [("vst2.c", BUNDLES[0]), ("clap.c", BUNDLES[1]), ("vst3.c", &vst3)] {
        sandbox.write(&format!("c/{source}"), fs::read(sources.join(source)).unwrap());
        sandbox.write(library, "");
        let mut compiler = Command::new("cc");
        compiler.args([
            "-shared",
            "-fPIC",
            &format!("-DFAULT={fault}"),
            "-o",
            library,
            &format!("c/{source}"),
        ]);
        Ran::from(compiler.current_dir(sandbox.path(""))).succeeds();
    }
}

/// The sound gain, locked in each format with no manifest.
fn shipped() -> Sandbox {
    let sandbox = Sandbox::new();
    build(&sandbox, "NONE", &[]);
    assert_eq!(sandbox.findings(&format!("lock {FROM_ALL}")), [""; 0]);
    sandbox
}

/// The rules that `--check` finds broken in each bundle.
fn checked(sandbox: &Sandbox) -> [String; 3] {
    let findings = sandbox.run(&format!("lock --check --message-format json {FROM_ALL}")).json();
    BUNDLES.map(|bundle| {
        let own = findings.iter().filter(|found| found["file"] == bundle);
        Vec::from_iter(own.map(|found| found["rule"].as_str().unwrap())).join(" ")
    })
}

#[test]
fn a_build_passes_against_itself_and_locking_it_again_changes_nothing() {
    let sandbox = shipped();
    let lock = sandbox.text("plugin.lock");
    assert_eq!(lock.matches("- name: \"varied\"").count(), 3, "{lock}");
    build(&sandbox, "CHATTY", &[]);
    assert_eq!(sandbox.findings(&format!("lock --check {FROM_ALL}")), [""; 0]);
    assert!(sandbox.run("lock --from Gain.clap").succeeds().stderr.contains("Fresh"));
    assert_eq!(sandbox.text("plugin.lock"), lock);
}

#[test]
fn each_break_in_the_code_is_found_in_each_format() {
    let sandbox = shipped();
    let other_display = ("\"%.2f\", value)", "\"%.2f\", 2 * value)");
    for (fault, edits, expected) in [
        // VST2 has no way to refuse a state.
        ("NONE", &[LONGER_STATE][..], ["changed-value", "refused-state", "refused-state"]),
        ("LOST_STATE", &[], ["changed-value"; 3]),
        ("NONE", &[LOUDER], ["changed-sound"; 3]),
        ("WRONG_ID", &[], ["changed-id"; 3]),
        ("OLD_VERSION", &[], ["lowered-version"; 3]),
        ("CRASH", &[], ["plugin-crash"; 3]),
        ("WRONG_PARAMETER", &[], ["renamed-parameter", "lock-behind", "lock-behind"]),
    ] {
        build(&sandbox, fault, edits);
        assert_eq!(checked(&sandbox), expected, "{fault} {edits:?}");
    }
    build(&sandbox, "NONE", &[other_display]);
    sandbox
        .run("lock --check --from Gain.vst3")
        .fails_with("`Gain` now shows `1.00` at the position where it showed `0.50`");
}

#[test]
fn each_break_in_what_a_build_says_is_found() {
    let sandbox = shipped();
    let lock = sandbox.text("plugin.lock");
    // The lock is changed, so the build differs from it the other way round.
    let swapped =
        lock.replace("index: 0", "@").replace("index: 1,", "index: 0,").replace('@', "index: 1");
    for (shipped, expected) in [
        (lock.replace("inputs: [2]", "inputs: [2, 2]"), ["changed-buses"; 3]),
        (lock.replace("outputs: [2]", "outputs: [6]"), ["changed-buses"; 3]),
        (lock.replace("kind: effect", "kind: instrument"), ["changed-kind"; 3]),
        (
            lock.replace("range: [0, 1], shows", "range: [0, 1], steps: 3, shows"),
            ["changed-range changed-range"; 3],
        ),
        (swapped, ["moved-parameter", "lock-behind", "moved-parameter"]),
    ] {
        sandbox.write("plugin.lock", shipped);
        assert_eq!(checked(&sandbox), expected);
    }
}

#[test]
fn the_states_of_every_release_are_kept_until_a_break_is_accepted() {
    let sandbox = shipped();
    let first = sandbox.text("plugin.lock");
    let reads_both = ("return bytes_of_state == sizeof(State);", "return bytes_of_state >= 32;");
    let appended = ("char values[PARAMETERS][16]; }", "char values[PARAMETERS][16], added[4]; }");
    build(&sandbox, "NONE", &[appended, reads_both, ("\"1.2.3\"", "\"1.3.0\"")]);
    sandbox.run("lock --from Gain.clap").succeeds();

    build(&sandbox, "NONE", &[appended, ("\"1.2.3\"", "\"1.4.0\"")]);
    let lock = sandbox.text("plugin.lock");
    for command in ["lock --check --from Gain.clap", "lock --from Gain.clap"] {
        sandbox.run(command).fails_with("refuses the `default` state that version 1.2.3 saved");
    }
    assert_eq!(sandbox.text("plugin.lock"), lock);
    sandbox.run("lock --from Gain.clap --accept-breaks").succeeds();
    sandbox.run("lock --check --from Gain.clap --deny warnings").succeeds();
    assert_eq!(
        sandbox.text("plugin.lock").matches("data:").count(),
        first.matches("data:").count()
    );
}

#[test]
fn a_build_is_held_to_what_the_shipped_one_brought_back() {
    let sandbox = Sandbox::new();
    build(&sandbox, "HIDDEN_STEPS", &[]);
    assert_eq!(sandbox.findings("lock --from Gain.so"), [""; 0]);
    build(&sandbox, "LOST_STATE", &[]);
    assert_eq!(sandbox.findings("lock --check --from Gain.so"), ["changed-value"]);

    // Mending a state that lost a value is no break.
    fs::remove_file(sandbox.path("plugin.lock")).unwrap();
    assert_eq!(sandbox.findings("lock --from Gain.so"), ["unchecked-build"]);
    build(&sandbox, "NONE", &[]);
    assert_eq!(sandbox.findings("lock --check --from Gain.so"), [""; 0]);
}

#[test]
fn a_new_sound_is_a_warning_until_it_is_locked() {
    let sandbox = shipped();
    build(&sandbox, "NONE", &[LOUDER]);
    assert!(sandbox.run("lock --check --from Gain.clap").succeeds().stderr.contains("dB louder"));
    sandbox.run(&format!("lock {FROM_ALL}")).succeeds();
    assert_eq!(checked(&sandbox), [""; 3]);
}

#[test]
fn what_was_not_checked_is_said() {
    let sandbox = Sandbox::new();
    build(&sandbox, "CRASH", &[]);
    assert_eq!(sandbox.findings("lock --from Gain.clap --deny warnings"), ["unchecked-build"]);
    build(&sandbox, "SEVERAL", &[]);
    sandbox.run("lock --check --from Gain.clap").fails_with("no plugin.lock");
    sandbox.run("lock --from Gain.clap").succeeds();
    sandbox.run("lock --check --from Gain.vst3").fails_with("has no vst3 plug-in");
    sandbox.run("lock --check").fails_with("`--from BUNDLE`");
    let ran = sandbox.run("lock --check --from Gain.clap --plugin Gain").succeeds();
    assert!(ran.stderr.contains("the clap build of `Other` was not checked"), "{}", ran.stderr);
    build(&sandbox, "NONE", &[]);
    sandbox
        .run("lock --check --from Gain.clap")
        .fails_with("`Other` (com.example.Othr) is no longer in the library");

    let lock = sandbox.text("plugin.lock").replacen("data: \"e", "data: \"f", 1);
    sandbox.write("plugin.lock", lock);
    sandbox.run("lock --check --from Gain.clap --plugin Gain").fails_with("this state is damaged");
}

#[test]
fn a_project_checks_its_states_wherever_it_builds_or_loads_the_plug_in() {
    let sandbox = Sandbox::new();
    build(&sandbox, "NONE", &[]);
    sandbox.run("import Gain.clap -o plugin.yaml").succeeds();
    sandbox.run("lock --from Gain.clap").succeeds();
    sandbox.run("lock --check").fails_with("does not say how it is built");
    sandbox
        .write("plugin.yaml", sandbox.text("plugin.yaml") + "build: { binaries: [Gain.clap] }\n");
    let commands =
        ["lock --check", "validate --no-external Gain.clap", "package", "package target/bundled"];
    for command in commands {
        assert!(
            sandbox.run(command).succeeds().stderr.contains("loading 3 saved states"),
            "{command}"
        );
    }
    build(&sandbox, "NONE", &[LONGER_STATE]);
    fs::remove_dir_all(sandbox.path("target/dist")).unwrap();
    for command in commands {
        sandbox.run(command).fails_with("refuses the `default` state");
    }
    assert!(!sandbox.path("target/dist").exists());
}

#[test]
fn with_no_manifest_the_lock_of_the_current_folder_is_used() {
    let sandbox = shipped();
    build(&sandbox, "NONE", &[LONGER_STATE]);
    for command in
        ["validate --no-external Gain.clap", "package --binary Gain.clap", "package Gain.clap"]
    {
        sandbox.run(command).fails_with("refuses the `default` state");
    }
    sandbox.write("Other.clap", sandbox.read("Gain.clap"));
    sandbox.run("package --binary Other.clap").succeeds();
}

#[test]
fn a_lock_of_the_first_version_guards_a_build_as_far_as_it_can() {
    let sandbox = Sandbox::new();
    build(&sandbox, "NONE", &[]);
    let lock = "lock-version: 1\nformats: [clap]\nids:\n  clap: \"com.example.Gain\"\nparameters:\n  \
                - { id: levl, number: 10, name: Level, kind: linear, min: -60, max: 6 }\n";
    sandbox.write("plugin.lock", lock);
    assert_eq!(sandbox.findings("lock --check --from Gain.clap"), ["unchecked-build"]);
    for (from, to, said) in [
        ("number: 10", "number: 9", "`Level` was removed"),
        ("example.Gain", "example.Old", "the ID changed"),
    ] {
        sandbox.write("plugin.lock", lock.replace(from, to));
        sandbox.run("lock --check --from Gain.clap").fails_with(said);
    }
    sandbox.write("plugin.lock", lock);
    sandbox.run("lock --from Gain.clap").succeeds();
    assert!(
        sandbox.text("plugin.lock").contains(
            "{ id: \"levl\", number: 10, name: \"Level\", kind: linear, min: -60, max: 6 }"
        )
    );
}

#[test]
fn an_imported_manifest_passes_and_holds_the_build_to_itself() {
    let sandbox = Sandbox::new();
    for bundle in BUNDLES {
        build(&sandbox, "NONE", &[]);
        sandbox.run(&format!("import {bundle} -o m.yaml --force")).succeeds();
        sandbox.run("lint m.yaml --deny warnings").succeeds();
        let validate = format!("validate --no-external --manifest m.yaml {bundle}");
        sandbox.run(&validate).succeeds();
        for fault in ["WRONG_ID", "WRONG_PARAMETER", "OLD_VERSION"] {
            build(&sandbox, fault, &[]);
            sandbox.run(&validate).fails_with("manifest-mismatch");
        }
    }
    sandbox.run("import Gain.clap -o m.yaml").fails_with("pass `--force`");
}

#[test]
fn names_that_a_manifest_forbids_are_still_imported() {
    for name in ["\"\"", "\"Gain\"", "\"#2: \\\"a\\\", {b}\\n\\xC2\\x85\""] {
        let sandbox = Sandbox::new();
        build(&sandbox, "NONE", &[("\"Mix\"", name)]);
        sandbox.run("import Gain.clap -o plugin.yaml").succeeds();
        sandbox.run("lint plugin.yaml").succeeds();
        assert!(
            !sandbox.run("validate --no-external Gain.clap").stderr.contains("manifest-mismatch"),
            "{name}"
        );
        sandbox.run("lock --from Gain.clap").succeeds();
        sandbox.run("lock --check --from Gain.clap --deny lock-behind").succeeds();
    }
}
