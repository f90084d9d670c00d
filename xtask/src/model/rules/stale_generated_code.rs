use plugwright_diagnostics::{Example, Rule, Severity};

pub static RULE: Rule = Rule {
    name: "stale-generated-code",
    severity: Severity::Error,
    waivable: false,
    summary: "A generated file does not match plugin.yaml.",
    explanation: "\
`src/manifest.rs`, or in C++ `src/Manifest.h`, is checked in, so that compilers and editors work \
without this tool. Run `generate` after changing the manifest, and commit the result. \
`bundle` runs it for you.",
    example: Some(Example {
        command: "generate --check",
        files: &[
            ("plugin.yaml", "name: Wobble\nvendor: Example Audio\nproduct-id: Wobl\n"),
            ("src/manifest.rs", "//! Generated from plugin.yaml\n"),
        ],
    }),
};
