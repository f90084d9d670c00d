use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "bad-waiver",
    severity: Severity::Warning,
    waivable: true,
    summary: "A comment in a page table is meant as a waiver, but allows nothing.",
    explanation: "\
A waiver is `<!-- plugwright: allow RULE, RULE: reason -->`, where the reason is optional. It \
covers the element that it is above or beside, and all within that. Above `PageTables` it covers \
the file.",
    example: example!(tables: "<!-- plugwright: allow empty-pages -->\n"),
};
