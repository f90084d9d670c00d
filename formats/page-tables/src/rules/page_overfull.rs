use plugwright_diagnostics::{Diagnostics, Rule, Severity};

use super::example;
use crate::model::File;

pub(crate) static RULE: Rule = Rule {
    name: "page-overfull",
    severity: Severity::Error,
    waivable: true,
    summary: "A page has more slots than its table's size.",
    explanation: "\
The surface has no control for the extra ones. Move them to another page. Extra blanks are only \
a warning.",
    example: example!(
        tables: "<PageTable type='PgTL' pgsz='2'><Page num='1'><ID> </ID><ID> </ID>\
            <ID>Gain</ID></Page></PageTable>\n"
    ),
};

pub(super) fn check(file: &File, found: &mut Diagnostics) {
    for table in file.tables() {
        let Some(size) = table.capacity() else { continue };
        for page in &table.pages {
            let extra = || page.element.named("ID").skip(size);
            let lost = extra().find(|id| !id.text.trimmed().is_empty());
            let Some(first) = lost.or_else(|| extra().next()) else { continue };
            let message = format!(
                "this page has {} slots, but {} has room for {size}",
                size + extra().count(),
                table.title()
            );
            let severity = if lost.is_some() { Severity::Error } else { Severity::Warning };
            found.push(RULE.at(file.at(&first.span()), message).severity(severity));
        }
    }
}
