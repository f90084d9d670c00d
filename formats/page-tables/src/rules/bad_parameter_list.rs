use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "bad-parameter-list",
    severity: Severity::Error,
    waivable: false,
    summary: "A parameter list cannot be read.",
    explanation: "\
A list is CSV with a header row, or a JSON array of objects. It needs a `name` or an `id` for \
each parameter, and no two may share either.",
    example: example!(parameters: "name,kind\nGain,knobby\n"),
};
