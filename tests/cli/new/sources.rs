//! Where a project gets the tool and the runtime: from git, or from a copy.

use std::process::Command;

use super::edit;
use crate::support::{Ran, Sandbox};

const VERSION: &str = env!("CARGO_PKG_VERSION");

fn git(sandbox: &Sandbox, args: &str) -> String {
    let mut git = Command::new("git");
    git.args(["-c", "user.name=Test", "-c", "user.email=test@example.com"]);
    let ran = Ran::from(git.args(args.split(' ')).current_dir(sandbox.path("tool")));
    ran.succeeds().text().trim().to_owned()
}

/// Commits a stand-in for the tool, which prints `word`, to the repository `tool`. Gives the commit.
pub fn commit_tool(sandbox: &Sandbox, version: &str, word: &str) -> String {
    let package = format!("name = \"plugwright\"\nversion = \"{version}\"\n");
    sandbox
        .write("tool/Cargo.toml", format!("[package]\n{package}edition = \"2024\"\n[workspace]"));
    sandbox.write("tool/Cargo.lock", format!("version = 4\n\n[[package]]\n{package}"));
    sandbox.write("tool/src/main.rs", format!("fn main() {{ print!({word:?}) }}"));
    ["init", "add .", "commit -m Tool"].iter().for_each(|args| drop(git(sandbox, args)));
    git(sandbox, "rev-parse HEAD")
}

#[test]
fn with_a_git_source_a_project_holds_only_its_own_files() {
    let sandbox = Sandbox::new();
    let rev = commit_tool(&sandbox, VERSION, "");
    sandbox.run("new Gain --vendor Me --tool-git tool --deny warnings").succeeds();
    let files = sandbox.files("Gain");
    assert!(files.len() <= 15, "{files:?}");
    for manifest in ["Gain/Cargo.toml", "Gain/xtask/Cargo.toml"] {
        let text = sandbox.text(manifest);
        assert!(
            text.contains(&format!("rev = \"{rev}\"")) && text.contains("\"file:///"),
            "{text}"
        );
    }
    assert!(!sandbox.text("Gain/.github/workflows/ci.yml").contains("Set git and rev"));

    sandbox.run("new Copied --vendor Me --tool-git tool --vendor-runtime").succeeds();
    assert!(sandbox.text("Copied/xtask/Cargo.toml").contains(&rev));
    assert!(!sandbox.text("Copied/Cargo.toml").contains(&rev));
    assert_eq!(sandbox.text("Copied/runtime/LICENSE"), include_str!("../../../LICENSE"));
}

#[test]
fn the_tag_of_this_version_is_preferred_and_another_version_is_a_warning() {
    let sandbox = Sandbox::new();
    let tagged = commit_tool(&sandbox, VERSION, "");
    git(&sandbox, &format!("tag -a v{VERSION} -m Release"));
    let newest = commit_tool(&sandbox, "9.0.0", "");
    assert_eq!(sandbox.findings("new A --vendor Me --tool-git tool"), [""; 0]);
    assert!(sandbox.text("A/xtask/Cargo.toml").contains(&tagged));

    let short = &newest[..8];
    let found = sandbox.findings(&format!("new B --vendor Me --tool-git tool --tool-rev {short}"));
    assert_eq!(found, ["tool-source"]);
    let pin = sandbox.text("B/xtask/Cargo.toml");
    assert!(pin.contains(&newest) && pin.contains("version = \"9.0.0\""), "{pin}");
}

#[test]
fn a_source_that_cannot_serve_is_refused_and_nothing_is_written() {
    let sandbox = Sandbox::with(&[("tool/README.md", "Something else")]);
    sandbox.run("new Gain --tool-git missing").fails_with("cannot read the repository");
    ["init", "add .", "commit -m Other"].iter().for_each(|args| drop(git(&sandbox, args)));
    sandbox.run("new Gain --tool-git tool").fails_with("does not hold Plugwright");
    sandbox.run("new Gain --tool-git tool --tool-rev v7").fails_with("has no commit `v7`");
    assert!(!sandbox.path("Gain").exists());
}

#[test]
fn with_no_source_new_and_the_workflow_say_so_and_generate_adds_one() {
    let sandbox = Sandbox::new();
    let said = sandbox.run("new Gain --vendor Me --path .").succeeds().stderr;
    assert!(said.contains("no git source of Plugwright is known"), "{said}");
    assert!(sandbox.text(".github/workflows/ci.yml").contains("Set git and rev"));

    let rev = commit_tool(&sandbox, VERSION, "");
    sandbox.run("generate --tool-git tool --check").fails_with("xtask/Cargo.toml");
    sandbox.run("generate --tool-git tool --workflow").succeeds();
    assert!(sandbox.text("xtask/Cargo.toml").contains(&rev));
    assert!(!sandbox.text(".github/workflows/ci.yml").contains("Set git and rev"));
}

#[test]
fn a_project_on_git_follows_its_formats_and_moves_to_another_commit_whole() {
    let sandbox = Sandbox::new();
    let first = commit_tool(&sandbox, VERSION, "first");
    sandbox.run("new Gain --vendor Me --format clap --tool-git tool --path .").succeeds();
    edit(&sandbox, "plugin.yaml", "[clap]", "[clap, vst2]");
    sandbox.run("generate --update-runtime").fails_with("generate --tool-git URL");

    let second = commit_tool(&sandbox, VERSION, "second");
    sandbox.run("generate --tool-git tool").succeeds();
    let both = sandbox.text("Cargo.toml") + &sandbox.text("xtask/Cargo.toml");
    assert_eq!((both.matches(&first).count(), both.matches(&second).count()), (0, 2));
    assert!(both.contains(r#""clap", "#) && both.contains(r#""vst2"]"#), "{both}");
}

#[test]
fn a_copy_holds_only_the_adapters_in_use_and_gains_the_next() {
    let sandbox = Sandbox::new();
    sandbox.run("new Gain --vendor Me --format vst3 --path .").succeeds();
    let held = || {
        let files = sandbox.files("runtime").join(" ");
        ["cakewalk", "clap", "vst2", "vst3"].map(|adapter| files.contains(adapter))
    };
    assert_eq!(held(), [false, false, false, true]);

    sandbox.write("runtime/src/lib.rs", "// patched");
    edit(&sandbox, "plugin.yaml", "[vst3]", "[vst3, vst2]");
    sandbox.run("generate").succeeds();
    assert_eq!(held(), [false, false, true, true]);
    assert_eq!(sandbox.text("runtime/src/lib.rs"), "// patched");

    // Parts of two versions might not compile together.
    edit(&sandbox, "runtime/Cargo.toml", "copy-of = \"", "copy-of = \"0");
    edit(&sandbox, "plugin.yaml", "vst2]", "vst2, clap]");
    sandbox.run("generate").fails_with("generate --update-runtime");
    sandbox.run("generate --update-runtime").succeeds();
    assert_eq!(held(), [false, true, true, true]);
}

#[test]
fn a_project_has_an_editor_only_where_its_manifest_asks_for_one() {
    let sandbox = Sandbox::new();
    let mentions = |project: &str| {
        let [yaml, code, toml] = ["plugin.yaml", "src/manifest.rs", "runtime/Cargo.toml"]
            .map(|file| sandbox.text(&format!("{project}/{file}")));
        let defaults = toml.lines().find(|line| line.starts_with("default =")).unwrap().to_owned();
        let files = sandbox.files(&format!("{project}/runtime")).join(" ");
        [yaml, code, defaults, files].map(|text| text.contains("editor"))
    };
    sandbox.run("new Shown --vendor Me").succeeds();
    sandbox.run("new Old --vendor Me --format directx").succeeds();
    sandbox.run("new Plain --vendor Me --no-editor --path .").succeeds();
    sandbox.run("generate --update-runtime").succeeds();
    assert_eq!(["Shown", "Old", "."].map(mentions), [[true; 4], [false; 4], [false; 4]]);

    sandbox.write("plugin.yaml", sandbox.text("plugin.yaml") + "editor: true\n");
    sandbox.run("generate").succeeds();
    assert_eq!(mentions("."), [true; 4]);

    std::fs::remove_file(sandbox.path("runtime/src/meter.rs")).unwrap();
    sandbox.write("plugin.yaml", sandbox.text("plugin.yaml") + "meters: [{ id: a, name: A }]\n");
    sandbox.run("generate").fails_with("generate --update-runtime");
}

#[cfg(unix)]
pub fn the_xtask_builds_the_pinned_tool_unless_the_right_one_is_installed() {
    use std::os::unix::fs::PermissionsExt;
    use std::{env, fs};

    let sandbox = Sandbox::new();
    commit_tool(&sandbox, VERSION, "pinned");
    sandbox.run("new Trim --vendor Me --format aax --tool-git tool").succeeds();
    commit_tool(&sandbox, VERSION, "newer");
    fs::remove_file(sandbox.path("Trim/xtask/tool-path.txt")).unwrap();

    let with_installed = |version: &str| {
        sandbox.write("bin/plugwright", format!("#!/bin/sh\necho plugwright {version}\n"));
        fs::set_permissions(sandbox.path("bin/plugwright"), PermissionsExt::from_mode(0o755))
            .unwrap();
        let path = format!("{}:{}", sandbox.path("bin").display(), env::var("PATH").unwrap());
        let mut cargo = super::cargo_command(&sandbox, "Trim", "xtask lint");
        Ran::from(cargo.env_remove("PLUGWRIGHT").env("PATH", path)).succeeds()
    };
    assert_eq!(with_installed(VERSION).text(), format!("plugwright {VERSION}\n"));
    assert_eq!(with_installed("0.1.0").text(), "pinned");
    fs::remove_dir_all(sandbox.path("tool")).unwrap();
    let again = with_installed("0.1.0");
    assert_eq!((again.text().as_str(), again.stderr.as_str()), ("pinned", ""));
}

#[test]
fn a_tool_that_cargo_installed_from_a_remote_knows_its_source() {
    let sandbox = Sandbox::new();
    let name = format!("bin/plugwright{}", std::env::consts::EXE_SUFFIX);
    std::fs::create_dir(sandbox.path("bin")).unwrap();
    std::fs::hard_link(crate::support::TOOL, sandbox.path(&name))
        .or_else(|_| std::fs::copy(crate::support::TOOL, sandbox.path(&name)).map(drop))
        .unwrap();
    let rev = "0123456789".repeat(4);
    let pin_from = |source: &str, project: &str| {
        let entry = format!("\"plugwright {VERSION} ({source}#{rev})\" = [\"plugwright\"]");
        sandbox.write(".crates.toml", format!("[v1]\n{entry}\n"));
        let mut new = Command::new(sandbox.path(&name));
        Ran::from(new.args(["new", project]).current_dir(sandbox.path(""))).succeeds();
        sandbox.text(&format!("{project}/xtask/Cargo.toml"))
    };
    let pin = pin_from("git+https://token@example.com/tool?branch=main", "Remote");
    assert!(pin.contains("git = \"https://example.com/tool\"\n") && pin.contains(&rev), "{pin}");
    assert!(!sandbox.path("Remote/runtime").exists());
    assert!(pin_from("git+file:///home/tool", "Local").contains("git = \"\""));
}
