use plugwright_diagnostics::{Rule, Severity};

use super::example;

pub(crate) static RULE: Rule = Rule {
    name: "bad-page-update",
    severity: Severity::Error,
    waivable: false,
    summary: "`pages update` cannot tell what to change.",
    explanation: "\
It needs the plug-in's parameters. `--rename` and `--remove` take an identifier that the tables have \
and the plug-in no longer has, and `--rename` a parameter that the tables lack. In a file with \
layouts for several products, only a manifest says which is meant.",
    example: example!(
        command: "pages update Pages.xml --parameters parameters.csv --rename Gian=Level",
        files: [("Pages.xml", super::fixture::page_table!()), ("parameters.csv", "name\nLevel\n")]
    ),
};
