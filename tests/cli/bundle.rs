//! `bundle` on this machine, with small libraries that only export the entry points.
#![cfg(target_os = "linux")]

mod others;

use std::fs;
use std::os::unix::fs::MetadataExt;
use std::process::Stdio;
use std::time::Duration;

use crate::support::{MANIFEST, Ran, Sandbox};

const ARCH: &str = std::env::consts::ARCH;

/// Says in its bytes which profile built it.
const CLAP: &str = r#"
#[unsafe(no_mangle)]
pub static clap_entry: [u8; 16] = if cfg!(debug_assertions) { *b"built: debugging" } else { *b"built: optimised" };
"#;
const VST3: &str = r#"
#[unsafe(no_mangle)] pub extern "C" fn GetPluginFactory() {}
#[unsafe(no_mangle)] pub extern "C" fn ModuleEntry() {}
#[unsafe(no_mangle)] pub extern "C" fn ModuleExit() {}
"#;
const VST2: &str = r#"#[unsafe(no_mangle)] pub extern "C" fn VSTPluginMain() {}"#;

/// Writes a cdylib package into `folder`. `more` follows its `[lib]` table.
fn add_package(sandbox: &Sandbox, folder: &str, name: &str, code: &str, more: &str) {
    let cargo_toml = format!(
        "[package]\nname = \"{name}\"\nversion = \"1.2.3\"\nedition = \"2024\"\n[lib]\ncrate-type = [\"cdylib\"]\n{more}"
    );
    sandbox.write(&format!("{folder}/Cargo.toml"), cargo_toml);
    sandbox.write(&format!("{folder}/src/lib.rs"), code);
}

fn package(code: &str, more: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    add_package(&sandbox, ".", "my-gain", code, &format!("{more}\n[workspace]\n"));
    sandbox
}

#[track_caller]
fn profile_of(sandbox: &Sandbox, library: &str) -> &'static str {
    let bytes = sandbox.read(library);
    let is_in = |profile: &&str| {
        bytes.windows(16).any(|text| text == format!("built: {profile}").as_bytes())
    };
    ["debugging", "optimised"].into_iter().find(is_in).unwrap()
}

/// What changes if a file is written again, even with the same bytes.
fn identities(sandbox: &Sandbox) -> Vec<(String, u64, i64, i64)> {
    let identify = |file: String| {
        let found = fs::metadata(sandbox.path("target/bundled").join(&file)).unwrap();
        (file, found.ino(), found.ctime(), found.ctime_nsec())
    };
    sandbox.files("target/bundled").into_iter().map(identify).collect()
}

#[test]
fn with_no_manifest_the_exports_tell_the_formats() {
    let sandbox = package(&[CLAP, VST3, VST2].concat(), "");
    sandbox.write("src/main.rs", "fn main() {}");
    sandbox.write("bundler.toml", "[my-gain]\nname = \"My Gain\"\n");
    sandbox.run("bundle my-gain").succeeds();
    let vst3 = format!("My Gain.vst3/Contents/{ARCH}-linux/My Gain.so");
    assert_eq!(sandbox.files("target/bundled"), ["My Gain", "My Gain.clap", "My Gain.so", &vst3]);
    assert_eq!(sandbox.run("known-packages").succeeds().text(), "my-gain\n");
    sandbox.run("lint target/bundled --deny warnings").succeeds();

    sandbox.run("bundle -p my-gain --format clap --out-dir only").succeeds();
    assert_eq!(sandbox.files("only"), ["My Gain.clap"]);
}

#[test]
fn the_profile_that_was_asked_for_is_bundled() {
    let sandbox = package(CLAP, "[profile.ship]\ninherits = \"release\"");
    for (flags, profile) in [
        ("", "debugging"),
        ("-r", "optimised"),
        ("--profile dev", "debugging"),
        ("--profile=ship", "optimised"),
        ("--profile test", "debugging"),
        ("--release", "optimised"),
    ] {
        sandbox.run(&format!("bundle {flags}")).succeeds();
        assert_eq!(profile_of(&sandbox, "target/bundled/my-gain.clap"), profile, "{flags}");
    }
}

#[test]
fn every_way_to_move_the_target_folder_is_followed() {
    let sandbox = package(CLAP, "");
    sandbox.run("bundle --target-dir by-flag").succeeds();
    Ran::from(sandbox.command(["bundle"]).env("CARGO_TARGET_DIR", "by-environment")).succeeds();
    sandbox.run("bundle --config build.target-dir='by-override'").succeeds();
    sandbox.write(".cargo/config.toml", "[build]\ntarget-dir = \"by-config\"\n");
    sandbox.run("bundle").succeeds();
    for folder in ["by-flag", "by-environment", "by-override", "by-config"] {
        assert_eq!(sandbox.files(&format!("{folder}/bundled")), ["my-gain.clap"]);
    }
    assert!(!sandbox.path("target").exists());
}

#[test]
fn a_target_from_the_environment_never_gives_the_stale_build() {
    let sandbox = package(CLAP, "");
    sandbox.run("bundle").succeeds();
    sandbox.write("src/lib.rs", CLAP.replace("cfg!(debug_assertions)", "false"));
    Ran::from(
        sandbox.command(["bundle"]).env("CARGO_BUILD_TARGET", format!("{ARCH}-unknown-linux-gnu")),
    )
    .succeeds();
    assert_eq!(profile_of(&sandbox, "target/bundled/my-gain.clap"), "optimised");
}

#[test]
fn a_library_may_be_named_unlike_its_package() {
    let sandbox = package(CLAP, "name = \"engine\"");
    sandbox.run("bundle my-gain").succeeds();
    assert_eq!(
        sandbox.read("target/bundled/my-gain.clap"),
        sandbox.read("target/debug/libengine.so")
    );
}

fn workspace() -> Sandbox {
    let sandbox = Sandbox::with(&[(
        "Cargo.toml",
        "[workspace]\nresolver = \"3\"\nmembers = [\"plugins/fx/*\"]\n",
    )]);
    add_package(&sandbox, "plugins/fx/one", "one", CLAP, "");
    add_package(&sandbox, "plugins/fx/two", "two", CLAP, "");
    sandbox
}

#[test]
fn a_run_from_a_subfolder_bundles_that_plug_in() {
    let sandbox = workspace();
    Ran::from(sandbox.command(["bundle"]).current_dir(sandbox.path("plugins/fx/two/src")))
        .succeeds();
    assert_eq!(sandbox.files("target/bundled"), ["two.clap"]);
    Ran::from(sandbox.command(["bundle"]).current_dir(sandbox.path("plugins"))).succeeds();
    assert_eq!(sandbox.files("target/bundled"), ["one.clap", "two.clap"]);
    sandbox.run("bundle tow").fails_with("did you mean `two`?");
}

#[test]
fn a_nested_workspace_is_its_own() {
    let sandbox = workspace();
    add_package(&sandbox, "vendor/inner", "inner", CLAP, "[workspace]");
    Ran::from(sandbox.command(["bundle"]).current_dir(sandbox.path("vendor/inner"))).succeeds();
    sandbox.run("bundle --manifest-path vendor/inner/Cargo.toml").succeeds();
    assert_eq!(sandbox.files("vendor/inner/target/bundled"), ["inner.clap"]);
    assert!(!sandbox.path("target").exists());
}

#[test]
fn a_collision_with_a_neighbour_stops_the_build_before_it_starts() {
    let sandbox = workspace();
    sandbox.write("plugins/fx/one/plugin.yaml", MANIFEST);
    sandbox.write("plugins/fx/two/plugin.yaml", MANIFEST.replace("Wobble", "Warble"));
    assert_eq!(sandbox.findings("bundle one"), ["id-collision:3"]);
    assert!(!sandbox.path("target").exists());
}

#[test]
fn two_packages_that_build_to_one_file_are_refused() {
    let sandbox = workspace();
    add_package(&sandbox, "plugins/fx/two", "two", CLAP, "name = \"one\"");
    sandbox.run("bundle -j1").fails_with("build to the same file");
}

#[test]
fn names_with_punctuation_and_accents_are_kept() {
    let sandbox = package(&[CLAP, VST3].concat(), "");
    for name in ["R&D Gain", "Filter (No GUI)", "Größe"] {
        sandbox.write("plugin.yaml", MANIFEST.replace("Wobble", name));
        sandbox.run("bundle").succeeds();
        assert_eq!(profile_of(&sandbox, &format!("target/bundled/{name}.clap")), "debugging");
        assert_eq!(
            profile_of(
                &sandbox,
                &format!("target/bundled/{name}.vst3/Contents/{ARCH}-linux/{name}.so")
            ),
            "debugging"
        );
        let info =
            sandbox.read(&format!("target/bundled/{name}.vst3/Contents/Resources/moduleinfo.json"));
        let info: serde_json::Value = serde_json::from_slice(&info).unwrap();
        assert_eq!([&info["Name"], &info["Version"]], [name, "1.2.3"]);
    }
}

#[test]
fn a_derived_class_id_is_doubted_in_a_library_that_is_not_on_our_runtime() {
    let sandbox = package(&[CLAP, VST3].concat(), "");
    sandbox.write("plugin.yaml", MANIFEST);
    sandbox.run("bundle --deny unconfirmed-class-id").fails_with("give the library's own");
    for settled in
        ["ids: { vst3: 00112233445566778899AABBCCDDEEFF }", "vst3: { module-info: false }"]
    {
        sandbox.write("plugin.yaml", format!("{MANIFEST}{settled}\n"));
        sandbox.run("bundle --deny unconfirmed-class-id").succeeds();
    }
}

#[test]
fn no_name_leads_outside_the_output_folder() {
    let sandbox = package(CLAP, "");
    sandbox.write("bundler.toml", "[my-gain]\nname = \"../x\"\n");
    assert_eq!(sandbox.findings("bundle"), ["file-name:2"]);
    sandbox.write("plugin.yaml", MANIFEST.replace("Wobble", "../x"));
    assert_eq!(sandbox.findings("bundle"), ["file-name:1"]);
    assert!(!sandbox.path("target").exists());
}

#[test]
fn a_missing_export_is_named_at_the_format_that_needs_it() {
    let sandbox = package(&[CLAP, &VST3.replace("ModuleExit", "Other")].concat(), "");
    sandbox.run("bundle").fails_with("vst3 hosts need `ModuleExit`");
    sandbox.write("plugin.yaml", format!("{MANIFEST}formats:\n- clap\n- vst2\n"));
    assert_eq!(sandbox.findings("bundle"), ["missing-export:6"]);
    assert!(!sandbox.path("target/bundled").exists());
}

#[test]
fn what_is_no_plug_in_is_said_to_be_none() {
    assert_eq!(package("", "").findings("bundle"), ["skipped", "nothing-found"]);
    let sandbox = Sandbox::with(&[
        ("Cargo.toml", "[package]\nname = \"a\"\n[workspace]\n"),
        ("src/lib.rs", ""),
    ]);
    sandbox.run("bundle a").fails_with("crate-type = [\"cdylib\"]");
    assert_eq!(
        Sandbox::with(&[("Cargo.toml", "[package]\nname = a\n")]).findings("bundle"),
        ["build-failed:2"]
    );
}

#[test]
fn a_missing_rust_target_is_named_with_its_fix() {
    let sandbox = package(CLAP, "");
    sandbox
        .run("bundle --target s390x-unknown-linux-gnu")
        .fails_with("run `rustup target add s390x-unknown-linux-gnu`");
}

#[test]
fn a_second_or_failed_run_touches_no_file() {
    let sandbox = package(&[CLAP, VST3].concat(), "");
    sandbox.write("plugin.yaml", MANIFEST);
    sandbox.run("bundle").succeeds();
    let first = identities(&sandbox);
    assert!(sandbox.run("bundle").succeeds().stderr.contains("Fresh target/bundled/Wobble.vst3"));
    for (broken, message) in [("not Rust", "Cargo could not build"), (CLAP, "does not export")] {
        sandbox.write("src/lib.rs", broken);
        sandbox.run("bundle").fails_with(message);
    }
    assert_eq!(identities(&sandbox), first);
}

#[test]
fn a_killed_run_leaves_each_bundle_whole() {
    let sandbox = package(&[CLAP, VST3].concat(), "");
    sandbox.run("bundle").succeeds();
    // Large enough that most kills land in the middle of a copy.
    let versions = [1, 2].map(|filler| {
        [sandbox.read("target/debug/libmy_gain.so"), vec![filler; 16 << 20]].concat()
    });
    sandbox.write("0.so", &versions[0]);
    sandbox.write("1.so", &versions[1]);
    sandbox.run("bundle --binary 0.so").succeeds();
    for step in 0..20 {
        let mut command =
            sandbox.command(["bundle", "--binary", &format!("{}.so", (step + 1) % 2)]);
        let mut child = command.stderr(Stdio::null()).spawn().unwrap();
        let is_staging = || {
            fs::read_dir(sandbox.path("target/bundled")).unwrap().flatten().any(|entry| {
                entry.file_name().to_string_lossy().contains(&format!("-{}-", child.id()))
            })
        };
        while !is_staging()
            && fs::read_to_string(format!("/proc/{}/stat", child.id()))
                .is_ok_and(|stat| !stat.contains(") Z "))
        {
            std::thread::yield_now();
        }
        std::thread::sleep(Duration::from_millis(step));
        child.kill().and_then(|()| child.wait()).unwrap();
        for library in
            ["my-gain.clap".into(), format!("my-gain.vst3/Contents/{ARCH}-linux/my-gain.so")]
        {
            assert!(
                versions.contains(&sandbox.read(&format!("target/bundled/{library}"))),
                "{library}"
            );
        }
    }
    sandbox.run("bundle").succeeds();
    assert_eq!(sandbox.files("target/bundled").len(), 2, "{:?}", sandbox.files("target/bundled"));
}

#[test]
fn another_build_system_can_make_the_library() {
    let manifest = format!(
        "{MANIFEST}formats: [clap]\nbuild:\n  commands:\n    - [c++, -shared, -fPIC, -o, my lib.so, entry.cpp]\n  \
         binaries: [my lib.dll, my lib.so]\n"
    );
    let sandbox =
        Sandbox::with(&[("plugin.yaml", &manifest), ("entry.cpp", "int clap_entry = 1;")]);
    Ran::from(sandbox.command(["bundle"]).env("SOURCE_DATE_EPOCH", "1234567890")).succeeds();
    assert_eq!(sandbox.read("target/bundled/Wobble.clap"), sandbox.read("my lib.so"));
    assert_eq!(
        fs::metadata(sandbox.path("target/bundled/Wobble.clap")).unwrap().mtime(),
        1_234_567_890
    );
    sandbox
        .run("bundle --target i686-pc-windows-gnu")
        .fails_with("on Linux, not for i686-pc-windows-gnu");

    sandbox.write("entry.cpp", "not C++");
    assert_eq!(sandbox.findings("bundle"), ["build-failed:7"]);
    assert_eq!(sandbox.findings("bundle --binary entry.cpp"), ["invalid-binary"]);
}

/// A workspace of two plug-ins, and of a library whose name is like one's.
fn suite() -> Sandbox {
    let sandbox = Sandbox::with(&[
        (
            "Cargo.toml",
            "[workspace]\nresolver = \"3\"\nmembers = [\"alpha\", \"algebra\", \"beta\"]\n",
        ),
        ("algebra/Cargo.toml", "[package]\nname = \"algebra\"\nedition = \"2024\"\n"),
        ("algebra/src/lib.rs", ""),
    ]);
    add_package(&sandbox, "alpha", "alpha", CLAP, "");
    add_package(&sandbox, "beta", "beta", CLAP, "");
    sandbox
}

#[test]
fn packages_are_named_as_cargo_names_them() {
    let sandbox = suite();
    let url = format!("path+file://{}#1.2.3", sandbox.path("alpha").display());
    for (number, flags) in [
        "-p al*",
        "-p alpha@1.2",
        "-p alpha:1.2.3",
        &format!("-p {url}"),
        "--workspace --exclude b?t[a-z]",
        "--workspace --exclude beta --exclude gone",
    ]
    .into_iter()
    .enumerate()
    {
        let ran = sandbox.run(&format!("bundle {flags} --out-dir {number}")).succeeds();
        assert_eq!(sandbox.files(&number.to_string()), ["alpha.clap"], "{flags}");
        assert_eq!(ran.stderr.contains("no package `gone`"), flags.ends_with("gone"));
    }
    for spec in ["alpha@1.3", "alpha@1.2.30", "gamma*"] {
        sandbox.run(&format!("bundle -p {spec}")).fails_with("has no package");
    }
}

#[test]
fn the_copy_that_is_built_for_a_build_script_is_not_bundled() {
    let sandbox = suite();
    let both_kinds = sandbox.text("alpha/Cargo.toml").replace("\"cdylib\"", "\"cdylib\", \"rlib\"");
    sandbox.write("alpha/Cargo.toml", both_kinds);
    add_package(&sandbox, "beta", "beta", CLAP, "[build-dependencies]\nalpha.path = \"../alpha\"");
    sandbox.write("beta/build.rs", "fn main() {}");
    let target = format!("--target {ARCH}-unknown-linux-gnu");
    for flags in ["", "--release", &target] {
        sandbox.run(&format!("bundle --workspace {flags}")).succeeds();
        assert_eq!(sandbox.files("target/bundled"), ["alpha.clap", "beta.clap"], "{flags}");
    }
}

#[test]
fn a_version_that_resources_cannot_hold_is_never_replaced_in_silence() {
    let sandbox = package(CLAP, "");
    sandbox.write("Cargo.toml", sandbox.text("Cargo.toml").replace("1.2.3", "2024.12.20241224"));
    // A lone library for Linux holds no version, but the name of an archive does.
    sandbox.run("bundle").succeeds();
    sandbox.run("package --profile dev").fails_with("above 65535");
    sandbox.write("plugin.yaml", format!("{MANIFEST}formats: [clap]\n"));
    for command in ["lint", "bundle", "winres -o a.res"] {
        sandbox.run(command).fails_with("above 65535");
    }
    sandbox.write("plugin.yaml", format!("{MANIFEST}formats: [clap]\nversion: 2024.12.24\n"));
    sandbox.run("bundle").succeeds();
}

#[test]
fn an_archive_that_loses_a_format_says_so() {
    let sandbox = package(&[CLAP, VST2].concat(), "");
    let package = |flags: &str| sandbox.run(&format!("package --profile dev {flags}"));
    package("--format vst2 --deny warnings").succeeds();
    package("--deny warnings").succeeds();
    let zip = format!("target/dist/my-gain-1.2.3-linux-{ARCH}.zip");
    let with_both = sandbox.read(&zip);
    package("--format clap --deny warnings").fails_with("also held `my-gain.so`");
    assert_eq!(sandbox.read(&zip), with_both);
    assert!(package("--format clap").succeeds().stderr.contains("lost-from-archive"));
}
