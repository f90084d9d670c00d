use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "bad-first-page",
    severity: Severity::Warning,
    waivable: true,
    summary: "A `FirstPg` names a page that the table does not have, or an odd category.",
    explanation: "\
A surface's EQ and Dynamics buttons jump to this page. `cat` is 0 or a single category bit, \
given once. Pages count from 1; the editor writes 0 on grids.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='1'><ID>Gain</ID></Page>\
            <FirstPg cat='1'>2</FirstPg></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for table in file.tables() {
        let least = usize::from(table.kind.is_some_and(|kind| !kind.is_grid()));
        let pages = least..=table.pages.len().max(1);
        let mut seen = 0;
        for entry in table.element.named("FirstPg") {
            let (Some(category), Some(page)) = (entry.number("cat"), entry.text.number()) else {
                continue;
            };
            // Shifted, so that category 0 has a bit too.
            let bit = (category as u64 * 2).max(1);
            let message = if category.count_ones() > 1 {
                format!("the category {category} is not a single bit")
            } else if seen & bit != 0 {
                format!("the category {category} already has a first page")
            } else if page < least {
                "`FirstPg` names page 0, but outside the EUCON grids pages count from 1".into()
            } else if !pages.contains(&page) {
                format!("`FirstPg` names page {page}, which {} does not have", table.title())
            } else {
                seen |= bit;
                continue;
            };
            found.push(RULE.at(file.at(&entry.span()), message));
        }
    }
}
