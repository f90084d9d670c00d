//! Faults that only some hosts bring out. The same source with no fault is the sound twin of each.

use super::*;

/// Each of `bundles` gives this exit code, with only the one finding, which starts with `expected`.
#[track_caller]
fn assert_found(fault: &str, bundles: &[&str], code: i32, expected: &str) {
    let sandbox = built_with(fault);
    for bundle in bundles {
        let found = validate(&sandbox, bundle);
        let is_right = matches!(&found.1[..], [only] if only.starts_with(expected));
        assert!(found.0 == code && is_right, "{fault} in {bundle}: {found:#?}");
    }
}

#[test]
fn a_panic_that_was_caught_fails_validate_and_render() {
    let expected = "plugin-panic: the plug-in panicked at src/lib.rs:3:9: no gain";
    assert_caught("PANICS", [expected; 3]);
    let sandbox = built_with("PANICS");
    write_wav(&sandbox, vec![vec![0.0; 100]]);
    sandbox.run("render Gain.so in.wav -o out.wav").fails_with("panicked at src/lib.rs:3:9");
    assert!(!sandbox.path("out.wav").exists());
}

#[test]
fn sound_that_depends_on_the_hosts_buffers_is_caught() {
    for (fault, expected) in [
        ("NOT_IN_PLACE", "with outputs that share the inputs' memory, output 1 is different"),
        ("ADDS_TO_OUTPUT", "with output buffers that were not cleared, output 1 keeps"),
    ] {
        assert_found(fault, &BUNDLES, 1, &format!("host-dependent-output: {expected}"));
    }
    let sandbox = built_with("DOUBLES_AS_FLOATS");
    for bundle in BUNDLES {
        sandbox.run(&format!("validate --no-external {bundle}")).fails_with("with 64-bit samples");
    }
}

#[test]
fn a_crash_that_needs_a_certain_host_says_which() {
    let [vst2, clap, vst3] = BUNDLES;
    for (fault, bundles, circumstances) in [
        ("NEEDS_TRANSPORT", &[clap, vst3][..], "with no tempo or position"),
        ("NEEDS_HANDLER", &[vst3], "after a state was loaded into a new instance"),
        ("NEEDS_EVENT_LIST", &[vst3], "with null for every pointer that may be null"),
        ("TRUSTS_STATE", &[clap, vst3], "with a state that is empty"),
        ("CRASH_ON_RESUME", &BUNDLES, "after a start and a stop with no audio between them"),
        ("CRASH_ON_STRAY_NOTE", &BUNDLES, "with notes that end before they start"),
        ("CRASH_ON_AUTOMATION", &[clap, vst3], "with a parameter set at random every 10 frames"),
        ("CRASH_ON_PROGRAM", &[vst2], "with program 2"),
        ("CRASH_IN_MONO", &[vst3], "with 1 channel in and 1 out"),
    ] {
        let sandbox = built_with(fault);
        for bundle in bundles {
            let ran = sandbox.run(&format!("validate --no-external {bundle}"));
            ran.fails_with("error[plugin-crash]").fails_with(&format!("this was {circumstances}"));
        }
    }
}

#[test]
fn what_a_specification_forbids_is_an_error_if_users_would_notice() {
    let [vst2, clap, vst3] = BUNDLES;
    for (fault, bundle, code, expected) in [
        ("FALSE_SILENCE", clap, 1, "`clap_plugin.process` flags an output as silent"),
        ("FALSE_SILENCE", vst3, 1, "`IAudioProcessor::process` flags an output as silent"),
        ("WRONG_SPEAKERS", vst3, 1, "audio input 1 has 2 channels, but its arrangement has 1"),
        ("NO_KIND", clap, 0, "the plug-in's features name no main kind"),
        ("NO_KIND", vst3, 0, "the plug-in's subcategories have neither `Fx` nor `Instrument`"),
        ("RINGS_ON", vst3, 0, "the plug-in reports a tail of 0 samples, but sounds for longer"),
        ("NO_INPUT", clap, 0, "the plug-in has the feature `audio-effect`, but no audio input"),
        ("CALLS_FROM_AUDIO", vst3, 0, "the plug-in calls `IComponentHandler::restartComponent` on"),
        ("NEEDS_TRANSPORT", vst2, 0, "the plug-in crashed in `processReplacing` (SIGSEGV), in a"),
    ] {
        let (found_code, findings) = validate(&built_with(fault), bundle);
        let expected = format!("spec-violation: {expected}");
        let is_found = findings.iter().any(|it| it.starts_with(&expected));
        assert!(found_code == code && is_found, "{fault} in {bundle}: {findings:#?}");
    }
}

#[test]
fn state_that_only_loads_in_a_kind_host_is_caught() {
    let sandbox = built_with("LOCAL_DECIMALS");
    for bundle in BUNDLES {
        let ran = sandbox.run(&format!("validate --no-external {bundle}")).fails_with("lost-state");
        ran.fails_with("came back as 0.0000, when saved in a locale with a decimal comma");
    }
    assert_found("FORGETS_BYPASS", &["Gain.vst3"], 1, "lost-state: the plug-in was saved while");
    assert_found("ONE_READ", &["Gain.clap"], 1, "lost-state: the plug-in cannot load the state");
    assert_found("PROCESSOR_FORGETS", &["Gain.vst3"], 1, "lost-state: `Gain` was saved at");
}

#[test]
fn two_bundles_may_not_share_an_id() {
    let sandbox = built_with("NONE");
    let copy_library = VST3_LIBRARY.replace("Gain", "Copy");
    for (bundle, library) in BUNDLES.into_iter().zip([BUNDLES[0], BUNDLES[1], VST3_LIBRARY]) {
        let copy = bundle.replace("Gain", "Copy");
        sandbox.write(if library == bundle { &copy } else { &copy_library }, sandbox.read(library));
        let (code, findings) = validate(&sandbox, &format!("{bundle} {copy}"));
        let expected = format!("id-collision: `{bundle}` also has the ID");
        assert!(
            code == 1 && findings.len() == 1 && findings[0].starts_with(&expected),
            "{findings:?}"
        );
    }
    assert_eq!(validate(&sandbox, "Gain.so ./Gain.so"), (0, vec![]));
}

#[test]
fn the_formats_of_a_product_must_agree() {
    let sandbox = built_with("NONE");
    std::fs::remove_file(sandbox.path("plugin.yaml")).unwrap();
    for (fault, bundles, code, expected) in [
        (
            "OLD_VERSION",
            "Gain.vst3 Gain.clap",
            1,
            "the version is `1.2.2` here, but `1.2.3` in `Gain.vst3`",
        ),
        (
            "OLD_VERSION",
            "Gain.so Gain.clap",
            0,
            "the version is `1.2.2` here, but `1230` in `Gain.so`",
        ),
        (
            "WRONG_PARAMETER",
            "Gain.vst3 Gain.clap",
            1,
            "there is a parameter `Blend` here, but none in `Gain.vst3`",
        ),
    ] {
        compile(&sandbox, "clap.c", "Gain.clap", &[&format!("-DFAULT={fault}")]);
        let expected = vec![format!("formats-disagree: {expected}")];
        assert_eq!(validate(&sandbox, &format!("--allow not-checked {bundles}")), (code, expected));
    }
}

#[test]
fn a_library_that_only_cargo_can_find_is_not_found() {
    let sandbox = Sandbox::with(&[
        ("helper.c", "void help(void) {}"),
        ("target/debug/.cargo-lock", ""),
        ("plugin.yaml", MANIFEST),
    ]);
    let helper = sandbox.path("helper.c");
    for folder in ["target/debug/deps", "lib"] {
        compile(&sandbox, helper.to_str().unwrap(), &format!("{folder}/libhelper.so"), &[]);
    }
    compile(&sandbox, "clap.c", "Gain.clap", &["-DHELPER", "-Llib", "-lhelper"]);
    let with_path = |folder| {
        let mut command = sandbox.command(["validate", "--no-external", "Gain.clap"]);
        Ran::from(command.env("LD_LIBRARY_PATH", sandbox.path(folder)))
    };
    with_path("target/debug/deps").fails_with("libhelper.so: cannot open shared object file");
    with_path("lib").succeeds();
}

#[test]
fn a_format_that_has_no_host_is_unchecked_and_never_passed() {
    let sandbox = built_with("NONE");
    sandbox.write("Gain.aaxplugin/Contents/x64/Gain.aaxplugin", sandbox.read("Gain.so"));
    sandbox.run("validate Gain.aaxplugin").fails_with("so `Gain.aaxplugin` is unchecked");
    let allowed = sandbox.run("validate Gain.aaxplugin --allow not-checked").succeeds();
    assert!(!allowed.stderr.contains("Passed"));
}
