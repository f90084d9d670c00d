//! Several plug-ins in one workspace.

use std::process::Stdio;

use plugwright_wav::{Audio, Encoding};

use super::sources::commit_tool;
use super::{cargo, edit};
use crate::support::Sandbox;

/// Also shows that a VST3 compiles with no CLAP beside it.
pub fn two_plug_ins_build_together() {
    let sandbox = Sandbox::with(&[("Cargo.toml", "[workspace]\nmembers = [\"plugins/*\"]\n")]);
    sandbox.run("new Alpha --vendor Me --format vst3 --path plugins/alpha").succeeds();
    let checked = cargo(&sandbox, "", "check --all-features").succeeds();
    assert!(!checked.stderr.contains("warning"), "{}", checked.stderr);
    cargo(&sandbox, "", "xtask new Beta --format clap --path plugins/beta").succeeds();
    cargo(&sandbox, "", "xtask generate --check --deny warnings").succeeds();
    cargo(&sandbox, "plugins/beta", "xtask lock").succeeds();
    let locks = sandbox.findings("lock --check --if-present");
    assert_eq!(locks, ["skipped:1"]);
    cargo(&sandbox, "", "xtask bundle --out-dir out").succeeds();
    assert!(sandbox.path("out/Alpha.vst3").exists() && sandbox.path("out/Beta.clap").exists());
    let validated = sandbox.run("validate out --no-external").succeeds().stderr;
    assert_eq!(validated.matches("Passed").count(), 2, "{validated}");
    sandbox.run("validate plugins").fails_with("holds no plug-in");

    // An ID tells two parameters of one name apart.
    let namesake = "name: Gain, group: Out }\n  - { id: gain";
    edit(
        &sandbox,
        "plugins/beta/plugin.yaml",
        "id: gain",
        &format!("id: first, constant: first, {namesake}"),
    );
    std::fs::remove_file(sandbox.path("plugins/beta/plugin.lock")).unwrap();
    cargo(&sandbox, "", "xtask bundle beta --out-dir out").succeeds();
    let (encoding, channels) = (Encoding::Float32, vec![vec![0.5; 64]; 2]);
    sandbox.write(
        "in.wav",
        plugwright_wav::write(&Audio { rate: 48_000, encoding, channels }).unwrap(),
    );
    sandbox.run("render out/Beta.clap in.wav -o out.wav --set gain=-20").succeeds();
    let rendered = sandbox.read("out.wav");
    let last = f32::from_le_bytes(*rendered.last_chunk().unwrap());
    assert!((last - 0.05).abs() < 1e-6, "{last}");
}

#[test]
fn a_second_plug_in_shares_the_vendor_the_runtime_and_the_xtask() {
    let sandbox = Sandbox::new();
    sandbox
        .run("new Alpha --vendor Northwind --domain north.example --format clap --path .")
        .succeeds();
    sandbox.run("new Beta --format vst2 --path plugins/beta --deny warnings").succeeds();
    let own = ["Cargo.toml", "README.md", "plugin.yaml", "src/lib.rs", "src/manifest.rs"];
    assert_eq!(sandbox.files("plugins/beta"), own);
    let manifest = sandbox.text("plugins/beta/plugin.yaml");
    assert!(manifest.contains("id: Nort\n  domain: \"north.example\""), "{manifest}");
    assert_eq!(sandbox.run("known-packages").succeeds().text(), "alpha\nbeta\n");

    let adapter = "runtime/src/adapters/vst2/mod.rs";
    let pristine = sandbox.text(adapter);
    sandbox.write(adapter, "// old");
    sandbox.run("generate beta --update-runtime").succeeds();
    assert_eq!(sandbox.text(adapter), pristine);
    sandbox.run("generate --check").succeeds();
}

#[test]
fn what_a_workspace_already_has_is_kept() {
    let files = [
        ("Cargo.toml", "# Ours\r\n[workspace]\r\nmembers = []\r\n"),
        (".cargo/config.toml", "[build]\njobs = 2 # Ours\n"),
        (".github/workflows/ci.yml", "name: Ours\n"),
        (".gitignore", "target/\nours"),
    ];
    let sandbox = Sandbox::with(&files);
    commit_tool(&sandbox, env!("CARGO_PKG_VERSION"), "");
    sandbox.run("new Alpha --vendor Me --path a --tool-git tool").succeeds();
    sandbox.run("new Beta --path b").succeeds();
    let manifest = sandbox.text("Cargo.toml");
    assert!(
        manifest.starts_with("# Ours\r\n[workspace]\r\nmembers = [\"xtask\", \"a\", \"b\"]\r\n")
    );
    assert_eq!(manifest.matches("plugwright-runtime = { git = ").count(), 1, "{manifest}");
    assert!(sandbox.text(".cargo/config.toml").starts_with(files[1].1));
    assert_eq!(sandbox.text(files[2].0), files[2].1);
    assert!(sandbox.path(".github/workflows/plugwright.yml").exists());
    assert_eq!(sandbox.text(".gitignore"), "target/\nours\n/xtask/tool-path.txt\n");
    assert!(!sandbox.path("runtime").exists());
    assert_eq!(sandbox.run("known-packages").succeeds().text(), "alpha\nbeta\n");
}

#[test]
fn a_refusal_leaves_the_workspace_as_it_was() {
    let sandbox = Sandbox::with(&[("taken/README.md", "mine")]);
    sandbox.run("new Alpha --vendor Me --format clap --path .").succeeds();
    commit_tool(&sandbox, env!("CARGO_PKG_VERSION"), "");
    let (files, manifest) = (sandbox.files(""), sandbox.text("Cargo.toml"));
    sandbox.run("new Alpha --path again").fails_with("also has the file name");
    sandbox.run("new Alpha! --path again").fails_with("already has a package `alpha`");
    sandbox.run("new Beta --format vst2 --path taken").fails_with("already exists");
    sandbox.run("new Beta --tool-git tool").fails_with("generate --tool-git");
    assert_eq!((sandbox.files(""), sandbox.text("Cargo.toml")), (files, manifest));
}

#[test]
fn a_project_that_stands_alone_is_kept_out_of_the_members() {
    let sandbox = Sandbox::with(&[("Cargo.toml", "[workspace]\nmembers = [\"plugins/*\"]\n")]);
    sandbox.run("new Alpha --vendor Me --path plugins/alpha").succeeds();
    sandbox.run("new Beta --path plugins/beta --standalone").succeeds();
    sandbox.run("new Trim --path plugins/trim --format rtas").succeeds();
    assert!(sandbox.path("plugins/beta/runtime").exists());
    assert_eq!(sandbox.run("known-packages").succeeds().text(), "alpha\n");
}

#[test]
fn a_copy_that_was_shared_by_hand_is_updated_and_another_source_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.run("new Alpha --vendor Me --path .").succeeds();
    std::fs::rename(sandbox.path("runtime"), sandbox.path("shared")).unwrap();
    edit(&sandbox, "Cargo.toml", "\"runtime\"", "\"shared\"");
    sandbox.write("shared/src/lib.rs", "// old");
    sandbox.run("generate --update-runtime").succeeds();
    assert_ne!(sandbox.text("shared/src/lib.rs"), "// old");

    sandbox.write("shared/Cargo.toml", "[package]\nname = \"plugwright-runtime\"\n");
    sandbox.run("generate --update-runtime").fails_with("is no copy that `new` made");
}

#[cfg(unix)]
#[test]
fn several_at_once_all_join() {
    let sandbox = Sandbox::with(&[("Cargo.toml", "[workspace]\n")]);
    let start = |name| sandbox.command(["new", name]).stderr(Stdio::null()).spawn().unwrap();
    for mut run in ["a", "b", "c", "d"].map(start) {
        assert!(run.wait().unwrap().success());
    }
    assert_eq!(sandbox.run("known-packages").succeeds().text(), "a\nb\nc\nd\n");
}
