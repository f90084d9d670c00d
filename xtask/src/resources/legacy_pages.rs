//! Page tables in the form that they had before Pro Tools 6.4.

use plugwright_diagnostics::{Diagnostics, Example, Rule, Severity, quoted_list};

use super::merge::Merge;

pub static RULE: Rule = Rule {
    name: "legacy-page-table",
    severity: Severity::Warning,
    waivable: true,
    summary: "A resource fork holds legacy page tables, which are not checked.",
    explanation: "\
Before Pro Tools 6.4, page tables were resources such as `PgTL` and `MkTL`. The SDK deprecates them \
from the Intel Macs on, and their layout is not public, so they are copied as they are. Avid's editor \
imports them into an XML file, which `lint` can check.",
    example: Some(Example {
        command: "lint Pages.r",
        files: &[("Pages.r", "data 'PgTL' (1) { $\"0001\" };\n")],
    }),
};

const TYPES: [&str; 10] =
    ["BkCS", "BkSF", "DgCP", "DgEQ", "DgGT", "FrTL", "HgTL", "MkTL", "PcTL", "PgTL"];

pub fn check(merge: &Merge, findings: &mut Diagnostics) {
    let first = |code: &str| merge.fork().of_kind(code.parse().ok()?).next();
    let present: Vec<_> = TYPES.into_iter().filter_map(first).collect();
    if let Some(resource) = present.first() {
        let types = quoted_list(present.iter().map(|it| it.kind), "and");
        let message = format!("the legacy page tables in the {types} resources were not checked");
        let help = "only page tables in XML can be checked; Avid's editor imports these";
        findings.push(RULE.at(merge.origin(resource), message).help(help));
    }
}
