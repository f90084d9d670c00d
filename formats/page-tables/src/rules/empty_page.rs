use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "empty-page",
    severity: Severity::Warning,
    waivable: true,
    summary: "A page has no parameter on it.",
    explanation: "\
The operator turns to it and finds nothing. Remove it. In a centre-section table an empty page \
before a used one is fine, since each page belongs to a channel button.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID> </ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for table in file.tables() {
        let last_used = table.pages.iter().rposition(|page| !page.slots.is_empty());
        let placeholders =
            last_used.filter(|_| table.kind.is_some_and(|kind| kind.is_centre())).unwrap_or(0);
        for (page, number) in table.pages.iter().zip(1..).skip(placeholders) {
            if page.slots.is_empty() {
                found.push(RULE.at(
                    file.tag(page.element),
                    format!("page {number} of {} is empty", table.title()),
                ));
            }
        }
    }
}
