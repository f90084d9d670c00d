use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "page-table-revision",
    severity: Severity::Note,
    waivable: true,
    summary: "A page table's `vers` is not four numbers.",
    explanation: "\
`vers` is the revision of the file. Pro Tools prefers a file beside the plug-in to the built-in \
one if its revision is higher, and every known file has the form `1.0.0.0`.",
    example: example!(file: "<PageTables vers='one'/>\n"),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    if let Some(revision) = file.root.attribute("vers").filter(|it| !crate::is_revision(&it.value))
    {
        let message =
            format!("the revision `{}` is not four numbers, such as `1.0.0.0`", revision.value);
        found.push(RULE.at(file.at(&revision.span), message));
    }
}
