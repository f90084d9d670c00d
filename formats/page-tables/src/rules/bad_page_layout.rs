use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "bad-page-layout",
    severity: Severity::Error,
    waivable: false,
    summary: "The manifest asks for page tables that cannot be made.",
    explanation: "\
A pinned page, a `beside` or a `role` names something that is not there, or puts a parameter \
where it cannot go.",
    example: example!(
        command: "pages generate -o Pages.xml",
        files: [("plugin.yaml", "name: Gain\n\
            vendor: { name: Example Audio, id: Exmp }\n\
            product-id: Gain\n\
            parameters:\n  - { id: mute, name: Mute, kind: toggle, beside: gian }\n")]
    ),
};
