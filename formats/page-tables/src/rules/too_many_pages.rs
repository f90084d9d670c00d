use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "too-many-pages",
    severity: Severity::Warning,
    waivable: true,
    summary: "A table has more pages than its surface can reach.",
    explanation: "\
ProControl has 32 page buttons, and Avid's guide allows `Av48` two pages.",
    example: example!(
        tables: "<PageTable type='Av48' pgsz='96'><Page num='1'/><Page num='2'/>\
            <Page num='3'/></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for (table, kind) in file.typed_tables() {
        let Some((most, page)) =
            kind.most_pages.and_then(|most| Some((most, table.pages.get(most)?)))
        else {
            continue;
        };
        let message = format!(
            "{} has {} pages, but the surface reaches only {most}",
            table.title(),
            table.pages.len()
        );
        found.push(RULE.at(file.tag(page.element), message));
    }
}
