//! Every rule's example, exactly as `explain` prints it, must cause that rule's finding.

use crate::support::Sandbox;

#[test]
fn every_example_breaks_its_rule() {
    let listing = Sandbox::new().run("explain").succeeds().text();
    let mut examples = 0;
    for rule in listing.lines().filter_map(|line| line.split(' ').next()) {
        let sandbox = Sandbox::new();
        let page = sandbox.run(&format!("explain {rule}")).succeeds().text();
        let Some((_, example)) = page.split_once("\nExample: `plugwright ") else { continue };
        let (command, files) = example.split_once("`\n").unwrap();
        for file in files.split_terminator("\n```\n") {
            let (path, block) =
                file.trim_start_matches(['\n', '`']).split_once("`:\n\n```").unwrap();
            sandbox.write(path, format!("{}\n", block.split_once('\n').unwrap().1));
        }
        let findings = sandbox.findings(command);
        assert!(
            findings.iter().any(|found| found.split(':').next() == Some(rule)),
            "{rule}: {findings:?}"
        );
        examples += 1;
    }
    assert!(examples > 20, "only {examples} examples were found");
}

#[test]
fn an_unknown_rule_is_a_wrong_call_with_a_suggestion() {
    let ran = Sandbox::new().run("explain id-lenght");
    assert_eq!(ran.code, 2);
    assert!(ran.stderr.contains("did you mean `id-length`?"), "{}", ran.stderr);
}
