use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "xml-limit",
    severity: Severity::Error,
    waivable: false,
    summary: "An XML file goes past a limit of the reader.",
    explanation: "\
A file may have 64 MiB and 4,000,000 tags and attributes, counted by their `<` and `=`; no larger \
one is written. Elements may nest 64 deep and have 64 attributes, and reading stops after 100 syntax faults. \
Entities are never expanded: only XML's own five and numeric references are read. A page table \
needs six levels, five attributes and no entity.",
    example: example!(
        file: "<!DOCTYPE PageTables [<!ENTITY gain 'Gain'>]>\n\
            <PageTables vers='1.0.0.0'/>\n"
    ),
};
