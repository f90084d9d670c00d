use plugwright_diagnostics::{Example, Rule, Severity};

pub static RULE: Rule = Rule {
    name: "unformatted-page-table",
    severity: Severity::Error,
    waivable: true,
    summary: "`pages fmt --check` found a page table that is not in the editor's style.",
    explanation: "\
Hosts do not mind. A file in the editor's style gives small differences in version control when \
someone saves it from the editor. Run `pages fmt` on it.",
    example: Some(Example {
        command: "pages fmt --check Pages.xml",
        files: &[("Pages.xml", "<PageTables vers=\"1.0.0.0\"/>\n")],
    }),
};
