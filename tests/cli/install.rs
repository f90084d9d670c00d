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

#[test]
fn what_lint_refuses_is_not_installed() {
    let sandbox = Sandbox::with(&[("home/.keep", "")]);
    sandbox.compile_plug_in("vst3.c", "Flat.vst3");
    sandbox.compile_plug_in("clap.c", "Sound.clap");
    run(&sandbox, "install Sound.clap Flat.vst3").fails_with("bundle-layout");
    assert_eq!(sandbox.files("home"), [".keep"]);
    run(&sandbox, "install Nope.clap").fails_with("cannot read `Nope.clap`");
    run(&sandbox, "install Nope.so").fails_with("cannot read `Nope.so`");
}

#[test]
fn a_folder_is_searched_and_stray_files_stay_behind() {
    let library = format!("Gain.vst3/Contents/{}-linux/Gain.so", std::env::consts::ARCH);
    let sandbox = Sandbox::with(&[
        (&format!("build/Release/{library}"), ""),
        ("build/Release/Gain.vst3/Contents/._Resources", ""),
    ]);
    sandbox.compile_plug_in("vst3.c", &format!("build/Release/{library}"));
    sandbox.compile_plug_in("clap.c", "build/Gain.clap");
    sandbox.compile_plug_in("vst2.c", "build/Gain.so");
    run(&sandbox, "install build --dest flat").succeeds();
    assert_eq!(sandbox.files("flat"), ["Gain.clap", "Gain.so", &library]);

    run(&sandbox, "install build --dest lib --subfolders").succeeds();
    assert_eq!(sandbox.files("lib"), ["clap/Gain.clap", "vst/Gain.so", &format!("vst3/{library}")]);
    run(&sandbox, "uninstall Gain --dest lib --subfolders").succeeds();
    assert_eq!((sandbox.files("lib").len(), sandbox.files("flat").len()), (0, 3));

    sandbox.write("build/Debug/Gain.clap", sandbox.read("build/Gain.clap"));
    run(&sandbox, "install build --dest flat").fails_with("under one name");
}

#[test]
fn a_copy_under_an_earlier_name_goes_only_if_it_is_unchanged() {
    let sandbox = Sandbox::new();
    for name in ["First.clap", "Second.clap", "Third.clap"] {
        sandbox.compile_plug_in("clap.c", name);
    }
    run(&sandbox, "install First.clap").succeeds();
    // The first version's receipts have no IDs.
    let receipt = format!("data/{}", sandbox.files("data")[0]);
    let mut keys: serde_json::Value = serde_json::from_str(&sandbox.text(&receipt)).unwrap();
    keys.as_object_mut().unwrap().remove("ids").unwrap();
    sandbox.write(&receipt, keys.to_string());
    run(&sandbox, "install Second.clap").succeeds();
    assert_eq!(sandbox.files("home"), [".clap/Second.clap"]);

    sandbox.write("home/.clap/Second.clap", [sandbox.read("Second.clap"), vec![0]].concat());
    assert!(run(&sandbox, "install Third.clap").succeeds().stderr.contains("id-collision"));
    assert_eq!(sandbox.files("home"), [".clap/Second.clap", ".clap/Third.clap"]);
}

#[test]
fn a_project_that_was_renamed_leaves_no_copy() {
    let sandbox = project();
    let rename =
        |from, to| sandbox.write("plugin.yaml", sandbox.text("plugin.yaml").replace(from, to));
    run(&sandbox, "install").succeeds();
    rename("Wobble", "Warble");
    run(&sandbox, "install").succeeds();
    assert_eq!(sandbox.files("home/.clap"), ["Other.clap", "Warble.clap"]);
    rename("Warble", "Wibble");
    run(&sandbox, "uninstall").succeeds();
    assert_eq!(sandbox.files("home"), [".clap/Other.clap"]);
}
