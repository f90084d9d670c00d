//! What the C++ tells its host. The stand-in in `sdk/` logs each call.

use std::path::Path;
use std::process::Command;

use super::EXAMPLE;
use crate::support::{Ran, Sandbox};

const SDK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/cli/pro_tools/sdk");
const EFFECT_LAYER: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../templates/pro-tools/effect-layer");
const MULTISHELL: &str = "-DEFFECT_LAYER_IS_MUSH";

fn new_project(formats: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox
        .run(&format!("new Trim --format {formats} --vendor Größe --path . --deny warnings"))
        .succeeds();
    sandbox
}

/// The compiler, set to build a project's source as C++98 with no warning.
fn compiler(sandbox: &Sandbox, project: &Path, effect_layer: &Path) -> Command {
    for header in include_str!("sdk/headers.txt").lines() {
        sandbox.write(&format!("sdk/{header}"), "#include \"EffectLayer.fake.h\"\n");
    }
    let mut command = Command::new("c++");
    command.args(["-std=c++98", "-pedantic", "-Wall", "-Wextra", "-Werror", "-isystem", SDK]);
    command.arg("-isystem").arg(sandbox.path("sdk")).arg("-I").arg(effect_layer);
    command.arg("-I").arg(project.join("src")).arg(project.join("src/PlugIn.cpp"));
    command
}

/// Builds the project in `sandbox` into the stand-in host.
fn build(sandbox: &Sandbox, flags: &[&str]) {
    let mut command = compiler(sandbox, &sandbox.path("."), &sandbox.path("effect-layer"));
    Ran::from(
        command.args(flags).arg(format!("{SDK}/host.cpp")).arg("-o").arg(sandbox.path("host")),
    )
    .succeeds();
}

/// The host's log. `controls` are pairs of an index and a value.
fn play(sandbox: &Sandbox, controls: &str) -> String {
    Ran::from(Command::new(sandbox.path("host")).args(controls.split_whitespace()))
        .succeeds()
        .text()
}

/// Asserts that the log has these lines in this order, with or without others between them.
#[track_caller]
fn assert_logs(log: &str, expected: &str) {
    let mut lines = log.lines();
    for wanted in expected.lines().map(str::trim) {
        assert!(lines.any(|line| line == wanted), "`{wanted}` is not in its place in:\n{log}");
    }
}

#[test]
fn the_example_is_fresh_and_compiles_for_both_shells() {
    let sandbox = Sandbox::new();
    for args in [["generate", "--check"], ["lint", "--deny=warnings"]] {
        Ran::from(sandbox.command(args).current_dir(EXAMPLE)).succeeds();
    }
    for flags in [&[][..], &[MULTISHELL]] {
        let mut command = compiler(&sandbox, EXAMPLE.as_ref(), EFFECT_LAYER.as_ref());
        Ran::from(command.arg("-fsyntax-only").args(flags)).succeeds();
    }
}

#[test]
fn each_format_alone_gives_a_project_that_passes() {
    for format in ["rtas", "audiosuite", "tdm", "mush", "aax"] {
        let sandbox = new_project(format);
        sandbox.run("lint --deny warnings").succeeds();
        if format != "aax" {
            sandbox.run("generate --check").succeeds();
            let mut command = compiler(&sandbox, &sandbox.path("."), &sandbox.path("effect-layer"));
            Ran::from(command.arg("-fsyntax-only")).succeeds();
        }
    }
}

#[test]
fn a_new_project_is_a_gain_on_every_platform() {
    let sandbox = new_project("rtas,audiosuite,tdm,mush");
    build(&sandbox, &[]);
    assert_logs(
        &play(&sandbox, ""),
        "DefineManufacturerNamesAndID [Gr#154#167e] Grex
         AddGestalt pluginGestalt_SupportsDeckChange
         DefineDspResourceAndMaxChannels 3 kSatchmoType 32 0 0
         DefineDspResourceAndMaxChannels 4 kGershwinType 32 16 8
         DefineSampleRateSupportForCardType eSupports48kOnly kSatchmoType
         DefineSampleRateSupportForCardType eSupports48kAnd96kAnd192k kGershwinType
         instance RT11 1
         CPluginControl_OnOff bypa [Master Bypass|Bypass|Byp] 0 1
         CPluginControl_LinearLevel gain [Gain] -36 12 0 1
         DefineMasterBypassControlIndex 1
         DefineDLOGId 128
         output 0.25 -0.5
         meter Left meterOrientation_BottomLeft 0.5
         clipped 0",
    );
    assert_logs(
        &play(&sandbox, "2 6.0205999"),
        "instance RT22 1
         output 0.5 -1
         meter Right meterOrientation_BottomLeft -1
         clipped 1
         instance AS22 1
         ProcessAudio 2 0 2
         output 0.5 -1
         instance TD22 1
         SendControlValueToDSP 2 8 4194304
         latency 1
         GetValueFromDSP 2 3",
    );
    assert_logs(&play(&sandbox, "1 1 2 -20"), "instance RT22 1\noutput 0.25 -0.5\ninstance AS11 1");

    build(&sandbox, &[MULTISHELL]);
    let log = play(&sandbox, "");
    assert!(!log.contains("TD11"));
    assert_logs(
        &log,
        "CMemAdapter 1 eY 2 0 0 eIRAM
         CMemAdapter 1 eY 4 0 0 eIRAM
         instance MS22 1
         SetMemToConst 1 0 0 4
         SetMem 1 2 2097152
         latency 2
         GetAndClearMem 1 3 1",
    );
}

const EVERY_KEY: &str = r#"
name: "Say \"Hi\" ??= */"
file-name: Hi
vendor: { name: Example Audio, id: Exmp }
product-id: Wobl
version: 3.1.4
categories: [eq, dynamics]
formats: [rtas, audiosuite, mush]
audio:
  inputs: [{ name: In }, { name: Key, channels: 1 }]
  outputs: [{ name: Out }, { name: Low }, { name: High, channels: 1 }]
parameters:
  - { id: gain, name: Gain, min: -36, max: 12, unit: dB, short: [G, Gan] }
  - { id: mix, name: Mix, max: 100, default: 50, unit: "%", automatable: false }
  - { id: freq, name: Frequency, kind: log, min: 20, max: 20000, unit: Hz }
  - { id: taps, name: Taps, kind: integer, min: 1, max: 8 }
  - { id: wave, name: Wave, kind: list, values: [Sine, "Back\\slash"], default: 1 }
lints: { allow: [dsp-shell-mismatch] }
views: { dialogs: [{ id: 1 }, { id: 2 }] }
dsp:
  include: [dsp]
  sources: [{ file: effect-layer/mush.asm, cards: [{ chip: presto, id: 40, channels: [9, 4, 1] }] }]
pro-tools:
  short-names: [Hi]
  latency: 64
  sample-rate: 96k
  gestalts: [requires-analysis, analyze-on-the-fly, supports-dnd]
  without-gestalts: [is-cacheable]
  meters: [{ name: Reduction, kind: compressor }]
  midi-nodes:
    - { name: Keys, channels: [1, 16] }
    - { name: Clock, kind: buffered, global: true }
    - { name: Thru, kind: output }
  chunks: [{ id: Room, name: Room Shape, size: 16 }, { id: Wall, name: Walls }]
  memory: [{ space: y, per-channel: 2, per-instance: 1 }, { space: l, shared: 256, modulo-bits: 8, ram: sram }]
  types:
    - { format: rtas, id: Old1, input: mono, output: 5.1, names: [Wide, W], dialog: 2, relation-id: Rel1 }
    - { format: audiosuite, product-id: Othr, categories: [], sidechain: false }
    - { format: mush, sample-rate: 192k, cycles: { loop-start: 10, loop-end: 30, end: 33 } }
"#;

#[test]
fn every_key_reaches_the_host() {
    let sandbox = new_project("mush");
    sandbox.write("plugin.yaml", EVERY_KEY);
    sandbox.run("generate --check").fails_with("`src/Manifest.h` is out of date");
    sandbox.run("generate").succeeds();
    build(&sandbox, &[]);
    let log = play(&sandbox, "");
    assert!(!log.contains("IsCacheable") && !log.contains("CanBypass"), "{log}");
    assert_logs(
        &log,
        r#"DefinePlugInNamesAndVersion [Say "Hi" ??= */|Hi] 3
        CEffectType [RTAS] Old1 Wobl 3
        DefineTypeNames [Wide|W]
        DefineRelationID Rel1
        DefineStemFormats ePlugIn_StemFormat_Mono ePlugIn_StemFormat_5dot1
        DefineSampleRateSupport eSupports48kAnd96kOnly
        AddGestalt pluginGestalt_SupportsClipMeter
        AddGestalt plugInGestalt_SupportsDND
        AddGestalt pluginGestalt_SupportsVariableQuanta
        AddGestalt pluginGestalt_SideChainInput
        AddGestalt pluginGestalt_SupportsAuxOutputStems
        AddGestalt pluginGestalt_DoesntSupportMultiMono
        CEffectType [AS] AS22 Othr 0
        AddGestalt pluginGestalt_AnalyzeOnTheFly
        AddGestalt pluginGestalt_RequiresAnalysis
        CEffectType [MuSh] MS22 Wobl 3
        DefineSampleRateSupportForCardType eSupports48kAnd96kOnly kGershwinType
        DefineNumAuxOutputPorts 3
        PushBackMuShGenus 40 [presto] 13 40
        CMemAdapter 1 eY 5 0 0 eIRAM
        CMemAdapter 2 eL 0 256 8 eSRAM
        instance Old1 0
        AddChunk Room [Room Shape] 16
        AddChunk Wall [Walls] -1
        CPluginControl_LinearLevel gain [Gain|Gan|G] -36 12 0 1
        CPluginControl_LinearPercent mix  [Mix] 0 1 0.5 0
        CPluginControl_LogFrequency freq [Frequency] 20 20000 20 1
        CPluginControl_Discrete taps [Taps] 1 8 1 1
        CPluginControl_List wave [Wave] 1 1 [Sine] [Back\slash]
        DefineDLOGId 2
        CAOSInfo ePlugIn_StemFormat_Stereo 7 [Low]
        CAOSInfo ePlugIn_StemFormat_Mono 9 [High]
        CEffectMIDIDirectDeliveryNode eLocalNode [Keys]
        Initialize 32769
        CEffectMIDIRTASBufferedNode eGlobalNode [Clock]
        CEffectMIDIRTASBufferedOutputNode [Thru]
        latency 64
        meter Reduction meterOrientation_TopRight 0
        chunk Room 16 abc 1
        chunk Wall 3 abc 1
        MIDILogOut
        instance MS22 0
        DefineDLOGId 1
        CAOSInfo ePlugIn_StemFormat_Stereo 3 [Low]
        latency 66"#,
    );
}

#[test]
fn every_gestalt_and_stem_has_the_name_that_the_manual_gives() {
    let schema: serde_json::Value =
        serde_json::from_str(include_str!("../../../schemas/plugin.schema.json")).unwrap();
    let choices = |key: &str, pointer: &str| {
        let records = schema["definitions"].as_object().unwrap().values();
        let found = records.filter_map(|record| record["properties"][key].pointer(pointer)).next();
        found.unwrap().as_array().unwrap().clone()
    };
    let (gestalts, stems) = (choices("gestalts", "/items/enum"), choices("input", "/enum"));
    let types = stems.iter().map(|stem| serde_json::json!({ "format": "rtas", "input": stem }));
    let sandbox = new_project("rtas,audiosuite,mush");
    let section = format!(
        "pro-tools:\n  gestalts: {}\n  types: {}\n",
        serde_json::json!(gestalts),
        serde_json::Value::from_iter(types)
    );
    sandbox.write("plugin.yaml", sandbox.text("plugin.yaml").replace("pro-tools:\n", &section));
    sandbox.run("generate").succeeds();
    assert_eq!(sandbox.text("src/Manifest.h").matches("EACH(Rtas").count(), 11);
    let mut command = compiler(&sandbox, &sandbox.path("."), &sandbox.path("effect-layer"));
    Ran::from(command.arg("-fsyntax-only")).succeeds();
}

const CHANNEL_STRIP: &str = r#"
name: Strip
vendor: { name: Example Audio, id: Exmp }
product-id: Strp
categories: [eq, effect, wrapped-plugin]
formats: [rtas]
parameters:
  - { id: gain, name: Gain, min: -36, max: 12, unit: dB, decimals: 1, role: output }
  - { id: eqby, name: EQ Bypass, kind: toggle }
  - { id: lfrq, name: Low Frequency, kind: log, min: 20, max: 400, unit: Hz, steps: 99, role: frequency, band: low }
  - { id: lgan, name: Low Gain, min: -12, max: 18, unit: dB, role: gain, band: low }
  - { id: ltyp, name: Low Type, kind: list, values: [Shelf, Peak], role: type, band: low }
  - { id: lin, name: Low In, kind: toggle, role: enable, band: low }
  - { id: hpf, name: High Pass, kind: log, min: 20, max: 400, unit: Hz, role: frequency, band: high-pass }
  - { id: attk, name: Attack, kind: log, min: 1, max: 100, unit: ms }
  - { id: dcay, name: Decay, kind: log, min: 1, max: 10, unit: s }
views:
  dialogs:
    - id: 1
      items:
        - { at: [0, 0, 60, 16], view: StateTextControlEditor, control: ltyp }
        - { at: [0, 20, 60, 16], view: StaticCustomText }
        - { at: [0, 40, 10, 10], view: ClippingView }
        - { at: [0, 60, 60, 60], view: MultiPanelView }
pro-tools:
  category-bypasses: { eq: eqby }
"#;

#[test]
fn controls_and_views_are_as_the_manifest_has_them() {
    let sandbox = new_project("rtas");
    sandbox.write("plugin.yaml", CHANNEL_STRIP);
    sandbox.run("generate").succeeds();
    build(&sandbox, &[]);
    let log = play(&sandbox, "");
    assert!(!log.contains("PictButton"), "{log}");
    assert_logs(
        &log,
        "CEffectType [RTAS] RT11 Strp 12289
         AddNewViewProc ClippingView
         AddNewViewProc StateTextControlEditor
         AddNewViewProc StaticCustomText
         CMultiPanelView
         instance RT11 1
         step 0.1
         step 99
         CPluginControl_LinearBoostCut lgan [Low Gain] -12 18 0 1
         CPluginControl_LogTime attk [Attack] 1 100 1 1
         CPluginControl_LogTimeS dcay [Decay] 1 10 1 1
         surface 1 kDAE_RotaryWrapMode
         surface 4 kDAE_RotaryBoostCutMode eIsLowShelf eIsEnabled
         surface 5 kDAE_RotarySingleDotMode eIsParametric eIsEnabled
         surface 7 kDAE_RotarySingleDotMode eIsHighPass eIsEnabled
         surface 8 kDAE_RotarySingleDotMode
         EQ bypass 2",
    );
}

#[test]
fn the_instrument_plays_a_note_and_the_normaliser_finds_the_peak() {
    let sandbox = new_project("rtas --kind instrument");
    sandbox.run("lint --deny warnings").succeeds();
    build(&sandbox, &[]);
    // An A at a quarter of full scale, that fades in over 240 samples.
    let sample =
        |time: f64| 0.25 * time / 240.0 * (std::f64::consts::TAU * 440.0 * time / 48_000.0).sin();
    let log = play(&sandbox, "");
    let output = log.lines().find_map(|line| line.strip_prefix("output ")).unwrap();
    let errors = output
        .split(' ')
        .zip([1.0, 2.0])
        .map(|(got, time)| got.parse::<f64>().unwrap() - sample(time));
    assert!(errors.map(f64::abs).sum::<f64>() < 1e-8, "{output}");
    new_project("aax --kind instrument").run("lint --deny warnings").succeeds();
    assert_eq!(Sandbox::new().findings("new A --format tdm --kind instrument"), ["wrong-call"]);

    let sandbox = new_project("audiosuite");
    build(&sandbox, &[]);
    assert_logs(&play(&sandbox, ""), "AddGestalt pluginGestalt_RequiresAnalysis\noutput 0.5 -1");
}

#[test]
fn the_words_are_named_once_and_the_shell_follows_the_manifest() {
    let sandbox = new_project("tdm,mush");
    let (manifest, algorithm) = (sandbox.text("plugin.yaml"), sandbox.text("dsp/algorithm.asm"));
    let moved = algorithm.replace("WordFactor      equ     0", "WordFactor equ 5");
    sandbox.write("dsp/algorithm.asm", &moved);
    sandbox.run("lint").fails_with("`WordFactor` is 5, but `WordsPerChannel` is only 2");
    sandbox.write(
        "dsp/algorithm.asm",
        moved.replace("WordsPerChannel equ     2", "WordsPerChannel equ 6"),
    );
    sandbox.run("generate").succeeds();
    build(&sandbox, &[]);
    assert_logs(&play(&sandbox, ""), "instance TD22 1\nDoHostCommandWithData 12 1 5 2097152");
    build(&sandbox, &[MULTISHELL]);
    assert_logs(
        &play(&sandbox, ""),
        "CMemAdapter 1 eY 12 0 0 eIRAM\ninstance MS22 1\nSetMem 1 11 2097152",
    );

    let lint = |from: &str, to: &str| {
        sandbox.write("plugin.yaml", manifest.replace(from, to));
        sandbox.run("lint")
    };
    for (keys, cause) in [
        ("memory: [{ space: y, per-channel: 2 }]", "`WordsPerChannel` is 6"),
        ("memory: [{ space: x, per-channel: 6 }]", "is in x memory"),
        ("types: [{ format: mush, sidechain: true }]", "a sidechain"),
        ("types: [{ format: tdm, input: mono, output: stereo }]", "stems of two widths"),
    ] {
        lint("pro-tools:\n", &format!("pro-tools:\n  {keys}\n")).fails_with(cause);
    }
    lint("[32, 16, 8]", "[32, 32, 25]").fails_with("at 192 kHz, but 19 fit");
    lint("[32, 32, 16]", "[90]").succeeds();
    sandbox.run("dsp build --out-dir out").succeeds();
    assert!(sandbox.text("out/tdm.G2.lod").contains("MaxChannels          I 00005A"));
}

#[test]
fn a_type_of_resource_gets_its_byte_swapper() {
    let sandbox = new_project("rtas");
    sandbox.write(
        "plugin.yaml",
        sandbox.text("plugin.yaml") + "resources:\n  types: { Curv: [rest] }\n",
    );
    sandbox.run("generate --check").fails_with("ManifestSwap.cpp");
    sandbox.write("src/MySwap.cpp", "");
    sandbox.run("generate --check").succeeds();
    std::fs::remove_file(sandbox.path("src/MySwap.cpp")).unwrap();
    sandbox.run("generate").succeeds();
    assert!(sandbox.text("src/ManifestSwap.cpp").contains("Curv"));
}

#[test]
fn a_header_of_the_users_own_is_never_replaced() {
    let sandbox = Sandbox::with(&[("src/Manifest.h", "mine")]);
    sandbox.run("new Trim --format rtas --vendor V --path .").fails_with("already exists");
    assert_eq!(sandbox.files("."), ["src/Manifest.h"]);

    let sandbox = new_project("rtas");
    sandbox.write("src/Manifest.h", "mine");
    assert_eq!(sandbox.run("generate").code, 1);
    assert_eq!(sandbox.text("src/Manifest.h"), "mine");
}

#[test]
fn a_list_shows_short_values_on_narrow_displays() {
    let sandbox = new_project("rtas");
    let list = "parameters:\n  - { id: shap, name: Shape, kind: list, values: [Low Shelf, Low Pass, Off] }\n";
    sandbox.write("plugin.yaml", sandbox.text("plugin.yaml").replacen("parameters:\n", list, 1));
    sandbox.run("generate").succeeds();
    build(&sandbox, &[]);
    assert_logs(
        &play(&sandbox, "1 0 1 1 1 2"),
        "shows [LS] [LShf] [LowShelf] [Low Shelf]
        shows [LPF] [LPF] [Low Pass] [Low Pass]
        shows [Off] [Off] [Off] [Off]",
    );

    // A project with an earlier copy of the effect layer keeps the header that it has.
    sandbox.write("effect-layer/Controls.h", "#pragma once\n");
    sandbox.run("generate").succeeds();
    assert!(!sandbox.text("src/Manifest.h").contains("ShortValue"));
}
