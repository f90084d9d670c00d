use plugwright_diagnostics::{Diagnostics, Edit, Fix, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "page-numbering",
    severity: Severity::Warning,
    waivable: true,
    summary: "A table's pages are not numbered 1, 2, 3 and so on.",
    explanation: "\
Every known file numbers them in order and without gaps. What a host does otherwise is not \
documented.",
    example: example!(
        tables: "<PageTable type='HgTL' pgsz='8'><Page num='2'><ID>Gain</ID></Page>\
            </PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for table in file.tables() {
        let numbers = table
            .pages
            .iter()
            .zip(1..)
            .filter_map(|(page, due)| Some((page.element.attribute("num")?, due)));
        let wrong: Vec<_> =
            numbers.filter(|(text, due)| text.number().is_some_and(|it| it != *due)).collect();
        let Some((first, due)) = wrong.first() else { continue };
        let message = format!("page {due} of {} is numbered {}", table.title(), first.trimmed());
        let edits = wrong
            .iter()
            .map(|(text, due)| Edit { span: text.span.clone(), replacement: due.to_string() });
        let fix = Fix {
            message: "number the pages in order".into(),
            edits: edits.collect(),
            safe: false,
        };
        found.push(RULE.at(file.at(&first.span), message).fix(fix));
    }
}
