//! StudioSound, as far as it goes with no assembler. The rest is in `tests/interop/studiosound`.

use serde_json::json;

use crate::support::{MANIFEST, Ran, Sandbox};

const PLUG_IN: &str = "Swap,ffd";

/// Laid out by hand from the manual. It swaps the channels of each block's first sample.
pub fn plug_in() -> Vec<u8> {
    const RETURN: u32 = 0xE1A0_F00E;
    let mut words = vec![99, 240, 128, 128, 208, 0, 0, 136, 0, 0, 152, 160, 0, 0, 240, 248];
    words.resize(32, 0);
    // 128, start and kill: mov r0, #0
    words.extend([0xE3A0_0000, RETURN]);
    // 136, parameter code: add r0, pc, r0, lsl #2; then the texts
    words.extend([
        0xE08F_0100,
        RETURN,
        u32::from_le_bytes(*b"50\0\0"),
        u32::from_le_bytes(*b"100\0"),
    ]);
    // 152, prepare: mov r0, #20
    words.extend([0xE3A0_0014, RETURN]);
    // 160, create: adr r0, effect; ldmia r0, {r2-r6}; stmia r1, {r2-r6}
    words.extend([0xE28F_0008, 0xE890_007C, 0xE881_007C, RETURN]);
    // effect: ldr r0, [r1, r3, lsl #2]; mov r0, r0, ror #16; str it back; mov r0, #0
    words.extend([0xE791_0103, 0xE1A0_0860, 0xE781_0103, 0xE3A0_0000, RETURN, 0, 0, 0]);
    // 208, the definition's default, minimum and maximum
    words.extend([0, 0, 1]);
    let mut bytes: Vec<u8> = words.into_iter().flat_map(u32::to_le_bytes).collect();
    bytes.extend(b"Hz\0\0Frequency\0\0\0\0\0\0\0Swap\0\0\0\x001.00 (01-Jan-1997)\0");
    bytes
}

fn wav(channels: u8, samples: &[i16]) -> Vec<u8> {
    let size = 2 * samples.len() as u32;
    let mut bytes =
        [b"RIFF".as_slice(), &(36 + size).to_le_bytes(), b"WAVEfmt \x10\0\0\0"].concat();
    bytes.extend([1, 0, channels, 0, 0x40, 0x1F, 0, 0]);
    bytes.extend((16_000 * u32::from(channels)).to_le_bytes());
    bytes.extend([2 * channels, 0, 16, 0]);
    bytes.extend([*b"data", size.to_le_bytes()].concat());
    bytes.extend(samples.iter().flat_map(|sample| sample.to_le_bytes()));
    bytes
}

fn with_plug_in() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write(PLUG_IN, plug_in());
    sandbox.write("in.wav", wav(2, &[1, -2, 3, 4]));
    sandbox
}

fn project(keys: &str) -> Sandbox {
    let manifest = format!("{MANIFEST}formats: [studiosound]\n{keys}");
    Sandbox::with(&[("plugin.yaml", &manifest), ("src/effect.s", "")])
}

fn without_assembler(sandbox: &Sandbox, args: &str) -> Ran {
    Ran::from(sandbox.command(args.split(' ')).env("PLUGWRIGHT_ARM_AS", "no-such-assembler"))
}

#[test]
fn inspect_shows_how_values_read() {
    let facts = with_plug_in().run("inspect Swap,ffd --json").succeeds().json().remove(0);
    assert_eq!((&facts["title"], &facts["findings"]), (&json!("Swap"), &json!([])));
    let texts = json!({ "min": "50Hz", "default": "50Hz", "max": "100Hz" });
    assert_eq!(facts["parameters"][0]["texts"], texts);
}

#[test]
fn lint_knows_a_plug_in_by_its_header_and_passes_over_other_data_files() {
    let sandbox = Sandbox::with(&[("Notes,ffd", "Any other file of the type Data.")]);
    let mut echo = plug_in();
    echo[0] = 11;
    sandbox.write("SoftDSP/Echo", echo);
    assert_eq!(sandbox.findings("lint ."), ["studiosound-effect-type"]);
}

#[test]
fn a_cut_or_random_file_gets_one_clear_error_from_every_command() {
    let sandbox = with_plug_in();
    let noise: Vec<u8> = (1..2000_u32).map(|n| (n.pow(2) * 251 / 128) as u8).collect();
    for (bytes, words) in [
        (&plug_in()[..0], "has 0 bytes"),
        (&plug_in()[..100], "too few for the header"),
        (&plug_in()[..200], "the file ends after 200 bytes"),
        (&noise[..], "does not start with the header"),
    ] {
        sandbox.write(PLUG_IN, bytes);
        for command in ["lint Swap,ffd", "inspect Swap,ffd", "render Swap,ffd in.wav -o out.wav"] {
            sandbox.run(command).fails_with(words).fails_with("1 error.");
        }
    }
    assert_eq!(sandbox.files(""), [PLUG_IN, "in.wav"]);
}

#[test]
fn render_gives_16_bit_stereo() {
    let sandbox = with_plug_in();
    sandbox.run("render Swap,ffd in.wav -o out.wav").succeeds();
    assert_eq!(sandbox.read("out.wav"), wav(2, &[-2, 1, 3, 4]));
    sandbox.write("in.wav", wav(1, &[i16::MIN, i16::MAX]));
    sandbox.run("render Swap,ffd in.wav -o out.wav --tail 0.000125").succeeds();
    assert_eq!(sandbox.read("out.wav"), wav(2, &[i16::MIN, i16::MIN, i16::MAX, i16::MAX, 0, 0]));
    sandbox.write("in.wav", wav(3, &[1, 2, 3]));
    sandbox.run("render Swap,ffd in.wav -o out.wav").fails_with("1 or 2 channels, not 3");
}

#[test]
fn a_cut_wav_file_is_used_only_if_allowed() {
    let sandbox = with_plug_in();
    sandbox.write("in.wav", &wav(2, &[1, 2, 3, 4])[..49]);
    assert_eq!(sandbox.findings("render Swap,ffd in.wav -o out.wav"), ["wav-truncated"]);
    sandbox.run("render Swap,ffd in.wav -o out.wav --allow wav-truncated").succeeds();
    assert_eq!(sandbox.read("out.wav"), wav(2, &[2, 1]));
}

#[test]
fn a_setting_is_a_value_or_its_text() {
    let sandbox = with_plug_in();
    for (setting, code, words) in [
        ("frequency=1", 0, "Frequency = 1 (100Hz)"),
        ("1=100hz", 0, "Frequency = 1 (100Hz)"),
        ("Frequency=100", 2, "its texts run from `50Hz` to `100Hz`"),
        ("Frequncy=1", 2, "did you mean `Frequency`?"),
        ("0=1", 2, "no such parameter"),
        ("Frequency", 2, "expected NAME=VALUE"),
    ] {
        let ran = sandbox.run(&format!("render Swap,ffd in.wav -o out.wav --set {setting}"));
        assert!(ran.code == code && ran.stderr.contains(words), "{setting}: {}", ran.stderr);
    }
}

#[test]
fn with_no_assembler_bundle_says_how_to_get_one_and_lint_says_what_it_left_out() {
    let sandbox = project("studiosound: { date: 1997-01-01 }\n");
    without_assembler(&sandbox, "bundle").fails_with("apt install binutils-arm-none-eabi");
    assert_eq!(sandbox.files(""), ["plugin.yaml", "src/effect.s"]);
    let linted = without_assembler(&sandbox, "lint").succeeds();
    assert!(linted.stderr.contains("warning[missing-tool]: the ARM code is not checked"));
}

#[test]
fn every_fault_in_a_manifest_is_placed_in_one_run() {
    let sandbox = project(
        "parameters:
  - { id: a-b, name: A, kind: linear }
  - { id: a_b, name: B, kind: integer, unit: hertz }
  - { id: c, name: C, kind: list, unit: dB, values: [Nine long, Ten letter] }
  - { id: d, name: D, kind: toggle }
studiosound:
  version: 1.5
  date: 01-Jan-1997
  copyright: Ω
  parameter-help: { e: Unknown }
  choices: { save-slot: 17, load-slot: 18 }
",
    );
    let findings = without_assembler(&sandbox, "lint --message-format json").json();
    let errors = findings.iter().filter(|found| found["severity"] == "error");
    let errors: Vec<_> =
        errors.map(|found| format!("{}:{}", found["rule"], found["line"])).collect();
    assert_eq!(
        errors.join(" ").replace("studiosound-", "").replace('"', ""),
        "parameter:6 parameter:7 text:7 text:8 parameter:9 version:11 text:13 unknown-key:14 \
         invalid-value:15"
    );
}

#[test]
fn a_new_project_has_only_what_studiosound_can_show() {
    let sandbox = Sandbox::new();
    let vendor = "--vendor=Ωmega: the Very Long-Winded Audio Company";
    let mut new = sandbox.command(["new", "Écho", "--format=studiosound", "--path=.", vendor]);
    Ran::from(new.env("SOURCE_DATE_EPOCH", "852076800")).succeeds();
    let manifest = sandbox.text("plugin.yaml");
    assert!(manifest.contains("\"© mega: the Very Long-Winded Aud\""), "{manifest}");
    assert!(manifest.contains("date: 01-Jan-1997"), "{manifest}");
    assert!(without_assembler(&sandbox, "lint").succeeds().stderr.contains("\n1 warning."));

    sandbox.run("new Эхо --format studiosound").fails_with("RISC OS cannot show");
    assert_eq!(sandbox.run("new Organ --format studiosound --kind instrument").code, 2);
    assert!(!sandbox.path("Эхо").exists() && !sandbox.path("Organ").exists());
}

#[test]
fn validate_runs_an_effect_and_catches_one_that_changes_r7() {
    let sandbox = with_plug_in();
    assert!(sandbox.run(&format!("validate {PLUG_IN}")).succeeds().stderr.contains("Passed"));

    // The effect's `mov r0, r0, ror #16` becomes `mov r7, #1`.
    const ROTATION: std::ops::Range<usize> = 180..184;
    let mut bytes = plug_in();
    bytes[ROTATION].copy_from_slice(&0xE3A0_7001_u32.to_le_bytes());
    sandbox.write(PLUG_IN, bytes);
    sandbox.run(&format!("validate {PLUG_IN}")).fails_with("R7");
}
