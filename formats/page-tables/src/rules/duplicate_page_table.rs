use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::{example, repeats};
use crate::model::{File, Table};

pub(crate) static RULE: Rule = Rule {
    name: "duplicate-page-table",
    severity: Severity::Warning,
    waivable: true,
    summary: "A layout has the same table twice.",
    explanation: "\
A layout holds one table of each type, or for `PgTL` one of each size. Which of two the host \
takes is not documented.",
    example: example!(
        tables: "<PageTable type='PgTL' pgsz='1'><Page num='1'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for layout in &file.layouts {
        let takes_any_size = |table: &Table| table.kind.is_none_or(|kind| kind.sizes().is_none());
        for (first, again) in
            repeats(&layout.tables, |it| Some((it.code, it.size.filter(|_| takes_any_size(it)))))
        {
            let fault = RULE
                .at(file.tag(again.element), format!("{} is in this layout twice", again.title()));
            found.push(fault.related(file.tag(first.element), "the first"));
        }
    }
}
