use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "malformed-xml",
    severity: Severity::Error,
    waivable: false,
    summary: "A page table is not well-formed XML.",
    explanation: "\
A host that cannot parse the file has no page tables at all. The reader reports each spot and \
carries on with its best guess at what was meant, so mend these first: other findings near them \
may go with them.",
    example: example!(tables: "</PTLayout>\n"),
};
