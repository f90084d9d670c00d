//! Inputs past their limits of size and nesting, with little memory and little stack to refuse them in.
#![cfg(target_os = "linux")]

use std::fs::File;
use std::process::Command;

use plugwright_wav::{Audio, Encoding};

use crate::support::{MANIFEST, Ran, Sandbox, TOOL};

const MIB: u64 = 1 << 20;
const TABLE: &str = "<PageTables vers='1.0.0.0'/>";
const PACKAGE: &str = "[package]\nname = \"a\"\n[workspace]\n";

/// Runs the tool in 256 MiB of address space, with the 1 MiB of stack that Windows gives a program.
#[track_caller]
fn capped(sandbox: &Sandbox, args: &str) -> Ran {
    let mut shell = Command::new("sh");
    shell.args(["-c", "ulimit -v 262144 && ulimit -s 1024 && exec \"$0\" \"$@\"", TOOL]);
    Ran::from(shell.args(args.split_whitespace()).current_dir(sandbox.path("")))
}

/// Makes a file that starts with `head` and is one byte past `limit`, as a hole that takes no disk.
#[track_caller]
fn assert_too_large(sandbox: &Sandbox, args: &str, name: &str, head: &[u8], limit: u64) {
    sandbox.write(name, head);
    File::options().write(true).open(sandbox.path(name)).unwrap().set_len(limit * MIB + 1).unwrap();
    capped(sandbox, args).fails_with(&format!("limit of {limit} MiB")).fails_with(name);
}

#[test]
fn a_file_past_its_size_is_refused_unread() {
    let resources = b"\0\0\0\0\x20\0\0\0\xFF\xFF\0\0\xFF\xFF\0\0";
    let assemble = "dsp asm a.asm --chip 56000 -o a.lod";
    let files: [(&str, &str, &[u8], u64); 15] = [
        ("lint", "plugin.yaml", b"", 4),
        ("lock --check", "plugin.lock", b"", 16),
        ("known-packages", "bundler.toml", b"", 1),
        ("pages fmt big.xml", "big.xml", TABLE.as_bytes(), 64),
        ("lint a.xml --parameters a.csv", "a.csv", b"", 16),
        (assemble, "a.asm", b"", 64),
        (assemble, "included.asm", b"", 64),
        ("dsp disasm a.lod", "a.lod", b"", 64),
        ("rsrc rez a.r -o a.rsrc", "a.r", b"", 128),
        ("rsrc list a.rsrc", "a.rsrc", b"", 256),
        ("lint a.reg", "a.reg", b"REGEDIT4\r\n", 256),
        ("inspect a.tfx", "a.tfx", b"", 256),
        ("inspect a.fxp", "a.fxp", b"CcnK", 1024),
        ("inspect a.res", "a.res", resources, 768),
        ("inspect Echo,ffd", "Echo,ffd", b"", 8),
    ];
    for (args, name, head, limit) in files {
        let sandbox = Sandbox::with(&[
            ("plugin.yaml", MANIFEST),
            ("Cargo.toml", PACKAGE),
            ("src/lib.rs", ""),
            ("a.xml", TABLE),
            ("a.asm", " include 'included'\n"),
        ]);
        assert_too_large(&sandbox, args, name, head, limit);
    }
}

#[test]
fn sound_and_midi_past_their_sizes_are_refused_unread() {
    let silence = b"RIFF\x24\0\0\0WAVEfmt \x10\0\0\0\x01\0\x01\0\x44\xAC\0\0\x88\x58\x01\0\x02\0\x10\0data\0\0\0\0";
    let sandbox = Sandbox::with(&[("Echo,ffd", "")]);
    let render = "render Echo,ffd in.wav -o out.wav --midi a.mid";
    assert_too_large(&sandbox, render, "in.wav", silence, 1024);
    sandbox.write("in.wav", silence);
    assert_too_large(&sandbox, render, "a.mid", b"MThd", 16);
}

#[test]
fn a_sound_larger_than_memory_is_rendered() {
    const FRAMES: u64 = 400 * MIB / 16;
    let sandbox = Sandbox::new();
    sandbox.compile_plug_in("clap.c", "Gain.clap");
    let like = Audio { rate: 48_000, encoding: Encoding::Float64, channels: vec![Vec::new(); 2] };
    let header = plugwright_wav::header(&like, FRAMES).unwrap();
    let size = header.len() as u64 + 400 * MIB;
    sandbox.write("in.wav", header);
    File::options().write(true).open(sandbox.path("in.wav")).unwrap().set_len(size).unwrap();
    capped(&sandbox, "render Gain.clap in.wav -o out.wav").succeeds();
    assert_eq!(sandbox.path("out.wav").metadata().unwrap().len(), size);
}

#[test]
fn a_library_larger_than_memory_is_bundled_and_one_past_the_limit_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.compile_plug_in("clap.c", "gain.so");
    let library = File::options().write(true).open(sandbox.path("gain.so")).unwrap();
    library.set_len(300 * MIB).unwrap();
    for args in ["bundle --binary gain.so", "lint target/bundled", "inspect gain.so --no-load"] {
        capped(&sandbox, args).succeeds();
    }
    library.set_len(2048 * MIB + 1).unwrap();
    for args in ["bundle --binary", "lint", "inspect", "validate", "install --dest=to"] {
        capped(&sandbox, &format!("{args} gain.so")).fails_with("limit of 2048 MiB");
    }
}

#[test]
fn a_file_with_no_end_is_refused() {
    capped(&Sandbox::new(), "dsp disasm /dev/zero").fails_with("limit of 64 MiB");
}

#[test]
fn nesting_past_its_limit_is_refused() {
    let deep = |head: &str, level: &str| head.to_owned() + &level.repeat(100_000);
    let (assemble, rez) = ("dsp asm a.asm --chip 56000 -o a.lod", "rsrc rez a.r -o a.rsrc");
    for (args, name, text, said) in [
        ("lint", "plugin.yaml", deep("", "- "), "limit of 64 levels"),
        ("lint", "plugin.yaml", deep("name: ", "["), "limit"),
        ("lint a.xml", "a.xml", deep("<PageTables>", "<a>"), "more than 64 deep"),
        (assemble, "a.asm", " include 'a'\n".into(), "more than 128 deep"),
        (assemble, "a.asm", format!(" dc {}", "(".repeat(4000)), "more than 64 deep"),
        (rez, "a.r", "#include \"a.r\"\n".into(), "more than 64 deep"),
        (rez, "a.r", deep("data 'TEXT' (", "0||1&&1|1^1&1==1<1<<1+1*("), "more than 64 deep"),
    ] {
        capped(&Sandbox::with(&[(name, &text)]), args).fails_with(said);
    }
}

/// Eight symbols that each need the one before, 60 brackets down, past every strength of operator.
#[test]
fn the_deepest_rez_source_that_is_allowed_compiles() {
    let (open, close) = ("0||1&&1|1^1&1==1<1<<0+0*(".repeat(60), ")".repeat(60));
    let symbols: String = (1..8).map(|n| format!(", s{n} = {open}s{}{close}", n - 1)).collect();
    let text = format!("type 'test' {{ byte s0 = 1{symbols}; }}; resource 'test' (1) {{ s7 }};");
    let sandbox = Sandbox::with(&[("a.r", &text)]);
    capped(&sandbox, "rsrc rez a.r -o a.rsrc").succeeds();
    assert_eq!(sandbox.run("rsrc extract a.rsrc test 1").succeeds().stdout, [1]);
}

/// Each of these would take over 2 GiB to hold if it were as long as its kind of file may be.
#[test]
fn too_many_small_things_are_refused_before_they_fill_memory() {
    let assemble = "dsp asm a.asm --chip 56300 -o a.lod";
    for (args, name, head, unit, times, said) in [
        ("lint a.xml", "a.xml", "<PageTables>", "<a/>", 4_000_000, "4,000,000 tags"),
        ("lint a.reg", "a.reg", "REGEDIT4\n", "@=-\n", 3_000_000, "3,000,000 lines"),
        (assemble, "a.asm", "", "\n", 2_000_001, "2000000 lines"),
        ("inspect a.lod", "a.lod", "_START a 0 0\n", "_DATA P 0\n", 1_000_001, "1000000 blocks"),
    ] {
        capped(&Sandbox::with(&[(name, &(head.to_owned() + &unit.repeat(times)))]), args)
            .fails_with(said);
    }
}

#[test]
fn a_flood_of_faults_is_cut_off() {
    let text =
        "REGEDIT4\n[HKEY_CLASSES_ROOT\\CakewalkPlugIns]\n".to_owned() + &"x\n".repeat(1 << 20);
    let ran = capped(&Sandbox::with(&[("a.reg", &text)]), "lint a.reg --message-format github");
    assert_eq!((ran.code, ran.text().matches("reg-syntax").count()), (1, 10_000), "{}", ran.stderr);
    assert!(ran.text().contains("any more are left out"));
}
