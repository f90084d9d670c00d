//! Every rule has an input that breaks it, and what the tool then says is kept in `snapshots.txt`.
//!
//! The input is the rule's example, exactly as `explain` prints it. One that cannot be printed is a
//! fixture here. Both the fixtures and the snapshots are of one system.
#![cfg(all(target_os = "linux", target_arch = "x86_64"))]

mod fixtures;

use std::fmt::Write;
use std::path::Path;

use crate::support::{Ran, Sandbox};

const REFRESH: &str = "UPDATE_GENERATED=1 cargo test -p plugwright --test cli rules";

/// The rules that have neither, each with the test that breaks it in their place.
const EXCEPTIONS: &[(&str, &str)] = &[
    // These take GNU's assembler for ARM, which only the interop tests install.
    ("studiosound-armv3", "interop/studiosound/test_build.py"),
    ("studiosound-assembly", "interop/studiosound/test_build.py"),
    ("studiosound-relocation", "interop/studiosound/test_build.py"),
    ("studiosound-routine", "interop/studiosound/test_build.py"),
];

/// Their messages quote another program, so only the first line is kept.
const QUOTING: &[&str] = &["build-failed"];

fn tests_folder() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests"))
}

/// Writes the files of the example on a rule's page, and gives its command.
fn example(page: &str, sandbox: &Sandbox) -> Option<String> {
    let (command, files) = page.split_once("\nExample: `plugwright ")?.1.split_once("`\n").unwrap();
    for file in files.split_terminator("\n```\n") {
        let (path, block) = file.trim_start_matches(['\n', '`']).split_once("`:\n\n```").unwrap();
        sandbox.write(path, format!("{}\n", block.split_once('\n').unwrap().1));
    }
    Some(command.to_owned())
}

/// The first finding of `rule` in what the tool printed.
fn finding(rule: &str, printed: &str) -> Option<String> {
    let is_heading =
        |line: &str| ["error[", "warning[", "note["].iter().any(|it| line.starts_with(it));
    let mut lines = printed.lines();
    let heading = lines.find(|line| is_heading(line) && line.contains(&format!("[{rule}]:")))?;
    let rest = lines.take_while(|line| !line.is_empty() && !QUOTING.contains(&rule));
    Some([heading].into_iter().chain(rest).map(|line| line.trim_end().to_owned() + "\n").collect())
}

/// What the tool says of an input that breaks `rule`, or why there is nothing to say.
fn snapshot(rule: &str) -> Result<String, String> {
    let sandbox = Sandbox::new();
    let page = sandbox.run(&format!("explain {rule}")).succeeds().text();
    let command = match (example(&page, &sandbox), fixtures::write(rule, &sandbox)) {
        (Some(command), None) => command,
        (None, Some(command)) => command.to_owned(),
        (None, None) => return Err("has no example and no fixture".into()),
        (Some(_), Some(_)) => return Err("has an example, and so needs no fixture".into()),
    };
    let mut tool = sandbox.command(command.split_whitespace());
    let path = format!("{}:{}", sandbox.path("bin").display(), std::env::var("PATH").unwrap());
    let ran = Ran::from(tool.env("PATH", path).env("XDG_DATA_HOME", sandbox.path("data")));
    let found =
        finding(rule, &ran.stderr).ok_or_else(|| format!("is not broken:\n{}", ran.stderr))?;
    let folder = sandbox.path("").display().to_string();
    Ok(format!("$ plugwright {command}\n{found}").replace(folder.trim_end_matches('/'), "FOLDER"))
}

#[test]
fn every_rule_is_broken_by_its_example_and_says_what_its_snapshot_does() {
    let listing = Sandbox::new().run("explain").succeeds().text();
    let rules: Vec<&str> = listing.lines().filter_map(|line| line.split(' ').next()).collect();
    let (mut snapshots, mut faults) = (String::new(), String::new());
    for rule in &rules {
        match (snapshot(rule), EXCEPTIONS.iter().any(|(name, _)| name == rule)) {
            (Ok(snapshot), false) => writeln!(snapshots, "{snapshot}").unwrap(),
            (Ok(_), true) => writeln!(faults, "{rule} need not be an exception").unwrap(),
            (Err(cause), false) => writeln!(faults, "{rule} {cause}").unwrap(),
            (Err(_), true) => {}
        }
    }
    for (rule, test) in EXCEPTIONS {
        let text = std::fs::read_to_string(tests_folder().join(test)).unwrap();
        assert!(
            rules.contains(rule) && text.contains(rule.trim_start_matches("studiosound-")),
            "{test} does not name {rule}"
        );
    }
    assert!(faults.is_empty(), "{faults}");

    let path = tests_folder().join("cli/rules/snapshots.txt");
    if std::env::var_os("UPDATE_GENERATED").is_some() {
        std::fs::write(&path, &snapshots).unwrap();
    }
    let kept = std::fs::read_to_string(path).unwrap();
    let changed = snapshots.split("\n\n").find(|snapshot| !kept.contains(snapshot));
    assert!(kept == snapshots, "{}\nIf that is meant, run `{REFRESH}`", changed.unwrap_or(""));
}

#[test]
fn an_unknown_rule_is_a_wrong_call_with_a_suggestion() {
    let ran = Sandbox::new().run("explain id-lenght");
    assert_eq!(ran.code, 2);
    assert!(ran.stderr.contains("did you mean `id-length`?"), "{}", ran.stderr);
}
