//! `new` and `generate`.

mod names;
mod sources;
mod suites;

use std::env;
use std::path::Path;
use std::process::Command;

use crate::support::{Ran, Sandbox, TOOL};

const VENDOR: &str = r#"Bob's "Best" \ #1: {x}"#;

fn new(sandbox: &Sandbox, args: &[&str]) -> Ran {
    Ran::from(&mut sandbox.command(["new"].iter().chain(args)))
}

/// Cargo in a project. All projects share one target folder, so their dependencies are built once.
fn cargo_command(sandbox: &Sandbox, project: &str, args: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args(args.split(' ')).current_dir(sandbox.path(project)).env("PLUGWRIGHT", TOOL);
    command.env("CARGO_TARGET_DIR", Path::new(env!("CARGO_TARGET_TMPDIR")).join("new"));
    command.env_remove("CARGO_BUILD_TARGET");
    command
}

fn cargo(sandbox: &Sandbox, project: &str, args: &str) -> Ran {
    Ran::from(&mut cargo_command(sandbox, project, args))
}

fn edit(sandbox: &Sandbox, path: &str, from: &str, to: &str) {
    let text = sandbox.text(path);
    assert!(text.contains(from), "{path} lacks {from}");
    sandbox.write(path, text.replace(from, to));
}

/// One test, since two Cargo runs in one target folder would take each other's `xtask`.
#[test]
fn projects_build_beneath_another_workspace() {
    let sandbox = Sandbox::with(&[
        ("Cargo.toml", "[workspace]\nmembers = []\n"),
        (".cargo/config.toml", "[alias]\nxtask = \"run --package other --\"\n"),
    ]);
    for (name, kind) in
        [("R&D Gain", "effect"), ("Filter (No GUI)", "instrument"), ("Größe", "midi-effect")]
    {
        new(&sandbox, &[name, "--kind", kind, "--format", "clap", "--vendor", VENDOR]).succeeds();
        let tested = cargo(&sandbox, name, "test").succeeds();
        assert!(tested.text().contains("test tests::"), "{}", tested.text());
        cargo(&sandbox, name, "xtask lint --deny warnings").succeeds();
        cargo(&sandbox, name, "xtask generate --check").succeeds();
        cargo(&sandbox, name, "xtask bundle --out-dir out").succeeds();
        assert!(sandbox.path(&format!("{name}/out/{name}.clap")).exists());
    }
    a_changed_manifest_stops_cargo_until_it_is_bundled(&sandbox, "R&D Gain");
    the_xtask_finds_the_tool(&sandbox, "R&D Gain");
    suites::two_plug_ins_build_together();
    #[cfg(unix)]
    sources::the_xtask_builds_the_pinned_tool_unless_the_right_one_is_installed();
    a_project_that_is_not_in_rust_has_an_xtask_too();
}

fn a_changed_manifest_stops_cargo_until_it_is_bundled(sandbox: &Sandbox, name: &str) {
    let manifest = format!("{name}/plugin.yaml");
    edit(sandbox, &manifest, "\n", "\r\n");
    cargo(sandbox, name, "build").succeeds();

    edit(sandbox, &manifest, "[clap]", "[clap, vst2]");
    let awkward = r#"
  - { id: a, name: "Größe \"*/", unit: "\\\n", min: -3.14159, max: 1e9, smoothing: 0, decimals: 1 }
  - { id: b, name: self, kind: list, values: [self, 1/4, "1 4", "\u202E", Some, f64] }
  - { id: c, name: 音量, kind: integer, min: -5, max: 5, short: [音], group: "\"" }
presets: [{ name: "A/B \"", values: { b: 1/4 } }]
description: "two\nlines\0"
"#;
    sandbox.write(&manifest, sandbox.text(&manifest) + awkward);
    let stale = cargo(sandbox, name, "build");
    assert!(stale.code != 0 && stale.stderr.contains("run `cargo xtask generate`"));
    cargo(sandbox, name, "xtask generate --check").fails_with("src/manifest.rs");

    let bundled = cargo(sandbox, name, "xtask bundle --out-dir out").succeeds();
    assert!(!bundled.stderr.contains("warning: "), "{}", bundled.stderr);
    let presets = format!("{name}/out/{name} Presets");
    assert_eq!(sandbox.files(&presets), ["01 A_B _.fxp", "R&D Gain.fxb"]);
    let file = format!("{presets}/01 A_B _.fxp");
    let shown = Ran::from(&mut sandbox.command(["inspect", "--message-format", "json", &file]));
    let facts = &shown.succeeds().json()[0];
    assert_eq!((&facts["name"], &facts["values"]["gain"]), (&"A/B \"".into(), &0.0.into()));
}

fn the_xtask_finds_the_tool(sandbox: &Sandbox, name: &str) {
    let unaided = || {
        let path = env::var_os("PATH").unwrap();
        let has_tool = |dir: &Path| dir.join(Path::new(TOOL).file_name().unwrap()).exists();
        let path = env::join_paths(env::split_paths(&path).filter(|dir| !has_tool(dir))).unwrap();
        let mut command = cargo_command(sandbox, name, "xtask --version");
        Ran::from(command.env_remove("PLUGWRIGHT").env("PATH", path))
    };
    assert!(unaided().succeeds().text().starts_with("plugwright "));
    assert_eq!(cargo(sandbox, name, "xtask no-such-command").code, 2);
    sandbox.write(&format!("{name}/xtask/tool-path.txt"), "/gone/plugwright\n");
    let lost = unaided().fails_with("set `git` and `rev` in xtask/Cargo.toml");
    assert!(!lost.stderr.contains("cargo install"), "{}", lost.stderr);
}

fn a_project_that_is_not_in_rust_has_an_xtask_too() {
    let sandbox = Sandbox::new();
    sandbox.run("new Trim --format tdm --vendor Me").succeeds();
    cargo(&sandbox, "Trim", "xtask generate --check").succeeds();
    let linted = cargo(&sandbox, "Trim", "xtask lint").succeeds();
    assert!(linted.stderr.contains("Checked 1 file"), "{}", linted.stderr);
}

#[test]
fn a_domain_goes_into_the_ids_of_every_kind_of_project() {
    let sandbox = Sandbox::new();
    for format in ["clap", "rtas", "aax", "studiosound"] {
        sandbox.run(&format!("new {format} --format {format} --domain sound.example")).succeeds();
        assert!(
            sandbox.text(&format!("{format}/plugin.yaml")).contains("domain: \"sound.example\"")
        );
    }
    assert!(sandbox.text("clap/src/manifest.rs").contains("\"example.sound."));
    sandbox.run("new Odd --domain https://sound.example").fails_with("write it like `example.com`");
    assert!(!sandbox.path("Odd").exists());
}

#[test]
fn a_workflow_runs_only_on_the_systems_that_the_formats_have() {
    let sandbox = Sandbox::new();
    for (formats, systems) in [
        ("clap,vst3", "ubuntu macos windows"),
        ("dxi,vst3", "ubuntu macos windows"),
        ("mfx", "windows"),
        ("rtas", "windows"),
        ("studiosound", "ubuntu"),
    ] {
        sandbox.run(&format!("new Gain --format {formats} --path {formats}")).succeeds();
        let workflow = sandbox.text(&format!("{formats}/.github/workflows/ci.yml"));
        let used = ["ubuntu", "macos", "windows"].map(|it| (it, format!("{it}-latest")));
        let used = used.iter().filter(|(_, runner)| workflow.contains(runner)).map(|it| it.0);
        assert_eq!(Vec::from_iter(used).join(" "), systems, "{formats}");
        for file in sandbox.files(formats).iter().filter(|it| !it.starts_with("runtime/")) {
            let text = sandbox.text(&format!("{formats}/{file}")).replace("${{", "");
            let is_code = file.ends_with(".h") || file.ends_with(".rs");
            assert!(is_code || !text.contains("{{"), "{formats}/{file} has a blank left");
            assert!(!text.contains("install plugwright"), "{formats}/{file}");
        }
    }
    assert!(sandbox.text("mfx/README.md").contains("regsvr32"));
    assert!(!sandbox.text("clap,vst3/README.md").contains("regsvr32"));
}

#[test]
fn the_vendor_stays_text() {
    let sandbox = Sandbox::new();
    new(&sandbox, &["null", "--vendor", VENDOR]).succeeds();
    let code = sandbox.text("null/src/manifest.rs");
    assert!(code.contains(r#"    vendor: "Bob's \"Best\" \\ #1: {x}","#), "{code}");
    assert!(code.contains(r#"    name: "null","#), "{code}");
}

#[test]
fn each_project_has_ids_of_its_own() {
    let sandbox = Sandbox::new();
    let manifest = |path: &str| {
        new(&sandbox, &["Gain", "--path", path]).succeeds();
        sandbox.text(&format!("{path}/plugin.yaml"))
    };
    // Three, since two random IDs are the same once in 35,000 times.
    let [a, b, c] = ["a", "b", "c/d"].map(manifest);
    assert!(a != b || b != c);
    assert!(a.contains("formats: [clap, vst3]"));
}

#[test]
fn a_missing_vendor_is_a_warning_and_a_real_one_never_is() {
    assert_eq!(Sandbox::new().findings("new Gain"), ["placeholder:3"]);
    for vendor in ["Acme Valves", "Manual Audio", "音響", "1234"] {
        new(&Sandbox::new(), &["Gain", "--deny", "warnings", "--vendor", vendor]).succeeds();
    }
}

#[test]
fn no_file_is_overwritten_and_a_refusal_writes_nothing() {
    let sandbox = Sandbox::with(&[("Gain/README.md", "mine"), ("Other/notes.txt", "mine")]);
    sandbox.run("new Gain").fails_with("already exists");
    for name in ["../x", "a/b", "", "CON", "two\nlines"] {
        new(&sandbox, &[name]).fails_with("cannot be a file name");
    }
    new(&sandbox, &["Blank", "--vendor", "two\nlines"]).fails_with("control character");
    assert_eq!(sandbox.files(""), ["Gain/README.md", "Other/notes.txt"]);
    assert_eq!(sandbox.text("Gain/README.md"), "mine");

    sandbox.run("new Other").succeeds();
    assert_eq!(sandbox.text("Other/notes.txt"), "mine");
}

#[test]
fn generate_keeps_what_is_the_users() {
    let sandbox = Sandbox::new();
    sandbox.run("new Gain --vendor Me --path .").succeeds();
    let pristine = sandbox.text("runtime/src/lib.rs");
    sandbox.write("runtime/src/lib.rs", "// patched");
    sandbox.run("generate").succeeds();
    assert_eq!(sandbox.text("runtime/src/lib.rs"), "// patched");
    sandbox.run("generate --update-runtime").succeeds();
    assert_eq!(sandbox.text("runtime/src/lib.rs"), pristine);

    sandbox.write("src/manifest.rs", "// mine");
    sandbox.run("generate").fails_with("was not made by `generate`");
    assert_eq!(sandbox.text("src/manifest.rs"), "// mine");
}

#[test]
fn presets_are_checked_against_the_parameters() {
    let manifest = "\
name: A\nvendor: B\nproduct-id: Wobl
parameters: [{ id: bypa, name: Master Bypass, kind: toggle, bypass: true }, { id: rate, name: Speed }]
presets:
  - { name: Good, values: { rate: 0.5 } }
  - { name: Good }
  - { name: By Name, values: { Speed: 1 } }
  - { name: Too Far, values: { rate: 2 } }
  - { name: Bypassed, values: { bypa: true } }
";
    let sandbox = Sandbox::with(&[("plugin.yaml", manifest)]);
    assert_eq!(
        sandbox.findings("lint"),
        [7, 8, 9, 10].map(|line| format!("invalid-preset:{line}"))
    );
    sandbox.run("lint").fails_with("did you mean `rate`?");
}
