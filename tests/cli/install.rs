//! `install`, `uninstall` and `completions`, with a scratch folder as the home folder.
#![cfg(target_os = "linux")]

use std::os::unix::fs::MetadataExt;

use crate::support::{MANIFEST, Ran, Sandbox};

const ENTRIES: &str = "int clap_entry, GetPluginFactory, ModuleEntry, ModuleExit, VSTPluginMain;";

fn project() -> Sandbox {
    let build = "formats: [clap, vst3, vst2]\nvst3: { module-info: false }\n\
                 build: { commands: [[c++, -shared, -fPIC, -o, lib.so, entry.cpp]], binaries: [lib.so] }";
    Sandbox::with(&[
        ("plugin.yaml", &format!("{MANIFEST}{build}")),
        ("entry.cpp", ENTRIES),
        ("home/.clap/Other.clap", ""),
    ])
}

#[track_caller]
fn run(sandbox: &Sandbox, args: &str) -> Ran {
    Ran::from(
        sandbox
            .command(args.split(' '))
            .env("HOME", sandbox.path("home"))
            .env("XDG_DATA_HOME", sandbox.path("data")),
    )
}

#[test]
fn only_what_was_installed_is_removed() {
    let sandbox = project();
    run(&sandbox, "install").succeeds();
    let vst3 = format!(".vst3/Wobble.vst3/Contents/{}-linux/Wobble.so", std::env::consts::ARCH);
    assert_eq!(
        sandbox.files("home"),
        [".clap/Other.clap", ".clap/Wobble.clap", ".vst/Wobble.so", &vst3]
    );

    // A host that has the old file loaded must keep it whole, so the new one is another file.
    let loaded = std::fs::File::open(sandbox.path("home/.clap/Wobble.clap")).unwrap();
    sandbox.write("home/.vst3/Wobble.vst3/Contents/Mine.vstpreset", "mine");
    sandbox.write("entry.cpp", format!("{ENTRIES} int more;"));
    run(&sandbox, "install").succeeds();
    assert_eq!(sandbox.read(&format!("home/{vst3}")), sandbox.read("lib.so"));
    assert_eq!(loaded.metadata().unwrap().nlink(), 0);

    sandbox.write("home/.vst/Wobble.so", "someone else's");
    run(&sandbox, "uninstall").succeeds();
    assert_eq!(
        sandbox.files("home"),
        [".clap/Other.clap", ".vst/Wobble.so", ".vst3/Wobble.vst3/Contents/Mine.vstpreset"]
    );
    assert!(run(&sandbox, "uninstall").succeeds().stderr.contains("has not installed `Wobble`"));
}

#[test]
fn another_plug_in_of_the_same_name_is_only_replaced_by_force() {
    let sandbox = project();
    sandbox.write("home/.vst/Wobble.so", "someone else's");
    run(&sandbox, "install").fails_with("was not installed by Plugwright");
    assert_eq!(sandbox.files("home"), [".clap/Other.clap", ".vst/Wobble.so"]);
    run(&sandbox, "install --force").succeeds();
    assert_eq!(sandbox.read("home/.vst/Wobble.so"), sandbox.read("lib.so"));
}

#[test]
fn a_ready_bundle_goes_to_any_folder() {
    let sandbox = project();
    sandbox.run("bundle").succeeds();
    run(&sandbox, "install target/bundled/Wobble.clap target/bundled/Wobble.so --dest here")
        .succeeds();
    run(&sandbox, "uninstall Wobble --format vst2").succeeds();
    assert_eq!(sandbox.files("here"), ["Wobble.clap"]);
}

#[test]
fn bash_completes_commands_and_formats() {
    let sandbox = Sandbox::new();
    sandbox.write("script", sandbox.run("completions bash").succeeds().stdout);
    let complete = |words: &str, previous: &str, last: &str| {
        let script = format!(
            ". ./script; COMP_WORDS=(plugwright {words}); COMP_CWORD=$((${{#COMP_WORDS[@]}} - 1)); \
             _plugwright plugwright {last} {previous}; echo ${{COMPREPLY[*]}}"
        );
        Ran::from(
            std::process::Command::new("bash").args(["-c", &script]).current_dir(sandbox.path(".")),
        )
        .text()
    };
    assert_eq!(complete("uni", "plugwright", "uni"), "uninstall\n");
    assert_eq!(complete("bundle --format vs", "--format", "vs"), "vst3 vst2\n");
}
