use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "not-in-centre-section",
    severity: Severity::Note,
    waivable: true,
    summary: "A parameter has a role, but the centre section has no place for it.",
    explanation: "\
The centre section has seven EQ bands and one control for each role, and the SDK forbids using \
any for something else. The parameter is still on every other table.",
    example: example!(
        command: "pages generate -o Pages.xml",
        files: [("plugin.yaml", "name: Gain\n\
            vendor: { name: Example Audio, id: Exmp }\n\
            product-id: Gain\n\
            parameters:\n  - { id: gain, name: Gain, kind: linear, min: 0, max: 1, role: gain, band: high-pass }\n")]
    ),
};
