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
        // The fault of the second command is in no file.
        for command in ["lint", "dsp asm56000 -?"] {
            let log =
                in_subfolder(&sandbox, &format!("{command} --message-format sarif"), workspace);
            let log: Value = serde_json::from_str(&log).unwrap();
            let place = &log["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
            assert_eq!(place["artifactLocation"]["uri"], path);
            assert!(place["region"]["startLine"].is_u64());
        }
    }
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
