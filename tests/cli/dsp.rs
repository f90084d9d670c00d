//! The `dsp` commands, and the manifest's `dsp` section.

mod load_files;
mod run;

use std::process::Command;

use crate::support::{MANIFEST, Ran, Sandbox, TOOL};

const BLINK: &str = " opt cc\n org p:$40\nstart bchg #RATE,x:<<$ffe4\n jmp start\n end start\n";
const BLINK_DATA: &str = "_DATA P 0040\n0BA403 0C0040 \n";

/// Nine cycles, and seventeen for each channel.
const GAIN: &str =
    " move x:(r0),n1\n dor n1,done\n rep #TAPS\n mac x0,y0,a\n move a,x:(r2)+\ndone rts\n";

fn project(dsp: &str) -> Sandbox {
    Sandbox::with(&[
        ("plugin.yaml", &format!("{MANIFEST}dsp:\n  defines: {{ TAPS: 10 }}\n{dsp}")),
        ("DSP/Gain.asm", GAIN),
    ])
}

#[test]
fn asm_writes_every_kind_of_output() {
    let sandbox = Sandbox::with(&[("blink.asm", BLINK)]);
    sandbox.run("dsp asm blink.asm --chip 56000 -D RATE=3 -o out/a.lod -o out/a.cld --listing a.lst --map a.map").succeeds();
    assert!(sandbox.text("out/a.lod").contains(BLINK_DATA));
    assert!(sandbox.text("a.lst").contains("P:0041 0C0040 [4 -        8]"));
    assert!(sandbox.text("a.map").contains("P:0040"));
    assert_eq!(sandbox.run("dsp cldlod out/a.cld").succeeds().text(), sandbox.text("out/a.lod"));
    assert!(sandbox.run("inspect out/a.cld").succeeds().text().contains("DSP56000"));
}

#[test]
fn disasm_reads_both_files_and_its_text_assembles_back() {
    let sandbox = Sandbox::with(&[("blink.asm", BLINK)]);
    sandbox.run("dsp asm blink.asm --chip 56000 -D RATE=3 -o a.lod -o a.cld").succeeds();
    let text = sandbox.run("dsp disasm a.lod").succeeds().text();
    assert!(text.contains("start\n        bchg    #$3,x:<<$ffe4"), "{text}");
    sandbox.run("dsp disasm a.cld -o again.asm").succeeds();
    assert_eq!(sandbox.text("again.asm"), text);
    sandbox.run("dsp asm again.asm --chip 56000 -o b.lod").succeeds();
    assert!(sandbox.text("b.lod").contains(BLINK_DATA));
}

#[test]
fn several_sources_are_linked() {
    let sandbox = Sandbox::with(&[
        ("main.asm", " section main\n xref tick\n org p:0\n jsr tick\n endsec\n"),
        ("tick.asm", " section lib\n xdef tick\ntick rts\n endsec\n"),
    ]);
    sandbox.run("dsp asm main.asm tick.asm --chip 56300 --strip -o a.lod").succeeds();
    assert_eq!(
        sandbox.text("a.lod"),
        "_DATA P 000000\n0BF080 000002 \n_DATA P 000002\n00000C \n\n_END 000000\n"
    );
}

#[test]
fn a_failed_build_writes_nothing_and_reports_every_fault() {
    let sandbox = Sandbox::with(&[("a.asm", " bra *\n mvoe x0,a\n rep #5000\n jmp nowhere\n")]);
    let found = sandbox.findings("dsp asm a.asm --chip merle -o a.lod --listing a.lst --map a.map");
    assert_eq!(
        found,
        ["dsp-not-on-chip:1", "dsp-unknown-operation:2", "dsp-value:3", "dsp-undefined-symbol:4"]
    );
    sandbox.run("dsp asm56000 -b -l a.asm").fails_with("mvoe");
    assert_eq!(sandbox.files("."), ["a.asm"]);
}

#[test]
fn an_output_that_cannot_be_written_holds_back_the_others() {
    let sandbox = Sandbox::with(&[("a.asm", " nop\n")]);
    sandbox.run("dsp asm a.asm --chip 56000 --listing a.lst -o a.asm/a.lod").fails_with("a.asm");
    assert_eq!(sandbox.files("."), ["a.asm"]);
}

#[test]
fn no_output_replaces_an_input() {
    let sandbox = Sandbox::with(&[("a.asm", " include 'b'\n"), ("b.asm", " nop\n")]);
    for outputs in ["-o b.asm", "-o ./a.asm", "-o a.lod --map a.lod"] {
        assert_eq!(sandbox.run(&format!("dsp asm a.asm --chip 56000 {outputs}")).code, 2);
    }
    assert_eq!(sandbox.files("."), ["a.asm", "b.asm"]);
}

#[test]
fn a_restriction_can_be_allowed() {
    let sandbox = Sandbox::with(&[("a.asm", " move #1,r0\n move (r0)+\n")]);
    sandbox.run("dsp asm a.asm --chip 56000 -o a.lod").fails_with("`r0`");
    assert!(!sandbox.path("a.lod").exists());
    sandbox.run("dsp asm a.asm --chip 56000 -o a.lod --allow dsp-pipeline").succeeds();
}

#[test]
fn old_encodings_line_ends_and_names_are_ordinary() {
    let sandbox = Sandbox::new();
    sandbox.write("src/main.asm", b"; Gr\x9a\xa7e\r include '..\\INC\\Pins'\r dc PIN\r");
    sandbox.write("inc/pins.ASM", b"\xef\xbb\xbfPIN equ 5\r\n");
    sandbox.run("dsp asm src/main.asm --chip 56000 -o a.lod").succeeds();
    assert!(sandbox.text("a.lod").contains("000005 \n"));
}

#[test]
fn motorolas_flags_are_taken_attached_or_apart() {
    let sandbox =
        Sandbox::with(&[("blink.asm", BLINK), ("flags.cmd", "-D RATE '3' ; the bit\n-a")]);
    for flags in [
        "-a -b -l -d RATE 3 blink.asm",
        "-q -A -Bblink.cld -Z -Lblink.lst -DRATE 3 -oNOPP,cre -Ilib -Mlib -v BLINK",
        "-b blink.cld -l blink.lst -o mex -i lib -m lib -d RATE 3 -a .\\blink.asm",
        "-fflags.cmd -l -b -- blink",
    ] {
        assert_eq!(sandbox.run(&format!("dsp asm56000 {flags}")).succeeds().text(), "", "{flags}");
        assert!(
            sandbox.run("dsp cldlod blink.cld").succeeds().text().contains(BLINK_DATA),
            "{flags}"
        );
        assert_eq!(
            sandbox.files("."),
            ["blink.asm", "blink.cld", "blink.lst", "flags.cmd"],
            "{flags}"
        );
        for made in ["blink.cld", "blink.lst"] {
            std::fs::remove_file(sandbox.path(made)).unwrap();
        }
    }
    assert!(sandbox.run("dsp asm56000 -d RATE 3 blink").succeeds().text().contains("0BA403"));
    assert_eq!(sandbox.run("dsp asm56300 -k blink.asm").code, 2);
}

#[test]
fn objects_are_assembled_apart_and_linked() {
    let sandbox =
        Sandbox::with(&[("boot.asm", " org p:0\nback jmp app\n"), ("app.asm", "app jmp <back\n")]);
    sandbox.run("dsp asm56000 -b -lboot.ls boot.asm").succeeds();
    sandbox.run("dsp asm56000 -b -lapp.ls app.asm").succeeds();
    assert_eq!(sandbox.findings("dsp dsplnk boot.cln"), ["dsp-undefined-symbol:2"]);
    sandbox.run("dsp dsplnk -b all.cld -v -z -m -op:10 boot.cln APP").succeeds();
    let text = sandbox.run("dsp cldlod all.cld").succeeds().text();
    assert_eq!(text, "_DATA P 0000\n0AF080 000010 \n_DATA P 0010\n0C0000 \n\n_END 0000\n");
    assert!(sandbox.text("boot.map").contains("app.asm:1"));
    sandbox.run("dsp dsplnk all.cld").fails_with("not an object");
}

#[test]
fn the_program_answers_to_motorolas_names() {
    let sandbox = Sandbox::with(&[("a.asm", " bra *\n")]);
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let link = folder.path().join(format!("asm56300{}", std::env::consts::EXE_SUFFIX));
    std::fs::hard_link(TOOL, &link).unwrap();
    let ran = Ran::from(Command::new(link).args(["-a", "a.asm"]).current_dir(sandbox.path(".")));
    assert!(ran.succeeds().text().contains("050C00"));
}

#[test]
fn a_card_is_checked_as_well_as_its_instruction_set() {
    let sandbox =
        Sandbox::with(&[("a.asm", " org p:$700\n if PLUGWRIGHT_ONYX\n move x:1,a\n endif\n")]);
    let found = |flags: &str| sandbox.findings(&format!("dsp asm a.asm -o a.lod {flags}"));
    assert_eq!(found("--chip onyx"), ["dsp-shell-overwritten:3"]);
    assert_eq!(found("--chip onyx --format mush"), ["mush-absolute-address:3"]);
    assert_eq!(found("--chip 56300 --format mush"), ["wrong-call"]);
    assert!(found("--chip onyx --ram sram").is_empty());
    assert_eq!(found("--chip presto"), ["dsp-empty"]);
}

#[test]
fn budget_counts_a_file_on_each_card() {
    let sandbox = Sandbox::with(&[("gain.asm", GAIN)]);
    let expected = "\
gain.asm on onyx: a = 6, b = 22, c = 25
  fixed             9 cycles (9 base, 0 in stalls, 0 in wait states)
  per instance     17 cycles (16 base, 1 in stalls, 0 in wait states)
  the loop at gain.asm:2 is taken to go round once for each instance
  instances at  48 kHz: 93 in 1600 cycles
  instances at  96 kHz: none: the card does not run at this rate
  instances at 192 kHz: none: the card does not run at this rate

";
    assert_eq!(
        sandbox.run("dsp budget gain.asm -D TAPS=10 --chip onyx").succeeds().text(),
        expected
    );
    let all = sandbox.run("dsp budget gain.asm -D TAPS=10 --external x --json").succeeds().json();
    let at_48: Vec<_> = all
        .iter()
        .map(|it| (it["chip"].as_str().unwrap(), it["rates"][0]["instances"].as_u64().unwrap()))
        .collect();
    assert_eq!(at_48, [("onyx", 88), ("presto", 106), ("56321", 208)]);
}

#[test]
fn a_claim_of_more_channels_than_fit_fails_lint() {
    let claiming = |channels: &str| {
        project(&format!(
            "  sources:\n    - file: DSP/Gain.asm\n      cards: [{{ chip: presto, channels: [{channels}] }}]\n"
        ))
    };
    claiming("112, 55, 27").run("lint").succeeds();
    assert_eq!(claiming("112, 56, 27").findings("lint"), ["dsp-channels:8"]);
    let ran = claiming("113").run("dsp budget").fails_with("but 112 fit");
    assert!(ran.text().contains("112 in 1920 cycles"));
}

#[test]
fn the_instance_loop_can_be_named() {
    let naming = |label: &str| {
        let sandbox = project(&format!(
            "  sources:\n    - file: DSP/Gain.asm\n      instance-loops: [{label}]\n      \
             cards: [{{ chip: onyx, channels: [900] }}]\n"
        ));
        sandbox.write("DSP/Gain.asm", " dor #2,done\ninside nop\n nop\ndone rts\n");
        sandbox.findings("lint")
    };
    assert_eq!([naming("done"), naming("inside")], [["dsp-channels:9"], ["dsp-value:8"]]);
}

#[test]
fn each_source_is_built_for_each_chip() {
    let sandbox = project("  chips: [presto, 56321]\n  sources: [{ file: DSP/Gain.asm }]\n");
    sandbox.run("dsp build").succeeds();
    let names = ["G2", "P"]
        .map(|chip| ["cld", "lod", "lst", "map"].map(|kind| format!("Gain.{chip}.{kind}")));
    assert_eq!(sandbox.files("DSP/out"), names.concat());
    assert!(sandbox.text("DSP/out/Gain.P.lod").contains("060AA0"));
}

#[test]
fn the_sdks_makefile_is_read() {
    let sandbox = project("");
    sandbox.write(
        "DSP/makefile_plug.gmk",
        "Plugin := Wobble\r\nPluginFiles := gain Idle.asm\r\nDSPs := O P\r\n",
    );
    assert_eq!(sandbox.findings("lint"), ["dsp-include:2"]);
    sandbox.write("DSP/Idle.asm", " rts\n");
    sandbox.run("dsp build --out-dir built").succeeds();
    let loads: Vec<_> =
        sandbox.files("built").into_iter().filter(|name| name.ends_with(".lod")).collect();
    assert_eq!(loads, ["Gain.O.lod", "Gain.P.lod", "Idle.O.lod", "Idle.P.lod"]);
}

#[test]
fn a_fault_is_said_once_however_many_chips_meet_it() {
    let sandbox = project("  sources: [{ file: DSP/Gain.asm, format: mush }]\n");
    sandbox.write("DSP/Gain.asm", " nop\n move #7,m0\n rts\n");
    assert_eq!(sandbox.findings("dsp build"), ["mush-modifier:2"]);
    assert!(!sandbox.path("DSP/out").exists());
}

#[test]
fn the_sdks_resource_scripts_are_named_as_unused_until_each_id_is_given() {
    let found = |cards: &str| {
        let sandbox =
            project(&format!("  sources: [{{ file: DSP/Gain.asm, cards: [{cards}] }}]\n"));
        sandbox.write("MacBuild/GainSACD.r", "");
        sandbox.findings("dsp budget")
    };
    assert_eq!(found("{ chip: onyx }"), ["dsp-unused-script"]);
    assert!(found("{ chip: onyx, id: 7 }").is_empty());
}
