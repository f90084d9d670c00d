use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity};

use crate::model::manifest::Manifest;

pub static RULE: Rule = Rule {
    name: "missing-binaries",
    severity: Severity::Warning,
    waivable: true,
    summary: "`build` has commands, but does not say which libraries they make.",
    explanation: "\
`bundle` would run the commands and then fail, since it has nothing to bundle. Only with `--binary` does \
it work, and then the commands are not run.",
    example: Some(Example {
        command: "lint",
        files: &[manifest_with!("build: { commands: [[make]] }\n")],
    }),
};

pub fn check(manifest: &Manifest, findings: &mut Diagnostics) {
    let build = &manifest.build;
    let needs_library = manifest.formats().iter().any(|format| format.needs_library());
    if let Some(first) =
        build.commands.first().filter(|_| needs_library && build.binaries.is_empty())
    {
        let fault =
            RULE.at(&first.at, "`build` does not list the `binaries` that its commands make");
        findings.push(fault.help("add them, such as `binaries: [build/Wobble.dll]`"));
    }
}
