//! Runs that are killed, and runs that race each other.
#![cfg(target_os = "linux")]

use std::process::Stdio;
use std::thread;
use std::time::Duration;

use crate::support::{MANIFEST, Ran, Sandbox};

const RUNS_AT_ONCE: usize = 4;

#[test]
fn of_several_new_projects_in_one_folder_one_wins() {
    for folder_exists in [false, true] {
        let sandbox = Sandbox::new();
        if folder_exists {
            sandbox.write("Same/notes.txt", "Mine.");
        }
        let start = |_| sandbox.command(["new", "Same"]).stderr(Stdio::null()).spawn().unwrap();
        let runs = Vec::from_iter((0..RUNS_AT_ONCE).map(start));
        let winners =
            runs.into_iter().filter_map(|mut run| run.wait().unwrap().success().then_some(()));
        assert_eq!(winners.count(), 1);
        assert_whole_project(&sandbox);
        assert_eq!(sandbox.path("Same/notes.txt").exists(), folder_exists);
    }
}

/// Each run draws its own product ID, so a mix of two fails `generate --check`.
#[track_caller]
fn assert_whole_project(sandbox: &Sandbox) {
    let model = Sandbox::new();
    model.run("new Same").succeeds();
    let mut files = sandbox.files("");
    files.retain(|file| file != "Same/notes.txt");
    assert_eq!(files, model.files(""));
    Ran::from(sandbox.command(["generate", "--check"]).current_dir(sandbox.path("Same")))
        .succeeds();
}

#[test]
fn a_new_project_that_is_killed_is_whole_after_the_next_run() {
    for (round, folder_exists) in (0..8).zip([false, true].into_iter().cycle()) {
        let sandbox = Sandbox::new();
        if folder_exists {
            sandbox.write("Same/notes.txt", "Mine.");
        }
        let mut run = sandbox.command(["new", "Same"]).stderr(Stdio::null()).spawn().unwrap();
        let has_started = || sandbox.path("Same/plugin.yaml").exists() || has_stage(&sandbox);
        while !has_started() && run.try_wait().unwrap().is_none() {}
        thread::sleep(Duration::from_millis(round * 2));
        run.kill().unwrap();
        run.wait().unwrap();
        sandbox.run("new Same");
        assert_whole_project(&sandbox);
    }
}

fn has_stage(sandbox: &Sandbox) -> bool {
    let entries = ["", "Same"].map(|folder| std::fs::read_dir(sandbox.path(folder)));
    let mut entries = entries.into_iter().flatten().flatten().flatten();
    entries.any(|entry| entry.file_name().to_string_lossy().starts_with(".plugwright-stage-"))
}

#[test]
fn a_run_with_nothing_to_do_still_sweeps_what_a_dead_one_left() {
    let sandbox = Sandbox::with(&[("plugin.yaml", &format!("{MANIFEST}formats: [clap]\n"))]);
    sandbox.compile_plug_in("clap.c", "built.so");
    sandbox.write("src/manifest.rs", "//! Generated from plugin.yaml\n");
    for (args, folder) in [
        ("generate", "."),
        ("lock", "."),
        ("bundle --binary built.so", "target/bundled"),
        ("package --binary built.so", "target/dist"),
        ("install target/bundled/Wobble.clap", "home/.clap"),
        ("uninstall Wobble", "home/.clap"),
    ] {
        let run = || {
            let mut command = sandbox.command(args.split(' '));
            command.env("HOME", sandbox.path("home")).env_remove("XDG_DATA_HOME");
            Ran::from(&mut command).succeeds();
        };
        run();
        // A run that is killed while it tidies may already have removed its lock.
        let stage = format!("{folder}/.plugwright-stage-1-0");
        sandbox.write(&format!("{stage}/1/Old.clap"), "");
        run();
        assert!(!sandbox.path(&stage).exists(), "{args}");
    }
}
