//! `validate`, `render` and `--from`, on the small C plug-ins in `plugins/`.
#![cfg(target_os = "linux")]

mod harshness;
mod vst3;

use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;

use plugwright_diagnostics::Diagnostics;
use plugwright_wav::{Audio, Encoding};

use crate::support::{Ran, Sandbox};

const BUNDLES: [&str; 3] = ["Gain.so", "Gain.clap", "Gain.vst3"];
const VST3_LIBRARY: &str = "Gain.vst3/Contents/x86_64-linux/Gain.so";
/// The function that takes audio, in each.
const PROCESS: [&str; 3] = ["processReplacing", "clap_plugin.process", "IAudioProcessor::process"];
const MANIFEST: &str = "\
name: Gain
vendor: { name: Example Audio, domain: example.com }
product-id: Gain
version: 1.2.3
ids: { vst3: 4761696E2070726F636573736F722E2E }
";
const PARAMETERS: &str = "\
parameters:
  - { id: levl, name: Gain, default: 0.5, number: 10 }
  - { id: mix, name: Mix, default: 1, number: 11 }
";

/// Each build of the gain with this fault, beside their manifest.
fn built_with(fault: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("plugin.yaml", MANIFEST)]);
    for (source, library) in
        [("vst2.c", BUNDLES[0]), ("clap.c", BUNDLES[1]), ("vst3.c", VST3_LIBRARY)]
    {
        compile(&sandbox, source, library, &[&format!("-DFAULT={fault}")]);
    }
    sandbox
}

fn compile(sandbox: &Sandbox, source: &str, library: &str, flags: &[&str]) {
    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cli/plugins");
    sandbox.write(library, "");
    let mut compiler = Command::new("cc");
    compiler.current_dir(sandbox.path(".")).args(["-shared", "-fPIC", "-o", library]);
    Ran::from(compiler.arg(sources.join(source)).args(flags)).succeeds();
}

/// The exit code, and each finding as `rule: message`.
fn validate(sandbox: &Sandbox, args: &str) -> (i32, Vec<String>) {
    let ran = sandbox.run(&format!("validate --no-external --message-format json {args}"));
    let line = |found: &serde_json::Value| {
        ["rule", "message"].map(|key| found[key].as_str().unwrap()).join(": ")
    };
    (ran.code, ran.json().iter().map(line).collect())
}

/// Each build fails, with only the finding given for it.
#[track_caller]
fn assert_caught(fault: &str, expected: [&str; 3]) {
    let sandbox = built_with(fault);
    for (bundle, expected) in BUNDLES.into_iter().zip(expected) {
        let (code, findings) = validate(&sandbox, bundle);
        assert!(code == 1 && findings.len() == 1, "{bundle}: exit {code}, {findings:#?}");
        assert!(findings[0].starts_with(expected), "{bundle}: {findings:?}");
    }
}

#[test]
fn a_sound_plug_in_passes_whatever_it_prints() {
    for fault in ["NONE", "CHATTY"] {
        assert_eq!(validate(&built_with(fault), &BUNDLES.join(" ")), (0, vec![]), "{fault}");
    }
}

#[test]
fn a_crash_names_the_call() {
    for (fault, calls, cause) in [
        ("CRASH", PROCESS, "SIGSEGV"),
        ("CRASH_AT_LOAD", ["VSTPluginMain", "clap_entry.init", "ModuleEntry"], "SIGSEGV"),
        ("CRASH_AT_CLOSE", ["effClose", "clap_plugin.destroy", "IComponent::terminate"], "SIGSEGV"),
        ("EXITS", PROCESS, "it ended the process"),
    ] {
        let expected =
            calls.map(|it| format!("plugin-crash: the plug-in crashed in `{it}` ({cause}"));
        assert_caught(fault, expected.each_ref().map(String::as_str));
    }
    built_with("CRASH").run("validate --no-external Gain.so").fails_with("about to fall over");
}

#[test]
fn a_hang_names_the_call() {
    let sandbox = built_with("HANG");
    for (bundle, call) in BUNDLES.into_iter().zip(PROCESS) {
        let expected = format!("plugin-hang: the plug-in did not return from `{call}` within 3 s");
        assert_eq!(validate(&sandbox, &format!("--timeout 3 {bundle}")), (1, vec![expected]));
    }
}

#[test]
fn an_overrun_name_is_caught() {
    let sandbox = built_with("LONG_NAME");
    sandbox
        .run("validate --no-external Gain.so")
        .fails_with("`effGetEffectName` needs 40 bytes of a buffer of 33");
    sandbox
        .run("validate --no-external Gain.clap")
        .fails_with("get_info(1)` needs 257 bytes of a buffer of 256");
}

#[test]
fn overruns_of_values_and_of_audio_are_caught() {
    assert_caught(
        "LONG_VALUE",
        [
            "buffer-overrun: `effGetParamDisplay(1)` needs 301 bytes of a buffer of 9",
            "buffer-overrun: `clap_plugin_params.value_to_text(1)` needs 301 bytes",
            "buffer-overrun: `IEditController::getParamStringByValue(1)` needs 602 bytes of a buffer of 256",
        ],
    );
    assert_caught(
        "AUDIO_OVERRUN",
        [
            "buffer-overrun: `processReplacing` writes",
            "buffer-overrun: `clap_plugin.process` writes",
            "buffer-overrun: `IAudioProcessor::process` writes",
        ],
    );
}

#[test]
fn output_that_is_not_finite_is_caught_with_its_cause() {
    for (fault, expected) in [
        ("NAN_ALWAYS", "1 is NaN at frame 0, at 48000 Hz"),
        ("NAN_AT_ODD_BLOCK", "1 is NaN at frame 518, at 48000 Hz"),
        ("NAN_AT_LOW_RATE", "2 is infinite at frame 0, at 22050 Hz"),
        ("NAN_AT_ZERO_GAIN", "1 is NaN at frame 0, with `Gain` at 0"),
    ] {
        assert_caught(fault, [format!("non-finite-output: output {expected}").as_str(); 3]);
    }
}

#[test]
fn a_false_latency_is_caught_bypassed_too() {
    let finding = |state, reported, real| {
        format!(
            "false-latency: {state}at 48000 Hz the plug-in reports a latency of {reported} samples, but has {real}"
        )
    };
    for (fault, expected) in [
        ("LATENCY_HIDDEN", vec![finding("", 0, 32), finding("bypassed ", 0, 32)]),
        ("LATENCY_INVENTED", vec![finding("", 100, 32), finding("bypassed ", 100, 32)]),
        ("LATENCY_LOST_IN_BYPASS", vec![finding("bypassed ", 32, 0)]),
    ] {
        let sandbox = built_with(fault);
        for bundle in BUNDLES {
            assert_eq!(validate(&sandbox, bundle), (1, expected.clone()), "{bundle}");
        }
    }
}

#[test]
fn lost_state_and_a_value_out_of_range_are_caught() {
    assert_caught("LOST_STATE", ["lost-state: `Mix` was saved at 0."; 3]);
    assert_caught("BAD_DEFAULT", ["invalid-description: the parameter `Gain` starts at 1.5"; 3]);
}

#[test]
fn a_vst2_parameter_may_save_only_its_step() {
    assert_eq!(validate(&built_with("HIDDEN_STEPS"), "Gain.so"), (0, vec![]));
}

#[test]
fn a_wrong_id_is_caught_at_its_line_in_the_manifest() {
    assert_caught(
        "WRONG_ID",
        [
            "manifest-mismatch: the VST2 ID is `Oops` in `Gain.so`, but `Gain`",
            "manifest-mismatch: the CLAP ID is `com.example.Oops` in `Gain.clap`",
            "manifest-mismatch: the VST3 class ID is `4761696E2070726F636573736F722E2F` in `Gain.vst3`",
        ],
    );
    let sandbox = built_with("WRONG_ID");
    sandbox.write("out/renamed.so", sandbox.read("Gain.so"));
    assert_eq!(sandbox.findings("validate --no-external out/renamed.so"), ["manifest-mismatch:3"]);
}

#[test]
fn each_fact_of_the_manifest_is_compared() {
    let sandbox = built_with("NONE");
    let bypass = "  - { id: bypa, name: Bypass, kind: toggle, bypass: true, number: 12 }\n";
    for (right, wrong, line) in [
        ("name: Gain\n", "name: Loss\n", Some(1)),
        ("Example Audio", "Other Audio", Some(2)),
        ("1.2.3", "1.2.4", Some(4)),
        ("default: 0.5", "default: 0.6", Some(7)),
        ("name: Mix", "name: Blend", Some(8)),
        ("parameters:", "audio: { inputs: [{ name: In, channels: 1 }] }\nparameters:", Some(6)),
        ("", "", None),
    ] {
        for (bundle, last) in BUNDLES.into_iter().zip(["", bypass, ""]) {
            sandbox.write(
                "other.yaml",
                [MANIFEST, PARAMETERS, last].concat().replacen(right, wrong, 1),
            );
            let found =
                sandbox.findings(&format!("validate --no-external --manifest other.yaml {bundle}"));
            let expected = Vec::from_iter(line.map(|line| format!("manifest-mismatch:{line}")));
            assert_eq!(found, expected, "{bundle}: {wrong}");
        }
    }
    sandbox.write("plugin.yaml", [MANIFEST, &PARAMETERS.replace("11", "7")].concat());
    let ran = sandbox.run("validate --no-external Gain.clap");
    ran.fails_with("the number of `Mix` is `11`").fails_with("the number of parameters is `3`");
}

#[test]
fn every_plug_in_of_a_library_is_run_or_one_is_chosen() {
    let sandbox = built_with("SEVERAL");
    write_wav(&sandbox, vec![vec![0.0; 9]]);
    for bundle in BUNDLES {
        let runs = |flags| {
            let ran = sandbox.run(&format!("validate --no-external {flags} {bundle}")).succeeds();
            ran.stderr.matches("Validating").count()
        };
        assert_eq!([runs(""), runs("--plugin Other")], [2, 1]);
        let ran = sandbox.run(&format!("render {bundle} in.wav -o out.wav"));
        assert!(ran.code == 2 && ran.stderr.contains("` with `--plugin`"), "{}", ran.stderr);
        sandbox.run(&format!("render {bundle} in.wav -o out.wav --plugin Other")).succeeds();
    }
}

#[test]
fn other_validators_are_run_if_installed_and_named_if_not() {
    let sandbox = built_with("NONE");
    let run =
        |bundle| Ran::from(sandbox.command(["validate", bundle]).env("PATH", sandbox.path("bin")));
    assert!(run("Gain.clap").succeeds().stderr.contains("clap-validator is not installed"));
    assert!(run("Gain.vst3").succeeds().stderr.contains("pluginval is not installed"));

    for (name, code) in [("bin/pluginval", 1), ("bin/clap-validator", 0)] {
        sandbox.write(name, format!("#!/bin/sh\necho \"\x1b[1mjudged\x1b[0m $*\"\nexit {code}\n"));
        std::fs::set_permissions(sandbox.path(name), PermissionsExt::from_mode(0o755)).unwrap();
    }
    assert!(!run("Gain.clap").succeeds().stderr.contains("not-checked"));
    run("Gain.vst3").fails_with("judged --strictness-level 5 --skip-gui-tests --validate /");
}

#[test]
fn what_is_no_plug_in_is_refused_and_the_rest_still_run() {
    let sandbox = built_with("NONE");
    sandbox.write("text.clap", "Not a library.");
    sandbox.write("misnamed.clap", sandbox.read("Gain.so"));
    let args = "validate --no-external gone.so misnamed.clap text.clap Gain.so";
    assert_eq!(sandbox.findings(args), ["io-error", "missing-export", "invalid-binary"]);
    sandbox.run(args).fails_with("Passed Gain.so");
}

#[test]
fn page_tables_come_from_a_build_and_are_checked_against_one() {
    let (right, wrong) = (built_with("NONE"), built_with("WRONG_PARAMETER"));
    for bundle in BUNDLES {
        let generate = format!("pages generate --from {bundle} -o Pages.xml");
        assert!(right.findings(&generate).contains(&"guessed-code".into()));
        let codes = "--vendor-id Exmp --product-id Gain --type-id Gn2a,Gn2b --deny guessed-code";
        right.run(&format!("{generate} {codes}")).succeeds();
        let xml = right.text("Pages.xml");
        assert!(
            ["manID='Exmp'", "plugID='Gn2b'", ">Mix<"].iter().all(|it| xml.contains(it)),
            "{xml}"
        );
        right.run(&format!("lint Pages.xml --from {bundle}")).succeeds();

        wrong.write("Pages.xml", xml);
        for command in ["lint Pages.xml --from", "validate --no-external --pages Pages.xml"] {
            wrong.run(&format!("{command} {bundle}")).fails_with("has no parameter `Mix`");
        }
    }
    built_with("CRASH_AT_LOAD").run("pages generate --from Gain.so -o P.xml").fails_with("crashed");
}

fn write_wav(sandbox: &Sandbox, channels: Vec<Vec<f32>>) {
    let audio = Audio { rate: 1000, encoding: Encoding::Float32, channels };
    sandbox.write("in.wav", plugwright_wav::write(&audio).unwrap());
}

#[track_caller]
fn render(sandbox: &Sandbox, args: &str) -> Vec<Vec<f32>> {
    sandbox.run(&format!("render {args} in.wav -o out.wav")).succeeds();
    let bytes = sandbox.read("out.wav");
    plugwright_wav::read(Path::new("out.wav"), &bytes, &mut Diagnostics::new()).unwrap().channels
}

#[test]
fn render_applies_settings_and_takes_out_the_latency() {
    let sandbox = built_with("NONE");
    let ramp: Vec<f32> = (0..70_000).map(|frame| frame as f32 / 131_072.0).collect();
    let halved: Vec<f32> = ramp.iter().map(|sample| sample / 2.0).collect();
    write_wav(&sandbox, vec![ramp]);
    sandbox.write("plugin.yaml", [MANIFEST, PARAMETERS].concat());
    for args in [
        "Gain.so --set gain=0.25",
        "Gain.so --set levl=0.25",
        "Gain.clap --set 1=Half",
        "Gain.vst3 --set Gain=Half",
        "Gain.vst3 --set levl=0.25",
    ] {
        assert!(render(&sandbox, args) == [halved.clone(), halved.clone()], "{args}");
    }
    let ran = sandbox.run("render Gain.clap in.wav -o out.wav --set Gain=0.25").succeeds();
    assert!(ran.stderr.contains("Rendering 93%") && ran.stderr.contains("Set Gain = 0.25"));
}

#[test]
fn render_plays_midi_at_its_frame_and_tempo() {
    let sandbox = built_with("NONE");
    write_wav(&sandbox, vec![vec![0.0; 10]]);
    // A note from 0.5 s to 1.5 s, in which the tempo goes from 120 to 60 at 1 s.
    let track = b"\x02\x90\x40\x7F\x02\xFF\x51\x03\x0F\x42\x40\x01\x80\x40\0\0\xFF\x2F\0";
    sandbox
        .write("song.mid", [&b"MThd\0\0\0\x06\0\0\0\x01\0\x02MTrk\0\0\0\x13"[..], track].concat());
    // The gain does not delay its notes, so taking out its latency makes them early.
    let steps =
        |levels: [f32; 4]| [&levels.map(|level| [level; 500]).concat()[32..], &[0.0; 32]].concat();
    for bundle in BUNDLES {
        let output = render(&sandbox, &format!("{bundle} --midi song.mid --tail 0.5"));
        assert!(output == [steps([0.0, 0.5, 0.5, 0.0]), steps([0.0, 0.12, 0.06, 0.0])], "{bundle}");
    }
}

#[test]
fn a_render_that_fails_writes_nothing() {
    for (fault, flags, code, words) in [
        ("CRASH", "", 1, "crashed in `processReplacing`"),
        ("NAN_ALWAYS", "", 1, "output 1 is NaN at 0.000 s"),
        ("NONE", "--midi in.wav", 1, "at byte 0 of the MIDI file"),
        ("NONE", "--set Gian=1", 2, "did you mean `Gain`?"),
        ("NONE", "--set Gain=2", 2, "no number from 0 to 1"),
    ] {
        let sandbox = built_with(fault);
        write_wav(&sandbox, vec![vec![0.0; 100]]);
        let ran = sandbox.run(&format!("render Gain.so in.wav -o out.wav {flags}"));
        assert!(ran.code == code && ran.stderr.contains(words), "{}", ran.stderr);
        assert!(!sandbox.path("out.wav").exists());
    }
}
