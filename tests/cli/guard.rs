//! Every command that takes `-o`, with each of its inputs as the output.
#![cfg(target_os = "linux")]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::os::unix::fs::symlink;

use crate::support::{MANIFEST, Sandbox, silent_wav};

const KEYS: &str = "\
formats: [rtas, directx]
parameters: [{ id: gain, name: Gain }]
resources: { files: [v.r] }
windows: { resources: [{ type: RCDATA, id: 1, file: data.txt }] }
views: { dialogs: [{ id: 128, size: [200, 100], items: [] }] }
";

/// Each command, and the files that it reads and may not replace.
const COMMANDS: &[(&str, &[&str])] = &[
    ("dsp asm a.asm --chip 56000 --control-file a.ctl", &["a.asm", "b.asm", "a.ctl"]),
    ("dsp convert dos.lod", &["dos.lod"]),
    ("dsp disasm a.lod", &["a.lod"]),
    ("dsp run shell.asm --format mush --input in.wav", &["shell.asm", "b.asm", "in.wav"]),
    ("import Gain.clap --force", &["Gain.clap"]),
    ("pages generate", &["plugin.yaml"]),
    ("pages generate --from Gain.clap", &["Gain.clap"]),
    ("pages preview Pages.xml", &["Pages.xml", "plugin.yaml"]),
    ("pages preview Pages.xml --parameters list.csv", &["list.csv"]),
    (r"registry --dll C:\a.dll", &["plugin.yaml"]),
    ("render Gain.clap in.wav --set Gain=0.5", &["Gain.clap", "in.wav", "plugin.yaml"]),
    ("ResMerger v.rsr", &[]),
    ("Rez -useDF v.r", &["v.r", "v.h", "data.txt"]),
    ("rsrc build", &["plugin.yaml", "v.r", "v.h", "data.txt"]),
    ("rsrc byteswap v.rsr --to little", &["plugin.yaml"]),
    ("rsrc convert v.rsr --to macbinary", &[]),
    ("rsrc derez v.rsr", &["v.rsr"]),
    ("rsrc extract v.rsr TEXT 1", &["v.rsr"]),
    ("rsrc merge v.r", &["v.r", "v.h", "data.txt"]),
    ("rsrc rez v.r", &["v.r", "v.h", "data.txt"]),
    ("rsrc swapper", &["plugin.yaml"]),
    ("views decompile v.rsr --force", &["v.rsr"]),
    ("views preview", &["plugin.yaml", "v.r", "v.h"]),
    ("views preview --editor", &["plugin.yaml"]),
    ("views preview v.rsr", &["v.rsr"]),
    ("winres", &["plugin.yaml", "data.txt"]),
];

fn inputs() -> Sandbox {
    let sandbox = Sandbox::with(&[
        ("plugin.yaml", &format!("{MANIFEST}{KEYS}")),
        ("v.r", "#include \"v.h\"\nread 'TEXT' (ID) \"data.txt\";\n"),
        ("v.h", "#define ID 1\n"),
        ("data.txt", "Some text.\n"),
        ("a.asm", " org p:\n include 'b'\n"),
        ("b.asm", " nop\n"),
        ("shell.asm", " org p:\n include 'b'\n rts\n"),
        ("a.ctl", "base p:$40\n"),
        ("list.csv", "id,name\ngain,Gain\n"),
    ]);
    sandbox.write("in.wav", silent_wav(100));
    sandbox.compile_plug_in("clap.c", "Gain.clap");
    sandbox.run("rsrc build -o v.rsr").succeeds();
    sandbox.run("dsp asm a.asm --chip 56000 -o a.lod").succeeds();
    // Converting it must change it, or there would be nothing to refuse.
    sandbox.write("dos.lod", sandbox.text("a.lod").replace('\n', "\r\n"));
    sandbox.run("pages generate -o Pages.xml").succeeds();
    sandbox
}

fn contents(sandbox: &Sandbox) -> BTreeMap<String, Vec<u8>> {
    sandbox.files("").into_iter().map(|file| (file.clone(), sandbox.read(&file))).collect()
}

#[test]
fn no_input_is_replaced_however_it_is_spelt() {
    let (sandbox, links) = (inputs(), Sandbox::new());
    symlink(sandbox.path(""), links.path("folder")).unwrap();
    let before = contents(&sandbox);
    for (command, inputs) in COMMANDS {
        let fresh = links.path(&format!("{}.out", command.replace(['/', ' ', '\\', ':'], "_")));
        sandbox.run(&format!("{command} -o {}", fresh.display())).succeeds();
        for input in *inputs {
            let (soft, hard) = (links.path(&format!("soft-{input}")), links.path(input));
            if !soft.exists() {
                symlink(sandbox.path(input), &soft).unwrap();
                fs::hard_link(sandbox.path(input), &hard).unwrap();
            }
            let through_folder = links.path(&format!("folder/{input}"));
            let relative = [input.to_string(), format!("missing/../{input}")];
            let absolute = [soft, hard, through_folder].map(|path| path.display().to_string());
            for output in relative.iter().chain(&absolute) {
                let ran = sandbox.run(&format!("{command} -o {output}"));
                assert!(ran.code != 0, "{command} -o {output}: {}", ran.stderr);
                assert!(contents(&sandbox) == before, "{command} -o {output} changed a file");
            }
        }
    }
}

#[test]
fn the_refusal_is_a_wrong_call_that_names_the_input() {
    let ran = inputs().run("rsrc rez v.r -o ./v.h");
    assert_eq!(ran.code, 2);
    assert!(ran.stderr.contains("`./v.h` would replace an input"), "{}", ran.stderr);
}

#[test]
fn every_command_that_takes_an_output_is_tried() {
    let sandbox = Sandbox::new();
    let (mut waiting, mut with_output) = (vec![String::new()], BTreeSet::new());
    while let Some(command) = waiting.pop() {
        let help = sandbox.run(&format!("{command} --help")).succeeds().text();
        let listed = help.split_once("Commands:\n").map_or("", |(_, rest)| rest);
        let names = listed.lines().map_while(|line| line.split_whitespace().next());
        waiting
            .extend(names.filter(|name| *name != "help").map(|name| format!("{command}{name} ")));
        if help.contains("-o, --output") {
            with_output.insert(command);
        }
    }
    assert!(with_output.contains("rsrc rez "), "{with_output:?}");
    with_output
        .retain(|name| !COMMANDS.iter().any(|(tried, _)| format!("{tried} ").starts_with(name)));
    assert_eq!(with_output, BTreeSet::new());
}

#[test]
fn edits_in_place_go_on_working() {
    let sandbox = inputs();
    sandbox.write("more.r", "data 'TEXT' (2) { \"b\" };\n");
    sandbox.write("last.r", "data 'TEXT' (3) { \"c\" };\n");
    for edit in [
        "rsrc merge v.rsr more.r -o v.rsr",
        "rsrc rez last.r -a -o v.rsr",
        "rsrc byteswap v.rsr --to little -o v.rsr",
        "rsrc convert v.rsr --to macbinary -o v.rsr",
    ] {
        let before = sandbox.read("v.rsr");
        sandbox.run(edit).succeeds();
        assert_ne!(sandbox.read("v.rsr"), before, "{edit}");
    }
    assert_eq!(sandbox.run("rsrc list v.rsr").succeeds().text().matches("'TEXT'").count(), 3);
}

#[test]
fn cargos_manifest_and_an_assemblers_source_are_inputs_too() {
    let sandbox = inputs();
    sandbox.write("Cargo.toml", "[package]\nname = \"a\"\n[workspace]\n");
    sandbox.write("src/lib.rs", "");
    let before = contents(&sandbox);
    for command in
        ["winres -o Cargo.toml", "dsp asm56000 -ea a.asm a.asm", "dsp asm56000 -lb.asm a.asm"]
    {
        sandbox.write("b.asm", " nop\n warn 'something for the log'\n");
        assert_eq!(sandbox.run(command).code, 2, "{command}");
        sandbox.write("b.asm", &before["b.asm"]);
        assert!(contents(&sandbox) == before, "{command} changed a file");
    }
}
