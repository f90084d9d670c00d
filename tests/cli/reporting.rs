//! What scripts and CI services are told.

use serde_json::Value;

use crate::support::{MANIFEST, Ran, Sandbox};

/// Runs the tool in `plugins/a`, where the manifest has an unknown key.
fn in_subfolder(sandbox: &Sandbox, args: &str, workspace: Option<&str>) -> String {
    sandbox.write("plugins/a/plugin.yaml", format!("{MANIFEST}colour: red\n"));
    let mut command = sandbox.command(args.split(' '));
    command.current_dir(sandbox.path("plugins/a")).env_remove("GITHUB_WORKSPACE");
    command.envs(workspace.map(|it| ("GITHUB_WORKSPACE", sandbox.path(it))));
    Ran::from(&mut command).text()
}

#[test]
fn paths_start_at_the_workspace_or_else_at_the_repository() {
    let sandbox = Sandbox::with(&[(".git/HEAD", ""), ("elsewhere/file", "")]);
    for (workspace, path) in [
        (None, "plugins/a/plugin.yaml"),
        (Some("plugins"), "a/plugin.yaml"),
        (Some("elsewhere"), "plugins/a/plugin.yaml"),
    ] {
        let annotation = in_subfolder(&sandbox, "lint --message-format github", workspace);
        assert!(annotation.starts_with(&format!("::error file={path},line=4")), "{annotation}");
        let log = in_subfolder(&sandbox, "lint --message-format sarif", workspace);
        assert_eq!(place_of_first_result(&log), (path.into(), 4));
    }
}

#[test]
fn a_finding_that_is_in_no_file_is_put_on_one_of_the_project() {
    let sandbox = Sandbox::with(&[("README.md", "")]);
    let log = sandbox.run("lock --message-format sarif").text();
    assert_eq!(place_of_first_result(&log), ("README.md".into(), 1));
}

fn place_of_first_result(log: &str) -> (String, u64) {
    let log: Value = serde_json::from_str(log).unwrap();
    let place = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    let path = place["artifactLocation"]["uri"].as_str().unwrap();
    (path.into(), place["region"]["startLine"].as_u64().unwrap())
}

#[test]
fn explain_speaks_json() {
    let sandbox = Sandbox::new();
    let [rule] = &sandbox.run("explain missing-key --message-format json").succeeds().json()[..]
    else {
        panic!("not one line")
    };
    assert_eq!(
        [&rule["rule"], &rule["severity"], &rule["example"]["command"]],
        ["missing-key", "error", "lint"]
    );
    let all = sandbox.run("explain --message-format json").json();
    assert!(all.contains(rule));
    assert_eq!(all.len(), sandbox.run("explain").text().lines().count());
}
