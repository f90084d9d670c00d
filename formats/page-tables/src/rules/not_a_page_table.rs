use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "not-a-page-table",
    severity: Severity::Error,
    waivable: false,
    summary: "An XML file's root element is not `PageTables`.",
    explanation: "\
A file that is named on the command line or in the manifest must be a page table. In a folder, \
other XML files are passed over.",
    example: example!(command: "pages fmt Pages.xml", file: "<plist/>\n"),
};
