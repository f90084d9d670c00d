//! What only the tool reads, through its commands: the manifest, the lock, and a file of any kind.
//!
//! No command here runs a manifest's `build`, or writes to a path that the input names.

use std::ffi::OsString;
use std::process::ExitCode;
use std::sync::Once;
use std::{env, fs};

use super::Parser;
use crate::seeds::{Seeds, files, strings};

pub const PARSERS: &[Parser] = &[
    Parser { name: "manifest", code: "xtask/src/model/manifest", read: manifest, seeds: manifests },
    Parser { name: "values", code: "xtask/src/model/manifest", read: values, seeds: edge_values },
    Parser { name: "lock", code: "xtask/src/model/lock", read: lock, seeds: locks },
    Parser {
        name: "any-file",
        code: "xtask/src/tasks/inspect",
        read: any_file,
        seeds: files_of_each_kind,
    },
];

/// Text and replaceable values take turns, parted by backticks.
const TEMPLATE: &str = include_str!("manifest.txt");
const HEAD: &str = "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n";
const LOCKED: &str = "formats: [clap, vst3, vst2, aax, rtas, directx]\nparameters:\n\
    - { id: bypa, name: Master Bypass, kind: toggle, bypass: true }\n\
    - { id: rate, name: Rate, kind: log, min: 0.1, max: 20, default: 1 }\n\
    - { id: wave, name: Wave, kind: list, values: [Sine, Square] }\n";

/// Writes these, and removes the last input's lock, in a working folder outside any Cargo workspace.
fn lay_out(files: &[(&str, &[u8])]) {
    static ENTER: Once = Once::new();
    ENTER.call_once(|| {
        let folder = env::temp_dir().join(format!("plugwright-fuzz-{}", std::process::id()));
        fs::create_dir_all(folder.join("src")).and_then(|()| env::set_current_dir(folder)).unwrap();
    });
    let _ = fs::remove_file("plugin.lock");
    files.iter().for_each(|(name, bytes)| fs::write(name, bytes).unwrap());
}

fn run(command: &str) -> Option<()> {
    let words = format!("plugwright {command} --message-format json");
    (plugwright::run(words.split(' ').map(OsString::from)) == ExitCode::SUCCESS).then_some(())
}

fn manifest(input: &[u8]) -> Option<()> {
    lay_out(&[
        ("plugin.yaml", input),
        ("code.56k", b"0x00000CL"),
        // With these there, `generate` renders both.
        ("src/manifest.rs", b"//! Generated from plugin.yaml"),
        ("src/Manifest.h", b"// Generated from plugin.yaml"),
    ]);
    run("lint plugin.yaml")?;
    for command in [
        "generate --check",
        "pages generate -o out",
        "views preview -o out",
        "registry --dll C:\\a.dll -o out",
        "winres -o out",
        "rsrc build -o out",
        "rsrc swapper -o out",
    ] {
        run(command);
    }
    run("lock")?;
    run("lock --check --deny lock-behind").expect("a new lock must fit its manifest");
    Some(())
}

/// The examples, and each piece of YAML in the tool's rules and tests, made whole.
fn manifests() -> Seeds {
    let pieces = [strings("xtask/src"), strings("tests/cli")].concat();
    let pieces = pieces.into_iter().filter(|text| text.ends_with(b"\n") && text.contains(&b':'));
    let whole = pieces.flat_map(|piece| {
        ["", HEAD, &format!("{HEAD}formats: [rtas, aax, directx]\n")]
            .map(|head| [head.as_bytes(), &piece].concat())
    });
    whole.chain(files("*plugin.yaml")).collect()
}

/// Few changes to its bytes leave a manifest valid, so this changes values alone, and gets further.
/// Each line of the input is the number of a value, as one byte, and then its new text.
fn values(input: &[u8]) -> Option<()> {
    let mut pieces: Vec<&[u8]> = TEMPLATE.split('`').map(str::as_bytes).collect();
    let count = pieces.len() / 2;
    for (&number, text) in input.split(|&byte| byte == b'\n').filter_map(<[u8]>::split_first) {
        pieces[2 * (usize::from(number) % count) + 1] = text;
    }
    manifest(&pieces.concat())
}

fn edge_values() -> Seeds {
    values(b"").expect("the template must be valid");
    let long = "Long name ".repeat(30);
    let edges =
        ["''", "0", "-1", "255", "32767", "-32768", "65535", "4294967295", "1e308", "語é", &long];
    let numbers = 0..=(TEMPLATE.matches('`').count() / 2) as u8;
    numbers.flat_map(|number| edges.map(|edge| [&[number], edge.as_bytes()].concat())).collect()
}

fn lock(input: &[u8]) -> Option<()> {
    lay_out(&[("plugin.yaml", [HEAD, LOCKED].concat().as_bytes()), ("plugin.lock", input)]);
    run("lock --accept-breaks")?;
    run("lock --check").expect("a new lock must fit its manifest");
    Some(())
}

fn locks() -> Seeds {
    lay_out(&[("plugin.yaml", [HEAD, LOCKED].concat().as_bytes())]);
    run("lock").unwrap();
    vec![fs::read("plugin.lock").unwrap()]
}

fn any_file(input: &[u8]) -> Option<()> {
    lay_out(&[("input", input)]);
    run("lint input").or(run("inspect input"))
}

fn files_of_each_kind() -> Seeds {
    let kinds = ["binary", "dll", "res", "registry", "fxp", "tfx", "studiosound", "fork"];
    let parsers = super::all().filter(|parser| kinds.contains(&parser.name));
    parsers.flat_map(|parser| (parser.seeds)()).collect()
}
